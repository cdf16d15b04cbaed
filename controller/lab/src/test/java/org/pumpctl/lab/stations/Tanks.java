package org.pumpctl.lab.stations;

import org.pumpctl.sim.quirk.Quirk;
import org.pumpctl.sim.quirk.SensorQuirk;

/** Draws installations that fill an open tank. */
final class Tanks {
  private Tanks() {}

  static Installation borehole(Draws random) {
    Draft draft = new Draft(random, "borehole", 4, 26);
    double areaM2 = random.between(1.5, 5);
    double stopM = random.between(1.5, 2.2);
    double bandM = random.between(0.3, 0.6);
    double flowM3s = random.between(0.0004, 0.0012);
    double swingS = areaM2 * bandM / flowM3s;
    double headM = random.between(35, 80);
    draft.file.tank(draft.stated(areaM2), stopM + 0.3).relays(1, random.chance(0.2));
    draft.pumps(flowM3s, headM, random.between(1.5, 1.9), random.chance(0.3));
    draft.add(
        new Quirk.ForceMain(Draws.rounded(0.8 * headM), Draws.rounded(0.08 * headM), flowM3s));
    draft.limits(0.6, Math.min(swingS, 100), 1);
    if (random.chance(0.75)) {
      draft.file.band("pulse", "level", stopM - bandM, stopM, "m").transmitter("level", 3, "m");
      draft.file.quantity("protection.high_level", stopM + 0.2, "m");
      draft.transmitterQuirks("level", bandM, swingS, 45);
    } else {
      draft.file.word("control.mode", "pulse").word("control.direction", "fill");
      draft.file.floatAt("control.start_switch", "low", stopM - bandM);
      draft.file.floatAt("control.stop_switch", "full", stopM);
      draft.floatQuirks("low", bandM);
      draft.floatQuirks("full", bandM);
    }

    boolean weak = random.chance(0.55);
    double yieldM3s = weak ? draft.share(flowM3s, 0.2, 0.8) : draft.share(flowM3s, 1.6, 5);
    double probeM = random.between(1.5, 3);
    draft.add(
        new Quirk.Well(random.between(10, 25), yieldM3s, random.between(0.012, 0.035), probeM));
    if (weak || random.chance(0.5)) {
      guard(draft, probeM);
    }
    draft.maybe(0.3, new Quirk.Backflow(draft.share(flowM3s, 10, 60), 120));
    draft.maybe(0.15, new Quirk.LeakingCheckValve(draft.share(flowM3s, 0.002, 0.015)));
    draft.maybe(0.15, new Quirk.FloatValve(stopM - 0.08, stopM + 0.12));
    draft.powerCut(2 * Draft.HOUR_S);
    double useM3s = Math.min(draft.share(yieldM3s, 0.2, 0.35), draft.share(flowM3s, 0.1, 0.3));
    return draft.finish(Demands.daily(random, useM3s));
  }

  private static void guard(Draft draft, double probeM) {
    if (draft.random.chance(0.6)) {
      draft.file.contact("protection.dry_run_switch", "probe");
      draft.maybe(0.6, new SensorQuirk.Hysteresis("probe", draft.random.between(0.5, 4)));
    } else {
      draft.file.word("system.suction_sensor", "well").transmitter("well", 30, "m");
      draft.file.quantity("protection.min_suction", probeM, "m");
    }
  }

  static Installation tower(Draws random) {
    Draft draft = new Draft(random, "tower", 5, 28);
    double bandM = random.between(1, 2.4);
    double startM = random.between(1.6, 3);
    double stopM = startM + bandM;
    double flowM3s = random.between(0.004, 0.03);
    double swingS = random.between(0.5, 1.6) * Draft.HOUR_S;
    double headM = random.between(25, 70);
    double friction = random.between(0.08, 0.4);
    double staticM = Draws.rounded((1 - friction) * headM - startM - bandM / 2);
    int pumps = random.chance(0.3) ? 1 : 2;
    boolean drives = random.chance(0.45);
    StationText file = draft.file;
    file.tank(draft.stated(flowM3s * swingS / bandM), stopM + 0.6);
    file.band("pulse", "level", startM, stopM, "m").transmitter("level", Math.ceil(stopM + 2), "m");
    file.quantity("protection.high_level", stopM + 0.4, "m");
    if (random.chance(0.6)) {
      file.quantity("protection.low_level", startM / 2, "m");
    }
    if (drives) {
      file.drives(pumps).word("pump_defaults.min_speed", "50 %");
    } else {
      file.relays(pumps, random.chance(0.4));
    }
    draft.pumps(flowM3s, headM, random.between(1.25, 1.5), drives || random.chance(0.4));
    draft.add(new Quirk.ForceMain(staticM, Draws.rounded(friction * headM), flowM3s));
    if (drives || random.chance(0.5)) {
      double statedM = draft.share(staticM, 0.93, 1.07);
      file.quantity("system.static_head", statedM, "m")
          .quantity("system.design_flow", 1000 * flowM3s, "l/s")
          .quantity("system.design_head", statedM + draft.share(friction * headM, 0.6, 1.4), "m");
    }
    draft.limits(0.7, swingS, pumps);
    draft.transmitterQuirks("level", bandM, swingS, 45);
    double offsetM =
        random.chance(0.75) ? draft.share(bandM, 0.1, 0.45) : -random.between(0.05, 0.2);
    draft.maybe(0.35, new SensorQuirk.FlowOffset("level", offsetM, flowM3s));
    draft.maybe(0.25, new Quirk.Backflow(draft.share(flowM3s, 20, 150), 300));
    draft.maybe(0.15, new Quirk.LeakingCheckValve(draft.share(flowM3s, 0.005, 0.03)));
    draft.maybe(0.15, new Quirk.SlowPriming(random.between(5, 15), 1800));
    draft.maybe(0.2, new Quirk.SupplySwing(draft.share(headM, 0.01, 0.05), 6 * Draft.HOUR_S));
    draft.maybe(0.15, new Quirk.Benching(startM + 0.3 * bandM, random.between(0.6, 0.85)));
    draft.powerCut(Draft.HOUR_S);
    return draft.finish(Demands.daily(random, draft.share(flowM3s, 0.2, pumps == 1 ? 0.5 : 0.68)));
  }
}
