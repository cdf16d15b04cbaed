package org.pumpctl.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pumpctl.core.control.ControlStep;
import org.pumpctl.core.control.Decision;
import org.pumpctl.core.control.Motor;
import org.pumpctl.core.panel.PanelState;
import org.pumpctl.core.panel.ProfileSelector;
import org.pumpctl.core.panel.PushButtons;
import org.pumpctl.core.panel.SpillMeter;
import org.pumpctl.core.protection.ProtectionResult;
import org.pumpctl.core.protection.RunEvidence;
import org.pumpctl.core.scan.Evidence;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.scan.Permit;
import org.pumpctl.core.scan.PumpAccount;
import org.pumpctl.core.state.RetainedState;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.panel.OperatingProfile;

/** Protection, then control. The same inputs in the same order always give the same states. */
public final class Controller {
  /** Stands in for the time between two scans that bear the same time. */
  private static final double LEAST_STEP_S = 1e-3;

  private final Station station;
  private final boolean simulated;
  private final Conditioner conditioner;
  private final RunEvidence evidence;
  private final ProfileSelector profiles;
  private final PushButtons buttons;
  private final SpillMeter spills;
  private final CostMeter costs;

  /** What it gives is recorded with the scans. */
  private final transient PriceFeed priceFeed;

  /** Its variables are recorded apart, as a profile may replace it. */
  private transient ScanStep scanStep;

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
    conditioner = new Conditioner(station, retained.contacts());
    evidence = new RunEvidence(station.pumps());
    profiles = new ProfileSelector(station);
    buttons = new PushButtons(station.panel().buttons());
    spills = new SpillMeter(station);
    costs = new CostMeter(retained.energyCost());
    priceFeed = new PriceFeed(station.tariff().filed());
    scanStep = new ScanStep(station);
    energyJ = retained.energyJ();
    volumeM3 = retained.volumeM3();
    scanStep.control.restore(retained);
    scanStep.protection.restore(retained.alarms());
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
    scanStep.control.takeOver(old.scanStep.control);
  }

  ScanStep scanStep() {
    return scanStep;
  }

  /**
   * Builds the step for the profile that applies, unless the present one has its thresholds. Gives
   * whether it did.
   */
  boolean enterProfile() {
    OperatingProfile profile = profiles.active();
    Control wanted = profile == null ? station.control() : profile.control();
    boolean other = !wanted.equals(scanStep.station.control());
    scanStep = other ? new ScanStep(station.with(wanted)) : scanStep;
    return other;
  }

  private void followProfile(Inputs inputs, double stepS, boolean first) {
    ScanStep old = scanStep;
    if (profiles.update(inputs, stepS) && enterProfile()) {
      scanStep.takeOver(old);
      if (!first) {
        scanStep.control.rampFrom(old.control);
      }
    }
  }

  /** For a replay that begins in mid-run: the pumps with these names are taken to be running. */
  public void resumeRunning(Predicate<String> named) {
    scanStep.control.resumeRunning(named);
  }

  /** What to keep over a restart, as of the last scan. */
  public RetainedState retained() {
    ControlStep control = scanStep.control;
    Map<String, Motor.Memory> pumps = new LinkedHashMap<>();
    control.motors().forEach(motor -> pumps.put(motor.pump().name(), motor.memory()));
    return new RetainedState(
        energyJ,
        volumeM3,
        pumps,
        scanStep.protection.memory(),
        control.fallback.duty(),
        control.learned(),
        control.inCycle(),
        control.pumpDown.sinceS(),
        costs.energyCost(control.prices),
        conditioner.contacts());
  }

  public State step(Inputs read) {
    Inputs raw = priceFeed.feed(read);
    boolean first = Double.isNaN(lastS);
    double stepS = first ? station.scanS() : Math.max(LEAST_STEP_S, raw.timeS() - lastS);
    lastS = raw.timeS();
    unmetered |= Double.isNaN(powerW);
    energyJ += Double.isNaN(powerW) ? 0 : powerW * stepS;
    costs.add(stepS, scanStep.control.prices.perKwh(), powerW, scanStep.control.plainPulsingW());

    Inputs inputs = conditioner.condition(raw, stepS);
    List<Order> pressed = buttons.pressed(inputs);
    if (!pressed.isEmpty()) {
      inputs = inputs.only(Stream.concat(inputs.orders().stream(), pressed.stream()).toList());
    }
    followProfile(inputs, stepS, first);
    ControlStep control = scanStep.control;

    // Control is told the permit so that it can bring in a standby, but it cannot overrule it.
    ProtectionResult protection =
        scanStep.protection.assess(
            inputs,
            stepS,
            control.raise(),
            control.diagnostics(),
            profiles.active(),
            control.pumpDown.drawnDown());
    Permit permit = protection.permit();
    ControlStep.Outcome outcome = control.step(protection.inputs(), stepS, permit);
    powerW = outcome.powerW().value();
    volumeM3 += outcome.flowM3s().value() > 0 ? outcome.flowM3s().value() * stepS : 0;

    List<State.PumpState> pumps = new ArrayList<>(station.pumps().size());
    int running = 0;
    int off = 0;
    boolean anyAllowed = false;
    for (Motor motor : control.motors()) {
      State.PumpState pump = pumpState(motor, protection);
      pumps.add(pump);
      running |= pump.run() ? motor.bit() : 0;
      anyAllowed |= !motor.isIn(permit.barred()) && !motor.switchedOff();
      off += motor.switchedOff() ? 1 : 0;
    }
    // Pumps in series are one unit, which any of them puts out.
    anyAllowed &= off < control.units().size();
    PanelState panel =
        new PanelState(
            profiles.active(),
            protection.inhibit(),
            permit.duty().notInAuto(),
            conditioner.contacts(),
            PanelState.outputs(
                station.panel(),
                protection.alarms(),
                evidence.running(inputs, stepS, running),
                inputs.active(station.panel().buttons().test())),
            pressed,
            spills.update(
                protection.inputs(),
                stepS,
                protection.spilling(),
                outcome.demandM3s(),
                outcome.flowM3s().value()));
    Decision decision =
        protection.inhibit() == null
            ? outcome.decision()
            : Decision.because(outcome.decision().reason());
    State.Activity activity =
        running != 0
            ? State.Activity.RUNNING
            : !anyAllowed && protection.inhibit() == null
                ? State.Activity.FAULT
                : decision.asleep() ? State.Activity.SLEEPING : State.Activity.IDLE;
    return new State(
        scanStep.station,
        simulated,
        raw,
        activity,
        new Explanation(protection, anyAllowed, decision, pumps, panel),
        decision,
        outcome.demandM3s(),
        outcome.flowM3s(),
        outcome.powerW(),
        outcome.estimates(),
        volumeM3,
        unmetered && energyJ == 0 ? Double.NaN : energyJ,
        Collections.unmodifiableList(pumps),
        protection.alarms(),
        null,
        panel,
        costs.energyCost(control.prices));
  }

  /** Checks the command against the permit once more. */
  private State.PumpState pumpState(Motor motor, ProtectionResult protection) {
    Pump pump = motor.pump();
    Permit permit = protection.permit();
    boolean run =
        motor.powered() && (motor.automatic() ? permit.allows(pump) : permit.allowsByHand(pump));
    return new State.PumpState(
        pump,
        motor.mode(),
        motor.handLeftS(),
        run,
        new PumpAccount(
            Objects.requireNonNullElse(RunEvidence.seen(pump, protection.inputs()), run),
            Evidence.COMMAND,
            null,
            null),
        run && scanStep.control.idles(motor),
        run ? motor.command() : 0,
        (protection.resets() & pump.bit()) != 0,
        motor.starts(),
        motor.startsInLastHour(),
        motor.runS(),
        motor.resting(),
        scanStep.protection.discGapM(pump));
  }
}
