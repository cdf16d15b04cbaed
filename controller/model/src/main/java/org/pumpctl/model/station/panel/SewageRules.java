package org.pumpctl.model.station.panel;

import org.jspecify.annotations.Nullable;
import org.pumpctl.model.station.SensorSpec;

/**
 * What keeps a wet well clean, and shows that it spills. A time or a level that is not set is
 * infinite.
 *
 * @param runOnS how long a pump-down goes on past stop
 * @param startSpread in the controlled sensor's SI unit
 */
public record SewageRules(
    double maxStandingS,
    double pumpDownEveryS,
    double runOnS,
    double startSpread,
    double overflowM,
    @Nullable SensorSpec overflowSwitch) {}
