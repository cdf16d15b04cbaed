package org.pumpctl.sim.plant;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Limits;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.panel.PanelOutput;

/** Decides what works each of a simulated station's switches. */
record SwitchPlacement(
    Station station,
    Site site,
    WaterNetwork water,
    List<SimulatedPump> pumps,
    BooleanSupplier mainsOn) {
  DoubleSupplier signal(SensorSpec sensor, Distortion distortion) {
    if (sensor.derived()) {
      return () -> Double.NaN;
    }
    if (sensor.equals(station.limits().dryRunSwitch())) {
      return distortion.contact(water.source()::overProbeM, 0, -1, 0);
    }
    BooleanSupplier position = ofPanel(sensor);
    return position == null
        ? contact(sensor, distortion)
        : distortion.contact(() -> position.getAsBoolean() ? 1 : 0);
  }

  /** Null for a switch that the stored water works, or nothing does. */
  @Nullable BooleanSupplier ofPanel(SensorSpec sensor) {
    if (!Double.isNaN(sensor.contact().tripsAtM3s())) {
      return () -> water.askedM3s() >= sensor.contact().tripsAtM3s();
    }
    if (sensor.equals(station.panel().interlocks().enable())) {
      return () -> true;
    }
    if (sensor.equals(station.panel().interlocks().power())) {
      return mainsOn;
    }
    for (Pump pump : station.pumps()) {
      SimulatedPump motor = pumps.get(pump.index());
      Pump.Monitors monitors = pump.monitors();
      if (sensor.equals(monitors.running())) {
        return motor::energised;
      } else if (sensor.equals(monitors.overload())) {
        return motor::tripped;
      } else if (sensor.equals(monitors.auto())) {
        return () -> !motor.has(PumpFault.SWITCHED_OFF) && !motor.has(PumpFault.ON_HAND);
      } else if (sensor.equals(monitors.thermal())) {
        return () -> motor.has(PumpFault.OVERHEATED);
      } else if (sensor.equals(monitors.leak())) {
        return () -> motor.has(PumpFault.SEAL_LEAKS);
      } else if (sensor.equals(pump.source().dryRunSwitch())) {
        return () -> motor.ownSourceDry() || water.source().overProbeM() <= 0;
      }
    }
    // The switch of an output that shows pumps running is its proof of flow.
    boolean provesFlow =
        station.panel().outputs().stream()
            .anyMatch(
                output ->
                    output.shows() == PanelOutput.Shows.RUNNING && sensor.equals(output.contact()));
    return provesFlow ? () -> water.flowM3s() > 0 : null;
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
    List<SensorSpec> lags = station.panel().duty().lagSwitches();
    if (lags.contains(sensor)) {
      double leadM =
          switches == null || Double.isNaN(switches.start().contact().tripsAt())
              ? startM
              : switches.start().contact().tripsAt();
      return trip(
          sensor,
          distortion,
          leadM - halfM / 2 * (lags.indexOf(sensor) + 1) / (lags.size() + 1),
          -site.sign(),
          0);
    }
    if (inTank && sensor.equals(station.panel().sewage().overflowSwitch())) {
      return trip(sensor, distortion, site.overflowM(), 1, 0);
    }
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
