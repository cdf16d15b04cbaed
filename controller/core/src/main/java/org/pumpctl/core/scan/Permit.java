package org.pumpctl.core.scan;

import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Alarm;

/**
 * The permissives: what protection allows control to do on one scan. Sets of pumps have a bit for
 * each index.
 *
 * @param barred may not run automatically
 * @param barredByHand may not run at all
 * @param avoided these are suspected, and run only when the others are not enough
 * @param suspects nothing is to be learned while these turn, as an alarm puts their readings in
 *     doubt
 * @param callsAll the level alarm that calls for every pump, whatever the sensor says
 * @param blind nothing is left to control by, and {@code on_sensor_fault} applies
 * @param quiet no alarm, pause, cleaning run or soft fill rules the pumps, so a test may
 * @param keepTurning a drive is not to sleep
 * @param frozen the reading seems to have stuck, so it teaches nothing and begins no early cycle
 * @param ridingThrough the reading is missing for a moment, and control goes on by its estimate
 * @param held the reading is that of an earlier message, so control carries it forward
 * @param cycleEnded a limit shows that the pumps have done enough, so their cycle is not resumed
 */
public record Permit(
    int barred,
    int barredByHand,
    int avoided,
    int suspects,
    @Nullable Alarm callsAll,
    boolean blind,
    boolean quiet,
    boolean keepTurning,
    boolean frozen,
    boolean ridingThrough,
    boolean held,
    boolean cycleEnded,
    Duty duty) {
  /**
   * What the panel allows.
   *
   * @param mostAtOnce the most pumps that may turn, for whatever reason
   * @param paused whether the strategies may run none
   * @param pauseLifted whether they may only because an alarm has called
   * @param notInAuto these are switched by hand at the panel
   */
  public record Duty(int mostAtOnce, boolean paused, boolean pauseLifted, int notInAuto) {}

  public boolean flatOut() {
    return callsAll != null;
  }
}
