package org.pumpctl.control;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pumpctl.hydraulics.Point;
import org.pumpctl.station.Concern;
import org.pumpctl.station.Inputs;
import org.pumpctl.station.Permit;
import org.pumpctl.station.Pump;
import org.pumpctl.station.Refit;
import org.pumpctl.station.SiteFingerprint;

/**
 * All that a station learns over days and months: what it is really like, and what that warns of.
 */
final class Experience {
  private final Parts parts;
  private final Learner learner;
  private final WearWatch wear;
  private final LeakWatch leak;
  private final Forecast forecast = new Forecast();
  private final CycleMeter cycles;
  private final String site;

  Experience(Parts parts) {
    this.parts = parts;
    learner = new Learner(parts);
    wear = new WearWatch(parts, learner);
    leak = new LeakWatch(parts);
    cycles = new CycleMeter(parts);
    site = Refit.site(parts.station());
  }

  Learner learner() {
    return learner;
  }

  Forecast forecast() {
    return forecast;
  }

  /** {@code sensed} says whether a storage's sensor is working. */
  void update(Inputs inputs, double stepS, boolean sensed, Permit permit) {
    int suspects = permit.suspects();
    learner.update(stepS, inputs, sensed && !permit.frozen(), suspects);
    wear.update(stepS, inputs);
    leak.update(
        stepS,
        inputs,
        sensed && suspects == 0 && parts.circuit().sign() > 0
            ? parts.estimator().demandM3s()
            : Double.NaN);
  }

  Insight insight(double stepS, double flowM3s, double powerW) {
    cycles.update(stepS, flowM3s, powerW);
    PumpModel model = parts.model();
    List<Double> strengths = new ArrayList<>(parts.station().pumps().size());
    parts.station().pumps().forEach(pump -> strengths.add(model.strength(pump)));
    return new Insight(
        parts.aim().setpoint(),
        1 / parts.estimator().stiffness(),
        parts.circuit().pipeline().resistance() > 0 && parts.circuit().knowsHead()
            ? model.belief().value(PumpModel.RESISTANCE)
            : Double.NaN,
        Collections.unmodifiableList(strengths),
        cycles.last());
  }

  void report(List<Concern> concerns) {
    wear.report(concerns);
    leak.report(concerns);
  }

  Lessons lessons() {
    Map<String, List<Double>> numbers = new LinkedHashMap<>();
    factors()
        .forEach(
            (name, index) ->
                numbers.put(
                    name, List.of(learner.trusted(index), parts.model().belief().doubt(index))));
    parts
        .station()
        .pumps()
        .forEach(
            pump -> numbers.put("least power " + pump.name(), List.of(wear.leastThirst(pump))));
    for (Pump pump : parts.station().pumps()) {
      numbers.put("stated power " + pump.name(), List.of(statedPowerW(pump)));
      numbers.put("best strength " + pump.name(), List.of(wear.bestStrength(pump)));
    }
    leak.tell(numbers);
    if (parts.station().tariff().varies()) {
      forecast.tell(numbers);
    }
    return new Lessons(site, numbers);
  }

  /** Demand is the consumers' own, and holds whatever has been done to the station. */
  void recall(Lessons lessons) {
    leak.recall(lessons);
    forecast.recall(lessons);
    if (!SiteFingerprint.matches(parts.station(), lessons.site()) || !samePower(lessons)) {
      return;
    }
    double[] pair = new double[2];
    factors()
        .forEach(
            (name, index) -> {
              if (lessons.into(name, pair) && pair[1] > 0 && pair[1] < 1) {
                learner.recall(index, pair[0], pair[1]);
              }
            });
    double[] least = new double[1];
    for (Pump pump : parts.station().pumps()) {
      double thirst =
          lessons.into("least power " + pump.name(), least) && least[0] > 0
              ? least[0]
              : Double.POSITIVE_INFINITY;
      wear.recall(
          pump,
          thirst,
          lessons.into("best strength " + pump.name(), least) && least[0] > 0 ? least[0] : 0);
    }
  }

  /**
   * Power teaches each pump's strength too, so none of it holds once the file's power is corrected.
   */
  private boolean samePower(Lessons lessons) {
    double[] then = new double[1];
    // Lessons are saved to four digits.
    return parts.station().pumps().stream()
        .noneMatch(
            pump ->
                lessons.into("stated power " + pump.name(), then)
                    && Math.abs(then[0] - statedPowerW(pump)) > 1e-3 * then[0]);
  }

  /** The sum of the curve's powers, or else the nameplate's. */
  private static double statedPowerW(Pump pump) {
    return pump.curve() == null
        ? pump.ratedPowerW()
        : pump.curve().powers().stream().mapToDouble(Point::value).sum();
  }

  private Map<String, Integer> factors() {
    Map<String, Integer> places = new LinkedHashMap<>();
    places.put("storage", PumpModel.STORAGE);
    places.put("resistance", PumpModel.RESISTANCE);
    for (Pump pump : parts.station().pumps()) {
      places.put("strength " + pump.name(), parts.model().strengthOf(pump));
      places.put("power " + pump.name(), parts.model().thirstOf(pump));
    }
    return places;
  }
}
