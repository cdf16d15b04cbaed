package org.pumpctl.model.hydraulics;

/** A catalogue value, such as a head or a power, at a flow and rated speed. */
public record Point(double flowM3s, double value) {}
