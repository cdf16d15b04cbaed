package org.pumpctl.model.station;

import org.pumpctl.model.hydraulics.Accumulator;

/**
 * The alarm limits around the band: how far the controlled value can leave it before somebody must
 * be told. That is a stated limit, or else where a tank is all but empty or spilling, or a vessel
 * holds no more water. Values are in the sensor's unit, and NaN with switches alone.
 */
public record AlarmLimits(
    double pastStart, boolean startStated, double pastStop, boolean stopStated) {
  /** The share of a tank's height at each end that counts as empty or as spilling. */
  private static final double END_ZONE = 0.03;

  public static AlarmLimits of(Station station, Circuit circuit) {
    SensorSpec sensor = station.control().sensor();
    Control.Band band = station.control().effectiveBand();
    Limits limits = station.limits();
    if (sensor == null || sensor.measure() == Measure.FLOW) {
      return new AlarmLimits(Double.NaN, false, Double.NaN, false);
    }
    double bottom = Math.min(band.start(), band.stop());
    double top = Math.max(band.start(), band.stop());
    boolean pressure = sensor.measure() == Measure.PRESSURE;
    double low = pressure ? limits.minPressurePa() : limits.lowLevelM();
    double high = pressure ? limits.maxPressurePa() : limits.highLevelM();
    double empty;
    double full;
    if (circuit.isPressurised()) {
      empty =
          station.storage() instanceof Accumulator.Vessel vessel
              ? Math.min(bottom, vessel.prechargePa())
              : bottom;
      full = Double.POSITIVE_INFINITY;
    } else {
      // A tank of unknown height is taken to be full a whole band above its band.
      double rim = rim(station, sensor);
      double ceiling = Math.min(sensor.high(), Double.isFinite(rim) ? rim : 2 * top - bottom);
      double floor = Math.max(0, sensor.low());
      double zone = END_ZONE * (ceiling - floor);
      empty = floor + Math.min(zone, (bottom - floor) / 2);
      full = ceiling - Math.min(zone, (ceiling - top) / 2);
    }
    AlarmLimits filling =
        new AlarmLimits(
            Double.isFinite(low) ? low : empty,
            Double.isFinite(low),
            Double.isFinite(high) ? high : full,
            Double.isFinite(high));
    return circuit.sign() > 0
        ? filling
        : new AlarmLimits(
            filling.pastStop, filling.stopStated, filling.pastStart, filling.startStated);
  }

  /** What a sensor reads as the tank spills; infinite where that is not known. */
  public static double rim(Station station, SensorSpec sensor) {
    return station.storage() instanceof Accumulator.Tank tank && sensor.measure() != Measure.FLOW
        ? station
            .pipework()
            .reading(sensor, Math.min(tank.heightM(), station.panel().sewage().overflowM()))
        : Double.POSITIVE_INFINITY;
  }

  public double high() {
    return Math.max(pastStart, pastStop);
  }

  public double low() {
    return Math.min(pastStart, pastStop);
  }
}
