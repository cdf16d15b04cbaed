package org.pumpctl.model.config.check;

import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.key.ControlKeys;
import org.pumpctl.model.key.Key;
import org.pumpctl.model.key.ProtectionKeys;
import org.pumpctl.model.key.SiteKeys;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Limits;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pipework;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.SeriesChain;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.toml.Section;
import org.pumpctl.model.units.Dimension;

/** Checks one setpoint and band against the site: those of [control], or of a profile. */
final class ThresholdChecks {
  private final Station station;
  private final Control control;
  private final Limits limits;
  private final Section root;
  private final BiConsumer<Key, String> errors;

  /** Each error is given as a key and its message. */
  ThresholdChecks(Station station, Section root, BiConsumer<Key, String> errors) {
    this.station = station;
    control = station.control();
    limits = station.limits();
    this.root = root;
    this.errors = errors;
  }

  void report(SensorSpec sensor) {
    if (control.setpoint() <= 0) {
      errors.accept(ControlKeys.SETPOINT, "must be above zero");
    }
    threshold(ControlKeys.SETPOINT, control.setpoint(), sensor);
    Control.Band band = control.band();
    if (band != null) {
      threshold(ControlKeys.START, band.start(), sensor);
      threshold(ControlKeys.STOP, band.stop(), sensor);
      if (band.start() == band.stop()) {
        errors.accept(ControlKeys.STOP, "must differ from start: higher to fill, lower to empty");
      } else if ((control.setpoint() - band.start()) * (band.stop() - control.setpoint()) < 0) {
        errors.accept(
            ControlKeys.SETPOINT,
            "must lie between start (%s) and stop (%s)"
                .formatted(sensor.format(band.start()), sensor.format(band.stop())));
      }
    }
    Control.Friction friction = control.friction();
    double roomPa =
        Math.min(limits.maxPressurePa(), sensor.high()) - control.effectiveBand().stop();
    if (friction != null && roomPa > 0 && friction.lossPa() >= roomPa) {
      errors.accept(
          ControlKeys.FRICTION_LOSS,
          "raises stop to protection.max_pressure or the end of the sensor's range; it must be below "
              + sensor.format(roomPa));
    }
    if (!station.pumps().isEmpty()) {
      withinReach(sensor);
    }
  }

  /** A value at which pumps switch must lie within the sensor's range, the limits and the tank. */
  private void threshold(Key key, double value, SensorSpec sensor) {
    readable(key, value, sensor);
    if (sensor.measure() == Measure.PRESSURE && value >= limits.maxPressurePa()) {
      mustBe(key, "below", ProtectionKeys.MAX_PRESSURE, sensor.format(limits.maxPressurePa()));
    }
    if (sensor.measure() == Measure.PRESSURE && value <= limits.minPressurePa()) {
      mustBe(key, "above", ProtectionKeys.MIN_PRESSURE, sensor.format(limits.minPressurePa()));
    }
    if (sensor.measure() == Measure.LEVEL) {
      double overflowM = station.panel().sewage().overflowM();
      if (value >= limits.highLevelM()) {
        mustBe(key, "below", ProtectionKeys.HIGH_LEVEL, sensor.format(limits.highLevelM()));
      } else if (value <= limits.lowLevelM()) {
        mustBe(key, "above", ProtectionKeys.LOW_LEVEL, sensor.format(limits.lowLevelM()));
      } else if (value >= overflowM) {
        mustBe(key, "below", ProtectionKeys.OVERFLOW_LEVEL, sensor.format(overflowM));
      }
    }
    if (sensor.measure() != Measure.FLOW) {
      belowTheRim(key, station.pipework().headM(sensor, value));
    }
  }

  private void mustBe(Key key, String side, Key limit, String value) {
    errors.accept(key, "must be " + side + " " + limit.path() + " (" + value + ")");
  }

  void belowTheRim(Key key, double levelM) {
    if (station.storage() instanceof Accumulator.Tank tank
        && Double.isFinite(levelM)
        && levelM > tank.heightM()) {
      errors.accept(
          key,
          "must not be above the tank's height (%s)"
              .formatted(station.units().format(Dimension.LENGTH, tank.heightM())));
    }
  }

  void readable(Key key, double value, @Nullable SensorSpec sensor) {
    if (sensor != null
        && Double.isFinite(value)
        && (value < sensor.low() || value > sensor.high())) {
      errors.accept(
          key,
          "must be within the range of sensor %s (%s to %s)"
              .formatted(sensor.name(), sensor.format(sensor.low()), sensor.format(sensor.high())));
    }
  }

  /** Judged with the best suction that the file allows, so that only the impossible is refused. */
  private void withinReach(SensorSpec sensor) {
    Pipework pipework = station.pipework();
    SensorSpec suction = pipework.suctionSensor();
    Circuit circuit = new Circuit(station);
    if ((pipework.pipeline() == null && !circuit.isPressurised())
        || (suction == null && root.has(SiteKeys.SUCTION_SENSOR))
        || (Double.isNaN(pipework.suctionPa()) && root.has(SiteKeys.SUCTION_PRESSURE))
        || station.pumps().stream().anyMatch(pump -> !pump.catalogued())) {
      return;
    }
    double suctionM =
        suction != null && Double.isNaN(pipework.suctionPa())
            ? pipework.headM(suction, suction.high())
            : circuit.usualSuctionM();
    boolean speedMode = control.mode() == Control.Mode.SPEED;
    Key key = speedMode ? ControlKeys.SETPOINT : ControlKeys.STOP;
    double value = speedMode ? control.setpoint() : control.effectiveBand().stop();
    boolean flow = sensor.measure() == Measure.FLOW;
    double headM =
        circuit.liftM(circuit.storageHeadM(value), suctionM)
            + (flow ? circuit.frictionM(value) : 0);
    double givenM3s =
        SeriesChain.asOne(station).pumps().stream()
            .mapToDouble(p -> p.flowM3s(p.maxSpeed(), headM))
            .sum();
    if (Double.isFinite(headM) && givenM3s <= (flow ? value : 0)) {
      errors.accept(
          key,
          "no pump can reach %s: it needs a head of %s, at which the pumps give %s; lower it, or check the curve and the [system] table's static_head or suction_pressure"
              .formatted(
                  sensor.format(value),
                  station.units().format(Dimension.LENGTH, headM),
                  station.units().format(Dimension.FLOW, givenM3s)));
    }
  }
}
