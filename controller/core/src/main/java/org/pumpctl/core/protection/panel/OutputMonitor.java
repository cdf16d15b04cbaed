package org.pumpctl.core.protection.panel;

import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.signal.EvidenceCounter;
import org.pumpctl.core.support.Keyed;
import org.pumpctl.model.station.panel.PanelOutput;

/** Reports one of the panel's outputs that commands do not reach. */
public final class OutputMonitor extends ProtectionBlock implements Keyed {
  /** One good reply does not bring a module back. */
  private static final double CLEAR_S = 2;

  private final String name;
  private final Lockout lockout;
  private final EvidenceCounter silent;

  public OutputMonitor(ProtectionBlock owner, PanelOutput output) {
    super(owner);
    name = output.name();
    lockout =
        annunciator.add(
            Precedence.OUTPUT_LOST,
            name,
            "its relay does not answer, and may be stuck open or closed; check the module's supply and its cable");
    silent = new EvidenceCounter(faultResponses.driveLostS(), CLEAR_S);
  }

  @Override
  public String key() {
    return name;
  }

  /** A module that falls silent in an {@code outage} has most likely only lost its supply. */
  public void update(Inputs inputs, boolean outage) {
    String cause = inputs.lostOutputs().get(name);
    boolean lost = cause != null && (!outage || silent.tripped());
    lockout.follow(silent.update(model.stepS(), lost), cause == null ? "" : cause);
  }
}
