package org.pumpctl.hal;

/**
 * What a drive or a relay module reports. A number that it does not give is NaN.
 *
 * @param speed as a fraction of rated
 * @param ageS seconds since the device gave it
 * @param cause in plain words, why it is lost, has tripped or may not start; or empty
 */
public record PumpStatus(
    Health health,
    boolean running,
    double speed,
    double powerW,
    double currentA,
    double ageS,
    String cause) {

  public enum Health {
    HEALTHY,
    TRIPPED,

    /** Commands do not reach it, and nothing but the cause is known. */
    LOST
  }

  public static PumpStatus lost(String cause) {
    return new PumpStatus(Health.LOST, false, Double.NaN, Double.NaN, Double.NaN, 0, cause);
  }

  /** For a device that tells no more than whether it is on. */
  public static PumpStatus healthy(boolean running) {
    return new PumpStatus(Health.HEALTHY, running, Double.NaN, Double.NaN, Double.NaN, 0, "");
  }

  public PumpStatus aged(double seconds) {
    return new PumpStatus(health, running, speed, powerW, currentA, seconds, cause);
  }
}
