package org.pumpctl.core.protection.pump;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.protection.process.UsualCycle;
import org.pumpctl.core.scan.Evidence;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.support.Learned;
import org.pumpctl.model.station.Pump;

/**
 * Estimates whether each pump moves water, from the {@link WaterResponse}. A change in demand can
 * pass for a blocked pump once, so a pump is first only a suspect. Each start, stop or changeover
 * that the water follows as if it were blocked is one more sign against it, and any effect clears
 * it.
 */
@Learned({Learned.Of.READINGS, Learned.Of.PUMPS})
public final class PumpEffect extends ProtectionBlock {
  private static final int SIGNS = 3;

  /** Floats do not show the demand just before a start, so each pump gets two more turns. */
  private static final int SIGNS_ON_FLOATS = 6;

  /** A net flow that has fallen by this share of the pump's flow may be that pump blocking. */
  private static final double COLLAPSE = 0.7;

  /** On floats, where max_running lets one pump answer a level alarm, they take turns this long. */
  private static final double TURN_S = 300;

  /** A blamed pump that has stood for this long, and has had its rest, is put to the test. */
  private static final double RETRY_S = 1200;

  /** After a suspicion has come to nothing there is no other for this long, and then for longer. */
  private static final double FIRST_HOLD_OFF_S = 900;

  private static final double LONGEST_HOLD_OFF_S = 8 * 3600;

  /** On floats, a retry that fails may cost a level alarm, so they are few. */
  private static final List<Double> FLOAT_RESTS_S = List.of(6 * 3600.0, 24 * 3600.0);

  public final WaterResponse water;
  private final List<MeterCheck> meters;
  private final UsualCycle usual;
  private final List<Lockout> noEffect = new ArrayList<>();

  /** Whether the duty rules keep a pump in reserve, which only a finding here can bring in. */
  private final boolean reserve;

  private @Nullable Motor suspect;
  private int signs;

  /** Whether another pump has worked since the last sign. */
  private boolean othersWork;

  /** A bit for each pump that has shown an effect in its present run. */
  private int proven;

  /** Of the present stretch: whether it has given its sign, and whether its start moved nothing. */
  private boolean judged;

  private boolean unmoved;

  /** Whether its pump has since lost the effect that it showed at first. */
  private boolean lapsed;

  private double noGainS;
  private double bestM3s;
  private double holdOffS;
  private double nextHoldOffS = FIRST_HOLD_OFF_S;

  public PumpEffect(ProtectionBlock owner, NetFlowEstimator netFlow, UsualCycle usual) {
    super(owner);
    this.usual = usual;
    water = new WaterResponse(this, netFlow, usual);
    meters = MeterCheck.of(water);
    // A drive that holds a setpoint may never be seen to gain, so there the alarm also lapses.
    Lockout.Policy policy =
        new Lockout.Policy(
            model.sensor == null ? FLOAT_RESTS_S : DeliveryMonitor.NO_FLOW_RESTS_S,
            false,
            model.pulsed() ? Double.POSITIVE_INFINITY : DeliveryMonitor.NO_FLOW_PROBATION_S,
            false);
    for (Pump pump : station.pumps()) {
      noEffect.add(
          annunciator.add(
              Precedence.NO_EFFECT,
              pump.name(),
              pipework.series() ? -1 : pump.bit(),
              "runs with no effect, so other pumps are used first; look for a blockage, an air lock, a shut valve or a dry source",
              policy));
    }
    reserve = dutyRules.mostAtOnce(station.pumps()) < station.pumps().size();
  }

  /**
   * Judges one scan.
   *
   * @param joined whether a pump may be running by its hand-off-auto switch, so that none is alone
   * @param alarm whether a level alarm calls for every pump
   */
  public void update(Inputs inputs, boolean joined, boolean alarm, int mostAtOnce) {
    holdOffS -= model.stepS();
    if (model.turning() != water.turning) {
      endStretch(alarm);
    }
    meters.forEach(meter -> meter.update(inputs));
    water.update(suspect != null);
    if (joined || model.pumpedDown()) {
      suspect = null;
      judged = true;
      return;
    }
    Motor lone = model.only(water.turning);
    Motor switched = water.switched();
    for (MeterCheck meter : meters) {
      for (Motor motor : group.all()) {
        if (meter.proves(motor)) {
          prove(motor, Evidence.METER);
        } else if (meter.refutes(motor) && !blames(motor)) {
          blame(motor, Evidence.METER);
        }
      }
    }
    boolean byFloats = model.sensor == null;
    noGainS =
        water.netFlow.gaining() || (byFloats && water.position() > 0) ? 0 : noGainS + model.stepS();
    if (suspect != null && !judged) {
      weigh(suspect, lone);
    }
    if (lone != null && (water.gaining() || (water.gained() && !lapsed))) {
      prove(lone, evidence());
    } else if (switched != null && water.followed() && !lapsed) {
      prove(switched, Evidence.SENSOR);
    }
    for (Motor motor : group.all()) {
      if (blames(motor) && !motor.account.movesNothing()) {
        motor.account.noteDelivery(false, evidence());
      }
    }
    if (lone != null && model.pulsed()) {
      watchLone(lone, alarm && mostAtOnce == 1);
    }
    // The retry of a blamed pump sends its replacement back into reserve. Past start there is no
    // room for that, and a tank that spills would not show that the retry had failed.
    if (reserve && !byFloats && !(model.position() >= 0)) {
      noEffect.stream()
          .filter(Lockout::inForce)
          .forEach(each -> each.restAtLeast(faultResponses.noFlowS()));
    }
  }

  /** The inputs, without any flow meter that has stuck. */
  public Inputs validate(Inputs inputs) {
    Inputs valid = inputs;
    for (MeterCheck meter : meters) {
      valid = meter.validate(valid);
    }
    return valid;
  }

  /** A lone pump that needed help, although it should have coped, is a suspect. */
  private void endStretch(boolean alarm) {
    Motor lone = model.only(water.turning);
    if (lone != null
        && lone.isIn(model.turning())
        && !judged
        && mayDoubt(lone)
        && (!lone.equals(suspect) || othersWork)) {
      boolean unproven =
          !lone.isIn(proven)
              && (water.inVain
                  || (alarm
                      && reserve
                      && model.sensor != null
                      && noGainS > faultResponses.noFlowS()));
      if (unmoved || unproven || lapsed) {
        doubt(lone, alarm);
      }
    }
    proven &= model.turning();
    judged = false;
    unmoved = false;
    lapsed = false;
    noGainS = 0;
    bestM3s = Double.NEGATIVE_INFINITY;
  }

  private boolean mayDoubt(Motor motor) {
    return holdOffS <= 0 || failedBefore(motor);
  }

  /**
   * A start that moved nothing counts twice where no main can need refilling. So does a level alarm
   * on floats.
   */
  private void doubt(Motor motor, boolean alarm) {
    boolean strong =
        model.sensor == null ? alarm : unmoved && (control.sign() < 0 || circuit.isPressurised());
    proven &= ~motor.bit();
    addSigns(motor, strong && !motor.equals(suspect) ? 2 : 1);
  }

  /** Compares a stretch with the one before, where the suspect has come in or gone out. */
  private void weigh(Motor doubted, @Nullable Motor lone) {
    if (doubted.equals(lone)) {
      // After a long rest, it may have to prime again.
      double waitS =
          water.beforeS > usual.primingS() ? usual.primingS() : 3 * faultResponses.noFlowS();
      boolean again =
          model.sensor == null
              ? water.inVain && othersWork && water.failed()
              : water.unmoved() && water.sinceS > waitS;
      if (water.before == 0
          ? again
          : water.failed() && doubted.sinceSwitchS() > usual.seenPrimingS()) {
        // After others have left it alone, its slope is only what the next turn is compared with.
        boolean compared =
            water.before == 0
                || ((model.sensor == null || !doubted.isIn(water.before)) && water.differs(-1));
        addSigns(doubted, compared ? 1 : 0);
      }
    } else if (water.before == (water.turning | doubted.bit()) && !doubted.isIn(water.turning)) {
      // Beside a pump that moves the water, no main is left to refill.
      if (water.unmoved()) {
        addSigns(doubted, (proven & water.turning) != 0 ? 2 : 1);
      }
    } else if (water.before == doubted.bit() && lone != null) {
      if (water.differs(1)) {
        addSigns(doubted, 1);
        prove(lone, evidence());
      } else if (water.failed() || water.gained()) {
        // Two pumps that do alike are both sound or both blocked.
        dismiss();
      }
    }
  }

  private Evidence evidence() {
    return model.sensor == null ? Evidence.FLOATS : Evidence.SENSOR;
  }

  /** Doubts a lone pump that has shown no effect for long, or has lost the effect that it had. */
  private void watchLone(Motor lone, boolean cornered) {
    NetFlowEstimator netFlow = water.netFlow;
    boolean tank = !circuit.isPressurised();
    boolean pastStart = water.position() < 0;
    boolean shown = lone.isIn(proven);
    unmoved =
        !shown && (unmoved || (water.before == 0 && water.unmoved() && (tank || netFlow.losing())));
    bestM3s = netFlow.known() ? Math.max(bestM3s, netFlow.netM3s()) : bestM3s;
    // Where another pump will join, the next start shows a blockage, and needs no test.
    lapsed =
        noGainS > 0
            && (reserve ? tank || pastStart : tank && group.all().size() == 1)
            && !water.slow
            && (lapsed
                || (netFlow.known() && bestM3s - netFlow.netM3s() > COLLAPSE * model.sureM3s()));
    boolean hurry = (reserve && pastStart) || failedBefore(lone);
    double waitS =
        hurry ? Math.max(3 * faultResponses.noFlowS(), usual.seenPrimingS()) : usual.primingS();
    boolean unaided = reserve || (tank && !group.any(Motor::ready));
    boolean doubtful = unmoved || lapsed || (!shown && netFlow.known() && pastStart && unaided);
    Motor rested = group.find(m -> failedBefore(m) && !blames(m) && m.idleS() > RETRY_S);
    if (lone.equals(suspect)
        && !water.slow
        && (unmoved || (tank && water.balanced()))
        && noGainS > (model.pastLimit() ? 1 : 2) * usual.primingS()) {
      // No test has been safe.
      blame(lone, evidence());
    } else if (!lone.equals(suspect)
        && ((doubtful && noGainS > waitS && mayDoubt(lone))
            || (cornered && model.sensor == null && noGainS > TURN_S))) {
      noGainS = Math.min(noGainS, usual.primingS());
      doubt(lone, cornered);
    } else if (suspect == null && rested != null) {
      // A run that goes on and on would never give a blamed pump its next try.
      suspect = rested;
      holdOffS = Math.min(holdOffS, FIRST_HOLD_OFF_S);
    }
  }

  private void addSigns(Motor motor, int count) {
    signs = (motor.equals(suspect) ? signs : 0) + count;
    suspect = motor;
    othersWork = false;
    judged = true;
    int needed =
        model.sensor == null
            ? SIGNS_ON_FLOATS
            : model.pastLimit() && !motor.isIn(model.turning()) ? SIGNS - 1 : SIGNS;
    if (count > 0 && (signs >= needed || failedBefore(motor))) {
      blame(motor, evidence());
    }
  }

  private void blame(Motor motor, Evidence by) {
    String cause =
        by == Evidence.METER
            ? "the meter reads no flow"
            : "the level or pressure does not respond to it";
    suspect = null;
    noGainS = 0;
    motor.account.noteDelivery(false, by);
    Lockout lockout = noEffect.get(motor.index());
    if (lockout.inForce()) {
      lockout.hold(cause);
    } else {
      lockout.strike(cause);
    }
  }

  private void prove(Motor motor, Evidence by) {
    if (!motor.isIn(proven) && water.before == 0) {
      usual.notePriming(unmoved ? water.sinceS : 0);
    }
    proven |= motor.bit() & water.turning;
    motor.account.noteDelivery(true, by);
    noEffect.get(motor.index()).clear();
    othersWork = true;
    if (motor.equals(suspect)) {
      dismiss();
    }
  }

  private void dismiss() {
    suspect = null;
    holdOff();
  }

  /** Lets the pumps alone for a while, after a test that has found nothing. */
  public void holdOff() {
    nextHoldOffS = holdOffS < -3 * LONGEST_HOLD_OFF_S ? FIRST_HOLD_OFF_S : nextHoldOffS;
    holdOffS = nextHoldOffS;
    nextHoldOffS = Math.min(LONGEST_HOLD_OFF_S, 2 * nextHoldOffS);
  }

  /** The pump that a test should try, if any. On floats, one failure is no reason for that. */
  public @Nullable Motor suspect() {
    return suspect != null
            && holdOffS <= 0
            && (model.sensor != null || signs > 1 || failedBefore(suspect))
        ? suspect
        : null;
  }

  /** The bit of a suspect that stands, and is to let another pump lead once for comparison. */
  public int passedOver() {
    return suspect != null && !othersWork && !suspect.energised() && !failedBefore(suspect)
        ? suspect.bit()
        : 0;
  }

  /** Whether the pumps that now run have shown what they can, so that a test may move on. */
  public boolean judged() {
    return judged || noGainS > 2 * usual.primingS();
  }

  /** Whether the water speaks against a pump, although that may be no proof yet. */
  boolean seemsIdle(Motor motor) {
    return motor.account.movesNothing()
        || (water.turning == motor.bit() && (unmoved || water.inVain || model.sensor == null));
  }

  /** Whether its alarm still stands from an earlier run. */
  public boolean failedBefore(Motor motor) {
    return noEffect.get(motor.index()).alarm() != null;
  }

  public boolean blames(Motor motor) {
    return noEffect.get(motor.index()).inForce();
  }
}
