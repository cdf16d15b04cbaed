package org.pumpctl.box.history;

import org.pumpctl.model.json.Members;

/** The time from one moment up to another, which is left out, in milliseconds since 1970. */
public record Period(long fromMs, long toMs) {
  /** It ends in the year 5138. */
  public static final Period ALWAYS = new Period(0, 100_000_000_000_000L);

  /** That of a request's {@code from} and {@code to}, either of which may be absent. */
  static Period of(Members request) {
    return new Period(
        bound(request.number("from", 0)), bound(request.number("to", Double.POSITIVE_INFINITY)));
  }

  private static long bound(double ms) {
    return Math.max(0, Math.min(ALWAYS.toMs, (long) ms));
  }

  boolean holds(long ms) {
    return ms >= fromMs && ms < toMs;
  }
}
