package org.pumpctl.core.control.stage;

/**
 * What the regulator asks of the pumps.
 *
 * @param flowM3s the lasting need, without the push that makes good a deviation
 * @param noiseM3s how much of that may be noise
 * @param undershoot whether the controlled value is significantly short of the setpoint
 * @param overshoot whether it is significantly past it
 */
public record FlowRequest(
    double flowM3s, double noiseM3s, double headM, boolean undershoot, boolean overshoot) {}
