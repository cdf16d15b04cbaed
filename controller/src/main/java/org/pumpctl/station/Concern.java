package org.pumpctl.station;

/**
 * What control has noticed and somebody should know. Protection lists it among the alarms.
 *
 * @param message its likely cause, and what to do
 */
public record Concern(Kind kind, String subject, String message) {
  /** Each is the name of an alarm's code. */
  public enum Kind {
    WEAR,
    LEAK,
    SURGE
  }
}
