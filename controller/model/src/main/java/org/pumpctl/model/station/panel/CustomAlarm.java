package org.pumpctl.model.station.panel;

import org.pumpctl.model.station.SensorSpec;

/**
 * An alarm of the user's own, on a switch that is active or a reading that is out of bounds.
 *
 * @param above in the sensor's SI unit, as is {@code below}; infinite where it is not set
 */
public record CustomAlarm(
    String name,
    SensorSpec sensor,
    double above,
    double below,
    double delayS,
    boolean critical,
    String message) {}
