package org.pumpctl.model.hydraulics;

/** One cycle of pulse regulation: the pumps charge the storage, then pause while it drains. */
public record PulseCycle(double pulseS, double pauseS) {

  /** The cycle that conserves water. A phase that never ends is infinite. */
  public static PulseCycle balanced(double workingM3, double supplyM3s, double demandM3s) {
    return new PulseCycle(
        workingM3 / Math.max(0, supplyM3s - demandM3s), workingM3 / Math.max(0, demandM3s));
  }

  /**
   * The published closed forms for consumers that draw as an orifice does. They drain more than
   * they fill, so they serve for comparison and never for control.
   *
   * @param ratio of the highest head to the lowest
   */
  public static PulseCycle published(
      double storageM3, double ratio, double supplyM3s, double demandM3s) {
    double root = Math.sqrt(ratio);
    return new PulseCycle(
        2 * storageM3 * (root - 1) / (ratio * (supplyM3s - demandM3s)),
        2 * storageM3 * (ratio - root) / demandM3s);
  }

  /** The most starts that any demand causes. That demand is half the supply. */
  public static double peakStartsPerHour(double workingM3, double supplyM3s) {
    return balanced(workingM3, supplyM3s, supplyM3s / 2).startsPerHour();
  }

  /** The demand, at most half the supply, below which starts stay within a rate. */
  public static double demandWithin(double startsPerHour, double workingM3, double supplyM3s) {
    double share = startsPerHour / peakStartsPerHour(workingM3, supplyM3s);
    return supplyM3s / 2 * (share < 1 ? 1 - Math.sqrt(1 - share) : 1);
  }

  public double duty() {
    return 1 / (1 + pauseS / pulseS);
  }

  public double startsPerHour() {
    return 3600 / (pulseS + pauseS);
  }

  /**
   * The power over a whole cycle.
   *
   * @param idleShare of the running power drawn in a pause: 0 stopped, about 0.5 idling
   */
  public double meanPowerW(double runningW, double idleShare) {
    return runningW * (duty() + idleShare * (1 - duty()));
  }
}
