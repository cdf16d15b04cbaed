package org.pumpctl.core.protection.pump;

import java.util.List;
import java.util.Map;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.protection.process.UsualCycle;
import org.pumpctl.core.scan.Evidence;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.signal.EvidenceCounter;
import org.pumpctl.core.support.Learned;
import org.pumpctl.core.support.LearnedParameters;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.units.Dimension;

/**
 * Stops a pump that draws too little or too much. A limit that the file leaves out follows from the
 * pump's usual power while it delivers, and until that is known from its curve or its nameplate.
 */
final class PowerLimits extends ProtectionBlock {
  /** For the inrush, after the ramp. */
  private static final double STARTING_S = 2;

  /** How long a stated limit may be passed. */
  private static final double STATED_S = 10;

  /** Against a shut valve a pump takes about half of its usual power, and in air far less. */
  private static final double UNDER = 0.6;

  /** A sound pump takes less too while it shares a main, or while a valve throttles it. */
  private static final double FAR_UNDER = 0.35;

  /** At the far end of its curve, a pump takes up to a third more than usual. */
  private static final double OVER = 1.6;

  /** A motor may be twice the size that its pump needs. */
  private static final double UNDER_FILE = 0.5;

  /** A small motor may draw nearly twice what its nameplate gives for the shaft. */
  private static final double OVER_FILE = 2.2;

  /** A motor bears this many times its rating for good, whatever is usual. */
  private static final double SERVICE_FACTOR = 1.15;

  /** The usual power is the mean over this much pumping, and counts after a hundredth of that. */
  private static final double MEMORY_S = 3600;

  private final Motor motor;
  private final Motor unit;
  private final PumpEffect effect;
  private final UsualCycle cycle;
  private final double fileW;
  private final Lockout dry;
  private final Lockout overload;
  private final EvidenceCounter under;
  private final EvidenceCounter over;

  @Learned(Learned.Of.PUMPS)
  private double usualW;

  @Learned(Learned.Of.PUMPS)
  private double learnedS;

  private boolean alarmed;

  /** The unit is the motor itself, or in series its chain. */
  PowerLimits(ProtectionBlock owner, Motor motor, Motor unit, PumpEffect effect, UsualCycle cycle) {
    super(owner);
    this.motor = motor;
    this.unit = unit;
    this.effect = effect;
    this.cycle = cycle;
    Pump pump = motor.pump();
    fileW = pump.powerW(1, pump.ratedFlowM3s(), 0);
    double guessS = 3 * faultResponses.noFlowS();
    under = new EvidenceCounter(Double.isNaN(pump.monitors().minPowerW()) ? guessS : STATED_S, 0);
    over = new EvidenceCounter(Double.isNaN(pump.monitors().maxPowerW()) ? guessS : STATED_S, 0);
    dry =
        annunciator.add(
            Precedence.RUNS_DRY,
            pump,
            "moves no water; look for a dry source, an air lock, a blockage or a shut valve",
            new Lockout.Policy(
                DeliveryMonitor.dryRestsS(faultResponses, pump),
                false,
                DeliveryMonitor.NO_FLOW_PROBATION_S,
                false));
    overload =
        annunciator.add(
            Precedence.OVERLOAD,
            pump,
            "is overloaded; look for a jammed impeller, a failed bearing or capacitor, or a low supply voltage",
            Lockout.Policy.retrying(
                DeliveryMonitor.NO_FLOW_RESTS_S, DeliveryMonitor.NO_FLOW_PROBATION_S));
  }

  void update(Inputs inputs) {
    Pump pump = motor.pump();
    // After a reset of a standing alarm the pump may be another, so its usual power is learned
    // anew.
    learnedS =
        (alarmed && Order.resets(inputs.orders(), pump)) || Order.replaces(inputs.orders(), pump)
            ? 0
            : learnedS;
    alarmed = dry.alarm() != null || overload.alarm() != null;
    double speed = motor.speed();
    double ranS = motor.sinceSwitchS() - pump.rampS();
    double powerW = motor.account.powerW(inputs);
    if (!motor.energised() || !motor.account.running() || ranS < STARTING_S || model.pumpedDown()) {
      under.set(false);
      over.set(false);
      return;
    }
    boolean full = speed >= 0.95 * pump.maxSpeed();
    double ratedW = powerW / (speed * speed * speed);
    // A drive that holds a pressure with no flow takes little, and rightly so.
    boolean low = (full || !circuit.isPressurised()) && ratedW < leastW(full, ranS);
    boolean high = powerW > mostW(ranS);
    if (under.update(model.stepS(), powerW, low)) {
      motor.account.noteDelivery(false, Evidence.POWER);
      dry.strike("it draws only " + station.units().format(Dimension.POWER, powerW));
    } else if (over.update(model.stepS(), powerW, high)) {
      overload.strike("it draws " + station.units().format(Dimension.POWER, powerW));
    } else if (!low && !high && powerW > 0) {
      boolean delivers = unit.account.movesWater() && (model.sensor == null || effect.water.rising);
      if (delivers || ranS > 2 * cycle.primingS()) {
        dry.clear();
        overload.clear();
      }
      if (delivers && full && model.called() == 1) {
        learnedS = Math.min(MEMORY_S, learnedS + model.stepS());
        usualW += (ratedW - usualW) * Math.min(1, model.stepS() / learnedS);
      }
    }
  }

  private boolean known() {
    return learnedS > MEMORY_S / 100;
  }

  /** At rated speed. Only a stated limit stops a pump that is gaining, or may still be priming. */
  private double leastW(boolean full, double ranS) {
    double statedW = motor.pump().monitors().minPowerW();
    if (statedW > 0 || !full || effect.water.rising) {
      return statedW;
    }
    boolean moved = unit.account.movesWater();
    if (!known()) {
      // A main may need refilling, and a pump that was stopped too soon gets its time on the retry.
      boolean patient = dry.alarm() != null || (control.sign() > 0 && !circuit.isPressurised());
      boolean waits =
          ranS < (patient ? cycle.primingS() : 3 * faultResponses.noFlowS())
              && !(unit.account.movesNothing() && dry.alarm() == null);
      // The file may be wrong, so the water must agree.
      boolean idle = effect.seemsIdle(unit) || (circuit.isPressurised() && model.liftShare() < 0.5);
      return moved || !idle || waits ? 0 : UNDER_FILE * fileW;
    }
    boolean throttled =
        model.called() > 1
            || (circuit.isPressurised() && model.place() > 0 && !effect.water.falling);
    return !moved && ranS < cycle.seenPrimingS() ? 0 : (throttled ? FAR_UNDER : UNDER) * usualW;
  }

  /** A drive guards its motor itself. A pump that delivers shows that the file is what is wrong. */
  private double mostW(double ranS) {
    double statedW = motor.pump().monitors().maxPowerW();
    if (statedW > 0 || motor.hasDrive()) {
      return statedW;
    }
    return known()
        ? Math.max(OVER * usualW, fileW > 0 ? SERVICE_FACTOR * fileW : 0)
        : unit.account.movesWater()
                || (overload.alarm() != null && ranS < cycle.primingS() && !effect.seemsIdle(unit))
            ? Double.NaN
            : OVER_FILE * fileW;
  }

  void save(Map<String, List<Double>> numbers) {
    if (learnedS > 0) {
      numbers.put("usual power " + motor.pump().name(), List.of(usualW, learnedS));
    }
  }

  void restore(LearnedParameters saved) {
    double[] kept = new double[2];
    if (saved.into("usual power " + motor.pump().name(), kept) && kept[0] > 0 && kept[1] > 0) {
      usualW = kept[0];
      learnedS = kept[1];
    }
  }
}
