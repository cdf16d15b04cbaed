package org.pumpctl.core.scan;

import org.jspecify.annotations.Nullable;

/**
 * What a pump really does, whatever it has been told.
 *
 * @param moving whether it has been seen to move water in this run; null while that is not known
 * @param movingBy null with it
 */
public record PumpAccount(
    boolean running, Evidence runningBy, @Nullable Boolean moving, @Nullable Evidence movingBy) {}
