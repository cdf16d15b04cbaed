package org.pumpctl.box.json;

import java.time.Instant;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.scan.Feedback;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.units.Dimension;

/** Writes a scan's inputs so that {@link ScanParser} reads the very same numbers back. */
public final class ScanJson {
  /** A speed beyond this fraction of rated is a mistake of units. */
  public static final double FASTEST = 2;

  private static final int DECIMALS = 4;
  private static final double STEPS = 1e4;

  private ScanJson() {}

  /** Live readings are rounded to what JSON carries, or a replay would drift from what happened. */
  public static double rounded(Dimension kind, double value) {
    return kind.fromUsual(rounded(kind.toUsual(value)));
  }

  public static double rounded(double value) {
    // Adding zero drops the sign of a negative zero, which JSON does not keep.
    return Math.abs(value) < 1e9 ? Math.rint(value * STEPS) / STEPS + 0.0 : Double.NaN;
  }

  public static Json of(Station station, Inputs inputs) {
    Json pumps = new Json();
    for (Pump pump : station.pumps()) {
      Feedback feedback = inputs.feedback(pump);
      if (feedback != null) {
        pumps.putObject(pump.name(), Channel.json(PumpChannels.FEEDBACK, feedback).terse());
      }
    }
    Instant clock = inputs.clock();
    Json scan =
        new Json()
            .put("t", inputs.timeS())
            .put("clock", clock == null ? null : clock.toString())
            .putObject(
                "sensors",
                sensors(
                    station.sensors().stream().filter(each -> !each.derived()).toList(), inputs))
            .put("fresh", inputs.fresh().isEmpty() ? null : inputs.fresh())
            .put("causes", inputs.causes().isEmpty() ? null : inputs.causes())
            .putObject("pumps", pumps)
            .put(
                "lost_outputs",
                inputs.lostOutputs().isEmpty() ? null : new TreeMap<>(inputs.lostOutputs()));
    return (inputs.orders().isEmpty()
            ? scan
            : scan.putList("commands", inputs.orders().stream().map(OrderJson::toJson)))
        .terse();
  }

  static Json sensors(List<SensorSpec> given, Inputs inputs) {
    Json sensors = new Json();
    for (SensorSpec sensor : given) {
      double value = inputs.value(sensor);
      if (sensor.measure() == Measure.SWITCH) {
        sensors.put(sensor.name(), position(value));
      } else {
        sensors.put(sensor.name(), sensor.measure().dimension().toUsual(value), DECIMALS);
      }
    }
    return sensors;
  }

  /** Whether a switch is active; null if it has failed. */
  static @Nullable Boolean position(double value) {
    return Double.isNaN(value) ? null : value == 1;
  }
}
