package org.pumpctl.core.control;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.control.condition.CycleEfficiencyMeter;
import org.pumpctl.core.control.condition.NightFlowLeakMonitor;
import org.pumpctl.core.control.condition.WearMonitor;
import org.pumpctl.core.control.estimate.PumpModel;
import org.pumpctl.core.control.identify.ModelIdentifier;
import org.pumpctl.core.control.tariff.DemandForecast;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.Permit;
import org.pumpctl.model.hydraulics.Point;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SiteFingerprint;

/**
 * Runs all that learns over days and months, and saves and restores it: identification, the demand
 * forecast and condition monitoring.
 */
final class SiteLearning extends ControlBlock {
  final ModelIdentifier identifier;
  private final WearMonitor wear;
  private final NightFlowLeakMonitor leak;
  final DemandForecast forecast = new DemandForecast();
  private final CycleEfficiencyMeter efficiency;
  private final String site;

  SiteLearning(ControlBlock owner) {
    super(owner);
    identifier = new ModelIdentifier(this);
    wear = new WearMonitor(this, identifier);
    leak = new NightFlowLeakMonitor(station.id(), unitM3s);
    efficiency = new CycleEfficiencyMeter(this);
    site = SiteFingerprint.of(station);
  }

  /** {@code sensed} says whether a storage's sensor is working. */
  void update(Inputs inputs, double stepS, boolean sensed, Permit permit) {
    int suspects = permit.suspects();
    identifier.update(stepS, inputs, sensed && !permit.frozen(), suspects);
    wear.update(stepS, inputs);
    leak.update(
        stepS,
        inputs,
        sensed && suspects == 0 && circuit.sign() > 0 ? observer.demandM3s() : Double.NaN);
  }

  ModelEstimates estimates(double stepS, double flowM3s, double powerW) {
    efficiency.update(stepS, flowM3s, powerW);
    List<Double> strengths = new ArrayList<>(station.pumps().size());
    station.pumps().forEach(pump -> strengths.add(model.strength(pump)));
    return new ModelEstimates(
        target.setpoint(),
        1 / observer.stiffness(),
        circuit.pipeline().resistance() > 0 && circuit.knowsHead()
            ? model.parameters().value(PumpModel.RESISTANCE)
            : Double.NaN,
        Collections.unmodifiableList(strengths),
        efficiency.last());
  }

  void report(List<Alarm> diagnostics) {
    wear.report(diagnostics);
    leak.report(diagnostics);
  }

  LearnedParameters save(boolean withForecast) {
    Map<String, List<Double>> numbers = new LinkedHashMap<>();
    factors()
        .forEach(
            (name, index) ->
                numbers.put(
                    name, List.of(identifier.trusted(index), model.parameters().sigma(index))));
    for (Pump pump : station.pumps()) {
      numbers.put("least power " + pump.name(), List.of(wear.leastPowerRatio(pump)));
    }
    for (Pump pump : station.pumps()) {
      numbers.put("stated power " + pump.name(), List.of(statedPowerW(pump)));
      numbers.put("best strength " + pump.name(), List.of(wear.bestStrength(pump)));
    }
    leak.save(numbers);
    if (withForecast) {
      forecast.save(numbers);
    }
    return new LearnedParameters(site, numbers);
  }

  /**
   * The demand profiles hold whatever has been done to the station. The parameters hold only for
   * the same site.
   */
  void restore(LearnedParameters saved) {
    leak.restore(saved);
    forecast.restore(saved);
    if (!SiteFingerprint.matches(station, saved.site())
        || station.pumps().stream().anyMatch(pump -> powerRestated(pump, saved))) {
      return;
    }
    double[] pair = new double[2];
    factors()
        .forEach(
            (name, index) -> {
              if (saved.into(name, pair) && pair[1] > 0 && pair[1] < 1) {
                identifier.restore(index, pair[0], pair[1]);
              }
            });
    for (Pump pump : station.pumps()) {
      double powerRatio = saved.number("least power " + pump.name());
      double strength = saved.number("best strength " + pump.name());
      wear.restore(
          pump,
          powerRatio > 0 ? powerRatio : Double.POSITIVE_INFINITY,
          strength > 0 ? strength : 0);
    }
  }

  /**
   * The power readings also identify each pump's strength, so none of that holds once the stated
   * power is changed.
   */
  private boolean powerRestated(Pump pump, LearnedParameters saved) {
    double thenW = saved.number("stated power " + pump.name());
    // It is saved to four digits.
    return Math.abs(thenW - statedPowerW(pump)) > 1e-3 * thenW;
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
    for (Pump pump : station.pumps()) {
      places.put("strength " + pump.name(), model.strengthOf(pump));
      places.put("power " + pump.name(), model.powerRatioOf(pump));
    }
    return places;
  }
}
