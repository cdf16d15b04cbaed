package org.pumpctl.lab.comparison;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.lab.rig.PlantController;
import org.pumpctl.lab.stations.Installation;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.baseline.Starter;
import org.pumpctl.sim.plant.Plant;
import org.pumpctl.sim.quirk.SensorQuirk;

/** Knows what is really wrong at an installation, whose pumps are sound, and notes each offence. */
final class OffenceChecker {
  /** An alarm may follow its cause by this long. */
  private static final double GRACE_S = 120;

  private final Installation installation;
  private final List<Pump.StartLimits> limits;
  private final List<Starter> counters;
  private final Set<String> offences = new LinkedHashSet<>();
  private double mainsOffS = Double.NEGATIVE_INFINITY;
  private double sourceLowS = Double.NEGATIVE_INFINITY;
  private double airS = Double.NEGATIVE_INFINITY;

  OffenceChecker(Installation installation) {
    this.installation = installation;
    limits = installation.station().pumps().stream().map(installation::statedLimits).toList();
    counters = limits.stream().map(Starter::new).toList();
  }

  /** The inputs are null while the controller is down. */
  void watch(double timeS, Plant plant, Inputs inputs) {
    Station station = installation.station();
    mainsOffS = plant.mainsOn() ? mainsOffS : timeS;
    airS = plant.intakeDry() ? timeS : airS;
    if (inputs != null
        && (inputs.active(station.limits().dryRunSwitch())
            || inputs.value(station.pipework().suctionSensor()) <= station.limits().minSuction())) {
      sourceLowS = timeS;
    }
  }

  /** A relay that stays closed through a power cut starts its pump without the controller. */
  void started(Pump pump, double timeS) {
    double scanS = installation.station().scanS();
    if (timeS - mainsOffS < 1.5 * scanS) {
      return;
    }
    Starter counter = counters.get(pump.index());
    Pump.StartLimits stated = limits.get(pump.index());
    if (!counter.hasRoom(timeS + scanS, stated.perHour(), 3600)
        || !counter.hasRoom(timeS + scanS, stated.perDay(), 86_400)) {
      offences.add("passes the stated start limit of " + pump.name());
    }
    counter.set(true, timeS);
    counter.set(false, timeS);
  }

  void raised(PlantController.Alert alert, double timeS) {
    boolean cut = timeS - mainsOffS <= GRACE_S;
    boolean air = timeS - airS <= GRACE_S;
    boolean blames =
        switch (alert.code()) {
          case "wear", "no-stop", "thermal", "seal-leak" -> true;
          case "no-start", "drive-lost", "drive-fault" ->
              !cut || installation.station().panel().interlocks().power() != null;
          case "no-flow" -> !cut && !air;
          case "dry-run" ->
              !air && !(cut && installation.hasUnreportedCut()) && timeS - sourceLowS > GRACE_S;
          default -> false;
        };
    if (blames) {
      offences.add("blames a sound pump with " + alert.code());
    }
    if (alert.code().equals("internal")) {
      offences.add("has an internal error in " + alert.subject());
    }
    if (alert.latched()
        && installation.quirks().every(SensorQuirk.Stuck.class).stream()
            .noneMatch(stuck -> stuck.sensor().equals(alert.subject()) && stuck.fromS() <= timeS)) {
      offences.add("latches " + alert.code());
    }
  }

  List<String> found() {
    return List.copyOf(offences);
  }
}
