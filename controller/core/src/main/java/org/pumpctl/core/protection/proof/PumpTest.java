package org.pumpctl.core.protection.proof;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.dispatch.Request;
import org.pumpctl.core.dispatch.Scan;
import org.pumpctl.core.dispatch.Strategy;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.protection.pump.PumpEffect;
import org.pumpctl.core.protection.pump.WaterResponse;
import org.pumpctl.core.scan.Permit;

/**
 * A proof test of a suspected pump, at full speed. The suspect runs alone, and then another pump
 * does, in turns. Where the storage allows that, or there is no other, none runs for the second
 * turn. {@link PumpEffect} judges each turn, and the test ends with the suspicion.
 */
public final class PumpTest extends ProtectionBlock implements Strategy {
  /** The storage must be able to do without a pump for this long, and for its rest. */
  private static final double SHORTEST_S = 10;

  /** A turn that has shown nothing by then ends the test, as the demand has moved on. */
  private static final double LONGEST_S = 300;

  /** From here in the band, the water has room to go back while the suspect runs alone. */
  private static final double ROOM = 0.5;

  private enum Turn {
    NONE,
    SUSPECT,
    ANOTHER,
    NO_PUMP
  }

  private final PumpEffect effect;
  private Turn turn = Turn.NONE;
  private double turnS;

  /** How many pumps run in this turn. */
  private int pumps;

  /** The position at which the test has used half of the room that the storage had. */
  private double floor;

  public PumpTest(ProtectionBlock owner, PumpEffect effect) {
    super(owner);
    this.effect = effect;
  }

  /** A bit for each pump that is to give way to another, although it is not blamed. */
  public int givingWay() {
    Motor suspect = effect.suspect();
    return suspect == null || turn == Turn.NONE
        ? effect.passedOver()
        : turn == Turn.SUSPECT ? ~suspect.bit() : suspect.bit();
  }

  @Override
  public void observe(Scan scan) {
    Motor suspect = effect.suspect();
    Permit permit = scan.permit();
    double position = effect.water.position();
    // Under max_running, only a changeover can bring a sound pump to a level alarm.
    boolean cornered = permit.flatOut() && permit.duty().mostAtOnce() == 1;
    turnS += scan.stepS();
    if (suspect == null
        || !available(suspect, permit)
        || (turn == Turn.ANOTHER && !group.any(m -> !m.equals(suspect) && available(m, permit)))
        || (Double.isNaN(model.value()) && model.sensor != null && !permit.ridingThrough())
        || !model.pulsed()
        || !group.cycle.open()
        || !(position < 1)
        || (!cornered && !permit.quiet())) {
      turn = Turn.NONE;
      return;
    }
    Turn next = next(suspect, permit, cornered);
    if (next != turn) {
      // On floats, it ends at any float beyond the start float.
      double halfWay =
          model.sensor == null ? -1 : (position + model.position(model.limits().pastStart())) / 2;
      floor = turn == Turn.NONE ? halfWay : floor;
      pumps = next == Turn.NO_PUMP ? 0 : next == Turn.ANOTHER ? Math.max(1, group.staged() - 1) : 1;
      turn = next;
      turnS = 0;
    } else if (turn != Turn.NONE
        && ((position < floor && !cornered)
            || (turnS > longestS() && !(turn == Turn.ANOTHER && effect.judged())))) {
      turn = Turn.NONE;
      effect.holdOff();
    }
  }

  /** On floats, the suspect's turn lasts until the demand has brought the water back to one. */
  private double longestS() {
    return turn != Turn.SUSPECT ? LONGEST_S : model.sensor == null ? 12 * LONGEST_S : 3 * LONGEST_S;
  }

  private boolean available(Motor motor, Permit permit) {
    return motor.automatic()
        && !motor.isIn(permit.barred())
        && !motor.account.failedToStart()
        && !effect.blames(motor);
  }

  private Turn next(Motor suspect, Permit permit, boolean cornered) {
    if (!group.all().stream().allMatch(m -> !m.staged() || m.starts.hasRunEnough())) {
      return turn;
    }
    WaterResponse water = effect.water;
    Predicate<Motor> other = m -> !m.equals(suspect) && available(m, permit);
    if (model.turning() == suspect.bit()) {
      if (water.slow() || !effect.judged()) {
        return water.slow() && effect.judged() ? Turn.SUSPECT : turn;
      }
      // A stop tells more than a changeover, as it also finds pumps that are all blocked.
      // But a pump in reserve would not join by itself.
      boolean reserve = !group.hasRoom() || !group.any(other.and(Motor::inService));
      if (group.any(other)
          && (circuit.isPressurised() || reserve || !model.canSpare(suspect, 3 * SHORTEST_S))) {
        return group.any(other.and(m -> m.readyForTest() && m.starts.haveSpare()))
                && (cornered || suspect.starts.haveSpare())
            ? Turn.ANOTHER
            : turn;
      }
      return water.settled() && model.canSpare(suspect, SHORTEST_S) ? Turn.NO_PUMP : turn;
    }
    if (turn == Turn.NO_PUMP) {
      return effect.judged() ? Turn.SUSPECT : turn;
    }
    boolean bySlope = model.sensor != null && !circuit.isPressurised();
    if (turn == Turn.NONE && suspect.staged() && bySlope && !water.slow()) {
      // Beside others, to stop it shows its effect at once, and costs no water if it is blocked.
      return water.settled() && model.canSpare(suspect, SHORTEST_S) ? Turn.ANOTHER : turn;
    }
    boolean room = water.position() >= ROOM || (bySlope && model.canSpare(suspect, 3 * SHORTEST_S));
    boolean ready =
        suspect.staged()
            ? turn == Turn.NONE
            : suspect.readyForTest()
                && (turn == Turn.NONE
                    ? group.staged() == 1 && effect.failedBefore(suspect)
                    : effect.judged());
    return room
            && ready
            && !cornered
            && !group.any(m -> (m.staged() || m.equals(suspect)) && !m.starts.haveSpare())
        ? Turn.SUSPECT
        : turn;
  }

  @Override
  public @Nullable Request request(Scan scan) {
    Motor suspect = effect.suspect();
    if (suspect == null || turn == Turn.NONE) {
      return null;
    }
    String name = suspect.pump().name();
    String why =
        switch (turn) {
          case NO_PUMP -> "Stopping " + name + " to test whether it has any effect";
          case ANOTHER -> "Changing pumps to test whether " + name + " is blocked";
          default -> "Running " + name + " alone at full speed to test whether it has any effect";
        };

    int unwanted = givingWay();
    return Request.of(pumps)
        .interlude()
        .choosing(motor -> motor.isIn(unwanted) == motor.staged())
        .saying(why);
  }
}
