package org.pumpctl.core.protection.pump;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.protection.process.NetFlowEstimator;
import org.pumpctl.core.protection.proof.PumpProofTest;
import org.pumpctl.core.protection.proof.TrialChangeover;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.OverrideRequest;
import org.pumpctl.core.scan.PumpActivity;
import org.pumpctl.core.support.Learned;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;

/**
 * Infers that a pump has no effect, in pulse mode: the storage loses as fast after its start as it
 * did before. Demand may have risen at that moment, so a proof test must agree, at a moment of its
 * own.
 */
@Learned({Learned.Of.READINGS, Learned.Of.PUMPS})
public final class PumpResponseMonitor extends ProtectionBlock {

  /**
   * Under this share of the change in flow that working pumps would surely have made, a pump has no
   * effect.
   */
  private static final double NO_EFFECT = 0.15;

  /** Above this share it works. In between, a change in demand could explain either. */
  private static final double EFFECT = 0.4;

  /** The share must be known this well, to tell those two apart. */
  private static final double CLEAR_ERROR = 0.1;

  /** A pump may take this long to prime, and to refill a main that has drained back. */
  private static final double PRIMING_S = 300;

  /** A lone pump that has gained this share of the band works, whatever its slope. */
  private static final double GAINED = 0.2;

  /** In this many scans past its limit, a level alarm has started any standby that may run. */
  private static final int ALARM_SCANS = 5;

  private static final int NONE = -1;

  private final NetFlowEstimator netFlow;
  private final List<Lockout> noEffect = new ArrayList<>();
  private final @Nullable FlowMeterMonitor meter;
  private final PumpProofTest test;
  private final TrialChangeover changeover;

  /**
   * Null unless the duty rules may keep a second pump from joining, so that only a finding here can
   * bring it in.
   */
  private final @Nullable BlockageCheck blockage;

  private int turning;
  private int switched = NONE;
  private double beforeM3s;
  private double lastM3s;
  private double sinceS;
  private double fromPosition;
  private int suspected;
  private int scansPastLimit;
  private boolean unmoved;
  private boolean slow;

  /** Whether the pump that runs alone has shown an effect in this run. */
  private boolean proven;

  public PumpResponseMonitor(ProtectionBlock owner, NetFlowEstimator netFlow) {
    super(owner);
    this.netFlow = netFlow;
    for (Pump pump : station.pumps()) {
      noEffect.add(
          annunciator.add(
              Precedence.NO_EFFECT,
              pump.name(),
              pipework.series() ? -1 : pump.bit(),
              "runs with no effect, so other pumps are used first; look for a blockage, an air lock, a shut valve or a dry source",
              new Lockout.Policy(
                  DeliveryMonitor.NO_FLOW_RESTS_S,
                  false,
                  DeliveryMonitor.NO_FLOW_PROBATION_S,
                  false)));
    }
    SensorSpec atPumps = pipework.meterAtConsumers() ? null : pipework.flowSensor();
    meter =
        atPumps == null || atPumps.equals(model.sensor)
            ? null
            : new FlowMeterMonitor(this, atPumps, netFlow, noEffect);
    test = new PumpProofTest(this);
    changeover = new TrialChangeover(this, netFlow);
    blockage =
        model.pulsed() && dutyRules.mostAtOnce(station.pumps()) < station.pumps().size()
            ? new BlockageCheck(this, netFlow)
            : null;
  }

  /**
   * With {@code joined}, a pump may be running by its own hand-off-auto switch, so no other runs
   * alone.
   */
  public void update(Inputs inputs, boolean joined) {
    if (meter != null && !model.pumpedDown()) {
      meter.update(inputs);
    }
    int changed = model.turning() ^ turning;
    if (changed != 0) {
      // A standby that control brings in cuts the wait short, and the test then settles it.
      suspected |= unmoved && switched != NONE ? 1 << switched : 0;
      boolean standbyJoined = (changed & ~turning & dutyRules.standby()) != 0;
      suspected |= standbyJoined && blockage != null && blockage.undecided() ? turning : 0;
      turning = model.turning();
      suspected &= turning | test.stopped();
      switched =
          Integer.bitCount(changed) == 1 && model.pulsed()
              ? Integer.numberOfTrailingZeros(changed)
              : NONE;
      beforeM3s = lastM3s;
      sinceS = 0;
      proven = false;
      fromPosition = model.position();
    }
    sinceS += model.stepS();
    // A slow drive is sure of no flow, so it is judged by what is likely, but only ever suspected.
    if (slow != model.modulating(0) && suspected != 0) {
      netFlow.restart();
      switched = NONE;
    }
    slow = model.modulating(0);
    lastM3s = slow ? model.flowM3s() / 2 : model.sureM3s();
    unmoved = false;
    suspected = joined ? 0 : suspected;
    if (switched != NONE && !joined) {
      judge(model.motors.get(switched), noEffect.get(switched));
    }
    if (blockage != null && model.sensor != null && !(model.position() >= 0)) {
      postponeRetries();
    }
    if (changeover.tested() != 0) {
      followChangeover();
    } else if (blockage != null) {
      boolean alone = !joined && !slow && Integer.bitCount(turning) == 1;
      watchForBlockage(
          blockage, blockage.update(alone, proven) && sinceS > 3 * faultResponses.noFlowS(), alone);
    }
    if (Integer.bitCount(turning) == 1
        && (netFlow.gaining() || model.position() > fromPosition + GAINED)) {
      clearSuspicion(Integer.numberOfTrailingZeros(turning));
      switched = switched == Integer.numberOfTrailingZeros(turning) ? NONE : switched;
    }
  }

  /**
   * A surge of demand looks the same, so a pump that has not failed lately is tested first: by a
   * stop while there is room for one, and then by a changeover, unless the alarm starts a standby.
   */
  private void watchForBlockage(BlockageCheck check, boolean seen, boolean alone) {
    int index = Integer.numberOfTrailingZeros(turning);
    if (seen && suspected == 0) {
      suspected = turning;
      fromPosition = model.position();
    }
    scansPastLimit = alone && model.pastLimit() ? scansPastLimit + 1 : 0;
    if (!alone || suspected != turning) {
      return;
    }
    if (noEffect.get(index).alarm() != null) {
      confirmFault(index, "the level or pressure does not respond to it");
    } else if (scansPastLimit > ALARM_SCANS) {
      suspected = 0;
      changeover.begin(model.motors.get(index).pump(), check.lastM3s());
    }
  }

  /**
   * The retry of a suspected pump sends its replacement back into reserve. Past start there is no
   * room for that, and a tank that spills, or has no reading, would not show that the retry had
   * failed.
   */
  private void postponeRetries() {
    for (Lockout lockout : noEffect) {
      if (lockout.inForce()) {
        lockout.restAtLeast(faultResponses.noFlowS());
      }
    }
  }

  private void followChangeover() {
    int index = Integer.numberOfTrailingZeros(changeover.tested());
    TrialChangeover.Result result = changeover.update();
    if (result == TrialChangeover.Result.BLOCKED) {
      confirmFault(index, "the level or pressure does not respond to it");
    }
    // Two pumps that do alike are both sound or both blocked, and another change would gain
    // nothing.
    proven |= result == TrialChangeover.Result.SOUND;
  }

  /** The bit of a pump that is to give way to another, although it is not blamed. */
  public int givingWay() {
    return changeover.tested();
  }

  private void judge(PumpActivity motor, Lockout lockout) {
    boolean started = motor.isIn(turning);
    double expectedM3s = lastM3s - beforeM3s;
    double share = netFlow.changeM3s() / expectedM3s;
    double error =
        Math.abs(expectedM3s) > 0.1 * model.unitM3s
            ? netFlow.changeErrorM3s() / Math.abs(expectedM3s)
            : Double.NaN;
    boolean none = error < CLEAR_ERROR && Math.abs(share) < NO_EFFECT;
    if (share - 3 * error > EFFECT || (share - 3 * error > NO_EFFECT && !started)) {
      clearSuspicion(switched);
      switched = NONE;
    } else if (!started) {
      if (none && test.stopped() != 0 && sinceS > faultResponses.noFlowS()) {
        confirmFault(switched, "nothing changes when it starts or stops");
      }
    } else if (none && netFlow.losing() && Integer.bitCount(turning) == 1) {
      // Only a lone pump is judged so, as on a shared main a sound second one may add little.
      unmoved = sinceS > faultResponses.noFlowS();
      boolean known = lockout.alarm() != null;
      if (sinceS > Math.max(known ? 0 : PRIMING_S, 3 * faultResponses.noFlowS())) {
        suspected |= motor.bit();
        // No test is needed twice, and none is safe once the storage is past its limit.
        if (!slow && (known || model.pastLimit())) {
          confirmFault(switched, "nothing changes when it starts or stops");
        }
      }
    }
  }

  private void clearSuspicion(int index) {
    proven |= turning == 1 << index;
    suspected &= ~(1 << index);
    noEffect.get(index).clear();
  }

  private void confirmFault(int index, String cause) {
    suspected &= ~(1 << index);
    if (noEffect.get(index).inForce()) {
      noEffect.get(index).hold(cause);
    } else {
      noEffect.get(index).strike(cause);
    }
  }

  /** What a test of a suspected pump asks, if it is {@code free} to. */
  public OverrideRequest override(boolean free) {
    OverrideRequest stop = test.override(free ? suspected : 0, !slow && netFlow.settled());
    return stop.asksNothing() ? changeover.override() : stop;
  }

  public Inputs withoutStuckMeter(Inputs inputs) {
    return meter == null ? inputs : meter.validate(inputs);
  }
}
