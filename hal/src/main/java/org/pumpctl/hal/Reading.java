package org.pumpctl.hal;

/**
 * A value with its quality and age.
 *
 * @param value in SI units; a contact is 1 when active and 0 when not. It means nothing unless the
 *     quality is good.
 * @param ageS seconds since the device gave it
 * @param cause in plain words, why the quality is not good; empty when it is
 */
public record Reading(double value, Quality quality, double ageS, String cause) {
  /** Whether the device vouches for the value. */
  public enum Quality {
    GOOD,

    /** The device answers, with a signal that no working transmitter gives. */
    OUT_OF_RANGE,
    DISCONNECTED
  }

  public static Reading good(double value, double ageS) {
    return new Reading(value, Quality.GOOD, ageS, "");
  }

  public static Reading outOfRange(String cause) {
    return new Reading(Double.NaN, Quality.OUT_OF_RANGE, 0, cause);
  }

  public static Reading disconnected(String cause) {
    return new Reading(Double.NaN, Quality.DISCONNECTED, Double.POSITIVE_INFINITY, cause);
  }

  public boolean isGood() {
    return quality == Quality.GOOD;
  }

  /** True for a good, finite value no older than {@code maxAgeS}. */
  public boolean usable(double maxAgeS) {
    return isGood() && Double.isFinite(value) && ageS <= maxAgeS;
  }
}
