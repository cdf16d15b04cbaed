package org.pumpctl.core.protection.pump;

import java.util.List;
import java.util.Objects;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.scan.Evidence;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.signal.EvidenceCounter;
import org.pumpctl.model.hydraulics.PowerCurve;
import org.pumpctl.model.station.FaultResponses;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.units.Dimension;

/**
 * Looks for direct evidence that one pump turns in air or against a shut valve. A pump that moves
 * water takes more power than one against a shut valve, and one in air takes less than either.
 */
final class DeliveryMonitor extends ProtectionBlock {

  /** Longer than a slug of air takes to pass, and short enough for a seal to bear. */
  private static final double DRY_S = 15;

  /** How long the pressure may stay collapsed with the pump flat out, as pipes may have to fill. */
  private static final double COLLAPSED_S = 90;

  /** On a retry the pipes are as full as they will get. */
  private static final double RETRY_S = 30;

  /** The rests of a pump that moves no water. They let it cool, and cost few starts. */
  static final List<Double> NO_FLOW_RESTS_S = List.of(300.0, 600.0, 1200.0);

  /** The alarm outlasts a rest by this, which is longer than a failed retry takes. */
  static final double NO_FLOW_PROBATION_S = 900;

  /**
   * The share of what a working pump would surely take, under which it is not working. Wear never
   * lowers it that far.
   */
  private static final double FAR_UNDER = 0.55;

  /**
   * The same as a share of the nameplate's power, which is the motor's and may be far above the
   * pump's.
   */
  private static final double FAR_UNDER_NAMEPLATE = 0.3;

  /** Under this share of the power against a shut valve, the pump turns in air. */
  private static final double IN_AIR = 0.88;

  /** Above this many times that power, it surely moves water. */
  private static final double MOVING = 1.3;

  /** A drive holds its setpoint while the pressure is within this share of the band. */
  private static final double HELD = 0.1;

  /** This much pumping with no sign of air shows that the source has recovered. */
  private static final double RECOVERED_S = 60;

  private final Motor motor;

  /** Its mark is where the storage stood in its band as the pump ran dry. */
  private final Lockout dry;

  private final Lockout deadheaded;
  private final EvidenceCounter inAir = new EvidenceCounter(DRY_S, 0);
  private final EvidenceCounter collapsed = new EvidenceCounter(COLLAPSED_S, 0);
  private final EvidenceCounter collapsedAgain = new EvidenceCounter(RETRY_S, 0);
  private final EvidenceCounter blocked;

  /**
   * Once a standby has restored the pressure, the curve no longer says that this pump must deliver.
   */
  private final EvidenceCounter seenBlocked = new EvidenceCounter(1, 0);

  private double workedS;

  DeliveryMonitor(ProtectionBlock owner, Motor motor, int pumps) {
    super(owner);
    this.motor = motor;
    blocked = new EvidenceCounter(faultResponses.noFlowS(), 0);
    dry =
        annunciator.add(
            Precedence.RUNS_DRY,
            motor.pump().name(),
            pumps,
            "seems to run dry; check the source, the priming and the coupling",
            Lockout.Policy.retrying(
                dryRestsS(faultResponses, motor.pump()), COLLAPSED_S + 2 * DRY_S));
    deadheaded =
        annunciator.add(
            Precedence.DEADHEADED,
            motor.pump().name(),
            pumps,
            "moves no water; look for a blockage, an air lock, a shut valve or a dry source",
            Lockout.Policy.retrying(NO_FLOW_RESTS_S, NO_FLOW_PROBATION_S));
  }

  /**
   * Unless the file states them, the first are short, as a power cut that nothing reports looks
   * like a dry well too. In the long run, retries take no more than half of the allowed starts.
   */
  static List<Double> dryRestsS(FaultResponses responses, Pump pump) {
    return responses.stated().dryRests() && !responses.dryRestsS().isEmpty()
        ? responses.dryRestsS()
        : List.of(60.0, 120.0, 240.0, Math.max(300, 2 * 3600 / pump.limits().sustainedPerHour()));
  }

  /**
   * Judges one scan.
   *
   * @param sourceSeen a bit for each pump of which a switch or the suction shows that there is
   *     water
   * @param frozen whether the reading that gives the pump's head is in doubt
   */
  void update(Inputs inputs, int sourceSeen, boolean frozen) {
    Pump pump = motor.pump();
    double speed = motor.speed();
    double stepS = model.stepS();
    double position = model.position();
    // A pit that was pumped dry has water again once it has filled back up to start.
    if (control.sign() < 0 && dry.mark() > 0.5 && position <= 0) {
      dry.setMark(0);
      dry.clear();
    }
    if (!motor.energised() || speed < pump.minSpeed() / 2 || model.pumpedDown()) {
      inAir.set(false);
      collapsed.set(false);
      collapsedAgain.set(false);
      blocked.set(false);
      seenBlocked.set(false);
      workedS = 0;
      return;
    }
    double powerW = motor.account.powerW(inputs);
    PowerCurve curve = pump.catalogued() ? Objects.requireNonNull(pump.curve()).power() : null;
    boolean closed = circuit.isPressurised();
    boolean headKnown =
        closed ? !Double.isNaN(model.value()) && !frozen : pipework.pipeline() != null;
    double shutW =
        curve == null
            ? FAR_UNDER_NAMEPLATE * pump.ratedPowerW() * speed * speed * speed
            : curve.powerW(speed, 0);
    double sureW =
        curve == null
            ? shutW / FAR_UNDER
            : headKnown ? Math.max(shutW, curve.powerW(speed, model.sureM3s(motor))) : shutW;
    boolean under = powerW < FAR_UNDER * sureW;
    boolean dryPower = under && powerW < IN_AIR * shutW;
    boolean idling = powerW < MOVING * shutW && curve != null;
    // A lone pump that holds the pressure may be throttled by a valve, or have no demand to meet.
    // One with speed in hand may only lag behind a falling supply, with its check valve shut.
    boolean lenient = speed < 0.95 * pump.maxSpeed();
    double heldAt = model.pulsed() ? 0 : model.position(model.setpoint()) - HELD;
    boolean throttled =
        closed && model.called() == 1 && position > (lenient ? Math.min(0, heldAt) : heldAt);
    seenBlocked.update(
        stepS, powerW, idling && closed && (seenBlocked.tripped() || (under && !throttled)));
    boolean flat = speed >= 0.95 * pump.maxSpeed() && model.pressureCollapsed(inputs);
    workedS = dryPower || flat ? 0 : workedS + stepS;
    // A held flow has no storage to speak against its meter.
    boolean unmetered =
        control.measures(Measure.FLOW)
            && model.sureM3s(motor) > 0
            && model.value() < 0.1 * model.sureM3s();

    if (inAir.update(stepS, powerW, dryPower) && !motor.isIn(sourceSeen)) {
      dry.setMark(position > 0 ? position : 0);
      dry.strike("it draws only " + format(powerW));
    } else if ((dry.alarm() == null ? collapsed : collapsedAgain)
        .update(stepS, model.value(), flat)) {
      dry.strike("it makes no pressure at full speed");
    } else if (blocked.update(
        stepS,
        unmetered || dryPower || (idling && !throttled && (under || seenBlocked.tripped())))) {
      deadheaded.strike(unmetered ? "the meter reads no flow" : "it draws only " + format(powerW));
    } else if (workedS > RECOVERED_S) {
      dry.clear();
    }
    if (!idling
        && curve != null
        && powerW > 0
        && motor.sinceSwitchS() > pump.rampS() + faultResponses.noFlowS()) {
      deadheaded.clear();
      motor.account.noteDelivery(true, Evidence.POWER);
    }
  }

  private String format(double powerW) {
    return station.units().format(Dimension.POWER, powerW);
  }
}
