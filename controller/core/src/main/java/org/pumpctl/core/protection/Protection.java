package org.pumpctl.core.protection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.dispatch.PumpGroup;
import org.pumpctl.core.protection.alarm.AlarmActions;
import org.pumpctl.core.protection.alarm.Annunciator;
import org.pumpctl.core.protection.panel.CustomAlarmMonitor;
import org.pumpctl.core.protection.panel.OutputControl;
import org.pumpctl.core.protection.panel.Permissives;
import org.pumpctl.core.protection.process.DrySourceMonitor;
import org.pumpctl.core.protection.process.LevelLimit;
import org.pumpctl.core.protection.process.OverflowMonitor;
import org.pumpctl.core.protection.process.PressureLimits;
import org.pumpctl.core.protection.process.ShortCycleMonitor;
import org.pumpctl.core.protection.process.UsualCycle;
import org.pumpctl.core.protection.proof.Exercise;
import org.pumpctl.core.protection.proof.PumpTest;
import org.pumpctl.core.protection.proof.SensorTest;
import org.pumpctl.core.protection.proof.SoftFill;
import org.pumpctl.core.protection.pump.NetFlowEstimator;
import org.pumpctl.core.protection.pump.PumpEffect;
import org.pumpctl.core.protection.pump.PumpMonitors;
import org.pumpctl.core.protection.sensor.SensorSelector;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.Permit;
import org.pumpctl.core.support.Bulkhead;
import org.pumpctl.core.support.LearnedParameters;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.panel.OperatingProfile;

/** Watches the sensors, the water and the pumps, and says what may and must run. */
public final class Protection extends ProtectionBlock {
  private static final int ALL = -1;

  /** What it asks of the pumps goes through the list of strategies and limiters. */
  public final PumpTest pumpTest;

  public final SensorTest sensorTest;
  public final Exercise exercise;
  public final SoftFill softFill;
  public final PumpMonitors pumps;
  public final Permissives permissives;
  private final OverflowMonitor overflow;
  private final List<CustomAlarmMonitor> custom;
  private final List<OutputControl> outputs;
  private final List<DrySourceMonitor> sources;
  private final PressureLimits pressure;
  private final UsualCycle usual;
  private final SensorSelector selector;
  private final NetFlowEstimator netFlow;
  private final List<LevelLimit> levels;
  private final PumpEffect effect;
  private final ShortCycleMonitor cycles;
  private final Bulkhead inferring = new Bulkhead("fault-finding");

  public Protection(Station stated, PumpGroup group) {
    super(new NominalModel(group), new Annunciator());
    permissives = new Permissives(this);
    softFill = new SoftFill(this);
    sources = DrySourceMonitor.of(this);
    pressure = new PressureLimits(this);
    usual = new UsualCycle(this);
    sensorTest = new SensorTest(this);
    selector = new SensorSelector(this, sensorTest, usual);
    netFlow = new NetFlowEstimator(this, selector);
    levels = LevelLimit.of(this, selector, netFlow);
    overflow = new OverflowMonitor(this);
    effect = new PumpEffect(this, netFlow, usual);
    pumps = new PumpMonitors(this, stated, permissives, effect, usual);
    pumpTest = new PumpTest(this, effect);
    cycles = new ShortCycleMonitor(this, selector);
    outputs =
        IntStream.range(0, group.timers.size())
            .mapToObj(
                i -> new OutputControl(this, stated.panel().outputs().get(i), group.timers.get(i)))
            .toList();
    exercise = new Exercise(this);
    custom =
        stated.panel().alarms().stream().map(alarm -> new CustomAlarmMonitor(this, alarm)).toList();
  }

  /** Its usual cycle and the pumps' usual power, to which control adds what it has learned. */
  public Map<String, List<Double>> learned() {
    Map<String, List<Double>> numbers = new LinkedHashMap<>();
    usual.save(numbers);
    pumps.save(numbers);
    return numbers;
  }

  public void restore(LearnedParameters saved) {
    usual.restore(saved);
    pumps.restore(saved);
  }

  /**
   * Judges one scan, once the {@link #model} has begun it. A profile may apply, and control has its
   * own diagnostics to list.
   */
  public ProtectionResult assess(
      Inputs raw, @Nullable OperatingProfile profile, List<Alarm> diagnostics) {
    annunciator.begin(raw.orders(), model.stepS());
    Inputs validated = selector.validate(raw);
    permissives.update(raw, selector);
    model.update(validated, selector.ridingThrough());
    Inputs inputs = effect.validate(validated);
    int sourceSeen = 0;
    int mayBeDry = 0;
    for (DrySourceMonitor source : sources) {
      // A probe's relay drops out with the mains.
      if (!permissives.mainsOff()) {
        source.update(inputs);
      }
      sourceSeen |= source.reads(inputs) ? source.pumps() : 0;
      mayBeDry |= source.mayBeDry() ? source.pumps() : 0;
    }
    levels.forEach(level -> level.update(inputs));
    int unready = pumps.update(inputs, sourceSeen, mayBeDry, selector.frozen());
    overflow.update(inputs, selector);
    custom.forEach(alarm -> alarm.update(raw));
    outputs.forEach(output -> output.update(raw, permissives.outage()));
    int mostAtOnce = profile == null ? dutyRules.maxRunning() : profile.maxRunning();
    AlarmActions alarmed = annunciator.actions().with(permissives.disabling());
    int stopped = pumps.barred(alarmed.stopped() | permissives.notInAuto());
    inferring.run(
        model.stepS(),
        () -> {
          netFlow.update();
          effect.update(validated, permissives.mayRunByHand(), alarmed.callsAll(), mostAtOnce);
          cycles.update();
          usual.update(selector.stopsByTime(), alarmed.callsAll() || alarmed.stopsAll());
        });
    pressure.update(
        raw,
        inputs,
        stopped | heldBack(mostAtOnce),
        softFill.active(),
        permissives.disabling() != null || permissives.outage());
    Inhibit pause = permissives.pause(profile, alarmed.callsAll() || pressure.low());
    AlarmActions ruling = annunciator.actions().with(permissives.disabling()).with(pause);
    permissives.checkAvailability(ruling.action());
    selector.report(diagnostics);
    inferring.report(diagnostics);
    List<Alarm> alarms =
        annunciator.list(diagnostics, permissives.outage() && dutyRules.battery() == 0);
    int barred = stopped | unready;
    boolean blind = ruling.action() == Precedence.Action.FALL_BACK;
    boolean stopsAll = ruling.stopsAll() || (blind && selector.fallbackStops());
    // Hand mode is how a technician pumps with a broken sensor, unless max_pressure is then
    // unwatched.
    boolean unwatched =
        selector.blind() && circuit.isPressurised() && Double.isFinite(limits.maxPressurePa());
    boolean paused = ruling.action() == Precedence.Action.PAUSE;
    Permit permit =
        new Permit(
            stopsAll ? ALL : barred,
            ruling.stopsAll() || unwatched ? ALL : barred,
            ruling.avoided() | pumpTest.givingWay(),
            suspects(alarms),
            ruling.callsAll() ? ruling.cause() : null,
            blind,
            ruling.action() == Precedence.Action.REPORT && !model.pumpedDown() && !softFill.due(),
            cycles.keepTurning(),
            selector.doubted(),
            selector.ridingThrough(),
            selector.held(),
            ruling.action() == Precedence.Action.END_CYCLE,
            new Permit.Duty(
                mostAtOnce,
                paused,
                profile != null && profile.pause() && pause == null,
                permissives.notInAuto()));
    return new ProtectionResult(
        inputs,
        permit,
        alarms,
        stopsAll ? ruling.cause() : null,
        ruling.inhibit(),
        overflow.spilling());
  }

  /** Whether each of the panel's relays is to be closed, once the pumps have their commands. */
  public List<Boolean> outputs(Inputs inputs, List<Alarm> alarms) {
    List<Boolean> closed = new ArrayList<>(outputs.size());
    outputs.forEach(output -> closed.add(output.close(inputs, alarms)));
    return Collections.unmodifiableList(closed);
  }

  /** The pumps that stand, and that the duty rules keep from starting. */
  private int heldBack(int mostAtOnce) {
    return (model.called() >= mostAtOnce ? ALL : dutyRules.standby() | dutyRules.jockeys())
        & ~group.bits(Motor::energised);
  }

  /** The pumps from which control is to learn nothing. */
  private int suspects(List<Alarm> alarms) {
    int bits =
        permissives.mayRunByHand() || model.pumpedDown()
            ? ALL
            : pumps.barred(permissives.notInAuto());
    for (Alarm alarm : alarms) {
      int named = group.bits(motor -> motor.pump().name().equals(alarm.subject()));
      bits |=
          switch (alarm.code()) {
            case DRY_RUN, NO_FLOW, NO_START, NO_STOP, SURGE, OVERLOAD -> named == 0 ? ALL : named;
            case SENSOR_STUCK, PIPE_BURST, LOW_PRESSURE, OVERFLOW -> ALL;
            default -> 0;
          };
    }
    return bits;
  }
}
