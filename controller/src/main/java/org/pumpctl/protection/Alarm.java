package org.pumpctl.protection;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.pumpctl.Internal;

/**
 * A standing fault.
 *
 * @param subject the sensor, pump or file concerned
 * @param message its likely cause, and what to do
 * @param latched whether it waits for a reset
 * @param acknowledged whether somebody has seen it, which changes nothing else
 */
public record Alarm(
    Code code,
    String subject,
    String message,
    boolean latched,
    boolean acknowledged,
    Severity severity) {
  /** With the highest severity that its code can have. */
  public Alarm(Code code, String subject, String message, boolean latched, boolean acknowledged) {
    this(code, subject, message, latched, acknowledged, Precedence.gravest(code));
  }

  /** The same alarm, waiting for a reset. */
  @Internal
  public Alarm latch() {
    return latched
        ? this
        : new Alarm(
            code, subject, message + "; then run pumpctl reset", true, acknowledged, severity);
  }

  /** The same alarm, marked as seen. */
  @Internal
  public Alarm acknowledge() {
    return new Alarm(code, subject, message, latched, true, severity);
  }

  /** Whether it is the same fault, and has neither latched nor become critical since. */
  public boolean continues(Alarm earlier) {
    return sameFault(earlier)
        && latched == earlier.latched
        && severity.compareTo(earlier.severity) <= 0;
  }

  public boolean sameFault(Alarm other) {
    return code == other.code && subject.equals(other.subject);
  }

  @Override
  public String toString() {
    return code.word() + " on " + subject + ": " + message;
  }

  public enum Severity {
    WARNING,
    /** Water or a pump is at risk. */
    CRITICAL;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public enum Code {
    SENSOR_FAULT,
    SENSOR_STUCK,
    DRY_RUN,
    OVERPRESSURE,
    HIGH_LEVEL,
    LOW_LEVEL,
    PIPE_BURST,
    NO_FLOW,
    DRIVE_FAULT,
    DRIVE_LOST,
    NO_START,
    NO_STOP,
    SHORT_CYCLING,
    MAX_RUN,
    LEAK,
    WEAR,
    SURGE,
    THRUST,

    /** One of the box's own files is damaged, or cannot be written. */
    STORAGE,
    START_LIMIT,
    LOW_PRESSURE,
    FLOAT_FAULT,
    /** A part of the program has met an error, and is set aside. */
    INTERNAL;

    /** As dashboards know it, such as "dry-run". */
    public String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static Optional<Code> of(String word) {
      return Arrays.stream(values()).filter(code -> code.word().equals(word)).findFirst();
    }
  }
}
