package org.pumpctl.model.station;

import org.jspecify.annotations.Nullable;

/**
 * The [protection] table. A limit that is not set is infinite.
 *
 * @param pressureSensor the one that {@code maxPressurePa} applies to
 * @param levelSensor the one that the two levels apply to
 * @param minSuction in the suction sensor's SI unit, as is {@code resumeSuction}
 */
public record Limits(
    @Nullable SensorSpec pressureSensor,
    double maxPressurePa,
    double minSuction,
    @Nullable SensorSpec levelSensor,
    double highLevelM,
    double lowLevelM,
    @Nullable SensorSpec highLevelSwitch,
    @Nullable SensorSpec lowLevelSwitch,
    @Nullable SensorSpec dryRunSwitch,
    FaultResponses faultResponses,
    double minPressurePa,
    double resumeSuction) {}
