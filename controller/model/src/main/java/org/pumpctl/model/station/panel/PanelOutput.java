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
  /**
   * The codes that a list may name. A test keeps them in step with protection's. Their order gives
   * SCADA its bits, so a new one goes last.
   */
  public static final List<String> ALARM_CODES =
      List.of(
          "sensor-fault",
          "sensor-stuck",
          "dry-run",
          "overpressure",
          "high-level",
          "low-level",
          "pipe-burst",
          "no-flow",
          "drive-fault",
          "drive-lost",
          "no-start",
          "no-stop",
          "short-cycling",
          "max-run",
          "leak",
          "wear",
          "surge",
          "thrust",
          "storage",
          "start-limit",
          "low-pressure",
          "float-fault",
          "internal",
          "power-lost",
          "thermal",
          "seal-leak",
          "overflow",
          "custom",
          "telemetry",
          "prices",
          "output-lost",
          "no-pump",
          "clock");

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
