package org.pumpctl.sim.plant;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pipework;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.PumpOptions;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.panel.CustomAlarm;

/** Decides what each of a station's sensors sees of the simulated water. */
final class SensorPlacement {
  private static final double ROOM_C = 20;

  /** In degrees or amperes, for a sensor with no range. */
  private static final double RESTING_MARGIN = 2;

  /** The surplus at noon, over the range that works its switch. */
  private static final double SOLAR_PEAK = 2;

  private final SwitchPlacement switches;
  private final Station station;
  private final Site site;
  private final WaterNetwork water;
  private final List<SimulatedPump> pumps;

  SensorPlacement(
      Station station,
      Site site,
      WaterNetwork water,
      List<SimulatedPump> pumps,
      BooleanSupplier mainsOn) {
    this.pumps = pumps;
    this.station = station;
    this.site = site;
    this.water = water;
    switches = new SwitchPlacement(station, site, water, pumps, mainsOn);
  }

  DoubleSupplier signal(SensorSpec sensor, Distortion distortion) {
    if (sensor.measure() != Measure.SWITCH) {
      return distortion.analog(truth(sensor));
    }
    return switches.signal(sensor, distortion);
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
      if (sensor.equals(pump.source().meter())) {
        return motor::flowM3s;
      }
      PumpOptions.Disc disc = pump.options().disc();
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
      case POWER -> unmodelled(sensor, this::powerW);
      case SWITCH -> throw new IllegalArgumentException("a switch has no analog value");
      case TEMPERATURE -> unmodelled(sensor, resting(sensor, ROOM_C));
      case CURRENT -> unmodelled(sensor, resting(sensor, 0));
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

  private double powerW() {
    return pumps.stream().mapToDouble(SimulatedPump::meteredW).sum();
  }

  /**
   * A reading that works a switch. If the switch has a job that the simulator models, as a current
   * clamp's run contact has, the reading follows that. Otherwise it passes both thresholds once a
   * day, and is highest at noon. A power is then a solar surplus, of which the pumps take their
   * part.
   */
  private DoubleSupplier unmodelled(SensorSpec sensor, DoubleSupplier otherwise) {
    SensorSpec contact =
        station.sensors().stream()
            .filter(each -> each.derived() && station.sourceOf(each).equals(sensor))
            .findFirst()
            .orElse(null);
    if (contact == null) {
      return otherwise;
    }
    double on = contact.contact().on();
    double off = contact.contact().off();
    double activeAt = on + (on - off) / 4;
    double releasedAt = off - (on - off) / 4;
    BooleanSupplier job =
        contact.equals(station.panel().interlocks().enable()) ? null : switches.ofPanel(contact);
    if (job != null) {
      return () -> job.getAsBoolean() ? activeAt : releasedAt;
    }
    boolean solar = sensor.measure() == Measure.POWER;
    double low = Math.min(activeAt, releasedAt);
    double span = Math.abs(activeAt - releasedAt) * (solar ? SOLAR_PEAK : 1);
    return () -> {
      double takenW = solar ? powerW() : 0;
      return low
          + span * Math.max(0, -Math.cos(2 * Math.PI * water.timeS() / 86_400))
          - (takenW > 0 ? takenW : 0);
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

  /** A reading that the simulator does not model stays clear of the user's alarms on it. */
  private DoubleSupplier resting(SensorSpec sensor, double usual) {
    double low = sensor.low();
    double high = sensor.high();
    for (CustomAlarm alarm : station.panel().alarms()) {
      low = alarm.sensor().equals(sensor) ? Math.max(low, alarm.below()) : low;
      high = alarm.sensor().equals(sensor) ? Math.min(high, alarm.above()) : high;
    }
    double margin = Double.isFinite(high - low) ? (high - low) / 4 : RESTING_MARGIN;
    double value = Math.max(low + margin, Math.min(high - margin, usual));
    return () -> value;
  }
}
