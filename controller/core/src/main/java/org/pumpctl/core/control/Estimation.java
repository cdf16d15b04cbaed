package org.pumpctl.core.control;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.control.condition.CycleEfficiencyMeter;
import org.pumpctl.core.control.condition.NightFlowLeakMonitor;
import org.pumpctl.core.control.condition.WearMonitor;
import org.pumpctl.core.control.estimate.PowerEstimate;
import org.pumpctl.core.control.estimate.PumpModel;
import org.pumpctl.core.control.identify.ModelIdentifier;
import org.pumpctl.core.control.series.EquivalentPump;
import org.pumpctl.core.control.tariff.DemandForecast;
import org.pumpctl.core.control.tariff.PriceBook;
import org.pumpctl.core.dispatch.PumpGroup;
import org.pumpctl.core.dispatch.Scan;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.Permit;
import org.pumpctl.core.support.Bulkhead;
import org.pumpctl.core.support.LearnedParameters;
import org.pumpctl.model.hydraulics.Point;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SiteFingerprint;
import org.pumpctl.model.station.Station;

/**
 * All that control estimates: the demand on each scan, and over days and months the plant's
 * parameters, the demand forecast and the pumps' condition. It saves and restores what it learns.
 */
public final class Estimation extends ControlBlock {
  /** An older reading has been carried forward by the model, and so can teach that nothing. */
  private static final double FRESH_S = 15;

  public final PriceBook prices;
  public final NightFlowLeakMonitor leak;
  public final ModelIdentifier identifier;
  public final DemandForecast forecast = new DemandForecast();
  public final Bulkhead learning = new Bulkhead("learning");

  /** Null unless the pumps are in series. */
  public final @Nullable EquivalentPump chain;

  private final WearMonitor wear;
  private final CycleEfficiencyMeter efficiency;
  private final String site;

  public Estimation(Station stated, PumpGroup group) {
    super(group);
    chain = group.chain == null ? null : new EquivalentPump(this, stated, group.chain);
    prices = new PriceBook(station.tariff());
    identifier = new ModelIdentifier(this);
    wear = new WearMonitor(this, identifier);
    leak = new NightFlowLeakMonitor(station.id(), unitM3s);
    efficiency = new CycleEfficiencyMeter(this);
    site = SiteFingerprint.of(station);
  }

  /** Gives the scan as the strategies are to see it. */
  public Scan update(Scan given) {
    double stepS = given.stepS();
    Permit permit = given.permit();
    Inputs inputs = chain == null ? given.inputs() : chain.observe(given.inputs());
    prices.update(stepS, given.inputs());
    observer.update(inputs, stepS, permit.ridingThrough(), permit.held());
    target.advance(stepS);
    boolean stored = observer.sensed() && !control.measures(Measure.FLOW);
    learning.run(
        stepS,
        () -> {
          identifier.update(
              stepS,
              inputs,
              stored && !permit.frozen() && !permit.ridingThrough() && observer.heldS() < FRESH_S,
              permit.suspects());
          wear.update(stepS, inputs);
          boolean drawn = stored && permit.suspects() == 0 && circuit.sign() > 0;
          leak.update(stepS, inputs, drawn ? observer.demandM3s() : Double.NaN);
        });
    return new Scan(inputs, stepS, permit);
  }

  /** The flow through the pumps. */
  public ProcessValue flowM3s() {
    double meteredM3s = observer.meteredSupplyM3s();
    return Double.isNaN(meteredM3s)
        ? new ProcessValue(observer.supplyM3s() - observer.phantomM3s(), false)
        : new ProcessValue(Math.max(0, meteredM3s), true);
  }

  public ProcessValue powerW(Inputs inputs) {
    PowerEstimate power = observer.power();
    return chain == null ? new ProcessValue(power.bestW(), power.whole()) : chain.powerW(inputs);
  }

  /** Ends the scan, in which the pumps have given a flow for a power. */
  public ModelEstimates conclude(double stepS, double flowM3s, double powerW) {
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

  public void report(List<Alarm> diagnostics) {
    wear.report(diagnostics);
    leak.report(diagnostics);
    prices.report(diagnostics);
    learning.report(diagnostics);
  }

  /** Adds its own numbers to those that are given. */
  public LearnedParameters save(Map<String, List<Double>> numbers) {
    factors()
        .forEach(
            (name, index) ->
                numbers.put(
                    name, List.of(identifier.trusted(index), model.parameters().sigma(index))));
    for (Pump pump : station.pumps()) {
      numbers.put("least power " + pump.name(), List.of(wear.leastPowerRatio(pump)));
      numbers.put("stated power " + pump.name(), List.of(statedPowerW(pump)));
      numbers.put("best strength " + pump.name(), List.of(wear.bestStrength(pump)));
    }
    leak.save(numbers);
    if (prices.varies()) {
      forecast.save(numbers);
    }
    return new LearnedParameters(site, numbers);
  }

  /**
   * The demand profiles hold whatever has been done to the station. The parameters hold only for
   * the same site, and the result says whether it is that.
   */
  public boolean restore(LearnedParameters saved) {
    leak.restore(saved);
    forecast.restore(saved);
    if (!SiteFingerprint.matches(station, saved.site())
        || station.pumps().stream().anyMatch(pump -> powerRestated(pump, saved))) {
      return false;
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
    return true;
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
