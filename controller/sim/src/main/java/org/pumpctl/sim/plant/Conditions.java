package org.pumpctl.sim.plant;

/**
 * How the simulated plant departs from its station file.
 *
 * @param wear the share of catalogue head that the pumps have lost; negative for strong pumps
 * @param storageScale the real storage's size over the stated one
 * @param noise a sensor's standard deviation, as a share of its range
 * @param delayS from the water to a sensor's reading
 * @param inertiaS the time in which a pump's full head brings the water in its branch up to speed
 * @param reportsPower whether drives measure their power
 */
public record Conditions(
    long seed,
    double wear,
    double storageScale,
    double noise,
    double delayS,
    double inertiaS,
    boolean reportsPower) {
  public static final Conditions USUAL = new Conditions(1, 0, 1, 0.001, 0.1, 0.05, true);

  public Conditions with(long seed, double wear) {
    return new Conditions(seed, wear, storageScale, noise, delayS, inertiaS, reportsPower);
  }
}
