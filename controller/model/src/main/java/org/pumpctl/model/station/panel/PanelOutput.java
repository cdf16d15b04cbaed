package org.pumpctl.model.station.panel;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Wiring;

/**
 * A relay for a lamp, a horn, a valve, a heater or a signal to other equipment.
 *
 * @param codes for {@link Shows#CODES}: alarm codes, and names of the user's own alarms
 * @param pumps for {@link Shows#RUNNING}: a bit for each pump that it shows
 * @param contact a switch that must be active too
 */
public record PanelOutput(
    String name,
    Shows shows,
    List<String> codes,
    int pumps,
    @Nullable SensorSpec contact,
    Timing timing,
    Wiring.Output relay) {

  /**
   * Its timers.
   *
   * @param beforeS from its closing to the start of the first pump
   * @param afterS from the stop of the last pump to its opening
   * @param maxOnS infinite for no limit
   */
  public record Timing(double beforeS, double afterS, double maxOnS) {}

  /** When its relay is closed. */
  public enum Shows {
    /** While a critical alarm stands. */
    ALARM,
    /** While one stands that has not been silenced. */
    HORN,
    /** While the program scans and none stands. */
    HEALTHY,
    RUNNING,
    /** While an alarm of some kinds stands, whatever its severity. */
    CODES,
    /** Whenever its switch is active. */
    SWITCH
  }
}
