package org.pumpctl.core.protection.sensor;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.protection.process.UsualCycle;
import org.pumpctl.core.protection.sensor.FloatState.Fault;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.SensorSpec;

/**
 * Checks each float or pressure switch against the sensor, the other floats and the usual cycle. Of
 * two that disagree, the one that is seen to move with the water is believed. The other is named,
 * and the inputs are put right for it.
 */
final class FloatCheck extends ProtectionBlock {

  /** Long enough for pumps that a float has called to clear it, if it only caught a wave. */
  private static final double CONTRADICTION_S = 60;

  /** A float releases once the water has gone back by this share of the band. */
  private static final double HYSTERESIS = 0.15;

  /** How long two activations against the reading count against the sensor. */
  private static final double MEMORY_S = 4 * 3600;

  /** The stop float is overdue after this many times the water that a cycle should take. */
  private static final double OVERDUE = 3;

  /** It is named after two overdue cycles that the demand does not explain, or after any four. */
  private static final int SIGNS = 4;

  private final UsualCycle usual;
  private final List<FloatState> floats = new ArrayList<>();

  /** Those that call for pumps, from the start float on, and the stop float. */
  private final transient List<FloatState> calling;

  private final transient @Nullable FloatState stop;
  private final Lockout offset;
  private int disagreements;
  private String disagreeing = "";
  private double disagreedAt;
  private double sinceDisagreementS;
  private boolean startCameFirst;
  private boolean startSwitched;

  /** What has been pumped since the start float was last active; NaN between cycles. */
  private double pumpedM3 = Double.NaN;

  /** Whether time has taken the stop float's place in this cycle, and the signs against that. */
  private boolean timedOut;

  private boolean unexplained;
  private int signs;

  FloatCheck(ProtectionBlock owner, UsualCycle usual) {
    super(owner);
    this.usual = usual;
    int sign = control.sign();
    Control.Switches switches = control.switches();
    if (!circuit.isPressurised() && !control.measures(Measure.FLOW)) {
      // A high float hangs above the whole band, and a low one below it.
      add(limits.highLevelSwitch(), 1, 0.1);
      add(limits.lowLevelSwitch(), -1, 0.1);
    }
    dutyRules.lagSwitches().forEach(lag -> add(lag, -sign, 0.1));
    // A backup float may hang inside the band, so it is contradicted only from the far half.
    stop = add(switches == null ? null : switches.stop(), sign, 0.5);
    calling =
        model.callingFloats.stream()
            .map(
                contact ->
                    Objects.requireNonNull(add(contact, -sign, stop == null ? Double.NaN : 0.5)))
            .toList();
    offset =
        annunciator.add(
            Precedence.STUCK, model.sensor == null ? station.id() : model.sensor.name(), "");
  }

  private @Nullable FloatState add(@Nullable SensorSpec contact, int side, double inset) {
    if (contact != null && floats.stream().noneMatch(each -> each.contact.equals(contact))) {
      floats.add(new FloatState(annunciator, contact, side, inset));
    }
    return floats.stream().filter(each -> each.contact.equals(contact)).findFirst().orElse(null);
  }

  /** The floats judge each other only while they are {@code inControl}. */
  void update(Inputs inputs, @Nullable SensorValidator sensor, boolean inControl) {
    sinceDisagreementS += model.stepS();
    disagreements = sinceDisagreementS > MEMORY_S ? 0 : disagreements;
    for (FloatState each : floats) {
      boolean was = each.active.tripped();
      boolean active =
          each.active.update(
              model.stepS(), inputs.value(each.contact), inputs.active(each.contact));
      each.fault = each.fault == (active ? Fault.DEAD : Fault.HUNG) ? Fault.NONE : each.fault;
      if (sensor != null && each.inset > 0) {
        compare(each, active != was, inputs, sensor);
      }
    }
    if (!calling.isEmpty()) {
      checkOrder(inputs, inControl);
    }
    if (stop != null) {
      checkStop(stop, inputs, inControl);
    }
    offset.follow(disagreements >= 2);
    floats.forEach(each -> each.alarm.follow(each.fault != Fault.NONE));
  }

  private void compare(
      FloatState each, boolean switched, Inputs inputs, SensorValidator validator) {
    SensorSpec sensor = validator.sensor;
    double value = inputs.reads(sensor) ? validator.noise.smooth() : Double.NaN;
    double width = Math.abs(model.band().stop() - model.band().start());
    double edge = Math.max(each.side * model.band().start(), each.side * model.band().stop());
    boolean far =
        each.side * value < edge - each.inset * width
            && !(Math.abs(circuit.storageHeadM(value) - each.contact.contact().tripsAt())
                < 0.1 * circuit.storageHeadM(model.span(sensor)));
    if (switched) {
      if (each.active.tripped()) {
        each.activatedAt = value;
        disagreements = far || !each.contact.name().equals(disagreeing) ? disagreements : 0;
      } else if (each.contradicted
          && !each.alarm.inForce()
          && (each.travel > 0 || model.called() > 0)) {
        noteDisagreement(each, width);
      }
      each.contradicted = each.active.tripped() && far;
      each.nearest = each.side * value;
      each.travel = 0;
      each.contradictedS = 0;
    }
    if (!each.active.tripped() || Double.isNaN(value)) {
      return;
    }
    each.nearest = each.side * value < each.nearest ? each.nearest : each.side * value;
    double visible = 2 * validator.noise.wander() + validator.noise.resolution() / 2;
    each.travel = Math.max(each.travel, each.nearest - each.side * value - visible);
    each.contradictedS =
        each.contradicted && far && each.travel == 0 ? each.contradictedS + model.stepS() : 0;
    // While a float holds the pumps off, only the demand moves the water, and that may be slow.
    boolean holdsOff = each.side == control.sign() && model.called() == 0;
    double confirmS =
        Math.min(holdsOff ? Double.POSITIVE_INFINITY : CONTRADICTION_S, faultResponses.stuckS());
    boolean across = each.side * inputs.value(sensor) <= edge - width;
    if (across && each.travel > HYSTERESIS * width && !validator.suspect() && !offset.inForce()) {
      each.name(
          Fault.HUNG,
          Precedence.FLOAT_FAULT,
          "stays active although "
              + sensor.name()
              + " shows that the water has left it, so it is ignored");
    } else if (Math.min(each.contradictedS, validator.flatline.stillS()) >= confirmS) {
      validator.markStuck(
          "it reads "
              + sensor.format(value)
              + " while "
              + each.key()
              + " is active, unless that switch is the one that has stuck");
    }
  }

  /**
   * A float that releases as the pumps work has moved with the water. A sensor that is off reads
   * the same at it in each cycle, whereas splashes lift it in bursts and at any level.
   */
  private void noteDisagreement(FloatState each, double width) {
    boolean again = disagreements > 0 && each.key().equals(disagreeing);
    if (disagreements == 0 || (again && sinceDisagreementS > CONTRADICTION_S)) {
      disagreements =
          again && Math.abs(each.activatedAt - disagreedAt) < HYSTERESIS * width / 2
              ? disagreements + 1
              : 1;
      disagreeing = each.key();
      disagreedAt = each.activatedAt;
      sinceDisagreementS = 0;
    }
    if (disagreements >= 2) {
      offset.reword(
          "disagrees with the switch "
              + disagreeing
              + ", which follows the water; check the sensor's mounting, its range and its zero");
    }
  }

  /**
   * The floats that call must switch in their order, and release before the stop float is reached.
   */
  private void checkOrder(Inputs inputs, boolean inControl) {
    double stepS = model.stepS();
    SensorSpec start = calling.get(0).contact;
    boolean starts = inputs.active(start);
    startSwitched = starts || (startSwitched && beyondStart(inputs));
    boolean stops =
        stop == null ? startSwitched : inputs.active(stop.contact) && stop.fault != Fault.HUNG;
    double known = inputs.value(start) + (stop == null ? 0 : inputs.value(stop.contact));
    int callingAbove = 0;
    boolean activeAbove = false;
    for (int i = calling.size() - 1; i >= 0; i--) {
      FloatState each = calling.get(i);
      boolean active = inputs.active(each.contact) && (inControl || i == 0);
      known += inputs.value(each.contact);
      if (each.outvoted.update(stepS, known, active && stops && !starts) && active) {
        each.name(
            Fault.HUNG,
            Precedence.FLOAT_FAULT,
            stop == null
                ? "stays active although the water has left " + start.name()
                : "stays active although the water has reached "
                    + stop.key()
                    + ", so it is ignored");
      }
      // One float against another proves nothing until it has released, and so has moved with the
      // water.
      boolean wasPassed = each.passed.tripped();
      each.passed.update(stepS, known, callingAbove > 0 && !active);
      boolean proved =
          each.leftBehind.update(stepS, known, callingAbove > 1 && !active)
              || (wasPassed && !each.passed.tripped() && !activeAbove);
      if (active) {
        each.passed.set(false);
      } else if (proved && control.direction() != null) {
        each.name(
            Fault.DEAD,
            Precedence.FLOAT_FAULT,
            "did not switch although the water reached "
                + calling.get(i + 1).key()
                + (i == 0 ? ", which now starts the pumps" : ""));
      }
      callingAbove += active && each.fault != Fault.HUNG ? 1 : 0;
      activeAbove |= active;
    }
  }

  private boolean beyondStart(Inputs inputs) {
    return calling.stream().skip(1).anyMatch(each -> inputs.active(each.contact));
  }

  /**
   * The stop float must not be active with the start float, and must come in good time after it.
   */
  private void checkStop(FloatState stop, Inputs inputs, boolean inControl) {
    FloatState start = calling.get(0);
    double known = inputs.value(start.contact) + inputs.value(stop.contact);
    boolean starts = inputs.active(start.contact);
    boolean stops = inputs.active(stop.contact);
    startCameFirst = (starts == stops || Double.isNaN(known)) ? startCameFirst : starts;
    if (stop.outvoted.update(model.stepS(), known, inControl && starts && stops)
        && starts
        && stops) {
      // The one that changed last has moved with the water. When filling, to trust a failed start
      // float would flood, so the low float must agree with it.
      boolean stopIsWrong =
          beyondStart(inputs)
              || stop.fault == Fault.HUNG
              || (!startCameFirst && control.direction() == Control.Direction.EMPTY);
      FloatState wrong = stopIsWrong ? stop : start;
      start.fault = stopIsWrong && start.fault == Fault.HUNG ? Fault.NONE : start.fault;
      wrong.name(
          Fault.HUNG,
          Precedence.FLOATS_DISAGREE,
          "is active together with "
              + (stopIsWrong ? start : stop).key()
              + ", so one has stuck or is wired the wrong way round");
    }
    boolean calls =
        calling.stream().anyMatch(each -> each.active.tripped() && each.fault != Fault.HUNG);
    // On a shared main a second pump may add little, which must not make the float seem late.
    double flowM3s =
        stop.fault == Fault.HUNG ? model.flowM3s() : Math.min(model.flowM3s(), model.unitM3s);
    pumpedM3 =
        !group.cycle.open()
            ? Double.NaN
            : calls || Double.isNaN(pumpedM3) ? 0 : pumpedM3 + flowM3s * model.stepS();
    // To stop between the floats is harmless, as the start float calls again. How soon it does
    // shows whether the demand could have held the water there.
    if (!group.cycle.open() && unexplained && usual.demandM3s() < model.unitM3s / 2) {
      unexplained = false;
      signs++;
    }
    boolean overdue =
        stop.fault == Fault.HUNG
            ? !calls && !(pumpedM3 < 0.8 * cycleM3(usual.bandM3()))
            : inControl
                && !circuit.isPressurised()
                && !stops
                && pumpedM3
                    > (stop.fault == Fault.DEAD ? 1.25 : OVERDUE) * cycleM3(usual.mostBandM3())
                && group.any(motor -> motor.starts.haveSpare());
    if (overdue && !timedOut && stop.fault != Fault.HUNG) {
      signs++;
      unexplained = true;
    }
    timedOut = overdue || (timedOut && !calls && !stops);
    unexplained &= timedOut;
    signs = stop.active.tripped() ? 0 : Math.min(SIGNS, signs);
    if (signs == SIGNS) {
      stop.name(
          Fault.DEAD,
          Precedence.FLOATS_DISAGREE,
          "has not been reached in several times the usual run, so the pumps now stop by time. Unless they move too little water, it has stuck");
    }
  }

  /** What a cycle should pump: the band's water, and what the demand adds meanwhile. */
  private double cycleM3(double bandM3) {
    double share = usual.demandM3s() / model.unitM3s;
    return bandM3 / (1 - (share > 0 && usual.bandM3() > 0 ? Math.min(0.8, share) : 0));
  }

  /** The inputs, put right for each float that is wrong. */
  Inputs correct(Inputs inputs, boolean inControl) {
    Inputs right = inputs;
    for (FloatState each : floats) {
      // With no other float to take its place, a hung one is still better than none.
      boolean needed =
          inControl && (stop == null || (each.equals(calling.get(0)) && calling.size() == 1));
      right = each.fault == Fault.HUNG && !needed ? right.with(each.contact, 0) : right;
    }
    return stop != null && inControl && timedOut && group.cycle.open()
        ? right.with(stop.contact, 1)
        : right;
  }

  /** Whether time, and not the stop float, ends the cycles. */
  boolean timed() {
    return timedOut || (stop != null && stop.fault != Fault.NONE);
  }

  boolean anyHung() {
    return floats.stream().anyMatch(each -> each.fault == Fault.HUNG);
  }

  /** Whether the sensor has proved wrong, although it moves. */
  boolean sensorIsOff() {
    return offset.inForce();
  }

  void rank(Precedence row) {
    offset.rank(row);
  }

  /**
   * Whether a switch shows high water against the reading, and has not proved wrong. An alarm float
   * or a lag float is left out, as it calls for pumps by itself, whatever is in control.
   */
  boolean warnsOfFlood() {
    for (FloatState each : floats) {
      if (each.side > 0
          && each.contradicted
          && each.fault != Fault.HUNG
          && each.inset > HYSTERESIS) {
        return true;
      }
    }
    return false;
  }
}
