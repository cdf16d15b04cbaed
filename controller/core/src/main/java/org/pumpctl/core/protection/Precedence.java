package org.pumpctl.core.protection;

import static org.pumpctl.core.protection.Alarm.Severity.CRITICAL;
import static org.pumpctl.core.protection.Alarm.Severity.WARNING;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.protection.Alarm.Code;
import org.pumpctl.core.protection.Alarm.Severity;

/**
 * Everything that a monitor can report, from the strongest down, and what follows from each. Of the
 * rows that stop or call all pumps, the first that stands wins.
 */
public enum Precedence {
  POWER_LOST(Rank.LIMIT, Action.STOP_ALL, Code.POWER_LOST, CRITICAL),
  DISABLED(Rank.LIMIT, Action.STOP_ALL),
  DRY_SOURCE(Rank.LIMIT, Action.STOP_ALL, Code.DRY_RUN, CRITICAL),
  DRY_SUMP(Rank.LIMIT, Action.END_CYCLE, Code.DRY_RUN, CRITICAL),
  RECOVERING_SOURCE(Rank.LIMIT, Action.STOP_ALL, Code.DRY_RUN, WARNING),
  OVERPRESSURE(Rank.LIMIT, Action.END_CYCLE, Code.OVERPRESSURE, CRITICAL),
  DRY_SWITCH_LOST(Rank.LIMIT, Action.STOP_ALL, Code.SENSOR_FAULT, CRITICAL),
  BURST_STOP(Rank.LIMIT, Action.STOP_ALL, Code.PIPE_BURST, CRITICAL),
  NOT_IN_AUTO(Rank.LIMIT, Action.STOP_PUMP),
  THERMAL(Rank.LIMIT, Action.STOP_PUMP, Code.THERMAL, CRITICAL),
  TRIPPED(Rank.LIMIT, Action.STOP_PUMP, Code.DRIVE_FAULT, CRITICAL),
  OUT_OF_REACH(Rank.LIMIT, Action.STOP_PUMP, Code.DRIVE_LOST, CRITICAL),
  MAX_RUN(Rank.LIMIT, Action.STOP_PUMP, Code.MAX_RUN, CRITICAL),
  THRUST_TRIP(Rank.LIMIT, Action.STOP_PUMP, Code.THRUST, CRITICAL),
  GUARD_LOST(Rank.LIMIT, Action.REPORT, Code.SENSOR_FAULT, CRITICAL),
  OUTPUT_LOST(Rank.LIMIT, Action.REPORT, Code.OUTPUT_LOST, CRITICAL),
  SETTINGS(Rank.LIMIT, Action.REPORT, Code.STORAGE, CRITICAL),
  CUSTOM_CRITICAL(Rank.LIMIT, Action.REPORT, Code.CUSTOM, CRITICAL),
  CUSTOM(Rank.LIMIT, Action.REPORT, Code.CUSTOM, WARNING),
  SEAL_LEAK(Rank.LIMIT, Action.REPORT, Code.SEAL_LEAK, WARNING),

  RUNS_DRY(Rank.HARM, Action.STOP_PUMP, Code.DRY_RUN, CRITICAL),
  DEADHEADED(Rank.HARM, Action.STOP_PUMP, Code.NO_FLOW, CRITICAL),
  CHAIN_BROKEN(Rank.HARM, Action.STOP_PUMP, Code.NO_START, CRITICAL),

  // High comes before low, so where the two disagree nothing floods.
  HIGH_LEVEL_STOP(Rank.CALL, Action.END_CYCLE, Code.HIGH_LEVEL, CRITICAL),
  HIGH_LEVEL_CALL(Rank.CALL, Action.CALL_ALL, Code.HIGH_LEVEL, CRITICAL),
  LOW_LEVEL_STOP(Rank.CALL, Action.END_CYCLE, Code.LOW_LEVEL, CRITICAL),
  LOW_LEVEL_CALL(Rank.CALL, Action.CALL_ALL, Code.LOW_LEVEL, CRITICAL),
  PAUSED(Rank.CALL, Action.PAUSE),
  NO_READING(Rank.CALL, Action.FALL_BACK, Code.SENSOR_FAULT, CRITICAL),
  STUCK_AND_SET_ASIDE(Rank.CALL, Action.FALL_BACK, Code.SENSOR_STUCK, CRITICAL),
  OVERFLOW(Rank.CALL, Action.REPORT, Code.OVERFLOW, CRITICAL),
  HIGH_LEVEL(Rank.CALL, Action.REPORT, Code.HIGH_LEVEL, CRITICAL),
  LOW_LEVEL(Rank.CALL, Action.REPORT, Code.LOW_LEVEL, CRITICAL),
  LOW_PRESSURE(Rank.CALL, Action.REPORT, Code.LOW_PRESSURE, CRITICAL),
  NO_PUMP(Rank.CALL, Action.REPORT, Code.NO_PUMP, CRITICAL),
  START_LIMIT(Rank.CALL, Action.REPORT, Code.START_LIMIT, CRITICAL),
  START_LIMIT_PASSED(Rank.CALL, Action.REPORT, Code.START_LIMIT, WARNING),

  NO_START(Rank.INFERENCE, Action.AVOID_PUMP, Code.NO_START, CRITICAL),
  NO_EFFECT(Rank.INFERENCE, Action.AVOID_PUMP, Code.NO_FLOW, CRITICAL),
  NO_STOP(Rank.INFERENCE, Action.AVOID_PUMP, Code.NO_STOP, CRITICAL),
  BURST(Rank.INFERENCE, Action.REPORT, Code.PIPE_BURST, CRITICAL),
  STUCK_IN_USE(Rank.INFERENCE, Action.REPORT, Code.SENSOR_STUCK, CRITICAL),
  STUCK(Rank.INFERENCE, Action.REPORT, Code.SENSOR_STUCK, WARNING),
  SENSOR_FAULT(Rank.INFERENCE, Action.REPORT, Code.SENSOR_FAULT, WARNING),
  FLOATS_DISAGREE(Rank.INFERENCE, Action.REPORT, Code.FLOAT_FAULT, CRITICAL),
  FLOAT_FAULT(Rank.INFERENCE, Action.REPORT, Code.FLOAT_FAULT, WARNING),
  SHORT_CYCLING(Rank.INFERENCE, Action.REPORT, Code.SHORT_CYCLING, WARNING),
  THRUST(Rank.INFERENCE, Action.REPORT, Code.THRUST, WARNING),
  SURGE(Rank.INFERENCE, Action.REPORT, Code.SURGE, WARNING),
  WEAR(Rank.INFERENCE, Action.REPORT, Code.WEAR, WARNING),
  LEAK(Rank.INFERENCE, Action.REPORT, Code.LEAK, WARNING),

  INTERNAL(Rank.ECONOMY, Action.REPORT, Code.INTERNAL, WARNING),
  STORAGE(Rank.ECONOMY, Action.REPORT, Code.STORAGE, WARNING),
  TELEMETRY(Rank.ECONOMY, Action.REPORT, Code.TELEMETRY, WARNING),
  PRICES(Rank.ECONOMY, Action.REPORT, Code.PRICES, WARNING),
  CLOCK(Rank.ECONOMY, Action.REPORT, Code.CLOCK, WARNING);

  /** Where a finding comes from, which bounds what it may do. */
  public enum Rank {
    /** A limit or a contact that the technician set. It may stop every pump. */
    LIMIT,
    /** Direct evidence that running harms a pump. It may stop that pump, which is tried again. */
    HARM,
    /** The call for water, which starts and stops pumps. */
    CALL,
    /** What is only inferred. It may prefer another pump or sensor, and never stops the last. */
    INFERENCE,
    /** All else, which chooses within what the call for water allows. */
    ECONOMY
  }

  public enum Action {
    /** Every pump stops, by hand too, and the cycle goes on afterwards. */
    STOP_ALL,
    /** Every pump stops, by hand too, and the cycle is over. */
    END_CYCLE,
    CALL_ALL,
    /** No pump starts by itself, and each that runs stops once it has run enough. */
    PAUSE,
    /** The pumps do as {@code on_sensor_fault} says. */
    FALL_BACK,
    STOP_PUMP,
    /** The pump runs only when the others are not enough. */
    AVOID_PUMP,
    REPORT
  }

  private final Rank rank;
  private final Action action;
  private final @Nullable Code code;
  private final Severity severity;

  /** A row that raises no alarm, as it is what somebody wants: see {@link Inhibit}. */
  Precedence(Rank rank, Action action) {
    this(rank, action, null, WARNING);
  }

  Precedence(Rank rank, Action action, @Nullable Code code, Severity severity) {
    this.rank = rank;
    this.action = action;
    this.code = code;
    this.severity = severity;
  }

  public Rank rank() {
    return rank;
  }

  public Action action() {
    return action;
  }

  public Alarm alarm(String subject, String message) {
    return new Alarm(code(), subject, message, false, false, severity);
  }

  boolean raisesAlarm() {
    return code != null;
  }

  Code code() {
    return Objects.requireNonNull(code);
  }

  public static Severity gravest(Code code) {
    return Stream.of(values()).anyMatch(row -> row.code == code && row.severity == CRITICAL)
        ? CRITICAL
        : WARNING;
  }
}
