package org.pumpctl.protection;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.station.Debouncer;
import org.pumpctl.station.Feedback;
import org.pumpctl.station.Inputs;
import org.pumpctl.station.Pump;

/** Takes one pump out of service while its feedback shows that it cannot pump. */
final class PumpWatch {
  private static final double SILENCE_S = 3;
  private static final double STARTING_S = 5;
  private static final double RETRY_S = 300;

  private final Pump pump;
  private final Alarm tripped;
  private final Alarm lost;
  private final Alarm unstarted;
  private final Debouncer fault = new Debouncer(0, 2);
  private final Debouncer silent = new Debouncer(SILENCE_S, 0);
  private final Debouncer standing = new Debouncer(STARTING_S, RETRY_S);
  private @Nullable Alarm alarm;
  private boolean usable;

  PumpWatch(Pump pump) {
    this.pump = pump;
    tripped =
        new Alarm(
            Alarm.Code.DRIVE_FAULT,
            pump.name(),
            "has tripped; read the fault on its drive or overload, and reset it there");
    lost =
        new Alarm(
            Alarm.Code.DRIVE_LOST,
            pump.name(),
            "its drive does not answer; check the drive's supply and the bus cable");
    unstarted =
        new Alarm(
            Alarm.Code.NO_START,
            pump.name(),
            "does not run when told to; check its overload, isolator and local/remote switch");
  }

  void update(Inputs inputs, boolean commanded) {
    Feedback feedback = inputs.feedback(pump);
    double timeS = inputs.timeS();
    boolean faulty = feedback != null && feedback.fault();
    boolean mute = feedback == null && pump.hasDrive();
    boolean still = commanded && feedback != null && Objects.equals(feedback.running(), false);
    alarm = standing.update(timeS, still) ? unstarted : null;
    alarm = silent.update(timeS, mute) ? lost : alarm;
    alarm = fault.update(timeS, faulty) ? tripped : alarm;
    // A running pump rides through one doubtful scan, but no pump is started on one.
    usable = alarm == null && (commanded || !(faulty || mute));
  }

  @Nullable Alarm alarm() {
    return alarm;
  }

  boolean usable() {
    return usable;
  }
}
