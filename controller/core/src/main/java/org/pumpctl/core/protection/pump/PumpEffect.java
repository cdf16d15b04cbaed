package org.pumpctl.core.protection.pump;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.protection.process.UsualCycle;
import org.pumpctl.core.scan.Evidence;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.signal.EvidenceCounter;
import org.pumpctl.core.support.Learned;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;

/**
 * Estimates whether each pump moves water, from the {@link WaterResponse} and from any meter. A
 * change in demand can pass for a blocked pump once, so a pump is first only a suspect. Each start,
 * stop or changeover that the water follows as if it were blocked is one more sign against it, and
 * any effect clears it.
 */
@Learned({Learned.Of.READINGS, Learned.Of.PUMPS})
public final class PumpEffect extends ProtectionBlock {
  private static final int SIGNS = 3;

  /** Floats do not show the demand just before a start, so each pump gets two more turns. */
  private static final int SIGNS_ON_FLOATS = 5;

  /** A net flow that has fallen by this share of the pump's flow may be that pump blocking. */
  private static final double COLLAPSE = 0.7;

  /** On floats, where max_running lets one pump answer a level alarm, they take turns this long. */
  private static final double TURN_S = 300;

  /** After a suspicion has come to nothing there is no other for this long, and then for longer. */
  private static final double FIRST_HOLD_OFF_S = 900;

  private static final double LONGEST_HOLD_OFF_S = 8 * 3600;

  /** On floats, a retry that fails may cost a level alarm, so they are few. */
  private static final List<Double> FLOAT_RESTS_S = List.of(6 * 3600.0, 24 * 3600.0);

  public final WaterResponse water;
  private final UsualCycle usual;
  private final List<Lockout> noEffect = new ArrayList<>();
  private final @Nullable SensorSpec meter;
  private final Lockout meterStuck;
  private final EvidenceCounter unmetered;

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
  private double noGainS;
  private double bestM3s;
  private double holdOffS;
  private double nextHoldOffS = FIRST_HOLD_OFF_S;

  public PumpEffect(ProtectionBlock owner, NetFlowEstimator netFlow, UsualCycle usual) {
    super(owner);
    this.usual = usual;
    water = new WaterResponse(this, netFlow, usual);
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
    SensorSpec atPumps = pipework.meterAtConsumers() ? null : pipework.flowSensor();
    meter = Objects.equals(atPumps, model.sensor) ? null : atPumps;
    meterStuck =
        annunciator.add(
            Precedence.STUCK,
            meter == null ? station.id() : meter.name(),
            "reads no flow although the pumps are delivering, and is not used until it does; check the meter and its wiring",
            Lockout.Policy.STANDING);
    unmetered = new EvidenceCounter(faultResponses.noFlowS(), 0);
    reserve = dutyRules.mostAtOnce(station.pumps()) < station.pumps().size();
  }

  /**
   * Judges one scan.
   *
   * @param joined whether a pump may be running by its hand-off-auto switch, so that none is alone
   * @param cornered whether a level alarm calls, and max_running lets only one pump answer
   */
  public void update(Inputs inputs, boolean joined, boolean cornered) {
    holdOffS -= model.stepS();
    if (model.turning() != water.turning) {
      endStretch();
    }
    water.update(suspect != null);
    if (joined || model.pumpedDown()) {
      suspect = null;
      judged = true;
      return;
    }
    Motor lone = model.only(water.turning);
    Motor switched = water.switched();
    watchMeter(inputs, lone);
    boolean byFloats = model.sensor == null;
    noGainS = water.gaining() || (byFloats && water.position() > 0) ? 0 : noGainS + model.stepS();
    if (lone != null && water.gained() && !(judged && lone.isIn(proven))) {
      if (suspect != null && !lone.equals(suspect) && suspect.isIn(water.before)) {
        addSign(suspect);
      }
      prove(lone, byFloats ? Evidence.FLOATS : Evidence.SENSOR);
      judged = true;
    } else if (switched != null && water.followed() && (switched.isIn(~proven) || !judged)) {
      prove(switched, Evidence.SENSOR);
      judged |= !switched.equals(lone) && suspect == null;
    } else if (suspect != null && !judged) {
      weigh(suspect, lone);
    }
    if (lone != null && model.pulsed()) {
      watchLone(lone, cornered);
    }
    // The retry of a blamed pump sends its replacement back into reserve. Past start there is no
    // room for that, and a tank that spills would not show that the retry had failed.
    if (reserve && !byFloats && !(model.position() >= 0)) {
      noEffect.stream()
          .filter(Lockout::inForce)
          .forEach(each -> each.restAtLeast(faultResponses.noFlowS()));
    }
  }

  /** A pump that began alone and needed help, although the demand was easy, is a suspect. */
  private void endStretch() {
    Motor lone = model.only(water.turning);
    boolean helped = (model.turning() & ~water.turning) != 0;
    if (lone != null
        && helped
        && !judged
        && !lone.isIn(proven)
        && lone.energised()
        && (unmoved || (water.easy && lone.speed() > 0.95 * lone.pump().maxSpeed()))
        && holdOffS <= 0
        && (!lone.equals(suspect) || othersWork)) {
      addSign(lone);
    }
    proven &= model.turning();
    judged = false;
    unmoved = false;
    noGainS = 0;
    bestM3s = Double.NEGATIVE_INFINITY;
  }

  /** Compares a stretch with the one before, where the suspect has come in or gone out. */
  private void weigh(Motor doubted, @Nullable Motor lone) {
    boolean wasAlone = water.before == doubted.bit();
    if (doubted.equals(lone)) {
      // A main may have drained for as long as the pumps stood.
      double waitS = 3 * faultResponses.noFlowS() + Math.min(water.beforeS, usual.primingS());
      if (water.before == 0
          ? water.unmoved() && water.sinceS > waitS
          : water.failed() && doubted.sinceSwitchS() > usual.seenPrimingS()) {
        addSign(doubted);
      }
    } else if (wasAlone
        && (lone == null ? water.turning == 0 && water.unmoved() : water.improved())) {
      addSign(doubted);
    } else if (wasAlone && lone != null && water.failed()) {
      // Two pumps that do alike are both sound or both blocked.
      dismiss();
    }
  }

  /** Doubts a lone pump that has shown no effect for long, or has lost the effect that it had. */
  private void watchLone(Motor lone, boolean cornered) {
    NetFlowEstimator netFlow = water.netFlow;
    boolean tank = !circuit.isPressurised();
    boolean pastStart = water.position() < 0;
    unmoved |= water.before == 0 && water.unmoved() && (tank || netFlow.losing());
    unmoved &= !lone.isIn(proven);
    bestM3s = netFlow.known() ? Math.max(bestM3s, netFlow.netM3s()) : bestM3s;
    // Where another pump will join, the next start shows a blockage, and needs no test.
    boolean collapsed =
        (reserve || (tank && group.all().size() == 1))
            && !water.slow
            && netFlow.known()
            && bestM3s - netFlow.netM3s() > COLLAPSE * model.sureM3s();
    boolean unproven = !lone.isIn(proven) && model.sensor != null && pastStart && (tank || reserve);
    boolean hurry = (reserve && pastStart) || noEffect.get(lone.index()).alarm() != null;
    double waitS =
        hurry ? Math.max(3 * faultResponses.noFlowS(), usual.seenPrimingS()) : usual.primingS();
    if (!lone.equals(suspect)) {
      boolean due = (unmoved || collapsed || unproven) && noGainS > waitS && holdOffS <= 0;
      if (suspect == null && (due || (cornered && model.sensor == null && noGainS > TURN_S))) {
        proven &= ~lone.bit();
        noGainS = Math.min(noGainS, waitS);
        addSign(lone);
      }
    } else if (!water.slow
        && (unmoved || (tank && water.balanced()))
        && noGainS > (model.pastLimit() ? 1 : 2) * usual.primingS()) {
      // No test has been safe.
      blame(lone, "the level or pressure does not respond to it");
    }
  }

  private void addSign(Motor motor) {
    signs = motor.equals(suspect) ? signs + 1 : 1;
    suspect = motor;
    othersWork = false;
    judged = true;
    water.forgetGain();
    int needed =
        model.sensor == null
            ? SIGNS_ON_FLOATS
            : model.pastLimit() && !motor.isIn(water.turning) ? 2 : SIGNS;
    if (signs >= needed || noEffect.get(motor.index()).alarm() != null) {
      blame(motor, "the level or pressure does not respond to it");
    }
  }

  private void blame(Motor motor, String cause) {
    suspect = null;
    noGainS = 0;
    motor.account.noteDelivery(
        false,
        cause.contains("meter")
            ? Evidence.METER
            : model.sensor == null ? Evidence.FLOATS : Evidence.SENSOR);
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

  /** Drops the suspicion. */
  public void dismiss() {
    suspect = null;
    holdOffS = nextHoldOffS;
    nextHoldOffS = Math.min(LONGEST_HOLD_OFF_S, 2 * nextHoldOffS);
  }

  /**
   * A meter with a cut wire reads no flow too, so the storage decides which of the two is wrong.
   */
  private void watchMeter(Inputs inputs, @Nullable Motor lone) {
    double meterM3s = inputs.value(meter);
    if (meterM3s > 0.1 * model.unitM3s) {
      meterStuck.clear();
      if (lone != null && water.sinceS > faultResponses.noFlowS()) {
        prove(lone, Evidence.METER);
      }
    }
    // A tenth of the sure flow is far under any wear, and a meter may miss a small flow altogether.
    boolean none = model.sureM3s() > 0.2 * model.unitM3s && meterM3s < 0.1 * model.sureM3s();
    if (!unmetered.update(model.stepS(), meterM3s, none) || !none || meterStuck.inForce()) {
      return;
    }
    if (water.netFlow.gaining() || (!model.pulsed() && model.position() > 0)) {
      meterStuck.hold("");
    } else if (water.netFlow.losing() || !(model.position() > -1)) {
      for (Motor motor : group.all()) {
        if (motor.energised()
            && motor.sinceSwitchS() >= faultResponses.noFlowS()
            && model.sureM3s(motor) > 0
            && !blames(motor)) {
          blame(motor, "the meter reads no flow");
        }
      }
    }
  }

  /** The inputs, without the meter if it has stuck. */
  public Inputs validate(Inputs inputs) {
    return meter != null && meterStuck.inForce() ? inputs.with(meter, Double.NaN) : inputs;
  }

  /** The pump that a test should try; null while none is in doubt. */
  public @Nullable Motor suspect() {
    return suspect;
  }

  /** Whether the pumps that now run have shown what they can, so that a test may move on. */
  public boolean judged() {
    return judged;
  }

  public boolean blames(Motor motor) {
    return noEffect.get(motor.index()).inForce();
  }
}
