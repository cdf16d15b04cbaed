package org.pumpctl.lab.faults;

import static org.pumpctl.lab.faults.Checker.alarmed;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.scan.Feedback;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.panel.CustomAlarm;
import org.pumpctl.model.station.panel.Interlocks;
import org.pumpctl.model.station.panel.OperatingProfile;
import org.pumpctl.model.station.panel.Panel;

/**
 * Holds the panel's invariants on every scan, from the inputs alone, and tells the {@link Checker}
 * what the panel excuses.
 */
final class PanelChecker {
  /** In this time a pump has finished its minimum run, and each in turn its gap. */
  private static final double SHEDDING_S = 150;

  /** A standby pump may finish a run in this time, or hand its flow back. */
  private static final double HANDING_BACK_S = 900;

  private final Station station;
  private final Panel panel;
  private final Timers timers;
  private final double scanS;

  /** When each switch last read active, and last read not active. */
  private final double[][] readS;

  private final double[] startedS;
  private State before;
  private double timeS;
  private double dutyOutS = Double.NEGATIVE_INFINITY;
  private boolean standbyCalled;
  private double plannedStopS = Double.NEGATIVE_INFINITY;
  private double mainsOffS = Double.NEGATIVE_INFINITY;
  private boolean calledByAlarm;
  private boolean disabledByCommand;

  PanelChecker(Station station, Timers timers) {
    this.station = station;
    this.timers = timers;
    panel = station.panel();
    scanS = station.scanS();
    readS = new double[2][station.sensors().size()];
    Stream.of(readS).forEach(row -> Arrays.fill(row, Double.NEGATIVE_INFINITY));
    startedS = new double[station.pumps().size()];
  }

  void down(double nowS) {
    before = null;
    mainsOffS = Double.NEGATIVE_INFINITY;
    // A crash may cost a duty pump its starts.
    dutyOutS = nowS + 3600;
  }

  void scan(double nowS, State state) {
    timeS = nowS;
    if (panel.outputs().isEmpty()) {
      return;
    }
    for (SensorSpec sensor : station.sensors()) {
      double value = state.inputs().value(sensor);
      if (sensor.measure() == Measure.SWITCH && !Double.isNaN(value)) {
        readS[(int) value][sensor.index()] = nowS;
      }
    }
    for (Order order : state.inputs().orders()) {
      disabledByCommand =
          order instanceof Order.Enable given ? !given.enabled() : disabledByCommand;
    }
    checkContacts(state);
    checkOutputs(state);
    checkDuty(state);
    checkProfiles(state);
    before = state;
  }

  /** Whether a switch has read so within a time, or has not read otherwise since. */
  private boolean lately(SensorSpec contact, int value, double withinS) {
    return contact != null
        && readS[value][contact.index()]
            > Math.min(timeS, readS[1 - value][contact.index()]) - withinS - 4 * scanS;
  }

  boolean outage() {
    return lately(panel.interlocks().power(), 0, panel.interlocks().powerDelayS())
        || (before != null && alarmed(before, null, "power-lost"));
  }

  /** Whether a pump's own alarms may be missing. */
  boolean excuses(Pump pump) {
    return outage() || lately(pump.monitors().auto(), 0, 0);
  }

  /** Whether a contact may have cut a pump's run short with no alarm. */
  boolean mayStop(Pump pump) {
    return disabledByCommand
        || lately(panel.interlocks().enable(), 0, 0)
        || station.pumps().stream()
            .anyMatch(
                each ->
                    (each.equals(pump)
                            || station.pipework().series()
                            || panel.duty().maxRunning() < station.pumps().size())
                        && lately(each.monitors().auto(), 0, 0))
        || (before != null
            && before.pumps().get(pump.index()).mode() == Motor.Mode.HAND
            && panel.profiles().stream().anyMatch(profile -> lately(profile.contact(), 1, 0)));
  }

  /** Whether a pump may stand although water calls for it. */
  boolean mayHoldBack(Pump pump, State state) {
    long turning =
        state.pumps().stream()
            .filter(each -> each.run() || lately(each.pump().monitors().auto(), 0, 0))
            .count();
    int most =
        panel.profiles().stream()
            .filter(profile -> lately(profile.contact(), 1, 0))
            .mapToInt(OperatingProfile::maxRunning)
            .reduce(panel.duty().maxRunning(), Math::min);
    return (outage() && !panel.duty().onBattery(pump)) || mayStop(pump) || turning >= most;
  }

  private static long running(State state, boolean automaticOnly) {
    return state.pumps().stream()
        .filter(pump -> pump.run() && (!automaticOnly || pump.mode() == Motor.Mode.AUTO))
        .count();
  }

  private void checkContacts(State state) {
    Inputs in = state.inputs();
    Interlocks interlocks = panel.interlocks();
    boolean any = running(state, false) > 0;
    timers.require(
        !(timers.lasted("disabled", in.value(interlocks.enable()) == 0, 0, 5) && any),
        "a pump runs while the station is disabled");
    if (timers.lasted("no mains", in.value(interlocks.power()) == 0, 0, 5)) {
      mainsOffS = timeS;
    }
    timers.require(
        timeS - mainsOffS >= interlocks.powerDelayS()
            || (state.pumps().stream()
                    .noneMatch(pump -> pump.run() && !panel.duty().onBattery(pump.pump()))
                && alarmed(state, null, "power-lost")),
        "a pump runs with no mains, or there is no alarm");
    for (State.PumpState pump : state.pumps()) {
      String name = pump.pump().name();
      Pump.Monitors monitors = pump.pump().monitors();
      timers.require(
          !(in.value(monitors.auto()) == 0 && pump.run()), "a pump runs that is not in auto");
      timers.require(
          (in.value(monitors.auto()) != 0
                  && (timeS != mainsOffS || panel.duty().onBattery(pump.pump())))
              || !alarmed(state, name, "no-start", "no-stop", "drive-lost"),
          "a pump is blamed that has no mains or is not in auto");
      timers.require(
          !timers.lasted("hot " + name, in.active(monitors.thermal()) && !outage(), 0, 5)
              || (!pump.run() && alarmed(state, name, "thermal")),
          "a hot motor runs, or has no alarm");
      timers.require(
          !timers.lasted("wet " + name, in.active(monitors.leak()) && !outage(), 0, 5)
              || alarmed(state, name, "seal-leak"),
          "a leak has no alarm");
    }
    for (CustomAlarm own : panel.alarms()) {
      timers.require(
          !timers.lasted(
                  own.name(), in.value(own.sensor()) > own.above(), own.delayS() + 2 * scanS, 4)
              || alarmed(state, own.name(), "custom"),
          "the user's own alarm is missing");
    }
    SensorSpec level = station.limits().levelSensor();
    boolean spills =
        in.active(panel.sewage().overflowSwitch())
            || (in.value(level) > panel.sewage().overflowM()
                && station.control().backup() == null
                && !alarmed(state, level.name(), "sensor-fault", "sensor-stuck"));
    timers.require(
        !timers.lasted("spill", spills, 3, 4) || alarmed(state, null, "overflow"),
        "an overflow has no alarm");
  }

  private void checkOutputs(State state) {
    List<Alarm> critical =
        state.alarms().stream()
            .filter(alarm -> alarm.severity() == Alarm.Severity.CRITICAL)
            .toList();
    boolean testing = state.inputs().active(panel.buttons().test());
    List<Boolean> shown = state.panel().outputs();
    timers.require(shown.get(0) == (testing || !critical.isEmpty()), "the beacon is wrong");
    boolean fresh = state.raisedSince(before).stream().anyMatch(critical::contains);
    timers.require(shown.get(1) ? shown.get(0) : !fresh && !testing, "the horn is wrong");
    timers.require(shown.get(2) == critical.isEmpty(), "the healthy contact is wrong");
    List<Boolean> seen =
        state.pumps().stream().map(pump -> seenToRun(pump, state.inputs())).toList();
    timers.require(shown.get(3) || !seen.contains(true), "the run lamp is dark");
    timers.require(
        !shown.get(3) || !seen.stream().allMatch(Boolean.FALSE::equals),
        "the run lamp is lit although every pump stands");
  }

  /** Null where the evidence is missing, or is only a power. */
  private static Boolean seenToRun(State.PumpState pump, Inputs in) {
    Pump.Monitors monitors = pump.pump().monitors();
    Feedback feedback = in.feedback(pump.pump());
    if (!Double.isNaN(in.value(monitors.running()))) {
      return in.active(monitors.running());
    }
    if (pump.pump().hasModbusDrive()) {
      return feedback == null ? null : feedback.running();
    }
    boolean watched = monitors.running() != null || monitors.power() != null;
    return watched ? null : (Boolean) pump.run();
  }

  private void checkDuty(State state) {
    timers.require(running(state, false) <= panel.duty().maxRunning(), "max_running was passed");
    // A level alarm calls a standby for the rest of its run.
    standbyCalled =
        alarmed(state, null, station.control().sign() < 0 ? "high-level" : "low-level")
            || (standbyCalled
                && state.pumps().stream()
                    .anyMatch(pump -> pump.run() && panel.duty().isStandby(pump.pump())));
    for (State.PumpState pump : state.pumps()) {
      Pump spec = pump.pump();
      State.PumpState was = before == null ? null : before.pumps().get(spec.index());
      boolean automatic = pump.mode() == Motor.Mode.AUTO;
      startedS[spec.index()] = pump.run() && automatic ? startedS[spec.index()] : timeS;
      Feedback feedback = state.inputs().feedback(spec);
      if (!panel.duty().isStandby(spec)) {
        boolean out =
            pump.mode() == Motor.Mode.OFF
                || alarmed(state, spec.name())
                || alarmed(state, spec.name() + "_dry")
                || state.inputs().active(spec.source().dryRunSwitch())
                || excuses(spec)
                || (feedback != null && feedback.lost())
                || pump.startsInLastHour() >= spec.limits().perHour();
        dutyOutS = out ? Math.max(dutyOutS, timeS) : dutyOutS;
      } else {
        timers.require(
            timeS - startedS[spec.index()] < SHEDDING_S
                || timeS - dutyOutS < HANDING_BACK_S
                || standbyCalled,
            "a standby pump runs although no duty pump is out, and no level alarm has called it");
      }
      boolean ceased = was != null && was.run() && !was.idling() && (!pump.run() || pump.idling());
      if (ceased
          && automatic
          && was.mode() == Motor.Mode.AUTO
          && state.alarms().isEmpty()
          && before.alarms().isEmpty()
          && !mayStop(spec)
          && !before.reason().matches(".*(Exercising|to test).*")
          && !state.reason().contains("to test")
          && timers.lasted("auto " + spec.name(), true, SHEDDING_S, 1)) {
        timers.require(timeS - plannedStopS >= panel.duty().stopGapS() - 1e-6, "stop_gap was cut");
        plannedStopS = timeS;
      }
      timers.lasted("auto " + spec.name(), automatic, 0, 1);
    }
  }

  /** The fitter puts the profiles that have switches first. */
  private void checkProfiles(State state) {
    calledByAlarm =
        alarmed(state, null, "high-level", "low-level", "low-pressure")
            || (calledByAlarm && before != null && running(before, false) > 0);
    boolean outranked = false;
    for (OperatingProfile profile : panel.profiles()) {
      if (profile.contact() != null) {
        boolean applies = state.inputs().active(profile.contact()) && !outranked;
        timers.require(
            !timers.lasted(profile.name(), applies, 0, 5)
                || profile.name().equals(state.panel().profileName()),
            "a profile does not apply");
        boolean over =
            running(state, false) > profile.maxRunning()
                || (profile.pause() && !calledByAlarm && running(state, true) > 0);
        timers.require(
            !timers.lasted("over " + profile.name(), applies && over, SHEDDING_S, 5),
            "more pumps run than a profile allows");
        outranked |= lately(profile.contact(), 1, 0);
      }
    }
  }
}
