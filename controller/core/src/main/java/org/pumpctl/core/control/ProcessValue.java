package org.pumpctl.core.control;

/**
 * A measured or estimated value in SI; NaN where it is not known.
 *
 * @param measured whether instruments give all of it, and none comes from the pumps' curves
 */
public record ProcessValue(double value, boolean measured) {}
