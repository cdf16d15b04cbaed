package org.pumpctl.hal;

import java.util.OptionalDouble;

/**
 * What a drive or a starter's contacts report.
 *
 * @param speed as a fraction of rated, where the device measures it
 * @param powerW where the device measures it
 * @param ageS seconds since the device gave it
 */
public record PumpStatus(
    boolean running, boolean fault, OptionalDouble speed, OptionalDouble powerW, double ageS) {}
