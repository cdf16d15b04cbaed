package org.pumpctl.control;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pumpctl.Internal;
import org.pumpctl.station.Bulkhead;
import org.pumpctl.station.Concern;
import org.pumpctl.station.Control;
import org.pumpctl.station.Inputs;
import org.pumpctl.station.Measure;
import org.pumpctl.station.Permit;
import org.pumpctl.station.Refit;
import org.pumpctl.station.Series;
import org.pumpctl.station.Station;

/** Estimates, then regulates by whichever law the station and its working devices allow. */
public final class ControlStep {
  /**
   * What a step concluded. The commands are read from {@link #motors}.
   *
   * @param demandM3s NaN where it is not known
   * @param flowM3s through the pumps
   */
  public record Outcome(
      Decision decision, double demandM3s, Figure flowM3s, Figure powerW, Insight insight) {}

  /** The time that one pump is given to clear an alarm float by itself, while starts are short. */
  private static final double STAND_IN_S = 45;

  private final Parts parts;
  private final Control control;
  private final Experience experience;
  private final Pulsing pulse;
  private final @Nullable SwitchRegulator switches;
  private final @Nullable SpeedRegulator speed;
  private final @Nullable FlowRegulator flow;
  private final Fallback fallback;
  private final SurgeWatch surge;
  private final Idler idler;
  private final @Nullable Chain chain;
  private final PumpingCycle cycle = new PumpingCycle();
  private final StartRationing rationing;
  private final Changeover changeover;
  private final Bulkhead learning = new Bulkhead("learning");
  private final Bulkhead regulating = new Bulkhead("speed and tariff control");

  public ControlStep(Station station) {
    Station asOne = Series.asOne(station);
    Sequencer sequencer =
        asOne.pumps().size() < station.pumps().size() ? new Sequencer(station) : null;
    parts = Parts.of(asOne, sequencer == null ? List.of() : sequencer.links());
    chain = sequencer == null ? null : new Chain(station, sequencer, parts);
    surge = new SurgeWatch(parts);
    idler = new Idler(parts);
    control = station.control();
    boolean holdsFlow = control.measures(Measure.FLOW) && control.mode() == Control.Mode.SPEED;
    Control.Switches contacts = control.switches();
    experience = new Experience(parts);
    rationing = new StartRationing(parts);
    changeover = new Changeover(parts.fleet());
    pulse = new Pulsing(parts, experience.forecast(), cycle, rationing);
    switches = contacts == null ? null : new SwitchRegulator(parts, contacts, cycle);
    speed =
        control.mode() == Control.Mode.SPEED && !holdsFlow
            ? new SpeedRegulator(parts, experience.learner())
            : null;
    flow = holdsFlow ? new FlowRegulator(parts) : null;
    fallback = new Fallback(parts);
  }

  /** Makes good what copying the variables of a step with other settings leaves out. */
  public void succeed(ControlStep old) {
    motors().forEach(motor -> motor.inheritStarts(old.motors().get(motor.pump().index())));
    parts.estimator().remodel(old.parts.estimator().deliveredM3s());
    Station was = old.parts.station();
    Station now = parts.station();
    if (!was.tariff().equals(now.tariff())
        || !was.control().equals(now.control())
        || !Refit.outdated(was, now).isEmpty()) {
      pulse.forgetPlan();
    }
  }

  public Lessons lessons() {
    return experience.lessons();
  }

  public void recall(Lessons lessons) {
    experience.recall(lessons);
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
  @Internal
  public void resumeRunning(Predicate<String> named) {
    motors().stream()
        .filter(motor -> named.test(motor.pump().name()))
        .forEach(Motor::resumeRunning);
    if (chain != null && chain.links().stream().allMatch(Motor::running)) {
      units().get(0).resumeRunning();
    }
    cycle.set(cycle.open() || parts.fleet().running() > 0);
  }

  /** What stands as of the last scan. */
  public List<Concern> concerns() {
    List<Concern> concerns = new ArrayList<>();
    experience.report(concerns);
    surge.report(concerns);
    rationing.report(concerns);
    learning.report(concerns);
    regulating.report(concerns);
    return concerns;
  }

  /** What proportional pressure has added to the setpoint. */
  public double raise() {
    return parts.aim().raise();
  }

  public Fallback fallback() {
    return fallback;
  }

  public List<Motor> motors() {
    return chain == null ? units() : chain.links();
  }

  /** The pumps as they deliver: the motors themselves, or in series their chain. */
  public List<Motor> units() {
    return parts.fleet().all();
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
    Fleet fleet = parts.fleet();
    Estimator estimator = parts.estimator();
    Inputs inputs = advance(given, stepS, permit);
    estimator.update(inputs, stepS, permit.ridingThrough());
    Power power = Power.of(fleet, parts.model(), inputs, estimator.headM());
    parts
        .humps()
        .bound(
            stepS,
            fleet,
            estimator.smoothLiftM() + parts.model().frictionM(estimator.supplyM3s()),
            estimator.demandM3s(),
            chain == null ? 0 : chain.slowest(),
            power.whole() || !Double.isNaN(estimator.meterM3s()));

    boolean sensed = !Double.isNaN(estimator.value()) && !Double.isNaN(control.nominal());
    learning.run(
        stepS,
        () -> {
          surge.update(stepS, inputs);
          experience.update(inputs, stepS, sensed && flow == null, permit);
        });
    if (switches != null) {
      switches.observe(inputs, stepS);
    }
    cycle.set(permit.flatOut() || (cycle.open() && !permit.cycleEnded()));
    rationing.update(
        sensed,
        permit.flatOut() || permit.blind() || (!sensed && switches != null && switches.calling()));
    changeover.update();
    Decision decision;
    if (permit.flatOut()) {
      decision = flatOut(!sensed && switches != null && !switches.calling());
    } else if (permit.blind()) {
      decision = fallback.regulate(stepS);
    } else {
      decision = regulate(inputs, stepS, sensed, power, permit);
      fallback.observe(stepS);
    }
    rationing.review(stepS);
    idler.update(inputs.timeS(), decision.nextStartS());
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
    parts.fleet().advance(inputs, stepS, permit);
    return inputs;
  }

  private Outcome outcome(Decision decision, double stepS, boolean sensed, Figure powerW) {
    Estimator estimator = parts.estimator();
    double demandM3s = estimator.demandM3s();
    if (flow != null) {
      demandM3s = estimator.value();
    } else if (switches != null && Double.isNaN(demandM3s) && !sensed) {
      demandM3s = switches.demandM3s();
    }
    double meteredM3s =
        flow != null
            ? estimator.value()
            : parts.station().pipework().meterAtConsumers() ? Double.NaN : estimator.meterM3s();
    Figure flowM3s =
        Double.isNaN(meteredM3s)
            ? new Figure(estimator.supplyM3s(), false)
            : new Figure(Math.max(0, meteredM3s), true);
    return new Outcome(
        decision,
        demandM3s,
        flowM3s,
        powerW,
        experience.insight(stepS, flowM3s.value(), powerW.value()));
  }

  private Decision regulate(
      Inputs inputs, double stepS, boolean sensed, Power power, Permit permit) {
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
            speed != null && parts.fleet().hasDrive()
                ? speed.regulate(inputs.timeS(), stepS, power, permit)
                : pulse.regulate(inputs, stepS),
        () -> pulse.plainly(inputs, stepS));
  }

  /**
   * An alarm float that stands in for a dead start float calls in every cycle, which would use up
   * all starts.
   */
  private Decision flatOut(boolean standsIn) {
    Fleet fleet = parts.fleet();
    boolean sparing = standsIn && fleet.running() > 0 && fleet.sinceSwitchS() < STAND_IN_S;
    fleet.start(fleet.nextToStart(motor -> !sparing || motor.hasSpareStart()));
    fleet.fullSpeed();
    Supplier<String> names = fleet.names();
    Supplier<String> shortage = fleet.shortage();
    return Decision.because(() -> names.get() + " at full speed; " + shortage.get());
  }
}
