package org.pumpctl.cli.commissioning;

/**
 * The result of one check.
 *
 * @param fix what to do about it; empty where nothing is amiss
 */
public record Finding(Level level, String subject, String text, String fix) {
  public enum Level {
    OK,
    /** It could not be checked, or the station runs but is less safe than it could be. */
    WARN,
    FAIL
  }

  public static Finding ok(String subject, String text) {
    return new Finding(Level.OK, subject, text, "");
  }

  public static Finding warn(String subject, String text, String fix) {
    return new Finding(Level.WARN, subject, text, fix);
  }

  public static Finding fail(String subject, String text, String fix) {
    return new Finding(Level.FAIL, subject, text, fix);
  }
}
