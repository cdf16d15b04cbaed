package org.pumpctl.model.config.table;

import java.util.List;
import org.pumpctl.model.key.ControlKeys;
import org.pumpctl.model.key.Key;
import org.pumpctl.model.key.ProtectionKeys;
import org.pumpctl.model.key.StationKeys;
import org.pumpctl.model.station.FaultResponses;
import org.pumpctl.model.station.FaultResponses.Blind;
import org.pumpctl.model.station.FaultResponses.Stated;
import org.pumpctl.model.station.InstallationKind;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.toml.Section;
import org.pumpctl.model.toml.Value;
import org.pumpctl.model.units.Dimension;

/** Reads the delays and the responses of [protection]. */
public final class FaultResponsesReader {
  private FaultResponsesReader() {}

  /** {@code ratedHz} is that of the drives, and NaN if there is none or they differ. */
  public static FaultResponses read(Section root, double ratedHz) {
    // It is as natural to write this one beside the sensor that it concerns.
    if (root.has(ProtectionKeys.ON_SENSOR_FAULT)) {
      root.forbid("is also in [protection]; keep one", ControlKeys.ON_SENSOR_FAULT);
    }
    boolean inControl = root.has(ControlKeys.ON_SENSOR_FAULT);
    boolean stated = inControl || root.has(ProtectionKeys.ON_SENSOR_FAULT);
    Blind blind =
        inControl
            ? root.get(ControlKeys.ON_SENSOR_FAULT)
            : root.stated(ProtectionKeys.ON_SENSOR_FAULT);
    if (blind != Blind.FIXED_SPEED && !(blind == null && stated)) {
      root.forbid("needs on_sensor_fault = \"fixed-speed\"", ProtectionKeys.FALLBACK_SPEED);
    }
    double delayS = root.get(ProtectionKeys.SENSOR_FAULT_DELAY);
    return new FaultResponses(
        blind == null ? ProtectionKeys.ON_SENSOR_FAULT.absent() : blind,
        fallbackSpeed(root, ratedHz),
        Double.isNaN(delayS) ? 1 : delayS,
        root.get(ProtectionKeys.STUCK_DELAY),
        root.get(ProtectionKeys.DRY_RUN_DELAY),
        rests(root, ProtectionKeys.DRY_RUN_RESTS),
        root.get(ProtectionKeys.NO_FLOW_DELAY),
        root.get(ProtectionKeys.PIPE_BURST_DELAY),
        root.get(ProtectionKeys.ON_PIPE_BURST),
        root.get(ProtectionKeys.ON_SURGE),
        root.get(ProtectionKeys.DRIVE_LOST_DELAY),
        root.get(ProtectionKeys.FEEDBACK_DELAY),
        rests(root, ProtectionKeys.DRIVE_RESET_RESTS),
        root.get(ProtectionKeys.SOFT_FILL),
        root.get(ProtectionKeys.EXERCISE_AFTER),
        root.get(StationKeys.KIND) == InstallationKind.IRRIGATION,
        new Stated(stated, !Double.isNaN(delayS), root.has(ProtectionKeys.DRY_RUN_RESTS)));
  }

  private static double fallbackSpeed(Section root, double ratedHz) {
    Key.Quantity key = ProtectionKeys.FALLBACK_SPEED;
    if (!(root.value(key).raw() instanceof String text
        && Dimension.of(text).orElse(null) == Dimension.FREQUENCY)) {
      return root.get(key);
    }
    if (Double.isNaN(ratedHz)) {
      root.error(key, "in Hz needs drives that all have one rated_frequency; write a percentage");
      return Double.NaN;
    }
    String most = Dimension.FREQUENCY.format(1.5 * ratedHz);
    return root.value(key).quantity(Dimension.FREQUENCY, "1 Hz", most, Double.NaN) / ratedHz;
  }

  private static List<Double> rests(Section root, Key.Rests key) {
    Value value = root.value(key).usually(key.usual());
    if (value.raw() == null) {
      return seconds(key.usual());
    }
    try {
      List<Double> restsS =
          seconds(value.list(String.class, "times in brackets, as in [\"1 min\", \"10 min\"]"));
      if (restsS.stream().anyMatch(restS -> restS < 1)) {
        value.error("each rest must be at least 1 s");
      }
      return restsS;
    } catch (BadInput e) {
      value.error(e.reason());
      return seconds(key.usual());
    }
  }

  private static List<Double> seconds(List<String> times) {
    return times.stream().map(Dimension.TIME::parse).toList();
  }
}
