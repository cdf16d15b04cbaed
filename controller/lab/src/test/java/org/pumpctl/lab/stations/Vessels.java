package org.pumpctl.lab.stations;

import org.pumpctl.lab.Examples;
import org.pumpctl.sim.quirk.Quirk;
import org.pumpctl.sim.quirk.SensorQuirk;

/** Draws installations that hold a pressure on a vessel. */
final class Vessels {
  private static final double PA_PER_BAR = 1e5;
  private static final double POLYETHYLENE_WAVE_MS = 350;

  private Vessels() {}

  static Installation houseWell(Draws random) {
    Draft draft = new Draft(random, "house", 0.5, 2.5);
    double startBar = random.oneOf(2.1, 2.8, 3.4);
    double stopBar = startBar + 1.35;
    double volumeM3 = random.oneOf(0.024, 0.06, 0.08, 0.12, 0.2, 0.3);
    double flowM3s = random.between(0.0004, volumeM3 < 0.05 ? 0.0007 : 0.001);
    double liftM = random.between(8, 45);
    double midM = (startBar + stopBar) / 2 * Draft.M_PER_BAR;
    double swingS = swingS(volumeM3, startBar - 0.15, startBar, stopBar, flowM3s);
    StationText file = draft.file;
    file.band("pulse", "pressure", startBar, stopBar, "bar").transmitter("pressure", 10, "bar");
    file.vessel(draft.stated(volumeM3), startBar - 0.15).relays(1, false);
    if (random.chance(0.7)) {
      file.quantity("protection.max_pressure", stopBar + 1.4, "bar");
    }
    draft.pumps(flowM3s, liftM + 3 + midM, random.between(1.45, 1.8), random.chance(0.5));
    draft.add(new Quirk.ForceMain(liftM, 3, flowM3s));
    draft.limits(0.4, 0.8 * swingS, 1);
    draft.transmitterQuirks("pressure", 1.35 * PA_PER_BAR, swingS, 4);
    draft.maybe(0.25, new SensorQuirk.FlowOffset("pressure", random.between(-5e3, 2e4), flowM3s));
    boolean probed = random.chance(0.3);
    // A well that is weaker than its pump needs a probe.
    draft.maybe(
        probed ? 1 : 0.4,
        new Quirk.Well(20, draft.share(flowM3s, probed ? 0.4 : 2, probed ? 1.5 : 6), 0.018, 2));
    if (probed) {
      file.contact("protection.dry_run_switch", "probe");
    }
    draft.maybe(0.4, new Quirk.Sprinklers(Draws.rounded(midM)));
    draft.maybe(0.15, new Quirk.RegulatingValve(Draws.rounded(midM), 6e-5));
    draft.maybe(0.15, new Quirk.LeakingCheckValve(draft.share(flowM3s, 0.002, 0.02)));
    draft.maybe(0.2, new Quirk.LostAir(random.between(0.5, 0.85)));
    draft.maybe(0.12, new Quirk.ElasticMain(random.between(60, 300), 0.04, POLYETHYLENE_WAVE_MS));
    draft.powerCut(900);
    return draft.finish(Demands.household(random, draft.durationS, flowM3s));
  }

  static Installation speedBooster(Draws random) {
    Draft draft =
        random.chance(0.5)
            ? new Draft(random, "booster", 0.1, 0.6)
            : new Draft(random, "booster", 0.2, 1);
    return booster(draft, true);
  }

  static Installation pulseBooster(Draws random) {
    return booster(new Draft(random, "booster", 0.25, 1.25), false);
  }

  private static Installation booster(Draft draft, boolean drives) {
    Draws random = draft.random;
    StationText file = draft.file;
    boolean catalogued = drives && random.chance(0.4);
    double suctionBar = random.between(1.5, 3);
    double liftBar = catalogued ? random.between(1.3, 1.8) : random.between(2.5, 4.5);
    double midBar = suctionBar + liftBar;
    double startBar = midBar - (drives ? 0.2 : 0.4);
    double stopBar = midBar + (drives ? 0.3 : 0.4);
    // The catalogued pump gives about 15 l/s at such a lift.
    double flowM3s = catalogued ? 0.015 : random.between(0.001, 0.008);
    double volumeM3 = drives ? draft.share(flowM3s, 25, 90) : draft.share(flowM3s, 120, 400);
    double swingS = swingS(volumeM3, startBar - 0.5, startBar, stopBar, flowM3s);
    int pumps = (int) random.oneOf(1, 2, 2, 3, 3);
    file.band(drives ? "speed" : "pulse", "pressure", startBar, stopBar, "bar");
    file.transmitter("pressure", 10, "bar").vessel(draft.stated(volumeM3), startBar - 0.5);
    file.quantity("protection.max_pressure", stopBar + 1.6, "bar");
    file.quantity("system.suction_pressure", suctionBar, "bar");
    if (random.chance(0.55)) {
      file.word("system.suction_sensor", "suction").transmitter("suction", 6, "bar");
      file.quantity("protection.min_suction", 0.4, "bar");
      draft.maybe(0.15, new SensorQuirk.Dropouts("suction", random.between(0.002, 0.03)));
    }
    if (drives) {
      file.drives(pumps).quantity("control.setpoint", midBar, "bar");
      file.quantity("pump_defaults.ramp", random.oneOf(2, 3, 4, 5), "s");
    } else {
      file.relays(pumps, random.chance(0.4));
      draft.limits(0.5, 0.8 * swingS, pumps);
    }
    if (catalogued) {
      file.word("pump_defaults.curve", Examples.data("curves/wilo-veroline-50-150.csv").toString());
    } else {
      double headM = liftBar * Draft.M_PER_BAR;
      draft.pumps(flowM3s, headM, random.between(1.35, 1.6), drives || random.chance(0.5));
    }

    double peakM3s = draft.share(pumps * flowM3s, 0.4, 0.8);
    draft.transmitterQuirks("pressure", (stopBar - startBar) * PA_PER_BAR, swingS, 3);
    draft.maybe(0.2, new SensorQuirk.FlowOffset("pressure", random.between(-1e4, 1e4), peakM3s));
    draft.maybe(0.3, new Quirk.WeakSupply(random.between(1, 4), peakM3s));
    draft.maybe(0.3, new Quirk.SupplySwing(random.between(0.5, 2.5), random.between(20, 900)));
    draft.maybe(0.3, new Quirk.Sprinklers(Draws.rounded(midBar * Draft.M_PER_BAR)));
    draft.maybe(0.15, new Quirk.LeakingCheckValve(draft.share(flowM3s, 0.001, 0.01)));
    draft.maybe(0.2, new Quirk.LostAir(random.between(0.5, 0.85)));
    double boreM = Draws.rounded(Math.sqrt(4 * peakM3s / Math.PI / random.between(0.4, 0.7)));
    draft.maybe(
        0.25, new Quirk.ElasticMain(random.between(200, 1500), boreM, POLYETHYLENE_WAVE_MS));
    draft.powerCut(300);
    return draft.finish(
        Demands.levels(
            random,
            draft.durationS,
            random.between(120, 420),
            random.between(4, 40),
            peakM3s,
            0.25));
  }

  /** The time in which a pump moves the water between two pressures. */
  private static double swingS(
      double volumeM3, double prechargeBar, double startBar, double stopBar, double flowM3s) {
    return volumeM3 * (prechargeBar + 1) * (1 / (startBar + 1) - 1 / (stopBar + 1)) / 1.3 / flowM3s;
  }
}
