package org.pumpctl.core.protection;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.protection.alarm.AlarmActions;
import org.pumpctl.core.protection.alarm.Annunciator;
import org.pumpctl.core.protection.panel.AvailabilityMonitor;
import org.pumpctl.core.protection.panel.CustomAlarmMonitor;
import org.pumpctl.core.protection.panel.MainsMonitor;
import org.pumpctl.core.protection.panel.OutputMonitor;
import org.pumpctl.core.protection.panel.PauseOverride;
import org.pumpctl.core.protection.panel.Permissives;
import org.pumpctl.core.protection.process.DrySourceMonitor;
import org.pumpctl.core.protection.process.LevelLimit;
import org.pumpctl.core.protection.process.NetFlowEstimator;
import org.pumpctl.core.protection.process.OverflowMonitor;
import org.pumpctl.core.protection.process.PressureLimits;
import org.pumpctl.core.protection.process.ShortCycleMonitor;
import org.pumpctl.core.protection.proof.AntiSeizeRun;
import org.pumpctl.core.protection.proof.FloatChangeover;
import org.pumpctl.core.protection.proof.SoftFill;
import org.pumpctl.core.protection.pump.PumpMonitors;
import org.pumpctl.core.protection.pump.PumpResponseMonitor;
import org.pumpctl.core.protection.sensor.SensorSelector;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.OverrideRequest;
import org.pumpctl.core.scan.Permit;
import org.pumpctl.core.scan.PumpActivity;
import org.pumpctl.core.support.Bulkhead;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SeriesChain;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.panel.OperatingProfile;

/** Watches the sensors, the water and the pumps, and says what may and must run. */
public final class Protection extends ProtectionBlock {
  private static final int ALL = -1;

  private final MainsMonitor mains;
  private final Permissives permissives;
  private final PauseOverride pause;
  private final OverflowMonitor overflow;
  private final List<CustomAlarmMonitor> custom;
  private final List<OutputMonitor> outputs;
  private final AvailabilityMonitor availability;
  private final List<DrySourceMonitor> sources;
  private final PressureLimits pressure;
  private final SensorSelector selector;
  private final NetFlowEstimator netFlow;
  private final List<LevelLimit> levels;
  private final PumpMonitors pumps;
  private final PumpResponseMonitor effects;
  private final FloatChangeover floatChangeover;
  private final ShortCycleMonitor cycles;

  private final SoftFill fill;
  private final AntiSeizeRun exercise;
  private final Bulkhead inferring = new Bulkhead("fault-finding");
  private final Bulkhead testing = new Bulkhead("tests and exercise");

  /** The units are the pumps as they deliver: the motors themselves, or in series their chain. */
  public Protection(
      Station stated, List<? extends PumpActivity> motors, List<? extends PumpActivity> units) {
    super(new NominalModel(SeriesChain.asOne(stated), units), new Annunciator());
    mains = new MainsMonitor(this);
    permissives = new Permissives(this, stated.pumps());
    pause = new PauseOverride(this);
    fill = new SoftFill(this);
    sources = DrySourceMonitor.of(this);
    pressure = new PressureLimits(this);
    selector = new SensorSelector(this);
    netFlow = new NetFlowEstimator(this, selector);
    levels = LevelLimit.of(this, selector, netFlow);
    overflow = new OverflowMonitor(this);
    pumps = new PumpMonitors(this, stated, motors, mains, permissives);
    effects = new PumpResponseMonitor(this, netFlow);
    floatChangeover = new FloatChangeover(this);
    cycles = new ShortCycleMonitor(this, selector);
    availability = new AvailabilityMonitor(this, motors);
    outputs =
        stated.panel().outputs().stream().map(output -> new OutputMonitor(this, output)).toList();
    exercise = new AntiSeizeRun(this);
    custom =
        stated.panel().alarms().stream().map(alarm -> new CustomAlarmMonitor(this, alarm)).toList();
  }

  /** The latches, rests and counts of retries. */
  public List<Lockout.Memory> memory() {
    return annunciator.memory();
  }

  public void restore(List<Lockout.Memory> memories) {
    annunciator.restore(memories);
  }

  /** NaN for a pump with no balance disc, and while its gap is not known. */
  public double discGapM(Pump pump) {
    return pumps.discGapM(pump);
  }

  /**
   * Judges one scan, with the pumps and any raise of the setpoint as the scan before left them. A
   * profile may apply, and the sump may be {@code pumpedDown} for cleaning.
   */
  public ProtectionResult assess(
      Inputs raw,
      double stepS,
      double raise,
      List<Alarm> diagnostics,
      @Nullable OperatingProfile profile,
      boolean pumpedDown) {
    model.begin(raw.timeS(), stepS, raise, pumpedDown);
    annunciator.begin(raw.orders(), stepS);
    Inputs validated = selector.validate(raw);
    mains.update(raw, selector);
    permissives.update(raw, selector);
    model.update(validated);
    netFlow.update(validated);
    inferring.run(
        stepS,
        () -> {
          effects.update(validated, permissives.mayRunByHand());
          cycles.update(validated);
        });
    Inputs inputs = effects.withoutStuckMeter(validated);

    boolean sourceSeen = false;
    boolean mayBeDry = false;
    for (DrySourceMonitor source : sources) {
      // A probe's relay drops out with the mains.
      if (!mains.off()) {
        source.update(inputs);
      }
      sourceSeen |= source.reads(inputs);
      mayBeDry |= source.mayBeDry();
    }
    levels.forEach(level -> level.update(inputs));
    int unready = pumps.update(inputs, sourceSeen, mayBeDry, selector.frozen());
    overflow.update(inputs, selector);
    custom.forEach(alarm -> alarm.update(raw));
    outputs.forEach(output -> output.update(raw, mains.outage()));
    List<Inhibit> inhibits = new ArrayList<>();
    permissives.report(inhibits);
    int mostAtOnce = profile == null ? dutyRules.maxRunning() : profile.maxRunning();
    AlarmActions actions = annunciator.actions(inhibits);
    pressure.update(
        raw,
        inputs,
        pumps.barred(actions.stopped()) | heldBack(mostAtOnce),
        fill.active(),
        permissives.disabled() || mains.outage());
    pause.report(profile, actions.callsAll() || pressure.low(), inhibits);
    AlarmActions ruling = annunciator.actions(inhibits);
    availability.update(inputs, permissives.notInAuto(), ruling.action());
    // The bulkhead has been given this scan's time above.
    inferring.run(
        0, () -> floatChangeover.update(inputs, ruling.callsAll(), permissives.mayRunByHand()));

    List<Alarm> all = new ArrayList<>(diagnostics);
    selector.report(all);
    inferring.report(all);
    testing.report(all);
    return conclude(inputs, annunciator.list(all, mains.outage()), ruling, unready, mostAtOnce);
  }

  /** The pumps that stand, and that the duty rules keep from starting. */
  private int heldBack(int mostAtOnce) {
    int held = model.running() >= mostAtOnce ? ALL : dutyRules.standby();
    for (PumpActivity motor : model.motors) {
      held &= motor.energised() ? ~motor.bit() : ALL;
    }
    return held;
  }

  private ProtectionResult conclude(
      Inputs inputs, List<Alarm> alarms, AlarmActions actions, int unready, int mostAtOnce) {
    int barred = pumps.barred(actions.stopped()) | unready;
    boolean blind = actions.action() == Precedence.Action.FALL_BACK;
    boolean stopsAll = actions.stopsAll() || (blind && selector.fallbackStops());
    // Hand mode is how a technician pumps with a broken sensor, unless max_pressure is then
    // unwatched.
    boolean unwatched =
        selector.blind() && circuit.isPressurised() && Double.isFinite(limits.maxPressurePa());
    OverrideRequest request =
        testing.get(
            model.stepS(),
            () -> request(inputs, alarms, barred, actions, mostAtOnce),
            () -> OverrideRequest.NONE);
    return new ProtectionResult(
        inputs,
        new Permit(
            stopsAll ? ALL : barred,
            actions.stopsAll() || unwatched ? ALL : barred,
            actions.callsAll(),
            blind,
            cycles.keepTurning(),
            suspects(alarms),
            selector.unfitForLearning(),
            request,
            actions.avoided() | effects.givingWay() | floatChangeover.givingWay(),
            selector.ridingThrough(),
            actions.action() == Precedence.Action.END_CYCLE,
            new Permit.Duty(
                mostAtOnce,
                actions.action() == Precedence.Action.PAUSE,
                pause.lifted(),
                permissives.notInAuto())),
        alarms,
        stopsAll ? actions.cause() : null,
        actions.callsAll() ? actions.cause() : null,
        pumps.resets(),
        actions.inhibit(),
        overflow.spilling());
  }

  /** The pumps from which control is to learn nothing. */
  private int suspects(List<Alarm> alarms) {
    int bits =
        permissives.mayRunByHand() || model.pumpedDown()
            ? ALL
            : pumps.barred(permissives.notInAuto());
    for (Alarm alarm : alarms) {
      bits |=
          switch (alarm.code()) {
            case DRY_RUN, NO_FLOW, NO_START, NO_STOP, SURGE ->
                station.pumps().stream()
                    .filter(pump -> pump.name().equals(alarm.subject()))
                    .mapToInt(Pump::bit)
                    .findFirst()
                    .orElse(ALL);
            case SENSOR_STUCK, PIPE_BURST, LOW_PRESSURE, OVERFLOW -> ALL;
            default -> 0;
          };
    }
    return bits;
  }

  /** Requests are in order of priority, and the first that is not empty wins. */
  private OverrideRequest request(
      Inputs inputs, List<Alarm> alarms, int barred, AlarmActions actions, int mostAtOnce) {
    boolean free = actions.action() == Precedence.Action.REPORT && !model.pumpedDown();
    OverrideRequest request = fill.override();
    request = request.or(effects.override(free && request.asksNothing()));
    request = request.or(floatChangeover.override());
    // A tower that reads low may be overflowing, so its sensor is tested even while it calls.
    boolean filling = actions.callsAll() && control.sign() > 0;
    int unavailable = barred | heldBack(mostAtOnce);
    request =
        request.or(selector.override(unavailable, request.asksNothing() && (free || filling)));
    boolean mayRun =
        free
            && request.asksNothing()
            && barred == 0
            && alarms.stream().allMatch(alarm -> alarm.severity() == Alarm.Severity.WARNING);
    return request.or(exercise.override(inputs, mayRun, model.running() < mostAtOnce));
  }
}
