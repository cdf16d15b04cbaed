package org.pumpctl.core.protection.sensor;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.protection.alarm.Annunciator;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.signal.EvidenceCounter;
import org.pumpctl.core.support.Keyed;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.SensorSpec;

/**
 * Checks that the floats which call for pumps switch in their order: the start float, the lag
 * floats, and then the alarm float. One that the water has passed without switching it is dead, and
 * one that stays active at the stop float has hung up.
 */
final class FloatOrderCheck extends ProtectionBlock {
  /** Floats must be out of sequence for longer than a wave lifts one. */
  static final double CONFIRM_S = 3;

  private static final class Rung implements Keyed {
    final SensorSpec contact;
    final Lockout dead;
    final Lockout hung;
    final EvidenceCounter passed = new EvidenceCounter(0, CONFIRM_S);
    final EvidenceCounter outvoted = new EvidenceCounter(CONFIRM_S, 1);
    final EvidenceCounter leftBehind = new EvidenceCounter(CONFIRM_S, 0);

    Rung(Annunciator annunciator, SensorSpec contact, String deadText, String hungText) {
      this.contact = contact;
      String advice = "; free it, or check its wiring";
      dead = annunciator.add(Precedence.FLOAT_FAULT, contact.name(), deadText + advice);
      hung = annunciator.add(Precedence.FLOAT_FAULT, contact.name(), hungText + advice);
    }

    @Override
    public String key() {
      return contact.name();
    }
  }

  private final SensorSpec start;
  private final @Nullable SensorSpec stop;

  /** From the start float on. */
  private final List<Rung> rungs = new ArrayList<>();

  /** Whether the start float has been active since the others were last all released. */
  private boolean startSwitched;

  FloatOrderCheck(ProtectionBlock owner, Control.Switches switches) {
    super(owner);
    start = switches.start();
    stop = switches.stop();
    List<SensorSpec> floats = new ArrayList<>(List.of(start));
    floats.addAll(dutyRules.lagSwitches());
    SensorSpec limit = control.sign() < 0 ? limits.highLevelSwitch() : limits.lowLevelSwitch();
    if (limit != null && !circuit.isPressurised() && (stop != null || floats.size() > 1)) {
      floats.add(limit);
    }
    for (int i = 0; i < floats.size(); i++) {
      String next = floats.get(Math.min(i + 1, floats.size() - 1)).name();
      rungs.add(
          new Rung(
              annunciator,
              floats.get(i),
              "did not switch although the water reached "
                  + next
                  + (i == 0 ? ", which now starts the pumps" : ""),
              stop == null
                  ? "stays active although the water has left " + start.name()
                  : "stays active although the water has reached "
                      + stop.name()
                      + ", so it is ignored"));
    }
  }

  /** It finds nothing new while a trusted sensor is in control. */
  void update(Inputs inputs, boolean inControl) {
    double stepS = model.stepS();
    boolean starts = inputs.active(start);
    startSwitched = starts || (startSwitched && beyondStart(inputs));
    boolean stops = stop == null ? startSwitched : inputs.active(stop);
    double known = inputs.value(start) + (stop == null ? 0 : inputs.value(stop));
    int callingAbove = 0;
    boolean activeAbove = false;
    for (int i = rungs.size() - 1; i >= 0; i--) {
      Rung rung = rungs.get(i);
      double reading = inputs.value(rung.contact);
      boolean active = reading == 1 && (inControl || i == 0);
      known += reading;
      rung.hung.follow(
          rung.outvoted.update(stepS, known, active && stops && !starts)
              || (rung.hung.inForce() && reading != 0));
      // One float against another proves nothing until it has released, and so has moved with the
      // water.
      boolean wasPassed = rung.passed.tripped();
      rung.passed.update(stepS, known, callingAbove > 0 && !active);
      boolean proved =
          rung.leftBehind.update(stepS, known, callingAbove > 1 && !active)
              || (wasPassed && !rung.passed.tripped() && !activeAbove);
      if (active) {
        rung.passed.set(false);
        rung.dead.clear();
      } else if (proved && control.direction() != null) {
        rung.dead.hold("");
      }
      callingAbove += active && !rung.hung.inForce() ? 1 : 0;
      activeAbove |= active;
    }
  }

  /** Whether any float beyond the start float is active. */
  boolean beyondStart(Inputs inputs) {
    for (int i = 1; i < rungs.size(); i++) {
      if (inputs.active(rungs.get(i).contact)) {
        return true;
      }
    }
    return false;
  }

  /** Whether another float can start the pumps in the place of the start float. */
  boolean hasStandIn() {
    return rungs.size() > 1;
  }

  /**
   * The inputs without the floats that have hung up. With no stop float it is one against one, and
   * the side that does not flood is taken.
   */
  Inputs correct(Inputs inputs) {
    Inputs right = inputs;
    for (Rung rung : rungs) {
      right = stop != null && rung.hung.inForce() ? right.with(rung.contact, 0) : right;
    }
    return right;
  }
}
