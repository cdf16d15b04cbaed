package org.pumpctl.hal;

/**
 * A value with its quality and age.
 *
 * @param value in SI units (Pa gauge, m, m³/s); a contact is 1 when active and 0 when not. It means
 *     nothing unless the quality is good.
 * @param ageS seconds since the device gave it
 */
public record Reading(double value, Quality quality, double ageS) {
  /** What a sensor reads until its device first answers. */
  public static final Reading DISCONNECTED =
      new Reading(Double.NaN, Quality.DISCONNECTED, Double.POSITIVE_INFINITY);

  /** Whether the device vouches for the value. */
  public enum Quality {
    GOOD,
    DISCONNECTED
  }

  public static Reading good(double value, double ageS) {
    return new Reading(value, Quality.GOOD, ageS);
  }

  /** True for a good, finite value no older than {@code maxAgeS}. */
  public boolean usable(double maxAgeS) {
    return quality == Quality.GOOD && Double.isFinite(value) && ageS <= maxAgeS;
  }
}
