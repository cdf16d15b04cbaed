package org.pumpctl.core.protection;

import java.util.Arrays;
import java.util.Optional;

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

  /** The same alarm, waiting for a reset. */
  public Alarm latch() {
    return latched
        ? this
        : new Alarm(
            code, subject, message + "; then run pumpctl reset", true, acknowledged, severity);
  }

  /** The same alarm, marked as seen. */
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
    WARNING("warning"),
    /** Water or a pump is at risk. */
    CRITICAL("critical");

    private final String word;

    Severity(String word) {
      this.word = word;
    }

    public String word() {
      return word;
    }
  }

  public enum Code {
    SENSOR_FAULT("sensor-fault"),
    SENSOR_STUCK("sensor-stuck"),
    DRY_RUN("dry-run"),
    OVERPRESSURE("overpressure"),
    HIGH_LEVEL("high-level"),
    LOW_LEVEL("low-level"),
    PIPE_BURST("pipe-burst"),
    NO_FLOW("no-flow"),
    DRIVE_FAULT("drive-fault"),
    DRIVE_LOST("drive-lost"),
    NO_START("no-start"),
    NO_STOP("no-stop"),
    SHORT_CYCLING("short-cycling"),
    MAX_RUN("max-run"),
    LEAK("leak"),
    WEAR("wear"),
    SURGE("surge"),
    THRUST("thrust"),

    /** One of the box's own files is damaged, or cannot be written. */
    STORAGE("storage"),
    START_LIMIT("start-limit"),
    LOW_PRESSURE("low-pressure"),
    FLOAT_FAULT("float-fault"),
    /** A part of the program has met an error, and is set aside. */
    INTERNAL("internal"),
    POWER_LOST("power-lost"),
    THERMAL("thermal"),
    SEAL_LEAK("seal-leak"),
    OVERFLOW("overflow"),
    /** One of the user's own. */
    CUSTOM("custom"),
    /** Alarms or states may not be reaching anybody. */
    TELEMETRY("telemetry"),
    /** Prices by date are stale or missing. */
    PRICES("prices"),
    /** Commands do not reach one of the panel's outputs. */
    OUTPUT_LOST("output-lost"),
    /** Water is called for, and every pump is switched off or out of auto. */
    NO_PUMP("no-pump"),
    /** The wall clock is not set. */
    CLOCK("clock");

    private final String word;

    Code(String word) {
      this.word = word;
    }

    /** As dashboards know it, such as "dry-run". */
    public String word() {
      return word;
    }

    public static Optional<Code> of(String word) {
      return Arrays.stream(values()).filter(code -> code.word().equals(word)).findFirst();
    }
  }
}
