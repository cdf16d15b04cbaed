package org.pumpctl.protection;

import java.util.List;
import org.pumpctl.station.Learned;
import org.pumpctl.station.Motion;
import org.pumpctl.station.Permit;
import org.pumpctl.station.Pump;

/**
 * Finds a pump that has no effect, in pulse mode. Each start and stop must change the storage's
 * slope. Demand may happen to change at the same moment, and often causes a start, so it takes two
 * failures in a row, the second at a switching whose moment was chosen here.
 */
@Learned({Learned.Of.READINGS, Learned.Of.PUMPS})
final class FlowWatch {
  /** Shares of the change in flow that working pumps would surely have made. */
  private static final double NO_EFFECT = 0.25;

  private static final double EFFECT = 0.4;
  private static final double CLEAR_ERROR = 0.12;

  /**
   * Control may switch the next pump before the picture is clear. This much error still allows a
   * doubt.
   */
  private static final double ROUGH_ERROR = 0.5;

  private static final double SHORTEST_LOOK_S = 8;
  private static final double LONGEST_LOOK_S = 600;
  private static final int NONE = -1;

  private final Scene scene;
  private final List<Lockout> noFlow;
  private final Balance balance;
  private final Trial trial;
  private int energised;
  private int doubted;
  private int failedOnce;
  private int switched = NONE;
  private double sinceSwitchS;
  private double doubtedS;
  private double beforeNetM3s;
  private double beforeErrorM3s;
  private double beforeSureM3s;
  private double lastSureM3s;
  private double beforeFlowM3s;
  private double lastFlowM3s;
  private boolean hurried;
  private boolean beforeSlow;
  private boolean lastSlow;

  FlowWatch(Scene scene, Balance balance, List<Lockout> noFlow) {
    this.scene = scene;
    this.balance = balance;
    this.noFlow = noFlow;
    trial = new Trial(scene);
  }

  static Lockout noFlow(Pump pump) {
    return new Lockout(
        new Alarm(
            Alarm.Code.NO_FLOW,
            pump.name(),
            "runs with no effect; look for a blockage, an air lock, a shut valve or a dry source"),
        List.of(300.0, 600.0, 1200.0),
        false,
        900);
  }

  void update(Senses senses) {
    int now = 0;
    for (Motion motor : scene.motors) {
      now |= motor.energised() ? motor.pump().bit() : 0;
    }
    sinceSwitchS += scene.stepS();
    doubtedS = doubted == 0 ? 0 : doubtedS + scene.stepS();
    if (scene.pulsed() && switched != NONE && !senses.frozen()) {
      judge(now != energised);
    }
    if (now != energised) {
      int changed = now ^ energised;
      switched = Integer.bitCount(changed) == 1 ? Integer.numberOfTrailingZeros(changed) : NONE;
      if (!trial.concerns(switched)) {
        trial.end();
      }
      beforeNetM3s = balance.netM3s();
      beforeErrorM3s = balance.errorM3s();
      beforeSureM3s = lastSureM3s;
      beforeFlowM3s = lastFlowM3s;
      beforeSlow = lastSlow;
      sinceSwitchS = 0;
      energised = now;
      balance.restart();
    }
    lastSureM3s = scene.sureM3s();
    lastFlowM3s = scene.flowM3s();
    lastSlow = scene.modulating(0);
    balance.update(senses.inUse());
  }

  private void judge(boolean superseded) {
    double expectedM3s = lastSureM3s - beforeSureM3s;
    double likelyM3s = lastFlowM3s - beforeFlowM3s;
    // A slow drive is sure of no flow, and drives that share one flow anew change none.
    boolean slow = scene.modulating(0) || beforeSlow;
    expectedM3s =
        slow ? (Math.abs(likelyM3s) > 0.3 * scene.unitM3s ? likelyM3s / 2 : 0) : expectedM3s;
    double share = (balance.netM3s() - beforeNetM3s) / expectedM3s;
    double error =
        Math.abs(expectedM3s) > 0.1 * scene.unitM3s
            ? StrictMath.hypot(beforeErrorM3s, balance.errorM3s()) / Math.abs(expectedM3s)
            : Double.NaN;
    boolean clear = error < CLEAR_ERROR && sinceSwitchS > SHORTEST_LOOK_S;
    // If too little was known before the switch, no wait will make the picture clear.
    boolean lastChance =
        superseded
            || (balance.settled() && !(beforeErrorM3s < CLEAR_ERROR * Math.abs(expectedM3s)));
    int bit = 1 << switched;
    if (clear ? share > EFFECT : share - 4 * error > EFFECT) {
      acquit(bit);
    } else if (slow) {
      if (!clear && !lastChance && sinceSwitchS < LONGEST_LOOK_S) {
        return;
      }
      doubted |= error < ROUGH_ERROR && share < EFFECT ? bit : 0;
    } else if (clear && Math.abs(share) < NO_EFFECT && waitedEnough(lastChance)) {
      convict(bit);
    } else if (lastChance && error < ROUGH_ERROR && share < EFFECT && waitedEnough(true)) {
      doubted |= bit;
    } else if (!lastChance && sinceSwitchS < LONGEST_LOOK_S) {
      return;
    }
    switched = NONE;
    trial.end();
  }

  /** A pump may take a while to prime, and one whose start gains ground has an effect after all. */
  private boolean waitedEnough(boolean lastChance) {
    boolean started = (energised >> switched & 1) != 0;
    boolean waited = sinceSwitchS > (started ? 3 : 1) * scene.responses.noFlowS();
    if (trial.concerns(switched)) {
      return waited;
    }
    return (waited || lastChance) && (!started || balance.netM3s() < -2 * balance.errorM3s());
  }

  /** Other doubts are then likely to be as empty, so their tests wait until they cost nothing. */
  private void acquit(int bit) {
    doubtedS = 0;
    doubted &= ~bit;
    failedOnce &= ~bit;
    if (!noFlow.get(switched).blocks()) {
      noFlow.get(switched).forgive();
    }
  }

  private void convict(int bit) {
    Lockout lockout = noFlow.get(switched);
    if (!lockout.blocks()
        && (lockout.alarm() != null || ((failedOnce & bit) != 0 && trial.concerns(switched)))) {
      lockout.strike("the storage takes no notice when it starts or stops");
    }
    doubted = lockout.blocks() ? doubted & ~bit : doubted | bit;
    failedOnce = lockout.blocks() ? failedOnce & ~bit : failedOnce | bit;
  }

  /** Switches a pump that is in doubt or has had its rest, once the slope is known well enough. */
  Permit.Steer steer(int barred, boolean free) {
    boolean wasHurried = hurried;
    hurried = false;
    for (Motion motor : scene.motors) {
      int bit = motor.pump().bit();
      boolean failed = (failedOnce & bit) != 0;
      boolean wanted =
          motor.energised()
              ? (doubted & bit) != 0
              : failed || noFlow.get(motor.pump().index()).alarm() != null;
      // Only at full speed is a drive sure of its flow.
      hurried |=
          free
              && scene.pulsed()
              && (barred & bit) == 0
              && motor.automatic()
              && (wanted
                  || (motor.energised() && noFlow.get(motor.pump().index()).alarm() != null));
      if (hurried && !wasHurried && lastSlow) {
        balance.restart();
        switched = NONE;
      }
      if (wanted
          && !lastSlow
          && free
          && scene.pulsed()
          && switched == NONE
          && (barred & bit) == 0
          && balance.settled()) {
        trial.begin(motor, failed || doubtedS > LONGEST_LOOK_S / 2);
      }
    }
    Permit.Steer steer = trial.steer(barred, free);
    int abandoned = trial.takeAbandoned();
    doubted &= ~abandoned;
    failedOnce &= ~abandoned;
    if (!steer.asksNothing()) {
      return steer.flatOut();
    }
    return hurried
            && scene.motors.stream().anyMatch(motor -> motor.energised() && motor.pump().hasDrive())
        ? Permit.Steer.speeds(
                Integer.MAX_VALUE,
                0,
                Double.POSITIVE_INFINITY,
                "Running at full speed to test whether each pump has an effect")
            .flatOut()
        : steer;
  }
}
