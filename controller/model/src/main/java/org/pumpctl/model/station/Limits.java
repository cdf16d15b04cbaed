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
    FaultResponses responses,
    double minPressurePa,
    double resumeSuction) {
  /** With no {@code min_pressure} and no {@code resume_suction}. */
  public Limits(
      @Nullable SensorSpec pressureSensor,
      double maxPressurePa,
      double minSuction,
      @Nullable SensorSpec levelSensor,
      double highLevelM,
      double lowLevelM,
      @Nullable SensorSpec highLevelSwitch,
      @Nullable SensorSpec lowLevelSwitch,
      @Nullable SensorSpec dryRunSwitch,
      FaultResponses responses) {
    this(
        pressureSensor,
        maxPressurePa,
        minSuction,
        levelSensor,
        highLevelM,
        lowLevelM,
        highLevelSwitch,
        lowLevelSwitch,
        dryRunSwitch,
        responses,
        Double.NEGATIVE_INFINITY,
        Double.NEGATIVE_INFINITY);
  }
}
