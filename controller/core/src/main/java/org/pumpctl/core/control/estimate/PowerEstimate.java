package org.pumpctl.core.control.estimate;

/**
 * The station's electrical power, measured where pumps report it and modelled where they do not.
 * Each figure is NaN where a turning pump lacks what it needs.
 *
 * @param bestW measured for the pumps that report it, and by the model for the others
 * @param measuredW of the pumps that report it
 * @param modelledW of those same pumps, by the model
 * @param whole whether every pump reports it
 */
public record PowerEstimate(double bestW, double measuredW, double modelledW, boolean whole) {}
