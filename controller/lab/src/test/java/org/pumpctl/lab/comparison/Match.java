package org.pumpctl.lab.comparison;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import org.pumpctl.lab.rig.Box;
import org.pumpctl.lab.rig.PlantController;
import org.pumpctl.lab.stations.Draws;
import org.pumpctl.lab.stations.Installation;
import org.pumpctl.lab.stations.Kind;
import org.pumpctl.lab.stations.PanelFitter;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.plant.PumpFault;

/** An installation, and what the plain switch makes of it. */
record Match(Installation installation, Outcome plain) {
  /** A switch that spills or leaves the taps dry for longer does not work there. */
  private static final double MOST_HARM_S = 60;

  private static final int MOST_DRAWS = 20;

  /**
   * How another controller did.
   *
   * @param outcome up to its end, or to the exception that it threw
   */
  record Verdict(Outcome outcome, List<String> faults) {}

  static Match on(Installation installation) {
    return new Match(installation, new Run(installation, installation.plainSwitch()).finish());
  }

  /** The first installation that a seed gives on which the switch cycles and needs no standby. */
  static Match draw(long seed) {
    Draws random = new Draws(seed);
    Draws ofPanel = new Draws(new SplittableRandom(seed).split());
    for (int i = 0; i < MOST_DRAWS; i++) {
      Installation drawn = Kind.of(seed).draw(random);
      Match match = on(PanelFitter.fits(seed) ? drawn.withPanel(ofPanel) : drawn);
      Outcome duty = match.withNoStandby();
      if (duty.spillS() + duty.dryS() <= MOST_HARM_S && duty.starts() >= 2) {
        return match;
      }
    }
    throw new IllegalStateException("the switch works on no installation of seed " + seed);
  }

  private Outcome withNoStandby() {
    Station station = installation.station();
    List<Pump> standby =
        station.pumps().stream().filter(station.panel().duty()::isStandby).toList();
    if (standby.isEmpty()) {
      return plain;
    }
    Run run = new Run(installation, installation.plainSwitch());
    standby.forEach(pump -> run.plant.afflict(pump, PumpFault.ISOLATED));
    return run.finish();
  }

  static PlantController pumpctl(Installation installation) {
    return new Box(installation.station()).saving();
  }

  /** The journal may be null. */
  Verdict play(Function<Installation, PlantController> entrant, Consumer<String> journal) {
    Run run = new Run(installation, entrant.apply(installation)).telling(journal);
    try {
      Outcome outcome = run.finish();
      return new Verdict(outcome, Judge.faults(installation, outcome, plain));
    } catch (RuntimeException | AssertionError e) {
      return new Verdict(run.outcome(), List.of(run.threw(e)));
    }
  }

  Verdict playPumpctl(Consumer<String> journal) {
    return play(Match::pumpctl, journal);
  }

  /** Both results, and what was worse. */
  String report(Verdict verdict) {
    return "switch:  "
        + plain
        + "\npumpctl: "
        + verdict.outcome()
        + "\n"
        + (verdict.faults().isEmpty()
            ? "pumpctl is no worse than the switch"
            : "pumpctl " + String.join("; ", verdict.faults()));
  }
}
