package org.pumpctl.core.control;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.control.estimate.CompensatedSetpoint;
import org.pumpctl.core.control.estimate.DemandObserver;
import org.pumpctl.core.control.estimate.PowerEstimate;
import org.pumpctl.core.control.estimate.PumpModel;
import org.pumpctl.core.control.estimate.Tuning;
import org.pumpctl.core.control.idle.UnloadedIdlePolicy;
import org.pumpctl.core.control.onoff.AlarmCallRegulator;
import org.pumpctl.core.control.onoff.EarlyStart;
import org.pumpctl.core.control.onoff.FloatSwitchRegulator;
import org.pumpctl.core.control.onoff.LagFloats;
import org.pumpctl.core.control.onoff.LeadLagRegulator;
import org.pumpctl.core.control.onoff.OnOffModeSelector;
import org.pumpctl.core.control.onoff.PumpDown;
import org.pumpctl.core.control.onoff.PumpingCycle;
import org.pumpctl.core.control.pump.DrawdownLimiter;
import org.pumpctl.core.control.pump.PumpGroup;
import org.pumpctl.core.control.pump.StandbyChangeover;
import org.pumpctl.core.control.pump.StartRationing;
import org.pumpctl.core.control.series.EquivalentPump;
import org.pumpctl.core.control.series.StartSequencer;
import org.pumpctl.core.control.speed.FlowRegulator;
import org.pumpctl.core.control.speed.SpeedRegulator;
import org.pumpctl.core.control.stage.LoadShareOptimizer;
import org.pumpctl.core.control.surge.LowFlowSurgeDetector;
import org.pumpctl.core.control.surge.LowFlowSurgeLimiter;
import org.pumpctl.core.control.tariff.PriceBook;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.Permit;
import org.pumpctl.core.support.Bulkhead;
import org.pumpctl.core.support.OutdatedLearning;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.SeriesChain;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.panel.DutyRules;

/**
 * One scan of control. It estimates the demand, learns, and then runs the regulator that suits the
 * station and the devices that still work. The constructor wires all parts of control together.
 */
public final class ControlStep {
  /**
   * What a step concluded. The commands are read from {@link #motors}.
   *
   * @param demandM3s NaN where it is not known
   * @param flowM3s through the pumps
   */
  public record Outcome(
      Decision decision, double demandM3s, Figure flowM3s, Figure powerW, ModelEstimates insight) {}

  /** With pumps in series taken as one. */
  private final Station station;

  private final PumpGroup group;
  private final PumpModel model;
  private final DemandObserver observer;
  private final CompensatedSetpoint target;
  private final LowFlowSurgeLimiter surgeLimiter;
  private final Control control;
  private final SiteLearning learned;
  private final PriceBook prices;
  private final OnOffModeSelector pulse;
  private final @Nullable FloatSwitchRegulator switches;
  private final @Nullable SpeedRegulator speed;
  private final @Nullable FlowRegulator flow;
  private final Fallback fallback;
  private final LowFlowSurgeDetector surge;
  private final UnloadedIdlePolicy idling;
  private final @Nullable EquivalentPump chain;
  private final PumpingCycle cycle = new PumpingCycle();
  private final LagFloats lagFloats;
  private final LeadLagRegulator leadLag;
  private final AlarmCallRegulator alarmCall;
  private final EarlyStart early;
  private final PumpDown pumpDown;
  private final @Nullable DrawdownLimiter drawdown;
  private final StartRationing rationing;
  private final StandbyChangeover changeover;
  private final Bulkhead learning = new Bulkhead("learning");
  private final Bulkhead regulating = new Bulkhead("speed and tariff control");

  public ControlStep(Station stated) {
    station = SeriesChain.asOne(stated);
    StartSequencer sequencer =
        station.pumps().size() < stated.pumps().size() ? new StartSequencer(stated) : null;
    List<Motor> links = sequencer == null ? List.of() : sequencer.links();
    Circuit circuit = new Circuit(station);
    Tuning tuning = Tuning.of(station, circuit);
    group = new PumpGroup(station, links);
    model = new PumpModel(station, circuit, group.all());
    observer = new DemandObserver(station, circuit, model, tuning);
    target = new CompensatedSetpoint(station, circuit, tuning, observer);
    surgeLimiter = new LowFlowSurgeLimiter(station, links, model, observer.holdsPressure());
    LoadShareOptimizer loadShare = new LoadShareOptimizer(tuning, group, model, surgeLimiter);
    ReasonText text = new ReasonText(station, observer);
    chain =
        sequencer == null ? null : new EquivalentPump(stated, group, model, observer, sequencer);
    surge =
        new LowFlowSurgeDetector(station, circuit, tuning, group, model, observer, surgeLimiter);
    idling = new UnloadedIdlePolicy(tuning, group, observer);
    control = station.control();
    boolean holdsFlow = control.measures(Measure.FLOW) && control.mode() == Control.Mode.SPEED;
    Control.Switches contacts = control.switches();
    learned = new SiteLearning(station, circuit, tuning, group, model, observer, target);
    prices = new PriceBook(station.tariff());
    rationing = new StartRationing(station, circuit, tuning, group, observer, target);
    changeover = new StandbyChangeover(group);
    pulse =
        new OnOffModeSelector(
            station,
            circuit,
            tuning,
            group,
            model,
            observer,
            target,
            loadShare,
            text,
            learned.forecast(),
            prices,
            cycle,
            rationing);
    DutyRules duty = station.panel().duty();
    lagFloats = new LagFloats(duty.lagSwitches());
    leadLag =
        new LeadLagRegulator(station, circuit, group, observer, target, text, cycle, lagFloats);
    early = new EarlyStart(station, circuit, tuning, group, observer, text, cycle);
    pumpDown = new PumpDown(station.panel().sewage(), group, cycle);
    drawdown = DrawdownLimiter.of(station, group, model, observer);
    switches =
        contacts == null
            ? null
            : new FloatSwitchRegulator(
                tuning, group, observer, contacts, cycle, lagFloats, duty.lagDelayStated(), text);
    alarmCall = new AlarmCallRegulator(group, switches);
    speed =
        control.mode() == Control.Mode.SPEED && !holdsFlow
            ? new SpeedRegulator(
                tuning,
                group,
                model,
                observer,
                target,
                surgeLimiter,
                loadShare,
                text,
                learned.identifier())
            : null;
    flow =
        holdsFlow
            ? new FlowRegulator(tuning, group, model, observer, loadShare, text, control.setpoint())
            : null;
    fallback = new Fallback(station, circuit, group, model, observer);
  }

  /**
   * Takes over from a step with other settings, once its variables have been copied: the times of
   * the starts, the estimate of the net flow, and the plan if it still holds.
   */
  public void succeed(ControlStep old) {
    motors().forEach(motor -> motor.inheritStarts(old.motors().get(motor.pump().index())));
    observer.compensateFor(old.observer.deliveredM3s());
    Station was = old.station;

    if (!was.control().equals(station.control())
        || !OutdatedLearning.between(was, station).isEmpty()) {
      pulse.forgetPlan();
    } else if (!was.tariff().equals(station.tariff())) {
      prices.revise();
    }
  }

  /** Has the setpoint ramp from that of a step which this one has just succeeded. */
  public void rampFrom(ControlStep old) {
    target.rampFrom(old.target);
  }

  public PumpDown pumpDown() {
    return pumpDown;
  }

  public PriceBook prices() {
    return prices;
  }

  /** The mean power that the present demand would take with no plan; NaN where none is made. */
  public double plainPulsingW() {
    return pulse.plainPulsingW();
  }

  public LearnedParameters lessons() {
    return learned.lessons(prices.varies());
  }

  public void recall(LearnedParameters lessons) {
    learned.recall(lessons);
  }

  /** Whether the pumps are on their way from start to stop. */
  public boolean inCycle() {
    return cycle.open();
  }

  /** Goes on with a cycle that a restart has interrupted. */
  public void resumeCycle(boolean underWay) {
    cycle.set(underWay);
  }

  /** For a replay that begins in mid-run: the pumps with these names are taken to be running. */
  public void resumeRunning(Predicate<String> named) {
    motors().stream()
        .filter(motor -> named.test(motor.pump().name()))
        .forEach(Motor::resumeRunning);
    if (chain != null && chain.links().stream().allMatch(Motor::running)) {
      units().get(0).resumeRunning();
    }
    cycle.set(cycle.open() || group.running() > 0);
  }

  /** The warnings that stand as of the last scan. */
  public List<Alarm> diagnostics() {
    List<Alarm> diagnostics = new ArrayList<>();
    learned.report(diagnostics);
    surge.report(diagnostics);
    prices.report(diagnostics);
    rationing.report(diagnostics);
    learning.report(diagnostics);
    regulating.report(diagnostics);
    return diagnostics;
  }

  /** The friction-loss compensation: what proportional pressure has added to the setpoint. */
  public double raise() {
    return target.raise();
  }

  public Fallback fallback() {
    return fallback;
  }

  public List<Motor> motors() {
    return chain == null ? units() : chain.links();
  }

  /** The pumps as they deliver: the motors themselves, or in series their chain. */
  public List<Motor> units() {
    return group.all();
  }

  /** Whether one of the {@link #motors} turns without pumping. */
  public boolean idles(Motor motor) {
    return (chain == null ? motor : units().get(0)).idling();
  }

  /**
   * Runs one scan.
   *
   * @param stepS the time since the scan before; positive
   */
  public Outcome step(Inputs given, double stepS, Permit permit) {
    Inputs inputs = advance(given, stepS, permit);
    prices.update(stepS, given);
    observer.update(inputs, stepS, permit.ridingThrough());
    PowerEstimate power = PowerEstimate.of(group.all(), model, inputs, observer.headM());
    surgeLimiter.bound(
        stepS,
        group,
        observer.smoothHeadM(),
        observer.demandM3s(),
        chain == null ? 0 : chain.slowest(),
        power.whole() || !Double.isNaN(observer.meterM3s()));

    target.advance(stepS);
    if (drawdown != null) {
      drawdown.bound(stepS, !Double.isNaN(inputs.value(station.pipework().suctionSensor())));
    }
    boolean sensed = !Double.isNaN(observer.value()) && !Double.isNaN(control.nominal());
    learning.run(
        stepS,
        () -> {
          surge.update(stepS, inputs);
          learned.update(inputs, stepS, sensed && flow == null, permit);
        });
    lagFloats.observe(inputs, stepS);
    if (switches != null) {
      switches.observe(inputs, stepS);
    }
    cycle.set(permit.flatOut() || (cycle.open() && !permit.cycleEnded()));
    rationing.update(
        sensed,
        permit.flatOut() || permit.blind() || (!sensed && switches != null && switches.calling()));
    changeover.update();
    double wantedM3 = speed == null ? target.stopM3() : target.setpointM3();
    if ((sensed && observer.storedM3() >= wantedM3)
        || (group.any(Motor::ready) && group.hasRoom())) {
      group.noteRecovery();
    }
    boolean cleaning =
        pumpDown.update(
            stepS,
            sensed
                ? observer.storedM3() >= target.stopM3()
                : switches != null && switches.satisfied(),
            !permit.flatOut() && !permit.blind());
    Decision decision;
    if (permit.flatOut()) {
      decision = alarmCall.regulate(sensed, permit.duty().pauseLifted());
    } else if (permit.blind()) {
      decision = fallback.regulate(stepS);
    } else {
      decision =
          cleaning ? pumpDown.regulate() : answerTheCall(inputs, stepS, sensed, power, permit);
      fallback.observe(stepS);
    }
    decision = drawdown == null ? decision : drawdown.explain(decision);
    rationing.review(stepS);
    idling.update(inputs.timeS(), decision.nextStartS());
    if (chain == null) {
      return outcome(decision, stepS, sensed, new Figure(power.bestW(), power.whole()));
    }
    chain.command(stepS);
    return outcome(
        decision.pulsing(decision.pulsing() == null ? null : chain.links().get(0).pump()),
        stepS,
        sensed,
        chain.powerW(given));
  }

  private Inputs advance(Inputs inputs, double stepS, Permit permit) {
    if (chain != null) {
      return chain.advance(inputs, stepS, permit);
    }
    group.advance(inputs, stepS, permit);
    return inputs;
  }

  private Outcome outcome(Decision decision, double stepS, boolean sensed, Figure powerW) {
    double demandM3s = observer.demandM3s();
    if (flow != null) {
      demandM3s = observer.value();
    } else if (switches != null && Double.isNaN(demandM3s) && !sensed) {
      demandM3s = switches.demandM3s();
    }
    double meteredM3s = observer.meteredSupplyM3s();
    Figure flowM3s =
        Double.isNaN(meteredM3s)
            ? new Figure(observer.supplyM3s(), false)
            : new Figure(Math.max(0, meteredM3s), true);
    return new Outcome(
        decision,
        demandM3s,
        flowM3s,
        powerW,
        learned.insight(stepS, flowM3s.value(), powerW.value()));
  }

  private Decision answerTheCall(
      Inputs inputs, double stepS, boolean sensed, PowerEstimate power, Permit permit) {
    early.update(sensed, switches != null && !switches.satisfied());
    if (sensed && leadLag.update(stepS)) {
      return cycle.explain(leadLag.regulate());
    }
    Decision decision = regulate(inputs, stepS, sensed, power, permit);
    return cycle.explain(sensed ? early.explain(leadLag.explain(decision)) : decision);
  }

  private Decision regulate(
      Inputs inputs, double stepS, boolean sensed, PowerEstimate power, Permit permit) {
    if (!sensed) {
      return switches != null
          ? switches.regulate(inputs, stepS)
          : Decision.because(() -> "Waiting for a good reading; nothing is changed meanwhile");
    }
    if (flow != null) {
      FlowRegulator byFlow = flow;
      return regulating.get(stepS, () -> byFlow.regulate(stepS), () -> fallback.regulate(stepS));
    }
    return regulating.get(
        stepS,
        () ->
            speed != null && group.hasDrive()
                ? speed.regulate(inputs.timeS(), stepS, power, permit)
                : pulse.regulate(inputs, stepS),
        () -> pulse.regulateAtFullSpeed(inputs, stepS));
  }
}
