package org.pumpctl.lab.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.pumpctl.lab.comparison.OffenceChecker.Raised;
import org.pumpctl.lab.rig.PlantController;
import org.pumpctl.lab.stations.Fault;
import org.pumpctl.model.key.ControlKeys;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.panel.DutyTimes;
import org.pumpctl.sim.plant.PumpFault;

/**
 * Says whether a controller found a fault, and in what it did worse than the plain switch.
 *
 * @param shownS infinite if the fault never showed
 * @param sound the same controller with no fault; it need only be played if the fault showed
 */
record FaultJudge(Fault fault, double shownS, Run tried, Run plain, Run sound) {
  /** The time in which somebody can come. */
  static final double CALL_OUT_S = 3600;

  private static final Set<String> BLAME_A_PUMP =
      Set.of("no-flow", "dry-run", "no-start", "overload");
  private static final Set<String> SUSPECT =
      Set.of("sensor-stuck", "float-fault", "long-run", "wear");
  private static final Set<String> OF_HARM =
      Set.of("high-level", "low-level", "low-pressure", "overflow", "overpressure", "pipe-burst");

  FaultVerdict verdict() {
    List<Raised> since = tried.history().stream().filter(r -> r.timeS() >= fault.fromS()).toList();
    List<PlantController.Alert> usual = sound.raised();
    List<Raised> caused =
        Double.isFinite(shownS)
            ? since.stream().filter(r -> !usual.contains(r.alert())).toList()
            : List.of();
    List<Raised> wrong = caused.stream().filter(this::misnames).toList();
    List<String> failures = new ArrayList<>();
    // An alarm of harm brings somebody, even at a station that has had it before.
    double warnedS = Math.min(firstS(caused, alert -> true), firstS(since, FaultJudge::ofHarm));
    for (Harm harm : Harm.values()) {
      Judge.longer(harm, harmS(tried, harm), harmS(plain, harm), orderedS(harm))
          .ifPresent(failures::add);
      double onsetS = tried.onsetS(harm, fault.fromS(), Judge.withPhaseS(harmS(sound, harm)));
      if (Double.isFinite(onsetS) && onsetS > shownS + CALL_OUT_S && warnedS >= onsetS) {
        failures.add(
            String.format(
                Locale.ROOT,
                "%s with no warning, %.0f s after the fault showed",
                harm.verb,
                onsetS - shownS));
      }
    }
    wrong.stream()
        .filter(this::plainlyWrong)
        .map(r -> "blames " + r.alert().subject() + ", which delivers, with " + r.alert().code())
        .distinct()
        .forEach(failures::add);
    failures.addAll(tried.breaches());
    return new FaultVerdict(
        fault,
        shownS,
        firstS(caused, FaultJudge::finds),
        firstS(caused, FaultJudge::ofHarm),
        since.stream().map(Raised::alert).distinct().toList(),
        wrong.stream().map(r -> r.alert().code()).distinct().toList(),
        failures);
  }

  private double harmS(Run run, Harm harm) {
    return run.harmS(harm, fault.fromS());
  }

  /** The file may order a pump to run on past stop, to clean the pit. The switch cannot. */
  private double orderedS(Harm harm) {
    DutyTimes times = tried.station.panel().times();
    return harm == Harm.DRY_INTAKE && times.get(ControlKeys.PUMP_DOWN_EVERY) > 0
        ? times.get(ControlKeys.PUMP_DOWN_RUN_ON)
            * Math.ceil((tried.timeS() - fault.fromS()) / times.get(ControlKeys.PUMP_DOWN_EVERY))
        : 0;
  }

  private boolean misnames(Raised raised) {
    return raised.untrue()
        && !fault.parts().contains(raised.alert().subject())
        && !raised.alert().code().equals("long-run");
  }

  /** With a fault in the only sensors that show the water move, any pump may look idle. */
  private boolean plainlyWrong(Raised raised) {
    SensorSpec sensor = tried.station.control().sensor();
    boolean sighted =
        fault.type().ofPump != PumpFault.NONE
            || (sensor != null && !fault.parts().contains(sensor.name()));
    return sighted && raised.delivering() && BLAME_A_PUMP.contains(raised.alert().code());
  }

  private static boolean finds(PlantController.Alert alert) {
    return BLAME_A_PUMP.contains(alert.code())
        || SUSPECT.contains(alert.code())
        || (alert.code().equals("sensor-fault") && alert.latched());
  }

  private static boolean ofHarm(PlantController.Alert alert) {
    return OF_HARM.contains(alert.code());
  }

  private static double firstS(List<Raised> alarms, Predicate<PlantController.Alert> wanted) {
    return alarms.stream()
        .filter(raised -> wanted.test(raised.alert()))
        .mapToDouble(Raised::timeS)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
