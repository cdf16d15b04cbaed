package org.pumpctl.model.station.panel;

import org.jspecify.annotations.Nullable;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.SensorSpec;

/**
 * Other settings for a time, or for as long as a switch is active. With both, both must hold.
 *
 * @param control the station's, with this profile's setpoint and band
 */
public record OperatingProfile(
    String name,
    @Nullable TimeWindow window,
    @Nullable SensorSpec contact,
    boolean pause,
    int maxRunning,
    Control control) {}
