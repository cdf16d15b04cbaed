package org.pumpctl.protection;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import org.pumpctl.station.Circuit;
import org.pumpctl.station.Control;
import org.pumpctl.station.Debouncer;
import org.pumpctl.station.Inputs;
import org.pumpctl.station.Limits;
import org.pumpctl.station.Measure;
import org.pumpctl.station.SensorSpec;
import org.pumpctl.station.Station;

/** Builds the interlocks that a station file asks for. */
final class Interlocks {
  private static final double CONFIRM_S = 1;
  private static final double CLEAR_S = 5;

  /** A well or a main needs time to recover before it is drawn on again. */
  private static final double DRY_REST_S = 30;

  private final Station station;
  private final Limits limits;
  private final boolean pressurised;
  private final List<Interlock> all = new ArrayList<>();

  private Interlocks(Station station) {
    this.station = station;
    this.limits = station.limits();
    pressurised = new Circuit(station).isPressurised();
  }

  /** In order of rank: of two that stand, the earlier gives the reason. */
  static List<Interlock> of(Station station) {
    Interlocks interlocks = new Interlocks(station);
    interlocks.pressure();
    interlocks.dryRun();
    interlocks.sensors();
    interlocks.levels();
    return List.copyOf(interlocks.all);
  }

  private void pressure() {
    SensorSpec sensor = limits.pressureSensor();
    if (sensor != null && Double.isFinite(limits.maxPressurePa())) {
      String message =
          "pressure is above "
              + sensor.format(limits.maxPressurePa())
              + "; look for a shut valve or a waterlogged vessel";
      add(
          Alarm.Code.OVERPRESSURE,
          sensor,
          message,
          Interlock.Effect.STOP_ALL,
          untilSeen(sensor, pa -> pa > limits.maxPressurePa()),
          0,
          CLEAR_S);
    }
  }

  private void dryRun() {
    SensorSpec contact = limits.dryRunSwitch();
    if (contact != null) {
      add(
          Alarm.Code.DRY_RUN,
          contact,
          "the source is dry; check its level and the switch's wiring",
          Interlock.Effect.STOP_ALL,
          in -> in.active(contact),
          CONFIRM_S,
          DRY_REST_S);
    }
    SensorSpec suction = station.pipework().suctionSensor();
    if (suction != null && Double.isFinite(limits.minSuction())) {
      String message =
          "suction is below "
              + suction.format(limits.minSuction())
              + "; check the supply and the inlet strainer";
      add(
          Alarm.Code.DRY_RUN,
          suction,
          message,
          Interlock.Effect.STOP_ALL,
          untilSeen(suction, value -> value < limits.minSuction()),
          2 * CONFIRM_S,
          DRY_REST_S);
    }
  }

  /** A danger does not pass because its sensor fails: the last good reading stands. */
  private static Predicate<Inputs> untilSeen(SensorSpec sensor, DoublePredicate dangerous) {
    return new Predicate<>() {
      private boolean danger;

      @Override
      public boolean test(Inputs inputs) {
        double value = inputs.value(sensor);
        danger = Double.isNaN(value) ? danger : dangerous.test(value);
        return danger;
      }
    };
  }

  private void sensors() {
    Control control = station.control();
    Control.Switches switches = control.switches();
    // With both a band and switches, either set can carry on alone.
    SensorSpec main = Double.isNaN(control.nominal()) ? null : control.sensor();
    Predicate<Inputs> noMain = in -> Double.isNaN(in.value(main));
    for (SensorSpec sensor : station.sensors()) {
      boolean isSwitch =
          switches != null && (sensor.equals(switches.start()) || sensor.equals(switches.stop()));
      Predicate<Inputs> failed = in -> Double.isNaN(in.value(sensor));
      String message = "gives no usable reading; check its wiring and its supply";
      boolean vital =
          sensor.equals(limits.dryRunSwitch()) || (sensor.equals(main) && switches == null);
      if (isSwitch) {
        add(
            Alarm.Code.SENSOR_FAULT,
            sensor,
            message,
            Interlock.Effect.STOP_ALL,
            failed.and(noMain),
            CONFIRM_S,
            CONFIRM_S);
      }
      add(
          Alarm.Code.SENSOR_FAULT,
          sensor,
          message,
          vital ? Interlock.Effect.STOP_ALL : Interlock.Effect.WARN,
          failed,
          CONFIRM_S,
          CONFIRM_S);
    }
    if (switches != null && switches.stop() != null) {
      String message =
          "is active together with "
              + switches.stop().name()
              + "; free the stuck one, or check that each is active only when its action is due";
      add(
          Alarm.Code.SENSOR_FAULT,
          switches.start(),
          message,
          Interlock.Effect.WARN,
          in -> in.active(switches.start()) && in.active(switches.stop()),
          CONFIRM_S,
          CONFIRM_S);
    }
  }

  private void levels() {
    SensorSpec level = limits.levelSensor();
    if (level != null && Double.isFinite(limits.highLevelM())) {
      level(
          true,
          level,
          "level is above " + level.format(limits.highLevelM()),
          in -> in.value(level) > limits.highLevelM());
    }
    if (level != null && Double.isFinite(limits.lowLevelM())) {
      level(
          false,
          level,
          "level is below " + level.format(limits.lowLevelM()),
          in -> in.value(level) < limits.lowLevelM());
    }
    SensorSpec high = limits.highLevelSwitch();
    if (high != null) {
      level(true, high, "the high float is active", in -> in.active(high));
    }
    SensorSpec low = limits.lowLevelSwitch();
    if (low != null) {
      level(false, low, "the low float is active", in -> in.active(low));
    }
  }

  private void level(boolean high, SensorSpec sensor, String what, Predicate<Inputs> condition) {
    Control control = station.control();
    // The only open tank in a pressurised station is the one that its pumps draw from.

    boolean fills = !pressurised && control.direction() == Control.Direction.FILL;
    Interlock.Effect effect;
    if (control.direction() == null) {
      effect = Interlock.Effect.BY_DIRECTION;
    } else if (high == fills) {
      effect = Interlock.Effect.STOP_ALL;
    } else {
      effect =
          pressurised || control.measures(Measure.FLOW)
              ? Interlock.Effect.WARN
              : Interlock.Effect.CALL_ALL;
    }
    String advice =
        effect == Interlock.Effect.STOP_ALL
            ? "; check the sensor, the source, and that each pump really stops"
            : "; check the sensor, and whether the pumps keep up";
    add(
        high ? Alarm.Code.HIGH_LEVEL : Alarm.Code.LOW_LEVEL,
        sensor,
        what + advice,
        effect,
        condition,
        0,
        CLEAR_S);
  }

  private void add(
      Alarm.Code code,
      SensorSpec subject,
      String message,
      Interlock.Effect effect,
      Predicate<Inputs> condition,
      double onDelayS,
      double offDelayS) {
    all.add(
        new Interlock(
            new Alarm(code, subject.name(), message),
            effect,
            condition,
            new Debouncer(onDelayS, offDelayS)));
  }
}
