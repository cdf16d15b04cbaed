package org.pumpctl.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.control.Estimation;
import org.pumpctl.core.control.ProcessValue;
import org.pumpctl.core.dispatch.Decision;
import org.pumpctl.core.dispatch.Dispatcher;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.dispatch.PumpGroup;
import org.pumpctl.core.dispatch.PumpMemory;
import org.pumpctl.core.dispatch.Scan;
import org.pumpctl.core.panel.DerivedSwitches;
import org.pumpctl.core.panel.PanelState;
import org.pumpctl.core.panel.ProfileSelector;
import org.pumpctl.core.panel.PushButtons;
import org.pumpctl.core.panel.SpillMeter;
import org.pumpctl.core.protection.Protection;
import org.pumpctl.core.protection.ProtectionResult;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.scan.Permit;
import org.pumpctl.core.scan.Thresholds;
import org.pumpctl.core.state.RetainedState;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.Station;

/** Protection, then control. The same inputs in the same order always give the same states. */
public final class Controller {
  /** Stands in for the time between two scans that bear the same time. */
  private static final double LEAST_STEP_S = 1e-3;

  private final Station station;
  private final boolean simulated;
  private final DerivedSwitches derived;
  private final Conditioner conditioner;
  private final ProfileSelector profiles;
  private final PushButtons buttons;
  private final Dispatcher dispatcher;
  private final Protection protection;
  private final Estimation estimation;
  private final Strategies strategies;
  private final SpillMeter spills;
  private final CostMeter costs;

  /** What it gives is recorded with the scans. */
  private final transient PriceFeed priceFeed;

  private double lastS = Double.NaN;
  private double powerW;
  private double energyJ;
  private double volumeM3;
  private boolean unmetered;

  public Controller(Station station, boolean simulated) {
    this(station, simulated, RetainedState.NONE);
  }

  public Controller(Station station, boolean simulated, RetainedState retained) {
    this.station = station;
    this.simulated = simulated;
    derived = new DerivedSwitches(station, retained.contacts());
    conditioner = new Conditioner(station, retained.contacts());
    profiles = new ProfileSelector(station);
    buttons = new PushButtons(station.panel().buttons());
    dispatcher = new Dispatcher(station);
    protection = new Protection(station, dispatcher.group);
    estimation = new Estimation(station, dispatcher.group);
    strategies = new Strategies(estimation, protection);
    spills = new SpillMeter(station);
    costs = new CostMeter(retained.energyCost());
    priceFeed = new PriceFeed(station.tariff().filed());
    energyJ = retained.energyJ();
    volumeM3 = retained.volumeM3();
    dispatcher.restore(retained.pumps(), retained.inCycle());
    protection.annunciator.restore(retained.alarms());
    protection.permissives.restore(retained.disabled());
    if (estimation.restore(retained.learned())) {
      protection.restore(retained.learned());
    }
    estimation.prices.restore(retained.energyCost().dated());
    strategies.fallback.restore(retained.duty());
    strategies.pumpDown.restore(retained.sincePumpDownS());
  }

  /** With the file's own setpoint and band. A state has those of the profile that applies. */
  public Station station() {
    return station;
  }

  public boolean simulated() {
    return simulated;
  }

  /** Follows a controller with other settings, once its {@link Snapshot} has been adopted. */
  public void takeOver(Controller old) {
    dispatcher.takeOver(old.dispatcher);
    strategies.takeOver(old.strategies);
  }

  /** For a replay that begins in mid-run: the pumps with these names are taken to be running. */
  public void resumeRunning(Predicate<String> named) {
    dispatcher.resume(named);
  }

  /** What to keep over a restart, as of the last scan. */
  public RetainedState retained() {
    Map<String, PumpMemory> pumps = new LinkedHashMap<>();
    dispatcher
        .group
        .motors()
        .forEach(motor -> pumps.put(motor.pump().name(), PumpMemory.of(motor)));
    return new RetainedState(
        energyJ,
        volumeM3,
        pumps,
        protection.annunciator.memory(),
        strategies.fallback.duty(),
        estimation.save(protection.learned()),
        dispatcher.group.cycle.open(),
        strategies.pumpDown.sinceS(),
        costs.energyCost(estimation.prices),
        conditioner.contacts(),
        protection.permissives.disabledByCommand());
  }

  public State step(Inputs read) {
    Inputs raw = derived.derive(priceFeed.feed(read));
    double stepS =
        Double.isNaN(lastS) ? station.scanS() : Math.max(LEAST_STEP_S, raw.timeS() - lastS);
    lastS = raw.timeS();
    unmetered |= Double.isNaN(powerW);
    energyJ += Double.isNaN(powerW) ? 0 : powerW * stepS;
    costs.add(stepS, estimation.prices.perKwh(), powerW, strategies.plainPulsingW());

    Inputs inputs = conditioner.condition(raw, stepS);
    List<Order> pressed = buttons.pressed(inputs);
    if (!pressed.isEmpty()) {
      inputs = inputs.only(Stream.concat(inputs.orders().stream(), pressed.stream()).toList());
    }
    Thresholds thresholds = profiles.update(inputs, stepS);
    estimation.target.follow(thresholds);
    dispatcher.observe(inputs, stepS);

    List<Alarm> diagnostics = new ArrayList<>();
    estimation.report(diagnostics);
    strategies.report(diagnostics);
    protection.model.begin(
        lastS, stepS, thresholds, estimation.target.raise(), strategies.pumpDown.drawnDown());
    ProtectionResult judged = protection.assess(inputs, profiles.active(), diagnostics);

    Scan scan = new Scan(judged.inputs(), stepS, judged.permit());
    dispatcher.advance(scan);
    Decision decision = strategies.decide(estimation.update(scan), dispatcher);
    return state(raw, scan, thresholds, judged, decision, pressed);
  }

  private State state(
      Inputs raw,
      Scan scan,
      Thresholds thresholds,
      ProtectionResult judged,
      Decision decided,
      List<Order> pressed) {
    Permit permit = scan.permit();
    PumpGroup group = dispatcher.group;
    ProcessValue flowM3s = estimation.flowM3s();
    ProcessValue power = estimation.powerW(scan.inputs());
    double demandM3s = strategies.demandM3s();
    powerW = power.value();
    volumeM3 += flowM3s.value() > 0 ? flowM3s.value() * scan.stepS() : 0;
    List<State.PumpState> pumps = new ArrayList<>(station.pumps().size());
    boolean active = false;
    boolean stalled = false;
    int off = 0;
    boolean anyAllowed = false;
    for (Motor motor : group.motors()) {
      State.PumpState pump = pumpState(motor, permit);
      pumps.add(pump);
      // A drive that is only ramping down does not keep the station awake.
      active |=
          pump.run()
              ? !motor.account.stalled()
              : pump.running() && motor.starts.sincePowerS() > 2 * motor.pump().rampS();
      stalled |= motor.account.stalled();
      off += motor.mode() == Motor.Mode.OFF ? 1 : 0;
      anyAllowed |= !motor.isIn(permit.barred()) && motor.mode() != Motor.Mode.OFF;
    }
    // Pumps in series are one unit, which any of them puts out.
    anyAllowed &= off < group.all().size();
    PanelState panel =
        new PanelState(
            profiles.active(),
            judged.inhibit(),
            permit.duty().notInAuto(),
            conditioner.contacts(),
            protection.permissives.disabledByCommand(),
            protection.outputs(scan.inputs(), judged.alarms()),
            pressed,
            spills.update(
                scan.inputs(), scan.stepS(), judged.spilling(), demandM3s, flowM3s.value()));
    Decision decision = judged.inhibit() == null ? decided : Decision.because(decided.reason());
    State.Activity activity =
        active
            ? State.Activity.RUNNING
            : stalled || (!anyAllowed && judged.inhibit() == null)
                ? State.Activity.FAULT
                : decision.asleep() ? State.Activity.SLEEPING : State.Activity.IDLE;
    return new State(
        thresholds.station(),
        simulated,
        raw,
        activity,
        new Explanation(judged, anyAllowed, decision, pumps, panel),
        decision,
        demandM3s,
        flowM3s,
        power,
        estimation.conclude(scan.stepS(), flowM3s.value(), powerW),
        volumeM3,
        unmetered && energyJ == 0 ? Double.NaN : energyJ,
        Collections.unmodifiableList(pumps),
        judged.alarms(),
        null,
        panel,
        costs.energyCost(estimation.prices));
  }

  /** Checks the command against the permit once more, so that no error can overrule that. */
  private State.PumpState pumpState(Motor motor, Permit permit) {
    Motor unit = dispatcher.group.chain == null ? motor : dispatcher.group.all().get(0);
    boolean run =
        motor.powered() && !motor.isIn(motor.automatic() ? permit.barred() : permit.barredByHand());
    return new State.PumpState(
        motor.pump(),
        motor.mode(),
        motor.handLeftS(),
        run,
        motor.account.report(unit.account),
        run && unit.idling(),
        run ? motor.command() : 0,
        protection.pumps.resetsNow(motor.pump()),
        motor.starts.count(),
        motor.starts.inLastHour(),
        motor.account.runS(),
        motor.resting(),
        protection.pumps.discGapM(motor.pump()));
  }
}
