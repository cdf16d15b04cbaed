package org.pumpctl.core.protection.panel;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.dispatch.OutputTimer;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.signal.EvidenceCounter;
import org.pumpctl.core.support.Keyed;
import org.pumpctl.model.station.AlarmCode;
import org.pumpctl.model.station.panel.PanelOutput;
import org.pumpctl.model.text.Text;

/**
 * Works one of the panel's outputs, limits its time on, and reports it if commands do not reach it.
 */
public final class OutputControl extends ProtectionBlock implements Keyed {
  /** One good reply does not bring a module back. */
  private static final double CLEAR_S = 2;

  private final PanelOutput output;
  private final OutputTimer timer;
  private final Lockout lost;
  private final @Nullable Lockout overrun;
  private final EvidenceCounter silent;
  private double onS;

  public OutputControl(ProtectionBlock owner, PanelOutput output, OutputTimer timer) {
    super(owner);
    this.output = output;
    this.timer = timer;
    lost =
        annunciator.add(
            Precedence.OUTPUT_LOST,
            output.name(),
            "its relay does not answer, and may be stuck open or closed; check the module's supply and its cable");
    double maxOnS = output.timing().maxOnS();
    overrun =
        Double.isInfinite(maxOnS)
            ? null
            : annunciator.add(
                Precedence.OUTPUT_MAX_ON,
                output.name(),
                "has been on for "
                    + Text.duration(maxOnS)
                    + ", and is now off; look for a stuck switch, a leak or a failed supply",
                Lockout.Policy.LATCHING);
    silent = new EvidenceCounter(faultResponses.driveLostS(), CLEAR_S);
  }

  @Override
  public String key() {
    return output.name();
  }

  /** A module that falls silent in an {@code outage} has most likely only lost its supply. */
  public void update(Inputs inputs, boolean outage) {
    String cause = inputs.lostOutputs().get(output.name());
    boolean missing = cause != null && (!outage || silent.tripped());
    lost.follow(silent.update(model.stepS(), missing), cause == null ? "" : cause);
    if (overrun != null && onS >= output.timing().maxOnS()) {
      overrun.strike("");
      onS = 0;
    }
  }

  /** Whether its relay is to be closed, once the pumps have their commands. */
  public boolean close(Inputs inputs, List<Alarm> alarms) {
    boolean shown = shows(alarms, inputs.active(station.panel().buttons().test()));
    double switched = output.contact() == null ? 1 : inputs.value(output.contact());
    boolean closed = shown && switched == 1 && (overrun == null || !overrun.inForce());
    // A gap in the switch's reading opens the relay, and does not begin its time anew.
    onS = closed ? onS + model.stepS() : shown && Double.isNaN(switched) ? onS : 0;
    return closed;
  }

  /** The test button drives every output that closes for an alarm. */
  private boolean shows(List<Alarm> alarms, boolean testing) {
    return switch (output.shows()) {
      case ALARM -> testing || alarms.stream().anyMatch(OutputControl::critical);
      case HORN ->
          testing || alarms.stream().anyMatch(alarm -> critical(alarm) && !alarm.acknowledged());
      case HEALTHY -> alarms.stream().noneMatch(OutputControl::critical);
      case RUNNING -> timer.close();
      case CODES -> testing || alarms.stream().anyMatch(this::listed);
      case SWITCH -> true;
    };
  }

  private static boolean critical(Alarm alarm) {
    return alarm.severity() == Alarm.Severity.CRITICAL;
  }

  private boolean listed(Alarm alarm) {
    return output.codes().contains(alarm.code().word())
        || (alarm.code() == AlarmCode.CUSTOM && output.codes().contains(alarm.subject()));
  }
}
