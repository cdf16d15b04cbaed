package org.pumpctl.core.control;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.control.estimate.PowerEstimate;
import org.pumpctl.core.control.idle.UnloadedIdlePolicy;
import org.pumpctl.core.control.onoff.AlarmCallRegulator;
import org.pumpctl.core.control.onoff.EarlyStart;
import org.pumpctl.core.control.onoff.FloatSwitchRegulator;
import org.pumpctl.core.control.onoff.LagFloats;
import org.pumpctl.core.control.onoff.LeadLagRegulator;
import org.pumpctl.core.control.onoff.OnOffModeSelector;
import org.pumpctl.core.control.onoff.PumpDown;
import org.pumpctl.core.control.pump.DrawdownLimiter;
import org.pumpctl.core.control.pump.StandbyChangeover;
import org.pumpctl.core.control.pump.StartRationing;
import org.pumpctl.core.control.series.EquivalentPump;
import org.pumpctl.core.control.series.StartSequencer;
import org.pumpctl.core.control.speed.FlowRegulator;
import org.pumpctl.core.control.speed.SpeedRegulator;
import org.pumpctl.core.control.surge.LowFlowSurgeDetector;
import org.pumpctl.core.control.tariff.PriceBook;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.Permit;
import org.pumpctl.core.state.RetainedState;
import org.pumpctl.core.support.Bulkhead;
import org.pumpctl.core.support.OutdatedLearning;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.SeriesChain;
import org.pumpctl.model.station.Station;

/**
 * One scan of control. It estimates the demand, learns, and then runs the regulator that suits the
 * station and the devices that still work. The constructor wires all parts of control together.
 */
public final class ControlStep extends ControlBlock {
  /**
   * What a step concluded. The commands are read from {@link #motors}.
   *
   * @param demandM3s NaN where it is not known
   * @param flowM3s through the pumps
   */
  public record Outcome(
      Decision decision,
      double demandM3s,
      ProcessValue flowM3s,
      ProcessValue powerW,
      ModelEstimates estimates) {}

  public final PriceBook prices;
  public final PumpDown pumpDown;
  public final Fallback fallback;

  private final SiteLearning learned;
  private final OnOffModeSelector pulse;
  private final @Nullable FloatSwitchRegulator switches;
  private final @Nullable SpeedRegulator speed;
  private final @Nullable FlowRegulator flow;
  private final LowFlowSurgeDetector surge;
  private final UnloadedIdlePolicy idling;
  private final @Nullable EquivalentPump chain;
  private final LagFloats lagFloats;
  private final LeadLagRegulator leadLag;
  private final AlarmCallRegulator alarmCall;
  private final EarlyStart early;
  private final @Nullable DrawdownLimiter drawdown;
  private final StartRationing rationing;
  private final StandbyChangeover changeover;
  private final Bulkhead learning = new Bulkhead("learning");
  private final Bulkhead regulating = new Bulkhead("speed and tariff control");

  public ControlStep(Station stated) {
    this(stated, StartSequencer.linksOf(stated));
  }

  private ControlStep(Station stated, List<Motor> links) {
    super(SeriesChain.asOne(stated), links);
    chain = links.isEmpty() ? null : new EquivalentPump(this, stated, links);
    surge = new LowFlowSurgeDetector(this);
    idling = new UnloadedIdlePolicy(this);
    boolean holdsFlow = control.measures(Measure.FLOW) && control.mode() == Control.Mode.SPEED;
    Control.Switches contacts = control.switches();
    learned = new SiteLearning(this);
    prices = new PriceBook(station.tariff());
    rationing = new StartRationing(this);
    changeover = new StandbyChangeover(group);
    pulse = new OnOffModeSelector(this, learned.forecast, prices, rationing);
    lagFloats = new LagFloats(dutyRules.lagSwitches());
    leadLag = new LeadLagRegulator(this, lagFloats);
    early = new EarlyStart(this);
    pumpDown = new PumpDown(this);
    drawdown = DrawdownLimiter.of(this);
    switches = contacts == null ? null : new FloatSwitchRegulator(this, contacts, lagFloats);
    alarmCall = new AlarmCallRegulator(this, switches);
    speed =
        control.mode() == Control.Mode.SPEED && !holdsFlow
            ? new SpeedRegulator(this, learned.identifier)
            : null;
    flow = holdsFlow ? new FlowRegulator(this) : null;
    fallback = new Fallback(this);
  }

  /**
   * Takes over from a step with other settings, once its variables have been copied: the times of
   * the starts, the estimate of the net flow, and the plan if it still holds.
   */
  public void takeOver(ControlStep old) {
    motors().forEach(motor -> motor.inheritStarts(old.motors().get(motor.index())));
    observer.compensateFor(old.observer.deliveredM3s());
    Station was = old.station;

    if (!was.control().equals(control) || !OutdatedLearning.between(was, station).isEmpty()) {
      pulse.forgetPlan();
    } else if (!was.tariff().equals(station.tariff())) {
      prices.revise();
    }
  }

  /** Has the setpoint ramp from that of a step which this one has just taken over from. */
  public void rampFrom(ControlStep old) {
    target.rampFrom(old.target);
  }

  /** The mean power that the present demand would take with no plan; NaN where none is made. */
  public double plainPulsingW() {
    return pulse.plainPulsingW();
  }

  public LearnedParameters learned() {
    return learned.save(prices.varies());
  }

  /** Takes what was kept over a restart, and goes on with a cycle that it has interrupted. */
  public void restore(RetainedState retained) {
    for (Motor motor : motors()) {
      Optional.ofNullable(retained.pumps().get(motor.pump().name())).ifPresent(motor::restore);
    }
    fallback.restore(retained.duty());
    learned.restore(retained.learned());
    prices.restore(retained.energyCost().dated());
    cycle.set(retained.inCycle());
    pumpDown.restore(retained.sincePumpDownS());
  }

  /** Whether the pumps are on their way from start to stop. */
  public boolean inCycle() {
    return cycle.open();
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
        power.whole() || observer.metered());

    target.advance(stepS);
    if (drawdown != null) {
      drawdown.bound(stepS, inputs.reads(pipework.suctionSensor()));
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
      group.roster().noteRecovery();
    }
    boolean cleaning =
        pumpDown.update(
            stepS,
            sensed ? target.atStop() : switches != null && switches.satisfied(),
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
      return outcome(decision, stepS, sensed, new ProcessValue(power.bestW(), power.whole()));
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

  private Outcome outcome(Decision decision, double stepS, boolean sensed, ProcessValue powerW) {
    double demandM3s = observer.demandM3s();
    if (flow != null) {
      demandM3s = observer.value();
    } else if (switches != null && Double.isNaN(demandM3s) && !sensed) {
      demandM3s = switches.demandM3s();
    }
    double meteredM3s = observer.meteredSupplyM3s();
    ProcessValue flowM3s =
        Double.isNaN(meteredM3s)
            ? new ProcessValue(observer.supplyM3s(), false)
            : new ProcessValue(Math.max(0, meteredM3s), true);
    return new Outcome(
        decision,
        demandM3s,
        flowM3s,
        powerW,
        learned.estimates(stepS, flowM3s.value(), powerW.value()));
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
