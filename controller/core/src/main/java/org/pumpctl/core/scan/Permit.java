package org.pumpctl.core.scan;

import org.jspecify.annotations.Nullable;
import org.pumpctl.model.station.Pump;

/**
 * The permissives: what protection allows control to do on one scan. Sets of pumps have a bit for
 * each index.
 *
 * @param barred may not run automatically
 * @param barredByHand may not run at all
 * @param flatOut every pump is called for, whatever the sensor says
 * @param blind nothing is left to control by, and {@code on_sensor_fault} applies
 * @param keepTurning a drive is not to sleep
 * @param suspects nothing is to be learned while these turn, as an alarm puts their readings in
 *     doubt
 * @param frozen a live reading has ceased to change, and teaches nothing although no alarm stands
 * @param avoided these are suspected, and run only when the others are not enough
 * @param ridingThrough the reading is missing for a moment, and control goes on by its estimate
 * @param cycleEnded a limit shows that the pumps have done enough, so their cycle is not resumed
 */
public record Permit(
    int barred,
    int barredByHand,
    boolean flatOut,
    boolean blind,
    boolean keepTurning,
    int suspects,
    boolean frozen,
    Steer steer,
    int avoided,
    boolean ridingThrough,
    boolean cycleEnded,
    Duty duty) {
  /**
   * What the panel allows.
   *
   * @param mostAtOnce the most pumps that may turn, for whatever reason
   * @param paused whether the regulators may run none
   * @param pauseLifted whether they may only because an alarm has called
   * @param notInAuto these are switched by hand at the panel
   */
  public record Duty(int mostAtOnce, boolean paused, boolean pauseLifted, int notInAuto) {
    public static final Duty FREE = new Duty(Pump.MAX_COUNT, false, false, 0);
  }

  /** With no pump suspected and no gap in the readings. */
  public Permit(
      int barred,
      int barredByHand,
      boolean flatOut,
      boolean blind,
      boolean keepTurning,
      int suspects,
      boolean frozen,
      Steer steer) {
    this(
        barred,
        barredByHand,
        flatOut,
        blind,
        keepTurning,
        suspects,
        frozen,
        steer,
        0,
        false,
        false,
        Duty.FREE);
  }

  /**
   * An override: a passing limit or request, for a soft fill, an exercise or a test of a sensor or
   * a pump.
   *
   * @param mostRunning no further pump starts at this number
   * @param stopped these stop, and are not started
   * @param tried this one runs, at {@code leastSpeed} or more, beside what control does
   * @param why for the state's reason; empty where nothing is asked
   */
  public record Steer(
      int mostRunning,
      double leastSpeed,
      double mostSpeed,
      int stopped,
      @Nullable Pump tried,
      String why) {
    public static final Steer NONE =
        new Steer(Integer.MAX_VALUE, 0, Double.POSITIVE_INFINITY, 0, null, "");

    public static Steer speeds(int mostRunning, double leastSpeed, double mostSpeed, String why) {
      return new Steer(mostRunning, leastSpeed, mostSpeed, 0, null, why);
    }

    /** Limits nothing, and only gives a reason. */
    public static Steer saying(String why) {
      return speeds(NONE.mostRunning, 0, NONE.mostSpeed, why);
    }

    /** Stops a pump, and lets no other take its place. */
    public static Steer without(Pump pump, int others, String why) {
      return new Steer(others, 0, NONE.mostSpeed, pump.bit(), null, why);
    }

    /** The same, with every drive that runs at its full speed. */
    public Steer flatOut() {
      return new Steer(mostRunning, Double.POSITIVE_INFINITY, mostSpeed, stopped, tried, why);
    }

    public static Steer trying(Pump pump, double speed, String why) {
      return new Steer(NONE.mostRunning, speed, NONE.mostSpeed, 0, pump, why);
    }

    public boolean asksNothing() {
      return why.isEmpty();
    }
  }

  public boolean allows(Pump pump) {
    return ((barred | steer.stopped()) & pump.bit()) == 0;
  }

  public boolean allowsByHand(Pump pump) {
    return (barredByHand & pump.bit()) == 0;
  }
}
