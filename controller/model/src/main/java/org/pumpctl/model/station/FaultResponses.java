package org.pumpctl.model.station;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.toml.Section;
import org.pumpctl.model.units.Dimension;

/**
 * How long the station waits before it believes a fault, and what it then does.
 *
 * @param fallbackSpeed for {@link Blind#FIXED_SPEED}; NaN to take one from the curve
 * @param sensorFaultS unless it is stated, the wait for a sensor that has never given a reading
 * @param dryRestsS the rests after each dry run in a row that moved no water; one more latches
 * @param resetRestsS likewise, before each reset of a tripped drive
 * @param softFillS 0 for no soft fill, as for {@code exerciseAfterS}
 */
public record FaultResponses(
    Blind onSensorFault,
    double fallbackSpeed,
    double sensorFaultS,
    double stuckS,
    double dryRunS,
    List<Double> dryRestsS,
    double noFlowS,
    double burstS,
    boolean stopOnBurst,
    boolean avoidSurge,
    double driveLostS,
    double feedbackS,
    List<Double> resetRestsS,
    double softFillS,
    double exerciseAfterS,
    Stated stated) {
  /** Which keys the file gives. A default is only a guess, so the station may do better than it. */
  public record Stated(boolean onSensorFault, boolean sensorFaultDelay, boolean dryRests) {}

  /** What the pumps do when nothing is left to control by. */
  public enum Blind {
    STOP,
    TIMED,
    FIXED_SPEED
  }

  /** {@code ratedHz} is that of the drives, and NaN if there is none or they differ. */
  public static FaultResponses read(Section table, Section control, double ratedHz) {
    // It is as natural to write this one beside the sensor that it diagnostics.
    String key = "on_sensor_fault";
    if (table.has(key)) {
      control.forbid("is also in [protection]; keep one", key);
    }
    Blind blind =
        (control.has(key) ? control : table.usually(key, "stop"))
            .choice(
                key,
                Map.of("stop", Blind.STOP, "timed", Blind.TIMED, "fixed-speed", Blind.FIXED_SPEED));
    if (blind != Blind.FIXED_SPEED && !(blind == null && (table.has(key) || control.has(key)))) {
      table.forbid("needs on_sensor_fault = \"fixed-speed\"", "fallback_speed");
    }
    double delayS =
        table.quantity("sensor_fault_delay", Dimension.TIME, "0 s", "5 min", Double.NaN);
    return new FaultResponses(
        Objects.requireNonNullElse(blind, Blind.STOP),
        fallbackSpeed(table, ratedHz),
        Double.isNaN(delayS) ? 1 : delayS,
        table.quantity("stuck_delay", Dimension.TIME, "1 min", "7 d", 300),
        table.quantity("dry_run_delay", Dimension.TIME, "0 s", "5 min", 1),
        rests(table, "dry_run_rests", List.of(30.0, 300.0, 900.0, 2700.0)),
        table.quantity("no_flow_delay", Dimension.TIME, "5 s", "7 d", 20),
        table.quantity("pipe_burst_delay", Dimension.TIME, "5 s", "7 d", 60),
        Objects.equals(
            table
                .usually("on_pipe_burst", "alarm")
                .choice("on_pipe_burst", Map.of("alarm", false, "stop", true)),
            true),
        !Objects.equals(
            table
                .usually("on_surge", "avoid")
                .choice("on_surge", Map.of("avoid", true, "alarm", false)),
            false),
        table.quantity("drive_lost_delay", Dimension.TIME, "0.5 s", "5 min", 3),
        table.quantity("feedback_delay", Dimension.TIME, "1 s", "5 min", 5),
        rests(table, "drive_reset_rests", List.of(10.0, 60.0, 300.0)),
        table.quantity("soft_fill", Dimension.TIME, "0 s", "24 h", 120),
        table.quantity("exercise_after", Dimension.TIME, "0 s", "365 d", 7 * 86_400),
        new Stated(
            table.has(key) || control.has(key), !Double.isNaN(delayS), table.has("dry_run_rests")));
  }

  private static double fallbackSpeed(Section table, double ratedHz) {
    String key = "fallback_speed";
    if (!(table.raw(key) instanceof String text
        && Dimension.of(text).orElse(null) == Dimension.FREQUENCY)) {
      return table.quantity(key, Dimension.FRACTION, "1 %", "150 %", Double.NaN);
    }
    if (Double.isNaN(ratedHz)) {
      table.error(key, "in Hz needs drives that all have one rated_frequency; write a percentage");
      return Double.NaN;
    }
    return table.quantity(
            key, Dimension.FREQUENCY, "1 Hz", Dimension.FREQUENCY.format(1.5 * ratedHz), Double.NaN)
        / ratedHz;
  }

  private static List<Double> rests(Section table, String key, List<Double> usual) {
    if (!table.usually(key, usual.stream().map(Dimension::exactDuration).toList()).has(key)) {
      return usual;
    }
    try {
      List<Double> restsS =
          table.list(key, String.class, "times in brackets, as in [\"1 min\", \"10 min\"]").stream()
              .map(Dimension.TIME::parse)
              .toList();
      if (restsS.stream().anyMatch(restS -> restS < 1)) {
        table.error(key, "each rest must be at least 1 s");
      }
      return restsS;
    } catch (BadInput e) {
      table.error(key, e.reason());
      return usual;
    }
  }
}
