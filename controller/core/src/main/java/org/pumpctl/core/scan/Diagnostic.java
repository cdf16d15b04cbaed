package org.pumpctl.core.scan;

/**
 * A diagnostic from control, which somebody should know. Protection lists it among the alarms.
 *
 * @param message its likely cause, and what to do
 */
public record Diagnostic(Kind kind, String subject, String message) {
  /** Each is the name of a row in protection's table of precedence. */
  public enum Kind {
    WEAR,
    LEAK,
    SURGE,
    /** A start limit holds back a pump that is needed. */
    START_LIMIT,
    /** A start limit has given way to a pump that was needed. */
    START_LIMIT_PASSED,
    INTERNAL,
    /** There is no dated price for now. */
    PRICES
  }
}
