package org.pumpctl.core.scan;

import org.pumpctl.model.station.AlarmLimits;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Station;

/**
 * The setpoint and the band that apply on a scan, which are the file's or a profile's, and what
 * follows from them. With switches alone, the volumes are NaN.
 *
 * @param station the file's, with this setpoint and band
 * @param startM3 a stored volume, as are the next two: see {@link Circuit#chargeM3}
 * @param headM the storage's head at the setpoint or in the middle of the band
 * @param capacityM2 the water that the storage takes for each metre there
 */
public record Thresholds(
    Station station,
    Control.Band band,
    double startM3,
    double stopM3,
    double setpointM3,
    double headM,
    double capacityM2,
    AlarmLimits limits) {
  /** The circuit is that of the file, whatever the profile. */
  public static Thresholds of(Station station, Circuit circuit) {
    double nominal = station.control().nominal();
    double headM = Double.isNaN(nominal) ? circuit.nominalHeadM() : circuit.storageHeadM(nominal);
    Control.Band band = station.control().effectiveBand();
    return new Thresholds(
        station,
        band,
        circuit.chargeM3(band.start()),
        circuit.chargeM3(band.stop()),
        circuit.chargeM3(station.control().setpoint()),
        headM,
        Math.max(1e-6, circuit.storage().capacityM2(headM)),
        AlarmLimits.of(station, circuit));
  }

  public double setpoint() {
    return station.control().setpoint();
  }

  public double bandM3() {
    return stopM3 - startM3;
  }
}
