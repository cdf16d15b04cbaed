package org.pumpctl.model.station.panel;

import org.jspecify.annotations.Nullable;
import org.pumpctl.model.station.SensorSpec;

/**
 * The contacts without which no pump runs. Each is active while pumping is allowed.
 *
 * @param powerDelayS from the return of the mains to the first start
 */
public record Interlocks(
    @Nullable SensorSpec enable, @Nullable SensorSpec power, double powerDelayS) {}
