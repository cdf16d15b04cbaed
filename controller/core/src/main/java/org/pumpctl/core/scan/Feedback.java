package org.pumpctl.core.scan;

import org.jspecify.annotations.Nullable;

/**
 * What a pump's drive or starter reports. A number that it does not give is NaN.
 *
 * @param lost whether commands do not reach it; nothing else but the cause is then known
 * @param running null where it does not say
 * @param speed a fraction of rated
 * @param cause in plain words, why it is lost, has tripped or may not start; or empty
 */
public record Feedback(
    boolean lost,
    @Nullable Boolean running,
    boolean fault,
    double speed,
    double powerW,
    double currentA,
    String cause) {
  /** What a bare relay tells. */
  public static final Feedback NOTHING =
      new Feedback(false, null, false, Double.NaN, Double.NaN, Double.NaN, "");

  public static Feedback lost(String cause) {
    return new Feedback(true, null, false, Double.NaN, Double.NaN, Double.NaN, cause);
  }
}
