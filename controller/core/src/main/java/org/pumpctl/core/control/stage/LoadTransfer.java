package org.pumpctl.core.control.stage;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.signal.ExponentialBackoff;

/**
 * Takes one drive out of a running set with no bump. Its share of the flow is ramped down, and it
 * stops only if the others have then been seen to cope. After a failure it backs off. It has failed
 * too if a pump must soon join again: a wrong curve would otherwise have the pumps hunt.
 */
final class LoadTransfer extends ControlBlock {
  /**
   * The others may be left with this share of their capacity. It lies under the share at which a
   * pump joins, which gives staging its hysteresis.
   */
  private static final double STAY_OUT = 0.96;

  /** The ramp goes on below no flow, so that a pump stronger than its curve is unloaded too. */
  private static final double UNLOADED = -0.3;

  enum Purpose {
    /** To save energy, or to see whether the pump is needed. */
    STAGING,
    /** A rested pump has been started in its place. */
    ROTATION
  }

  /** Says when the next may be tried. */
  final ExponentialBackoff backoff;

  private final double rampDownS;
  private final double provingS;
  private final double probationS;

  private @Nullable Motor leaving;
  private Purpose purpose = Purpose.STAGING;
  private double kept = 1;
  private double unloadedS;

  /** The need as the model saw it with the drive still in, which is how it will see it again. */
  private double beganAtM3s;

  /** NaN unless a drive's stop is on probation. */
  private double stoppedS = Double.NaN;

  /** The others must carry all of the flow for {@code provingS} before the drive stops. */
  LoadTransfer(ControlBlock owner, double rampDownS, double provingS, double probationS) {
    super(owner);
    backoff = tuning.backoff();
    this.rampDownS = rampDownS;
    this.provingS = provingS;
    this.probationS = probationS;
  }

  /** Called on the scans between load transfers. */
  void rest(double stepS, double needM3s) {
    backoff.advance(stepS, needM3s);
    stoppedS += stepS;
    if (stoppedS > probationS) {
      backoff.succeeded();
      stoppedS = Double.NaN;
    }
    beganAtM3s = Double.isNaN(stoppedS) ? needM3s : beganAtM3s;
  }

  /** After any other join, what failed with fewer pumps says nothing of the set that runs now. */
  void joined() {
    if (Double.isNaN(stoppedS)) {
      backoff.succeeded();
    } else {
      fail();
    }
  }

  private void fail() {
    backoff.failed(beganAtM3s);
    stoppedS = Double.NaN;
  }

  void begin(Motor drive, Purpose why) {
    leaving = drive;
    purpose = why;
    unloadedS = 0;
  }

  /** Whether one is under way. One ends if something else has stopped its drive. */
  boolean continues() {
    if (leaving != null && !leaving.staged()) {
      end();
    }
    return leaving != null;
  }

  /** Gives the drive once it is to stop. The capacity is that of all running pumps. */
  @Nullable Motor advance(double stepS, FlowRequest need, double capacityM3s) {
    Motor drive = Objects.requireNonNull(leaving);
    group.noteLoadTransfer();
    double ownM3s = model.capacityM3s(drive.pump(), need.headM());
    double othersM3s = capacityM3s - ownM3s;
    kept = Math.max(UNLOADED, kept - stepS / rampDownS);
    unloadedS += kept == UNLOADED ? stepS : 0;
    // At its surge limit it can be unloaded no further, and what it gives may be too much already.
    boolean done =
        unloadedS > provingS
            || (drive.speedLimits.atSurgeLimit(drive.command()) && (need.overshoot() || kept <= 0));
    boolean overloaded =
        need.undershoot()
            || need.flowM3s() - need.noiseM3s() > othersM3s + Math.max(0, kept) * ownM3s;
    if (!overloaded && !done && group.staged() > 1) {
      return null;
    }
    // The estimate of the need lags, so what the others are giving counts too.
    double carriedM3s =
        Math.max(
            need.flowM3s(),
            model.flowM3s(m -> m.staged() && !m.equals(drive) ? m.speed() : 0, need.headM()));
    boolean stopped =
        !overloaded
            && group.staged() > 1
            && (purpose == Purpose.ROTATION
                ? need.flowM3s() < othersM3s
                : carriedM3s < STAY_OUT * othersM3s)
            && drive.canStop();
    end();
    if (!stopped) {
      fail();
      return null;
    }
    stoppedS = 0;
    return drive;
  }

  private void end() {
    leaving = null;
    kept = 1;
  }

  /** Null while there is no load transfer. */
  @Nullable Motor leaving() {
    return leaving;
  }

  /**
   * The part of its share that the leaving drive still carries; negative to shut its check valve.
   */
  double kept() {
    return kept;
  }
}
