package org.pumpctl.station;

import org.jspecify.annotations.Nullable;

/**
 * What a pump's drive or starter reports.
 *
 * @param running null where it does not say
 * @param speed a fraction of rated; NaN where it does not say
 * @param powerW NaN where it does not say
 */
public record Feedback(@Nullable Boolean running, boolean fault, double speed, double powerW) {}
