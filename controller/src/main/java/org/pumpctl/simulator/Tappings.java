package org.pumpctl.simulator;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.pumpctl.hydraulics.Accumulator;
import org.pumpctl.station.Control;
import org.pumpctl.station.Fittings;
import org.pumpctl.station.Limits;
import org.pumpctl.station.Measure;
import org.pumpctl.station.Pipework;
import org.pumpctl.station.Pump;
import org.pumpctl.station.SensorSpec;
import org.pumpctl.station.Station;

/** Decides what each of a station's sensors sees of the simulated water. */
final class Tappings {
  private final Station station;
  private final Site site;
  private final Waterway water;
  private final List<SimulatedPump> pumps;

  Tappings(Station station, Site site, Waterway water, List<SimulatedPump> pumps) {
    this.pumps = pumps;
    this.station = station;
    this.site = site;
    this.water = water;
  }

  DoubleSupplier signal(SensorSpec sensor, Distortion distortion) {
    if (sensor.measure() != Measure.SWITCH) {
      return distortion.analog(truth(sensor));
    }
    if (sensor.equals(station.limits().dryRunSwitch())) {
      return distortion.contact(water.source()::overProbeM, 0, -1, 0);
    }
    for (Pump pump : station.pumps()) {
      SimulatedPump motor = pumps.get(pump.index());
      if (sensor.equals(pump.monitors().running())) {
        return distortion.contact(() -> motor.energised() ? 1 : 0);
      }
      if (sensor.equals(pump.monitors().overload())) {
        return distortion.contact(() -> motor.tripped() ? 1 : 0);
      }
    }
    return contact(sensor, distortion);
  }

  private DoubleSupplier truth(SensorSpec sensor) {
    Pipework pipework = station.pipework();
    if (sensor.equals(pipework.suctionSensor())) {
      return () -> pipework.reading(sensor, water.source().gaugedM(water.flowM3s()));
    }
    for (Pump pump : station.pumps()) {
      SimulatedPump motor = pumps.get(pump.index());
      if (sensor.equals(pump.monitors().power())) {
        return motor::meteredW;
      }
      Fittings.Disc disc = pump.fittings().disc();
      if (disc != null && sensor.equals(disc.chamber())) {
        return () -> pipework.reading(sensor, inletM(pump) + motor.thrustShare() * riseM(motor));
      }
      if (disc != null
          && sensor.equals(disc.supply())
          && !sensor.equals(station.control().sensor())) {
        return () -> pipework.reading(sensor, inletM(pump) + riseM(motor));
      }
    }
    return switch (sensor.measure()) {
      case POWER -> () -> pumps.stream().mapToDouble(SimulatedPump::meteredW).sum();
      case SWITCH -> throw new IllegalArgumentException("a switch has no analog value");
      case FLOW ->
          sensor.equals(pipework.flowSensor()) && pipework.meterAtConsumers()
              ? water::drawnM3s
              : water::flowM3s;
      case PRESSURE ->
          sensor.equals(station.control().sensor())
                  || sensor.equals(station.control().backup())
                  || site.pressurised()
              ? () -> pipework.reading(sensor, water.storageHeadM())
              : () ->
                  pipework.reading(
                      sensor, water.pumpHeadM() + water.source().headM(water.flowM3s()));
      case LEVEL ->
          site.pressurised() || station.storage() == null
              ? healthyLevel(sensor)
              : water::storageHeadM;
    };
  }

  private double inletM(Pump pump) {
    return water.source().headM(water.flowM3s())
        + pumps.stream()
            .limit(station.pipework().series() ? pump.index() : 0)
            .mapToDouble(SimulatedPump::headM)
            .sum();
  }

  private double riseM(SimulatedPump pump) {
    return !pump.turns() ? 0 : Double.isNaN(pump.headM()) ? water.pumpHeadM() : pump.headM();
  }

  /** A tank outside the simulated circuit stays between its limits. */
  private DoubleSupplier healthyLevel(SensorSpec sensor) {
    double lowM = Math.max(0, station.limits().lowLevelM());
    double highM = Math.min(sensor.high(), station.limits().highLevelM());
    return () -> Double.isFinite(highM) ? (lowM + highM) / 2 : lowM + 1;
  }

  /** A switch with no {@code trips_at} is placed around the band. Others rest. */
  private DoubleSupplier contact(SensorSpec sensor, Distortion distortion) {
    Control control = station.control();
    Control.Switches switches = control.switches();
    Control.Band band = control.band();
    double halfM =
        site.sign()
            * (site.pressurised()
                ? Math.min(7, site.nominalHeadM() / 2)
                : 0.4 * site.nominalHeadM());
    double startM = band == null ? site.nominalHeadM() - halfM : site.storageHeadM(band.start());
    double stopM = band == null ? site.nominalHeadM() + halfM : site.storageHeadM(band.stop());
    if (switches != null && sensor.equals(switches.start())) {
      double releaseM = switches.stop() == null ? Math.abs(stopM - startM) : 0;
      return trip(sensor, distortion, startM, -site.sign(), releaseM);
    }
    if (switches != null && sensor.equals(switches.stop())) {
      return trip(sensor, distortion, stopM, site.sign(), 0);
    }
    Limits limits = station.limits();
    boolean inTank = station.storage() instanceof Accumulator.Tank;
    double marginM = Math.abs(stopM - startM) / 2 + Math.abs(halfM) / 2;
    if (inTank && sensor.equals(limits.highLevelSwitch())) {
      return trip(
          sensor,
          distortion,
          Double.isFinite(limits.highLevelM())
              ? limits.highLevelM()
              : site.nominalHeadM() + 1.5 * marginM,
          1,
          0);
    }
    if (inTank && sensor.equals(limits.lowLevelSwitch())) {
      return trip(
          sensor,
          distortion,
          Math.max(
              0,
              Double.isFinite(limits.lowLevelM())
                  ? limits.lowLevelM()
                  : site.nominalHeadM() - 1.5 * marginM),
          -1,
          0);
    }
    return distortion.contact(() -> 0);
  }

  private DoubleSupplier trip(
      SensorSpec sensor, Distortion distortion, double usualM, int side, double releaseM) {
    double atM = Double.isNaN(sensor.contact().tripsAt()) ? usualM : sensor.contact().tripsAt();
    return distortion.contact(water::storageHeadM, atM, side, releaseM);
  }
}
