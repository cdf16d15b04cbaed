package org.pumpctl.protection;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;

/**
 * A standing fault.
 *
 * @param subject the sensor, pump or file concerned
 * @param message its likely cause, and what to do
 * @param latched whether it waits for a reset
 * @param acknowledged whether somebody has seen it, which changes nothing else
 */
public record Alarm(
    Code code, String subject, String message, boolean latched, boolean acknowledged) {
  Alarm(Code code, String subject, String message) {
    this(code, subject, message, false, false);
  }

  /** The same alarm, with what is known of the cause, if anything, before its advice. */
  Alarm because(String cause) {
    return cause.isEmpty()
        ? this
        : new Alarm(
            code,
            subject,
            message.replaceFirst(";|$", Matcher.quoteReplacement(" (" + cause + ")") + "$0"));
  }

  Alarm latch() {
    return latched
        ? this
        : new Alarm(code, subject, message + "; then run pumpctl reset", true, acknowledged);
  }

  Alarm acknowledge() {
    return new Alarm(code, subject, message, latched, true);
  }

  public boolean sameFault(Alarm other) {
    return code == other.code && subject.equals(other.subject);
  }

  @Override
  public String toString() {
    return code.word() + " on " + subject + ": " + message;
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
    STORAGE;

    /** Whether it only informs, while the station works as usual. */
    boolean advises() {
      return this == LEAK || this == WEAR || this == STORAGE;
    }

    /** As dashboards know it, such as "dry-run". */
    public String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static Optional<Code> of(String word) {
      return Arrays.stream(values()).filter(code -> code.word().equals(word)).findFirst();
    }
  }
}
