package org.pumpctl.core.alarm;

import static org.pumpctl.core.alarm.Alarm.Severity.CRITICAL;
import static org.pumpctl.core.alarm.Alarm.Severity.WARNING;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Alarm.Severity;
import org.pumpctl.model.station.AlarmCode;

/**
 * Everything that a monitor can report, from the strongest down, and what follows from each. Of the
 * rows that stop or call all pumps, the first that stands wins. A finding in such a row that is
 * about some pumps only stops just those.
 */
public enum Precedence {
  POWER_LOST(Rank.LIMIT, Action.STOP_ALL, AlarmCode.POWER_LOST, CRITICAL),
  DISABLED(Rank.LIMIT, Action.STOP_ALL),
  DRY_SOURCE(Rank.LIMIT, Action.STOP_ALL, AlarmCode.DRY_RUN, CRITICAL),
  DRY_SUMP(Rank.LIMIT, Action.END_CYCLE, AlarmCode.DRY_RUN, CRITICAL),
  RECOVERING_SOURCE(Rank.LIMIT, Action.STOP_ALL, AlarmCode.DRY_RUN, WARNING),
  OVERPRESSURE(Rank.LIMIT, Action.END_CYCLE, AlarmCode.OVERPRESSURE, CRITICAL),
  DRY_SWITCH_LOST(Rank.LIMIT, Action.STOP_ALL, AlarmCode.SENSOR_FAULT, CRITICAL),
  BURST_STOP(Rank.LIMIT, Action.STOP_ALL, AlarmCode.PIPE_BURST, CRITICAL),
  NOT_IN_AUTO(Rank.LIMIT, Action.STOP_PUMP),
  THERMAL(Rank.LIMIT, Action.STOP_PUMP, AlarmCode.THERMAL, CRITICAL),
  TRIPPED(Rank.LIMIT, Action.STOP_PUMP, AlarmCode.DRIVE_FAULT, CRITICAL),
  OUT_OF_REACH(Rank.LIMIT, Action.STOP_PUMP, AlarmCode.DRIVE_LOST, CRITICAL),
  MAX_RUN(Rank.LIMIT, Action.STOP_PUMP, AlarmCode.MAX_RUN, CRITICAL),
  THRUST_TRIP(Rank.LIMIT, Action.STOP_PUMP, AlarmCode.THRUST, CRITICAL),
  GUARD_LOST(Rank.LIMIT, Action.REPORT, AlarmCode.SENSOR_FAULT, CRITICAL),
  OUTPUT_MAX_ON(Rank.LIMIT, Action.REPORT, AlarmCode.MAX_RUN, CRITICAL),
  OUTPUT_LOST(Rank.LIMIT, Action.REPORT, AlarmCode.OUTPUT_LOST, CRITICAL),
  SETTINGS(Rank.LIMIT, Action.REPORT, AlarmCode.STORAGE, CRITICAL),
  CUSTOM_CRITICAL(Rank.LIMIT, Action.REPORT, AlarmCode.CUSTOM, CRITICAL),
  CUSTOM(Rank.LIMIT, Action.REPORT, AlarmCode.CUSTOM, WARNING),
  SEAL_LEAK(Rank.LIMIT, Action.REPORT, AlarmCode.SEAL_LEAK, WARNING),

  RUNS_DRY(Rank.HARM, Action.STOP_PUMP, AlarmCode.DRY_RUN, CRITICAL),
  DEADHEADED(Rank.HARM, Action.STOP_PUMP, AlarmCode.NO_FLOW, CRITICAL),
  OVERLOAD(Rank.HARM, Action.STOP_PUMP, AlarmCode.OVERLOAD, CRITICAL),
  CHAIN_BROKEN(Rank.HARM, Action.STOP_PUMP, AlarmCode.NO_START, CRITICAL),

  // High comes before low, so where the two disagree nothing floods.
  HIGH_LEVEL_STOP(Rank.CALL, Action.END_CYCLE, AlarmCode.HIGH_LEVEL, CRITICAL),
  HIGH_LEVEL_CALL(Rank.CALL, Action.CALL_ALL, AlarmCode.HIGH_LEVEL, CRITICAL),
  LOW_LEVEL_STOP(Rank.CALL, Action.END_CYCLE, AlarmCode.LOW_LEVEL, CRITICAL),
  LOW_LEVEL_CALL(Rank.CALL, Action.CALL_ALL, AlarmCode.LOW_LEVEL, CRITICAL),
  PAUSED(Rank.CALL, Action.PAUSE),
  NO_READING(Rank.CALL, Action.FALL_BACK, AlarmCode.SENSOR_FAULT, CRITICAL),
  STUCK_AND_SET_ASIDE(Rank.CALL, Action.FALL_BACK, AlarmCode.SENSOR_STUCK, CRITICAL),
  OVERFLOW(Rank.CALL, Action.REPORT, AlarmCode.OVERFLOW, CRITICAL),
  HIGH_LEVEL(Rank.CALL, Action.REPORT, AlarmCode.HIGH_LEVEL, CRITICAL),
  LOW_LEVEL(Rank.CALL, Action.REPORT, AlarmCode.LOW_LEVEL, CRITICAL),
  LOW_PRESSURE(Rank.CALL, Action.REPORT, AlarmCode.LOW_PRESSURE, CRITICAL),
  NO_PUMP(Rank.CALL, Action.REPORT, AlarmCode.NO_PUMP, CRITICAL),
  START_LIMIT(Rank.CALL, Action.REPORT, AlarmCode.START_LIMIT, CRITICAL),
  START_LIMIT_PASSED(Rank.CALL, Action.REPORT, AlarmCode.START_LIMIT, WARNING),

  NO_START(Rank.INFERENCE, Action.AVOID_PUMP, AlarmCode.NO_START, CRITICAL),
  NO_EFFECT(Rank.INFERENCE, Action.AVOID_PUMP, AlarmCode.NO_FLOW, CRITICAL),
  NO_STOP(Rank.INFERENCE, Action.AVOID_PUMP, AlarmCode.NO_STOP, CRITICAL),
  BURST(Rank.INFERENCE, Action.REPORT, AlarmCode.PIPE_BURST, CRITICAL),
  STUCK_IN_USE(Rank.INFERENCE, Action.REPORT, AlarmCode.SENSOR_STUCK, CRITICAL),
  STUCK(Rank.INFERENCE, Action.REPORT, AlarmCode.SENSOR_STUCK, WARNING),
  SENSOR_FAULT(Rank.INFERENCE, Action.REPORT, AlarmCode.SENSOR_FAULT, WARNING),
  FLOATS_DISAGREE(Rank.INFERENCE, Action.REPORT, AlarmCode.FLOAT_FAULT, CRITICAL),
  FLOAT_FAULT(Rank.INFERENCE, Action.REPORT, AlarmCode.FLOAT_FAULT, WARNING),
  LONG_RUN(Rank.INFERENCE, Action.REPORT, AlarmCode.LONG_RUN, WARNING),
  SHORT_CYCLING(Rank.INFERENCE, Action.REPORT, AlarmCode.SHORT_CYCLING, WARNING),
  THRUST(Rank.INFERENCE, Action.REPORT, AlarmCode.THRUST, WARNING),
  SURGE(Rank.INFERENCE, Action.REPORT, AlarmCode.SURGE, WARNING),
  WEAR(Rank.INFERENCE, Action.REPORT, AlarmCode.WEAR, WARNING),
  LEAK(Rank.INFERENCE, Action.REPORT, AlarmCode.LEAK, WARNING),

  INTERNAL(Rank.ECONOMY, Action.REPORT, AlarmCode.INTERNAL, WARNING),
  STORAGE(Rank.ECONOMY, Action.REPORT, AlarmCode.STORAGE, WARNING),
  TELEMETRY(Rank.ECONOMY, Action.REPORT, AlarmCode.TELEMETRY, WARNING),
  PRICES(Rank.ECONOMY, Action.REPORT, AlarmCode.PRICES, WARNING),
  CLOCK(Rank.ECONOMY, Action.REPORT, AlarmCode.CLOCK, WARNING);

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
  private final @Nullable AlarmCode code;
  private final Severity severity;

  /** A row that raises no alarm, as it is what somebody wants. */
  Precedence(Rank rank, Action action) {
    this(rank, action, null, WARNING);
  }

  Precedence(Rank rank, Action action, @Nullable AlarmCode code, Severity severity) {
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
    return alarm(subject, message, false);
  }

  /** One that has stood before, whose message already says whether it is latched. */
  public Alarm alarm(String subject, String message, boolean latched) {
    return new Alarm(code(), subject, message, latched, false, severity);
  }

  public boolean raisesAlarm() {
    return code != null;
  }

  public AlarmCode code() {
    return Objects.requireNonNull(code);
  }
}
