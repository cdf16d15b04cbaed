package org.pumpctl.protection;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.station.Concern;
import org.pumpctl.station.Control;
import org.pumpctl.station.Inputs;
import org.pumpctl.station.Motion;
import org.pumpctl.station.Order;
import org.pumpctl.station.Permit;
import org.pumpctl.station.Pump;
import org.pumpctl.station.Responses;
import org.pumpctl.station.SensorSpec;
import org.pumpctl.station.Series;
import org.pumpctl.station.Station;

/** Watches the sensors and the pumps, and says what may and must run. */
public final class Protection {
  private static final int ALL = -1;

  private final Scene scene;
  private final Senses senses;
  private final List<Interlock> interlocks;
  private final List<DryWatch> sources;
  private final LevelWatch levels;
  private final PumpWatches pumps;
  private final FlowWatch flow;
  private final @Nullable MeterWatch meter;
  private final BurstWatch burst;
  private final CycleWatch cycles;
  private final SoftFill fill;
  private final Exercise exercise;
  private final Annunciator annunciator = new Annunciator();
  private final List<Lockout> lockouts = new ArrayList<>();

  /** The units are the pumps as they deliver: the motors themselves, or in series their chain. */
  public Protection(Station station, List<? extends Motion> motors, List<? extends Motion> units) {
    scene = new Scene(Series.asOne(station), units);
    senses = new Senses(scene);
    interlocks =
        Stream.concat(Interlocks.ofPressure(scene).stream(), Interlocks.ofSensors(scene).stream())
            .toList();
    sources = DryWatch.of(scene);
    levels = new LevelWatch(scene);
    List<Lockout> noFlow = scene.station.pumps().stream().map(FlowWatch::noFlow).toList();
    pumps = new PumpWatches(station, scene, motors, noFlow);
    Balance balance = new Balance(scene);
    flow = new FlowWatch(scene, balance, noFlow);
    SensorSpec atPumps =
        station.pipework().meterAtConsumers() ? null : station.pipework().flowSensor();
    meter = atPumps == null ? null : new MeterWatch(scene, atPumps, balance, noFlow);
    burst = new BurstWatch(scene);
    cycles = new CycleWatch(scene);
    fill = new SoftFill(scene);
    exercise = new Exercise(scene);
    sources.forEach(source -> lockouts.add(source.lockout()));
    lockouts.addAll(senses.lockouts());
    lockouts.addAll(meter == null ? List.of() : meter.lockouts());
    lockouts.addAll(List.of(burst.lockout(), cycles.lockout()));
    lockouts.addAll(pumps.lockouts());
  }

  /** The latches, rests and counts of retries. */
  public List<Lockout.Memory> memory() {
    return Stream.concat(
            lockouts.stream().flatMap(lockout -> Stream.ofNullable(lockout.memory())),
            annunciator.memory())
        .toList();
  }

  public void recall(List<Lockout.Memory> memories) {
    lockouts.forEach(lockout -> memories.forEach(lockout::recall));
    annunciator.recall(memories);
  }

  /** Judges one scan, with the pumps and any raise of the setpoint as the scan before left them. */
  public Verdict assess(Inputs raw, double stepS, double raise, List<Concern> concerns) {
    scene.begin(raw.timeS(), stepS, raise);
    raw.orders().forEach(this::obey);
    lockouts.forEach(lockout -> lockout.advance(stepS));
    Inputs vetted = senses.vet(raw);
    scene.update(vetted);
    flow.update(senses);
    Inputs inputs = meter == null ? vetted : meter.update(vetted);
    cycles.update(inputs, senses);
    sources.forEach(source -> source.update(inputs));
    int barred = watchPumps(inputs);
    burst.update(barred);

    List<Alarm> raised = new ArrayList<>();
    Alarm danger = danger(raw, raised);
    levels.update(inputs, senses.blind(), raised::add);
    for (Lockout lockout : lockouts) {
      if (lockout.alarm() != null) {
        raised.add(lockout.alarm());
      }
    }
    if (senses.blind() && scene.sensor != null && blindness(raised) == null) {
      // Gaps and leaps that are each too brief for their own alarm can add up to no reading at all.
      raised.add(
          new Alarm(
              Alarm.Code.SENSOR_FAULT,
              scene.sensor.name(),
              "comes and goes, or jumps about; check its wiring and its supply"));
    }
    pumps.report(raised);
    concerns.forEach(
        concern ->
            raised.add(
                new Alarm(
                    Alarm.Code.valueOf(concern.kind().name()),
                    concern.subject(),
                    concern.message())));
    return conclude(
        inputs, annunciator.list(raised), danger != null ? danger : levels.stopsAll(), barred);
  }

  private void obey(Order order) {
    annunciator.obey(order);
    if (order instanceof Order.Reset reset) {
      pumps.reset(reset.pump());
      if (reset.pump() == null) {
        lockouts.forEach(Lockout::reset);
      }
    }
  }

  /** NaN for a pump with no balance disc, and while its gap is not known. */
  public double discGapM(Pump pump) {
    return pumps.discGapM(pump);
  }

  /** Gives a bit for each pump that may not run on its own account, or not start just now. */
  private int watchPumps(Inputs inputs) {
    boolean sourceSeen = false;
    boolean mayBeDry = false;
    for (DryWatch source : sources) {
      sourceSeen |= source.reads(inputs);
      mayBeDry |= source.inDoubt(inputs);
    }
    boolean headKnown =
        scene.circuit.isPressurised()
            ? !Double.isNaN(scene.value()) && !senses.frozen()
            : scene.station.pipework().pipeline() != null;
    return pumps.update(inputs, sourceSeen, mayBeDry, headKnown);
  }

  /** Adds the interlocks' alarms, and gives the first of those that nothing may overrule. */
  private @Nullable Alarm danger(Inputs raw, List<Alarm> raised) {
    Alarm first = null;
    for (DryWatch source : sources) {
      Alarm dry = source.lockout().alarm();
      if (dry != null) {
        raised.add(dry);
        first = first == null ? dry : first;
      }
    }
    for (Interlock interlock : interlocks) {
      Interlock.Effect effect = interlock.update(raw, any -> Interlock.Effect.WARN);
      if (effect != null) {
        raised.add(interlock.alarm());
      }
      first = first == null && effect == Interlock.Effect.STOP_ALL ? interlock.alarm() : first;
    }
    return first == null && burst.lockout().latched() ? burst.lockout().alarm() : first;
  }

  private Verdict conclude(Inputs inputs, List<Alarm> alarms, @Nullable Alarm danger, int barred) {
    Alarm callsAll = danger == null ? levels.callsAll() : null;
    boolean blind = senses.blind() && callsAll == null;
    boolean stopsBlind = blind && scene.responses.onSensorFault() == Responses.Blind.STOP;
    // Hand mode is how a technician pumps with a broken sensor, unless that leaves max_pressure
    // unwatched.
    boolean unwatched =
        senses.blind()
            && scene.circuit.isPressurised()
            && Double.isFinite(scene.station.limits().maxPressurePa());
    Permit.Steer steer = steer(alarms, barred, danger == null && callsAll == null && !blind);
    return new Verdict(
        inputs,
        new Permit(
            danger != null || stopsBlind ? ALL : barred,
            danger != null || unwatched ? ALL : barred,
            callsAll != null,
            blind,
            cycles.keepTurning(),
            suspects(alarms),
            senses.gagged(),
            steer),
        alarms,
        danger == null && stopsBlind ? blindness(alarms) : danger,
        callsAll,
        pumps.resets());
  }

  private int suspects(List<Alarm> alarms) {
    int bits = 0;
    for (Alarm alarm : alarms) {
      bits |=
          switch (alarm.code()) {
            case DRY_RUN, NO_FLOW, NO_START, NO_STOP, SURGE ->
                scene.station.pumps().stream()
                    .filter(pump -> pump.name().equals(alarm.subject()))
                    .mapToInt(Pump::bit)
                    .findFirst()
                    .orElse(ALL);
            case SENSOR_STUCK, PIPE_BURST -> ALL;
            default -> 0;
          };
    }
    return bits;
  }

  /** The first that asks anything has its way. */
  private Permit.Steer steer(List<Alarm> alarms, int barred, boolean calm) {
    Permit.Steer steer = fill.steer();
    Permit.Steer testOfPump = flow.steer(barred, calm && steer.asksNothing());
    steer = steer.asksNothing() ? testOfPump : steer;
    // A tower that reads low may be overflowing, and can spare a pump for a minute. A full sump
    // cannot.
    boolean filling = levels.callsAll() != null && !senses.blind() && scene.control.sign() > 0;
    Permit.Steer testOfSensor = senses.steer(barred, steer.asksNothing() && (calm || filling));
    steer = steer.asksNothing() ? testOfSensor : steer;
    Permit.Steer run =
        exercise.steer(
            calm
                && steer.asksNothing()
                && barred == 0
                && (alarms.isEmpty() || alarms.stream().allMatch(alarm -> alarm.code().advises())));
    return steer.asksNothing() ? run : steer;
  }

  private @Nullable Alarm blindness(List<Alarm> alarms) {
    Control.Switches switches = scene.control.switches();
    List<String> vital =
        Stream.of(
                scene.sensor,
                switches == null ? null : switches.start(),
                switches == null ? null : switches.stop())
            .filter(Objects::nonNull)
            .map(SensorSpec::name)
            .toList();
    return alarms.stream()
        .filter(
            alarm ->
                (alarm.code() == Alarm.Code.SENSOR_FAULT || alarm.code() == Alarm.Code.SENSOR_STUCK)
                    && vital.contains(alarm.subject()))
        .findFirst()
        .orElse(null);
  }
}
