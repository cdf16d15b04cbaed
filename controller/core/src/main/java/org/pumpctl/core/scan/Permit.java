package org.pumpctl.core.scan;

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
    OverrideRequest override,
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

  /** One that bars some pumps, and says nothing else. */
  public static Permit barring(int barred, int barredByHand) {
    return new Permit(
        barred,
        barredByHand,
        false,
        false,
        false,
        0,
        false,
        OverrideRequest.NONE,
        0,
        false,
        false,
        Duty.FREE);
  }

  public boolean allows(Pump pump) {
    return ((barred | override.stopped()) & pump.bit()) == 0;
  }

  public boolean allowsByHand(Pump pump) {
    return (barredByHand & pump.bit()) == 0;
  }
}
