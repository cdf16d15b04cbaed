package org.pumpctl.core.state;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.control.ModelEstimates;
import org.pumpctl.core.control.ProcessValue;
import org.pumpctl.core.dispatch.Decision;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.dispatch.StartRules;
import org.pumpctl.core.panel.PanelState;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.PumpAccount;
import org.pumpctl.core.support.Bulkhead;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;

/**
 * What the station did on one scan, and why. Unknown values are NaN. Any thread may read it.
 *
 * @param station with the setpoint and the band of the profile that applies
 * @param inputs as the devices gave them
 * @param volumeM3 all that has been pumped
 * @param health null but in a live run, as the step knows nothing of the box
 * @param explanation see {@link #reason}
 */
public record State(
    Station station,
    boolean simulated,
    Inputs inputs,
    Activity activity,
    Supplier<String> explanation,
    Decision decision,
    double demandM3s,
    ProcessValue flowM3s,
    ProcessValue powerW,
    ModelEstimates estimates,
    double volumeM3,
    double energyJ,
    List<PumpState> pumps,
    List<Alarm> alarms,
    @Nullable Health health,
    PanelState panel,
    EnergyCost energyCost) {

  public enum Activity {
    RUNNING("running"),
    IDLE("idle"),
    SLEEPING("sleeping"),

    /** Protection lets no pump run, or none will. */
    FAULT("fault");

    private final String word;

    Activity(String word) {
      this.word = word;
    }

    public String word() {
      return word;
    }
  }

  /** A pump's command and counters. {@code reset} asks its drive, on this scan, to clear a trip. */
  public record PumpState(
      Pump pump,
      Motor.Mode mode,
      double handLeftS,
      boolean run,
      PumpAccount account,
      boolean idling,
      double speed,
      boolean reset,
      int starts,
      int startsInLastHour,
      double runS,
      StartRules.@Nullable Wait resting,
      double discGapM) {
    /** By the best evidence, whereas {@link #run} is the command. */
    public boolean running() {
      return account.running();
    }
  }

  public State with(Health box) {
    return new State(
        station,
        simulated,
        inputs,
        activity,
        explanation,
        decision,
        demandM3s,
        flowM3s,
        powerW,
        estimates,
        volumeM3,
        energyJ,
        pumps,
        alarms,
        box,
        panel,
        energyCost);
  }

  /** In plain words, why the station is doing what it does. */
  public String reason() {
    try {
      return explanation.get();
    } catch (RuntimeException e) {
      // Wording a reason must not end the thread that asks for it.
      return "The reason could not be put into words (" + Bulkhead.name(e) + ")";
    }
  }

  /** Whether an order has come, or a pump, an alarm or the panel has changed, a speed aside. */
  public boolean differsFrom(State other) {
    for (int i = 0; i < pumps.size(); i++) {
      if (pumps.get(i).run() != other.pumps.get(i).run()
          || pumps.get(i).running() != other.pumps.get(i).running()
          || pumps.get(i).idling() != other.pumps.get(i).idling()
          || pumps.get(i).mode() != other.pumps.get(i).mode()
          || pumps.get(i).reset()) {
        return true;
      }
    }
    return !alarms.equals(other.alarms)
        || !inputs.orders().isEmpty()
        || panel.differsFrom(other.panel);
  }

  /**
   * The alarms that have been raised, have latched or have become critical since an earlier state,
   * if there was one.
   */
  public List<Alarm> raisedSince(@Nullable State earlier) {
    return earlier == null || alarms.isEmpty()
        ? alarms
        : alarms.stream()
            .filter(alarm -> earlier.alarms.stream().noneMatch(alarm::continues))
            .toList();
  }
}
