package org.pumpctl.lab.stations;

import java.util.function.DoubleUnaryOperator;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.quirk.Quirk;
import org.pumpctl.sim.quirk.Quirks;
import org.pumpctl.sim.quirk.SensorQuirk;

/** An installation while it is drawn, and the parts that all kinds have in common. */
public final class Draft {
  static final double HOUR_S = 3600;
  public static final double M_PER_BAR = 10.197;

  private static final double EFFICIENCY = 0.6;

  final Draws random;
  final StationText file;
  final double durationS;
  private final double scanS;
  private final double storageScale;
  private Quirks quirks = Quirks.NONE;

  Draft(Draws random, String id, double scanS, double hours) {
    this.random = random;
    this.scanS = scanS;
    file = new StationText(id, scanS);
    durationS = hours * HOUR_S;
    storageScale = random.between(0.85, 1.2);
  }

  void add(Quirk quirk) {
    quirks = quirks.and(quirk);
  }

  /** Adds a quirk with a probability, and says whether it did. */
  boolean maybe(double probability, Quirk quirk) {
    boolean has = random.chance(probability);
    if (has) {
      add(quirk);
    }
    return has;
  }

  /** What the file says of a storage's real size. */
  double stated(double size) {
    return size / storageScale;
  }

  /** Pumps with a real duty point, and a nameplate that is up to a quarter off it. */
  void pumps(double flowM3s, double headM, double shutOffRatio, boolean statesHead) {
    add(new Quirk.TruePump(flowM3s, Draws.rounded(headM), Draws.rounded(shutOffRatio * headM)));
    file.nameplate(flowM3s / random.between(0.75, 1.25), 9810 * flowM3s * headM / EFFICIENCY);
    if (statesHead) {
      file.quantity("pump_defaults.rated_head", headM * random.between(0.95, 1.15), "m");
    }
  }

  /**
   * Perhaps states a start limit that the storage was sized for, and the least run and rest.
   *
   * @param swingS the time in which one pump moves the band's volume
   */
  void limits(double probability, double swingS, int pumps) {
    // Starts are most frequent when the demand is half of the pump's flow.
    double worstPerHour = HOUR_S / (4 * swingS) / pumps;
    int perHour = (int) Math.max(6, Math.ceil(worstPerHour * random.between(1.2, 2)));
    if (random.chance(probability) && perHour <= 100) {
      file.put("pump_defaults.max_starts_per_hour", Integer.toString(perHour));
    }
    if (random.chance(0.5) && swingS > 40) {
      file.quantity("pump_defaults.min_run", Math.min(60, Math.rint(swingS / 6)), "s");
      file.quantity("pump_defaults.min_rest", Math.min(60, Math.rint(swingS / 6)), "s");
    }
  }

  /**
   * The ordinary quirks of a transmitter, each too small to defeat a switch.
   *
   * @param band from start to stop, in SI
   * @param swingS the time in which one pump moves the band's volume
   */
  void transmitterQuirks(String name, double band, double swingS, double longestGapS) {
    // A radio link to a tower may report only every few minutes.
    double slowS = Math.min(swingS > 1800 ? 600 : 60, swingS / 8);
    double gapS = random.between(0.2, 1) * Math.min(longestGapS, swingS / 4);
    boolean lossy =
        maybe(
            0.2,
            new SensorQuirk.Gaps(name, Draws.rounded(gapS), random.between(30 + 6 * gapS, 900)));
    lossy |= maybe(0.12, new SensorQuirk.Dropouts(name, random.between(0.002, 0.05)));
    // A slow sensor holds a lost sample too. A gap that outlasts the ride-through is a failure.
    slowS = lossy ? Math.min(slowS, Math.min(12, 0.75 * longestGapS)) : slowS;
    maybe(0.2, new SensorQuirk.Waves(name, share(band, 0.01, 0.07), random.between(1.1, 12)));
    maybe(0.2, new SensorQuirk.Turbulence(name, share(band, 0.005, 0.025)));
    if (slowS < 2 * scanS
        || !maybe(0.18, new SensorQuirk.SlowUpdate(name, random.between(2 * scanS, slowS)))) {
      maybe(0.18, new SensorQuirk.Damping(name, share(Math.min(60, slowS), 0.2, 1)));
    }
    maybe(0.15, new SensorQuirk.CoarseSteps(name, share(band, 0.01, 0.06)));
    double spike = random.oneOf(-1, 1) * share(band, 0.3, 1.5);
    maybe(0.12, new SensorQuirk.Spikes(name, spike, share(durationS, 0.05, 0.3)));
    maybe(0.25, new SensorQuirk.ZeroError(name, share(band, -0.05, 0.05)));
  }

  void floatQuirks(String name, double bandM) {
    maybe(0.6, new SensorQuirk.Hysteresis(name, share(bandM, 0.02, 0.1)));
    maybe(0.35, new SensorQuirk.Waves(name, share(bandM, 0.01, 0.05), random.between(1.1, 5)));
  }

  void powerCut(double longestS) {
    double fromS = Math.rint(random.between(0.2, 0.7) * durationS);
    double lastingS =
        Math.rint(random.chance(0.3) ? random.between(5, 30) : share(longestS, 0.2, 1));
    maybe(0.25, new Quirk.PowerCut(fromS, fromS + lastingS, random.chance(0.5)));
  }

  double share(double of, double low, double high) {
    return Draws.rounded(of * random.between(low, high));
  }

  Installation finish(DoubleUnaryOperator demandM3s) {
    Conditions conditions =
        new Conditions(
            random.seed(),
            0,
            storageScale,
            random.between(0.0002, 0.0015),
            0.1,
            0.05,
            random.chance(0.6));
    return new Installation(file.read(), conditions, quirks, demandM3s, durationS, null);
  }
}
