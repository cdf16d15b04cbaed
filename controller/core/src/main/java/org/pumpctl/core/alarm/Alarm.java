package org.pumpctl.core.alarm;

import org.pumpctl.model.station.AlarmCode;

/**
 * A standing fault.
 *
 * @param subject the sensor, pump or file concerned
 * @param message its likely cause, and what to do
 * @param latched whether it waits for a reset
 * @param acknowledged whether somebody has seen it, which changes nothing else
 */
public record Alarm(
    AlarmCode code,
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
}
