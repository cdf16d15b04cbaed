package org.pumpctl.core.protection.process;

import org.pumpctl.core.protection.ProtectionBlock;

/**
 * Finds how long to rest a weak well, by hill climbing. A longer rest spares starts, but a well
 * that has refilled yields no more. So the rest grows while the yield holds up, and shrinks when it
 * falls.
 */
final class WellRecoveryTimer extends ProtectionBlock {
  /** Dry runs that are further apart than this have nothing to do with each other. */
  private static final double APART_S = 2 * 3600;

  /** By this time most wells have refilled, and two starts an hour harm no motor. */
  private static final double LONGEST_S = 1800;

  /** The share of the best yield that must be kept while the tank is in its band. */
  private static final double ENOUGH = 0.8;

  /** The same under the band, where water matters more than starts. */
  private static final double ENOUGH_WHEN_LOW = 0.95;

  /** The best yield is forgotten by this share in each cycle, as a well changes with the season. */
  private static final double FORGETTING = 0.02;

  /** The shortest cycle that leaves a fifth of the allowed starts unused. */
  private final double shortestS;

  private double sinceS = Double.POSITIVE_INFINITY;
  private double pumpedM3;
  private double bestM3s;
  private double restS;

  WellRecoveryTimer(ProtectionBlock owner) {
    super(owner);
    shortestS =
        1.25
            * 3600
            / dutyRules
                .dutyPumps(station.pumps())
                .mapToDouble(pump -> pump.limits().sustainedPerHour())
                .sum();
  }

  void update(double movedM3) {
    sinceS += model.stepS();
    pumpedM3 += movedM3;
  }

  /** Notes a dry run, and gives whether the source has shown that it recovers. */
  boolean ranDry(boolean movedWater) {
    boolean recovers = movedWater && usual();
    double yieldM3s = pumpedM3 / sinceS;
    bestM3s = recovers ? Math.max(yieldM3s, (1 - FORGETTING) * bestM3s) : 0;
    double enough = model.position() > 0 ? ENOUGH : ENOUGH_WHEN_LOW;
    double leastS = shortestS - pumpedM3 / model.unitM3s;
    // Stated rests are the technician's. Taps on a vessel go dry in a rest, so theirs only spares
    // the starts.
    boolean paced = recovers && control.sign() > 0 && !faultResponses.stated().dryRests();
    double longestS = circuit.isPressurised() ? 0 : LONGEST_S;
    // It backs off faster than it grows, as lost water matters more than a start.
    restS =
        paced
            ? Math.max(
                leastS, Math.min(longestS, restS * (yieldM3s >= enough * bestM3s ? 1.5 : 0.5)))
            : 0;
    sinceS = 0;
    pumpedM3 = 0;
    return recovers;
  }

  /** Whether the last dry run is recent enough for this to be the source's usual recovery. */
  boolean usual() {
    return sinceS < APART_S;
  }

  double leftS() {
    return restS - sinceS;
  }
}
