package org.pumpctl.core.dispatch;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.scan.Permit;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.panel.DutyRules;

/**
 * Keeps the duty rules: how many pumps may turn at once, and when a standby pump takes the place of
 * one that is out, or joins them all for a level alarm.
 */
public final class DutyRoster {
  /** A standby drive that is no longer needed gets this long to transfer its load. */
  private static final double HAND_BACK_S = 60;

  private final List<Motor> motors;
  private final DutyRules rules;
  private int mostAtOnce = Pump.MAX_COUNT;
  private boolean paused;
  private int notInAuto;
  private int inReserve;
  private int standingBack;

  /** A level alarm calls in every pump. Each stays in for that run, until the water is back. */
  private int calledIn;

  private int mostStaged = Pump.MAX_COUNT;
  private String whyNoMore = "";

  DutyRoster(List<Motor> motors, DutyRules rules) {
    this.motors = motors;
    this.rules = rules;
  }

  void update(Permit permit) {
    mostAtOnce = permit.duty().mostAtOnce();
    paused = permit.duty().paused();
    notInAuto = permit.duty().notInAuto();
    mostStaged = Pump.MAX_COUNT;
    for (Motor motor : motors) {
      calledIn &= motor.staged() ? -1 : ~motor.bit();
    }
    // With a duty pump to spare, the standby is not needed either.
    boolean spare =
        calledIn != 0 && vacantToStrategies() > 0 && motors.stream().anyMatch(Motor::ready);
    calledIn = permit.flatOut() ? -1 : spare ? 0 : calledIn;
    // When every other pump is out, a jockey is better than none.
    standingBack =
        rules.jockeys() != 0
                && motors.stream()
                    .anyMatch(motor -> !rules.isJockey(motor.pump()) && !isOut(motor, permit))
            ? rules.jockeys()
            : 0;
    inReserve = rules.standby();
    if (inReserve != 0) {
      long vacancies =
          motors.stream()
              .filter(
                  motor -> !motor.isIn(rules.standby() | rules.jockeys()) && isOut(motor, permit))
              .count();
      inReserve &=
          ~motors.stream()
              .filter(motor -> rules.isStandby(motor.pump()) && !isOut(motor, permit))
              .sorted(
                  Comparator.comparing((Motor motor) -> !motor.staged())
                      .thenComparing(motor -> rules.onBattery(motor.pump())))
              .limit(vacancies)
              .mapToInt(motor -> motor.bit())
              .sum();
      // A suspected standby pump is still better than none.
      inReserve = vacancies > Integer.bitCount(rules.standby() & ~inReserve) ? 0 : inReserve;
    }
  }

  /** Whether it is a jockey, and left to its own strategy. */
  public boolean standsBack(Motor motor) {
    return motor.isIn(standingBack & ~calledIn);
  }

  /** Fewer pumps are wanted, so a standby that an alarm has called may go. */
  void releaseStandby() {
    calledIn = 0;
  }

  private static boolean isOut(Motor motor, Permit permit) {
    return motor.mode() == Motor.Mode.OFF
        || motor.isIn(permit.barred() | permit.avoided())
        || (!motor.powered() && !motor.starts.allow(1));
  }

  /** Whether it is a standby pump that no duty pump needs in its place. */
  boolean inReserve(Motor motor) {
    return motor.isIn(inReserve & ~calledIn);
  }

  /**
   * Whether it is such a pump, still runs, and is one more than the duty pumps, which all run by
   * now.
   */
  boolean superseded(Motor motor, double sinceSwitchS) {
    return inReserve(motor)
        && sinceSwitchS >= (motor.hasDrive() ? HAND_BACK_S : 0)
        && motors.stream().noneMatch(other -> other.inService() && !other.staged());
  }

  /** Lets the strategies start no pump beyond a number, on this scan. */
  public void limitRunning(int most, String why) {
    if (most < mostStaged) {
      mostStaged = most;
      whyNoMore = why;
    }
  }

  public boolean paused() {
    return paused;
  }

  /** How many more pumps may turn; negative if too many do. */
  int vacant() {
    int turning = 0;
    for (Motor motor : motors) {
      turning += motor.powered() || (motor.isIn(notInAuto) && motor.speed() > 0) ? 1 : 0;
    }
    return mostAtOnce - turning;
  }

  /** The same for the strategies, which give way to a pump that has been put on hand. */
  int vacantToStrategies() {
    int waiting = 0;
    for (Motor motor : motors) {
      waiting += motor.readyByHand() ? 1 : 0;
    }
    return vacant() - waiting;
  }

  /**
   * Why the strategies may not start a pump; null if they may. An {@code idling} one turns already.
   */
  @Nullable String refusal(int running, boolean idling) {
    if (paused) {
      return "pumping is paused";
    }
    if (!idling && mostAtOnce < motors.size() && vacantToStrategies() <= 0) {
      return "max_running allows no more";
    }
    return running >= mostStaged ? whyNoMore : null;
  }

  /** The most that a plan can count on. With lag levels, only the level starts a second pump. */
  public int mostPlanned() {
    return rules.lagStarts().isEmpty() ? mostAtOnce : 1;
  }
}
