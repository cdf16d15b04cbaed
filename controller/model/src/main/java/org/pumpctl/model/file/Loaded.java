package org.pumpctl.model.file;

import java.util.List;
import org.pumpctl.model.text.Problem;

/** What a file held, and what was doubtful in it. */
public record Loaded<T>(T value, List<Problem> warnings) {}
