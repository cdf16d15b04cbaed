package org.pumpctl.model.station.panel;

import java.util.List;
import org.pumpctl.model.station.Wiring;

/**
 * A relay for a lamp, a horn or a signal to other equipment.
 *
 * @param codes for {@link Shows#CODES}: alarm codes, and names of the user's own alarms
 * @param pumps for {@link Shows#RUNNING}: a bit for each pump that it shows
 */
public record PanelOutput(
    String name, Shows shows, List<String> codes, int pumps, Wiring.Output relay) {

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
    CODES
  }
}
