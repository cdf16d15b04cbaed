package org.pumpctl.lab.stations;

import org.pumpctl.sim.quirk.Quirk;
import org.pumpctl.sim.quirk.SensorQuirk;

/** Draws installations that empty a pit. */
final class Sumps {
  private Sumps() {}

  static Installation basement(Draws random) {
    Draft draft = new Draft(random, "basement", 0.5, 2.5);
    double areaM2 = random.between(0.14, 0.35);
    double stopM = random.between(0.12, 0.18);
    double bandM = random.between(0.15, 0.28);
    double startM = stopM + bandM;
    double flowM3s = random.between(0.0012, 0.003);
    double swingS = areaM2 * bandM / flowM3s;
    double headM = random.between(3, 5);
    int pumps = random.chance(0.15) ? 2 : 1;
    draft.file.tank(draft.stated(areaM2), startM + random.between(0.2, 0.4)).relays(pumps, false);
    draft.pumps(flowM3s, headM, random.between(1.5, 2.2), random.chance(0.2));
    draft.add(new Quirk.ForceMain(Draws.rounded(0.75 * headM + stopM), 0.25 * headM, flowM3s));
    draft.limits(0.25, swingS, pumps);
    if (random.chance(0.6)) {
      draft.file.band("pulse", "level", startM, stopM, "m").transmitter("level", 1, "m");
      draft.transmitterQuirks("level", bandM, swingS, 6);
    } else if (random.chance(0.5)) {
      draft.file.word("control.mode", "pulse");
      floats(draft, startM, stopM);
    } else {
      draft.file.word("control.mode", "pulse").word("control.direction", "empty");
      draft.file.floatAt("control.start_switch", "tether", startM);
      draft.add(new SensorQuirk.Hysteresis("tether", bandM));
    }
    if (random.chance(0.35)) {
      draft.file.floatAt("protection.high_level_switch", "high", startM + 0.1);
      draft.floatQuirks("high", bandM);
    }
    draft.add(new Quirk.Intake(random.between(0.02, 0.05)));
    draft.maybe(0.4, new Quirk.Backflow(draft.share(areaM2 * bandM, 0.05, 0.25), 5));
    draft.maybe(0.15, new Quirk.SlowPriming(random.between(2, 6), 300));
    draft.powerCut(900);
    return draft.finish(
        Demands.storm(
            random,
            draft.durationS,
            draft.share(flowM3s, 0.02, 0.1),
            draft.share(flowM3s, 0.1, 0.7)));
  }

  static Installation liftStation(Draws random) {
    Draft draft = new Draft(random, "lift", 1, 5);
    double areaM2 = random.between(1.2, 7);
    double stopM = random.between(0.5, 0.8);
    double bandM = random.between(0.5, 1.2);
    double startM = stopM + bandM;
    double highM = startM + random.between(0.3, 0.6);
    double rimM = highM + random.between(0.5, 1.8);
    double swingS = random.between(60, 240);
    double flowM3s = Draws.rounded(areaM2 * bandM / swingS);
    int pumps = random.chance(0.15) ? 3 : 2;
    draft.file.tank(draft.stated(areaM2), rimM).relays(pumps, random.chance(0.4));
    draft.limits(0.7, swingS, pumps);

    boolean transmitter = random.chance(0.65);
    boolean highFloat = !transmitter || random.chance(0.7);
    if (transmitter) {
      draft.file.band("pulse", "level", startM, stopM, "m");
      draft.file.transmitter("level", Math.ceil(rimM), "m");
      draft.file.quantity("protection.high_level", highM, "m");
      if (random.chance(0.4)) {
        draft.file.quantity("protection.low_level", stopM - 0.2, "m");
      }
      draft.transmitterQuirks("level", bandM, swingS, 30);
      draft.maybe(
          0.2, new SensorQuirk.FlowOffset("level", draft.share(bandM, -0.1, 0.06), flowM3s));
      draft.maybe(highFloat ? 0.25 : 0, new SensorQuirk.BlindZone("level", rimM - 0.3));
      if (random.chance(0.3)) {
        floats(draft, startM + 0.12, stopM - 0.1);
      }
    } else {
      draft.file.word("control.mode", "pulse");
      floats(draft, startM, stopM);
      draft.maybe(0.15, new SensorQuirk.Stuck("lead", false, draft.share(draft.durationS, 0, 0.5)));
    }
    if (highFloat) {
      draft.file.floatAt("protection.high_level_switch", "high", highM + (transmitter ? 0.1 : 0));
      draft.floatQuirks("high", bandM);
    }

    double peakM3s = forceMain(draft, flowM3s, stopM + bandM / 2);
    draft.add(new Quirk.Intake(random.between(0.1, 0.22)));
    draft.maybe(0.25, new Quirk.Backflow(draft.share(areaM2 * bandM, 0.03, 0.2), 30));
    draft.maybe(0.15, new Quirk.LeakingCheckValve(draft.share(flowM3s, 0.01, 0.06)));
    draft.maybe(0.15, new Quirk.SlowPriming(random.between(4, 15), 240));
    draft.maybe(0.25, new Quirk.Benching(stopM + 0.3 * bandM, random.between(0.5, 0.8)));
    if (draft.maybe(0.2, new Quirk.Slugs(random.between(300, 900), random.between(0.4, 0.6)))) {
      peakM3s /= 2;
    }
    draft.powerCut(2700);
    return draft.finish(
        Demands.storm(random, draft.durationS, 0.5 * peakM3s, draft.share(peakM3s, 0.4, 1)));
  }

  /** Gives the pumps their main, and returns an inflow that two of them can always take. */
  private static double forceMain(Draft draft, double flowM3s, double levelM) {
    Draws random = draft.random;
    double headM = random.between(8, 25);
    double rise = random.between(0.3, 0.7);
    double friction = random.between(0.1, 0.75);
    draft.pumps(flowM3s, headM, 1 + rise, random.chance(0.3));
    draft.add(
        new Quirk.ForceMain(
            Draws.rounded((1 - friction) * headM + levelM),
            Draws.rounded(friction * headM),
            flowM3s));
    double spare = rise + friction;
    double backM = draft.share(spare * headM, 0.2, 0.6);
    if (draft.maybe(
        0.25, new Quirk.BackPressure(backM, random.between(100, 400), random.between(500, 1500)))) {
      spare -= backM / headM;
    }
    return 0.9 * flowM3s * Math.sqrt(spare / (rise / 4 + friction));
  }

  private static void floats(Draft draft, double startM, double stopM) {
    draft
        .file
        .word("control.direction", "empty")
        .floatAt("control.start_switch", "lead", startM)
        .floatAt("control.stop_switch", "off", stopM);
    draft.floatQuirks("lead", startM - stopM);
    draft.floatQuirks("off", startM - stopM);
  }
}
