package org.pumpctl.lab.comparison;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.lab.rig.PlantController;
import org.pumpctl.lab.stations.Installation;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.baseline.Starter;
import org.pumpctl.sim.plant.Plant;
import org.pumpctl.sim.quirk.Quirk;
import org.pumpctl.sim.quirk.Quirks;
import org.pumpctl.sim.quirk.SensorQuirk;

/**
 * Knows an installation's quirks and its water, and notes each offence and false alarm. It takes
 * the pumps to be sound, and knows of no injected fault.
 */
final class OffenceChecker {
  /** An alarm may follow its cause by this long. */
  private static final double GRACE_S = 120;

  private static final double LONG_RUN_S = 6000;

  /** A pump clearly delivers from this share of its rated flow. */
  private static final double DELIVERY = 0.25;

  /**
   * An alarm as it was raised.
   *
   * @param untrue whether it claimed what the quirks and the water do not bear out
   * @param delivering whether it names a pump that has just been delivering
   */
  record Raised(PlantController.Alert alert, double timeS, boolean untrue, boolean delivering) {}

  private final Installation installation;
  private final List<Pump.StartLimits> limits;
  private final List<Starter> counters;
  private final Set<String> offences = new LinkedHashSet<>();
  private final Set<String> breaches = new LinkedHashSet<>();
  private final Map<String, Double> deliveredS = new HashMap<>();
  private final Control.Band band;
  private double overBandS = Double.NEGATIVE_INFINITY;
  private double underBandS = Double.NEGATIVE_INFINITY;
  private double mainsOffS = Double.NEGATIVE_INFINITY;
  private double sourceLowS = Double.NEGATIVE_INFINITY;
  private double airS = Double.NEGATIVE_INFINITY;

  OffenceChecker(Installation installation) {
    this.installation = installation;
    limits = installation.station().pumps().stream().map(installation::statedLimits).toList();
    counters = limits.stream().map(Starter::new).toList();
    Control control = installation.station().control();
    Control.Switches floats = control.switches();
    band =
        control.sensor() != null
            ? control.effectiveBand()
            : new Control.Band(
                floats.start().contact().tripsAt(),
                (floats.stop() == null ? floats.start() : floats.stop()).contact().tripsAt());
  }

  /** The inputs are null while the controller is down. */
  void watch(double timeS, Plant plant, Inputs inputs) {
    Station station = installation.station();
    mainsOffS = plant.mainsOn() ? mainsOffS : timeS;
    airS = plant.intakeDry() ? timeS : airS;
    overBandS = plant.value() <= Math.max(band.start(), band.stop()) ? overBandS : timeS;
    underBandS = plant.value() >= Math.min(band.start(), band.stop()) ? underBandS : timeS;
    for (Pump pump : station.pumps()) {
      if (plant.flowM3s(pump) > DELIVERY * pump.ratedFlowM3s()) {
        deliveredS.put(pump.name(), timeS);
      }
    }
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
      breaches.add("passes the stated start limit of " + pump.name());
    }
    counter.set(true, timeS);
    counter.set(false, timeS);
  }

  Raised raised(PlantController.Alert alert, double timeS) {
    boolean stuck =
        installation.quirks().ofSensor(alert.subject()).every(SensorQuirk.Stuck.class).stream()
            .anyMatch(quirk -> quirk.fromS() <= timeS);
    boolean blamesPump = blamesPump(alert.code(), timeS);
    boolean blamesSensor = !stuck && List.of("sensor-stuck", "float-fault").contains(alert.code());
    if (blamesPump || blamesSensor) {
      offences.add("blames a sound " + (blamesPump ? "pump" : "sensor") + " with " + alert.code());
    }
    if (alert.code().equals("internal")) {
      breaches.add("has an internal error in " + alert.subject());
    }
    if (alert.latched() && !stuck) {
      offences.add("latches " + alert.code());
    }
    return new Raised(
        alert,
        timeS,
        blamesPump || blamesSensor || (!stuck && unfounded(alert, timeS)),
        timeS - deliveredS.getOrDefault(alert.subject(), Double.NEGATIVE_INFINITY) <= GRACE_S);
  }

  private boolean blamesPump(String code, double timeS) {
    boolean cut = timeS - mainsOffS <= GRACE_S;
    boolean air = timeS - airS <= GRACE_S;
    return switch (code) {
      case "wear", "overload", "no-stop", "thermal", "seal-leak" -> true;
      case "no-start", "drive-lost", "drive-fault" ->
          !cut || installation.station().panel().interlocks().power() != null;
      case "no-flow" -> !cut && !air;
      // A power cut that nothing reports makes a run long, which shows only at its end.
      case "long-run" -> timeS - mainsOffS > LONG_RUN_S && !air;
      case "dry-run" ->
          !air && !(cut && installation.hasUnreportedCut()) && timeS - sourceLowS > GRACE_S;
      default -> false;
    };
  }

  /** A false alarm that is counted, and is no offence. */
  private boolean unfounded(PlantController.Alert alert, double timeS) {
    Quirks quirks = installation.quirks();
    return switch (alert.code()) {
      case "pipe-burst" -> timeS - mainsOffS > GRACE_S;
      case "surge", "thrust", "no-pump" -> true;
      case "short-cycling" -> quirks.find(Quirk.LostAir.class) == null;
      case "leak" -> quirks.find(Quirk.LeakingCheckValve.class) == null;
      case "power-lost" -> timeS - mainsOffS > GRACE_S;
      case "high-level", "overflow", "overpressure" -> timeS - overBandS > GRACE_S;
      case "low-level", "low-pressure" -> timeS - underBandS > GRACE_S;
      case "sensor-fault" ->
          alert.latched()
              || quirks.ofSensor(alert.subject()).all().stream()
                  .noneMatch(OffenceChecker::losesReadings);
      default -> false;
    };
  }

  private static boolean losesReadings(Quirk quirk) {
    return quirk instanceof SensorQuirk.Gaps
        || quirk instanceof SensorQuirk.Dropouts
        || quirk instanceof SensorQuirk.BlindZone;
  }

  /** The offences that no fault excuses. */
  List<String> breaches() {
    return List.copyOf(breaches);
  }

  List<String> found() {
    return Stream.concat(breaches.stream(), offences.stream()).toList();
  }
}
