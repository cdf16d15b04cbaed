package org.pumpctl.model.config.check;

import java.util.List;
import java.util.function.Predicate;
import org.pumpctl.model.key.Key;
import org.pumpctl.model.key.PumpKeys;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.toml.Section;
import org.pumpctl.model.units.Dimension;

/** Checks each pump's {@code min_power} and {@code max_power}. Every test is false for NaN. */
record PowerLimitChecks(Station station, Section root) {
  void report() {
    // An output that could not be read may be a drive.
    Predicate<Pump> unmeasured = pump -> pump.output() != null && !pump.hasPowerReading();
    boolean noneMeasured = station.pumps().stream().allMatch(unmeasured);
    for (Pump pump : station.pumps()) {
      Section table = root.table("pumps", pump.name());
      double minW = pump.monitors().minPowerW();
      double maxW = pump.monitors().maxPowerW();
      if (minW >= maxW) {
        if (table.hasOwn(PumpKeys.MAX_POWER) && !table.hasOwn(PumpKeys.MIN_POWER)) {
          table.error(PumpKeys.MAX_POWER, "must be above min_power (" + format(minW) + ")");
        } else {
          table.error(PumpKeys.MIN_POWER, "must be below max_power (" + format(maxW) + ")");
        }
      }
      for (Key key : List.of(PumpKeys.MIN_POWER, PumpKeys.MAX_POWER)) {
        if (unmeasured.test(pump) && (noneMeasured ? table.has(key) : table.hasOwn(key))) {
          table.error(
              key,
              "needs the pump's power; give it a power_sensor or a Modbus drive, or remove this");
        }
      }
    }
  }

  void advise() {
    for (Pump pump : station.pumps()) {
      Section table = root.table("pumps", pump.name());
      double ratedW = pump.ratedPowerW();
      if (!pump.hasPowerReading() || Double.isNaN(ratedW)) {
        continue;
      }
      String risk =
          " rated_power of %s (%s), so it may be stopped while it is healthy"
              .formatted(pump.name(), format(ratedW));
      if (ratedW < pump.monitors().minPowerW()) {
        table.warn(PumpKeys.MIN_POWER, "is above the" + risk);
      }
      if (ratedW > pump.monitors().maxPowerW()) {
        table.warn(PumpKeys.MAX_POWER, "is below the" + risk);
      }
    }
  }

  private String format(double powerW) {
    return station.units().format(Dimension.POWER, powerW);
  }
}
