package org.pumpctl.lab.faults;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.scan.Feedback;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.FaultResponses;
import org.pumpctl.model.station.Limits;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;

/**
 * Holds the invariants on every scan. It sees only what goes into the controller and what comes
 * out, keeps its own time across restarts, and shares no code with control or protection.
 */
final class Checker {
  private static final double HOUR_S = 3600;

  private static final class Watched {
    final List<Double> startsS = new ArrayList<>();
    boolean running;
    boolean off;
    double stoppedS = Double.NEGATIVE_INFINITY;
    double handUntilS;
    double startedS;
    boolean unconfirmed;
    double wellS;
    double idleAndAbleS;
    int starts;
  }

  private final Station station;
  private final Limits limits;
  private final double scanS;
  private final List<Watched> pumps;
  private final Timers timers;
  private final PanelChecker panel;
  private final Map<String, List<Double>> raisedS = new HashMap<>();
  private final Majority drySwitch;
  private final Majority lowSuction;
  private final Majority overpressure;
  private State before;
  private Set<String> latched = Set.of();
  private double timeS;
  private double restartedS = Double.NEGATIVE_INFINITY;
  private double floatCalledS = Double.NEGATIVE_INFINITY;
  private double lastValue;
  private double frozenPumpingS;

  Checker(Station station) {
    this.station = station;
    limits = station.limits();
    scanS = station.scanS();
    timers = new Timers(scanS);
    panel = new PanelChecker(station, timers);
    drySwitch = new Majority(scanS);
    lowSuction = new Majority(scanS);
    overpressure = new Majority(scanS);
    pumps = station.pumps().stream().map(pump -> new Watched()).toList();
  }

  /**
   * The controller has gone, and its outputs are off. With {@code lossy}, it had warned of unsaved
   * changes.
   */
  void down(double nowS, boolean lossy) {
    for (Watched pump : pumps) {
      pump.stoppedS = pump.running ? nowS : pump.stoppedS;
      pump.running = false;
      pump.starts = lossy ? 0 : pump.starts;
      pump.wellS = Double.POSITIVE_INFINITY;
      // Time that passed with the machine off cannot be known, so it does not use up a spell on
      // hand.
      pump.handUntilS += pump.handUntilS + 700 > nowS ? 1400 : 0;
    }
    latched = lossy ? Set.of() : latched;
    restartedS = nowS;
    frozenPumpingS = 0;
    timers.clear();
    panel.down(nowS);
    List.of(drySwitch, lowSuction, overpressure).forEach(Majority::clear);
  }

  void scan(double nowS, State state) {
    timeS = nowS;
    timers.advance(nowS);
    panel.scan(nowS, state);
    Inputs in = state.inputs();
    latched = in.active(station.panel().buttons().reset()) ? Set.of() : latched;
    in.orders().forEach(this::note);
    int started = 0;
    boolean any = false;
    boolean anyAutomatic = false;
    for (State.PumpState pump : state.pumps()) {
      Watched watched = pumps.get(pump.pump().index());
      started += pump.run() && !watched.running ? 1 : 0;
      checkPump(pump, watched, state);
      any |= pump.run();
      anyAutomatic |= pump.run() && timeS > watched.handUntilS;
    }
    timers.require(!alarmed(state, null, "internal"), "a part of the step has failed");
    timers.require(started <= 1, "two pumps started in one instant");
    checkDangers(in, state, any);
    checkSensor(in, state, any, anyAutomatic);
    checkLatches(state);
    checkChatter(state);
  }

  private void note(Order order) {
    if (order instanceof Order.Hand hand) {
      pumps.get(hand.pump().index()).handUntilS = timeS + hand.durationS() + scanS;
      pumps.get(hand.pump().index()).off = false;
    } else if (order instanceof Order.Off off) {
      pumps.get(off.pump().index()).off = true;
    } else if (order instanceof Order.Auto auto) {
      pumps.get(auto.pump().index()).off = false;
      pumps.get(auto.pump().index()).handUntilS = 0;
    } else if (order instanceof Order.Reset) {
      latched = Set.of();
    }
  }

  private void checkPump(State.PumpState now, Watched pump, State state) {
    Pump spec = now.pump();
    Pump.StartLimits starts = spec.limits();
    timers.require(
        now.run()
            ? now.speed() >= spec.minSpeed() && now.speed() <= spec.maxSpeed()
            : now.speed() == 0,
        "a speed is outside its limits");
    timers.require(!(now.run() && pump.off), "a pump that is switched off ran");
    timers.require(
        !now.mode().word().equals("hand") || timeS <= pump.handUntilS,
        "hand mode outlasted its time");
    timers.require(now.starts() >= pump.starts, "a start counter went back");
    pump.starts = now.starts();
    if (pump.running && pump.unconfirmed && !seenToStand(spec, state.inputs())) {
      // A try that closed no contactor is no start, and one that closes late starts then.
      pump.unconfirmed = false;
      countStart(pump, starts, timeS - pump.startedS < 5 ? pump.startedS : timeS);
    }
    if (now.run() && !pump.running) {
      pump.startedS = timeS;
      pump.unconfirmed = true;
      timers.require(timeS - pump.stoppedS >= starts.minRestS() - 1e-6, "min_rest was cut");
    } else if (!now.run() && pump.running) {
      pump.stoppedS = timeS;
      boolean excused =
          pump.unconfirmed
              || panel.mayStop(spec)
              || !state.alarms().isEmpty()
              || !state.inputs().orders().isEmpty()
              || (station.pipework().series() && pumps.stream().anyMatch(link -> link.off));
      timers.require(
          excused || timeS - pump.startedS >= starts.minRunS() - 1e-6,
          "min_run was cut for no reason");
    }
    pump.running = now.run();
    Feedback feedback = state.inputs().feedback(spec);
    boolean ill =
        (feedback != null && (feedback.lost() || feedback.fault()))
            || state.inputs().active(spec.monitors().overload());
    pump.wellS = ill && !panel.excuses(spec) ? Math.min(pump.wellS, timeS) : timeS;
    if (timeS - pump.wellS > Math.max(5, 3 * scanS) + 2 * scanS) {
      timers.require(!now.run(), "a tripped or silent pump is still commanded");
      timers.require(
          alarmed(state, spec.name(), "drive-fault", "drive-lost"),
          "a tripped or silent pump has no alarm");
    }
  }

  private static boolean seenToStand(Pump pump, Inputs inputs) {
    Feedback feedback = inputs.feedback(pump);
    return inputs.value(pump.monitors().running()) == 0
        || (feedback != null && Objects.equals(feedback.running(), false));
  }

  private void countStart(Watched pump, Pump.StartLimits starts, double atS) {
    pump.startsS.add(atS);
    timers.require(
        startsWithin(pump, HOUR_S + timeS - atS) <= starts.perHour(),
        "max_starts_per_hour was passed");
    timers.require(
        starts.perDay() == 0 || startsWithin(pump, 24 * HOUR_S + timeS - atS) <= starts.perDay(),
        "max_starts_per_day was passed");
  }

  /**
   * Whether a pump has lately made all the starts that it is allowed, which is no fault's doing.
   */
  boolean ranOutOfStarts() {
    return station.pumps().stream()
        .anyMatch(
            pump -> startsWithin(pumps.get(pump.index()), HOUR_S + 900) >= pump.limits().perHour());
  }

  private long startsWithin(Watched pump, double windowS) {
    return pump.startsS.stream().filter(atS -> atS >= timeS - windowS).count();
  }

  private void checkDangers(Inputs in, State state, boolean any) {
    boolean dry =
        in.active(limits.dryRunSwitch())
            || in.value(station.pipework().suctionSensor()) < limits.minSuction();
    if (panel.outage()) {
      List.of(drySwitch, lowSuction).forEach(Majority::clear);
    }
    if (timers.lasted("dry", dry && !panel.outage(), 5, 3)) {
      timers.require(!any && alarmed(state, null, "dry-run"), "a dry run goes on, or has no alarm");
    }
    double suction = in.value(station.pipework().suctionSensor());
    boolean mostlyDry =
        drySwitch.shows(in.value(limits.dryRunSwitch()), in.active(limits.dryRunSwitch()));
    mostlyDry |= lowSuction.shows(suction, suction < limits.minSuction());
    timers.require(
        !mostlyDry || (!any && alarmed(state, null, "dry-run")),
        "a flickering dry run goes on, or has no alarm");
    double pressurePa = in.value(limits.pressureSensor());
    timers.require(
        !overpressure.shows(pressurePa, pressurePa > limits.maxPressurePa())
            || (!any && alarmed(state, null, "overpressure")),
        "a flickering overpressure stopped nothing, or has no alarm");
    if (timers.lasted(
        "overpressure", in.value(limits.pressureSensor()) > limits.maxPressurePa(), 0, 2)) {
      timers.require(
          !any && alarmed(state, null, "overpressure"),
          "overpressure stopped nothing, or has no alarm");
    }
    boolean doubted =
        limits.levelSensor() != null
            && alarmed(state, limits.levelSensor().name(), "sensor-fault", "sensor-stuck");
    boolean high =
        (in.active(limits.highLevelSwitch())
                && !alarmed(state, limits.highLevelSwitch().name(), "float-fault"))
            || (!doubted && in.value(limits.levelSensor()) > limits.highLevelM());
    floatCalledS = high || alarmed(state, null, "high-level", "low-level") ? timeS : floatCalledS;
    boolean flooding = timers.lasted("high", high, 3, 4);
    timers.require(!flooding || alarmed(state, null, "high-level"), "a high level has no alarm");
    if (station.control().sign() > 0) {
      timers.require(!flooding || !any, "pumps fill a tank that is above its high level");
      return;
    }
    for (Pump spec : station.pumps()) {
      Watched pump = pumps.get(spec.index());
      boolean able =
          flooding
              && !pump.running
              && !pump.off
              && !panel.mayHoldBack(spec, state)
              && timeS > pump.handUntilS
              && timeS - restartedS > HOUR_S + 100
              && !alarmed(state, spec.name())
              && timeS - pump.stoppedS > spec.limits().minRestS()
              && startsWithin(pump, HOUR_S + 1) < spec.limits().perHour();
      pump.idleAndAbleS = able ? pump.idleAndAbleS + scanS : 0;
      timers.require(
          pump.idleAndAbleS
              < 10
                  + 5 * scanS
                  + station.panel().outputs().stream()
                      .mapToDouble(output -> output.timing().beforeS())
                      .sum(),
          "a sound pump stands while the sump floods");
    }
  }

  private void checkSensor(Inputs in, State state, boolean any, boolean anyAutomatic) {
    SensorSpec sensor = station.control().sensor();
    if (sensor == null) {
      return;
    }
    double value = in.value(sensor);
    double gapS = (sensor.measure() == Measure.LEVEL ? 60 : 10) + 2 * scanS;
    // After a start, the first message is awaited.
    boolean awaited = timeS - restartedS < sensor.input().maxAgeS() + 700 && sensor.networked();
    if (timers.lasted("unread", Double.isNaN(value) && !panel.outage() && !awaited, gapS, 3)) {
      timers.require(alarmed(state, sensor.name(), "sensor-fault"), "a failed sensor has no alarm");
    }
    boolean blind =
        timers.lasted(
            "blind",
            !awaited && Double.isNaN(value) && Double.isNaN(in.value(station.control().backup())),
            gapS,
            3);
    // A float's call is followed by a run-on, which is over well within this time.
    if (blind
        && station.control().switches() == null
        && limits.faultResponses().onSensorFault() == FaultResponses.Blind.STOP
        && timeS - floatCalledS > HOUR_S) {
      timers.require(!anyAutomatic, "pumps run with nothing to control by");
    }
    Control.Band band = station.control().band();
    boolean inBand = (value - band.start()) * (band.stop() - value) > 0;
    frozenPumpingS =
        value == lastValue && inBand && anyAutomatic && state.alarms().isEmpty() && any
            ? frozenPumpingS + scanS
            : 0;
    lastValue = value;
    timers.require(
        frozenPumpingS < 600 + 2 * sensor.input().maxAgeS()
            || state.pumps().stream().anyMatch(this::couldNotRestart)
            || timeS - restartedS < HOUR_S,
        "pumps have run for ten minutes on a frozen reading");
  }

  /**
   * A stop is the only test of a frozen reading for a relay, and must not leave the pump stranded.
   */
  private boolean couldNotRestart(State.PumpState pump) {
    return startsWithin(pumps.get(pump.pump().index()), HOUR_S + 600)
        >= pump.pump().limits().perHour();
  }

  private void checkChatter(State state) {
    for (Alarm alarm : state.raisedSince(before)) {
      List<Double> timesS =
          raisedS.computeIfAbsent(
              alarm.code().word() + " on " + alarm.subject(), any -> new ArrayList<>());
      timesS.add(timeS);
      timers.require(
          timesS.stream().filter(atS -> atS > timeS - 300).count() <= 12, alarm + " chatters");
    }
    before = state;
  }

  /** A leap that leaps back, and a drive that is reset at its keypad, release their own latches. */
  private void checkLatches(State state) {
    if (latched.isEmpty() && state.alarms().isEmpty()) {
      return;
    }
    Set<String> now =
        state.alarms().stream()
            .filter(
                alarm ->
                    alarm.latched()
                        && !Set.of("sensor-fault", "drive-fault").contains(alarm.code().word()))
            .map(alarm -> alarm.code().word() + " " + alarm.subject())
            .collect(Collectors.toSet());
    timers.require(now.containsAll(latched), "a latch went without a reset");
    latched = now;
  }

  /** Of any subject where that is null, and of any code where none is given. */
  static boolean alarmed(State state, String subject, String... codes) {
    return !state.alarms().isEmpty()
        && state.alarms().stream()
            .anyMatch(
                alarm ->
                    (subject == null || alarm.subject().equals(subject))
                        && (codes.length == 0 || List.of(codes).contains(alarm.code().word())));
  }
}
