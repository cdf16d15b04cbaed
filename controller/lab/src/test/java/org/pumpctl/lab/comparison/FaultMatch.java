package org.pumpctl.lab.comparison;

import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import org.pumpctl.lab.rig.PlantController;
import org.pumpctl.lab.stations.Draws;
import org.pumpctl.lab.stations.Fault;
import org.pumpctl.lab.stations.Installation;
import org.pumpctl.sim.baseline.PlainSwitch;

/**
 * An installation with one fault. A controller plays it, then the plain switch does, and then the
 * controller plays it with no fault, which tells what the fault has caused.
 *
 * @param watchS for how long the run goes on, at least, once the fault has shown
 */
record FaultMatch(Installation installation, Fault fault, double watchS) {
  private static final double LEAST_WATCH_S = 2.5 * 3600;

  /** Each pump has this many turns, unless that takes half as long again as the healthy run. */
  private static final int CYCLES = 3;

  /** The fault's draws are apart from those of the installation and of its panel. */
  static FaultMatch draw(long seed, Match healthy) {
    Installation installation = healthy.installation().faultless();
    double durationS = installation.durationS();
    double turns = (double) healthy.plain().starts() / installation.station().pumps().size();
    return new FaultMatch(
        installation,
        Fault.draw(installation, new Draws(new SplittableRandom(~seed).split())),
        Math.max(
            installation.isBooster() ? durationS / 2 : LEAST_WATCH_S,
            durationS * Math.min(1.5, CYCLES / turns)));
  }

  /** The journal may be null. */
  FaultVerdict play(Function<Installation, PlantController> entrant, Consumer<String> journal) {
    Run tried = new Run(installation, entrant.apply(installation)).telling(journal);
    Injection injection = new Injection(fault, tried);
    Run sound = new Run(installation, entrant.apply(installation));
    Run playing = tried;
    try {
      tried.until(Math.max(installation.durationS(), fault.fromS() + watchS));
      if (Double.isFinite(injection.shownS())) {
        tried.until(injection.shownS() + watchS);
        // A booster's scans are dear, so it gets the whole hour only while it has said nothing.
        tried.until(tried.raised().isEmpty() ? injection.shownS() + FaultJudge.CALL_OUT_S : 0);
        playing = sound;
        sound.until(tried.timeS());
      }
    } catch (RuntimeException | AssertionError e) {
      return FaultVerdict.ofCrash(fault, injection.shownS(), playing.threw(e));
    }
    Run plain = new Run(installation, switchAfter(entrant.apply(installation)));
    new Injection(fault, plain);
    plain.until(tried.timeS());
    if (journal != null) {
      journal.accept("switch:   " + plain.outcome() + "\npumpctl:  " + tried.outcome());
      journal.accept("no fault: " + (sound.timeS() > 0 ? sound.outcome() : "not played"));
    }
    return new FaultJudge(fault, injection.shownS(), tried, plain, sound).verdict();
  }

  /**
   * The switch takes over as the fault begins, so that both meet it with the same water, the same
   * pumps running and the same starts spent. A reading then freezes at the same value for both.
   */
  private PlantController switchAfter(PlantController first) {
    PlainSwitch plain = new PlainSwitch(installation.station(), installation::statedLimits);
    return (inputs, plant) -> {
      if (inputs.timeS() < fault.fromS()) {
        first.scan(inputs, plant);
        plain.follow(inputs.timeS(), plant);
      } else {
        plain.scan(inputs, plant);
      }
    };
  }
}
