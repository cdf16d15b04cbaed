package org.pumpctl.station;

import java.util.List;

/** What a file held, and what was doubtful in it. */
public record Loaded<T>(T value, List<Problem> warnings) {}
