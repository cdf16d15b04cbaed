package org.pumpctl.core.state;

import org.jspecify.annotations.Nullable;

/**
 * How the box itself is doing.
 *
 * @param scanS the longest that a scan took in the last minute or two
 * @param lateS the most that one began late, in the same time
 * @param busErrors Modbus requests that failed, since the start
 * @param clockTrusted whether the wall clock is synchronised; null while that is being found out
 * @param lostEvents since the start, events that never reached the broker
 * @param thinnedStates since the start, states that were dropped from the backlog
 */
public record Health(
    double scanS,
    double lateS,
    long busErrors,
    @Nullable Boolean clockTrusted,
    long lostEvents,
    long thinnedStates) {}
