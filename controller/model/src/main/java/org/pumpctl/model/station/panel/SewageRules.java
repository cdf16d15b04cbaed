package org.pumpctl.model.station.panel;

import org.jspecify.annotations.Nullable;
import org.pumpctl.model.station.SensorSpec;

/**
 * The levels of a wet well that keep it clean, and show that it spills.
 *
 * @param startSpread in the controlled sensor's SI unit
 * @param overflowM infinite where it is not set
 */
public record SewageRules(
    double startSpread, double overflowM, @Nullable SensorSpec overflowSwitch) {}
