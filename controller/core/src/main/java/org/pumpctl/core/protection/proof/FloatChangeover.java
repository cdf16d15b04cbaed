package org.pumpctl.core.protection.proof;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.OverrideRequest;
import org.pumpctl.core.scan.PumpActivity;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Pump;

/**
 * Tells a blocked pump from a storm on floats alone, where the duty rules let one pump run. After a
 * pump has let the water reach the alarm, another begins the next cycle, and the two take turns at
 * the start float. The first is blamed if that float follows each change of pumps, as no demand
 * keeps such time.
 */
public final class FloatChangeover extends ProtectionBlock {
  /** The suspect gets this many turns. */
  private static final int TURNS = 2;

  /** A float that stays as it is for this long is clear of the waves. */
  private static final double STEADY_S = 20;

  /** With no pumping, the water is back at the start float within this share of the last pause. */
  private static final double RETURN = 0.75;

  /** A sound pump copes with a demand under this share of its rated flow. */
  private static final double EASY = 0.8;

  /** Against such a demand, the replacement wins back what a turn has lost within this time. */
  private static final double REGAIN_S = STEADY_S / (1 - EASY);

  /** A retry that fails costs a level alarm, so they are few. */
  private static final List<Double> RESTS_S = List.of(6 * 3600.0, 24 * 3600.0);

  private enum Phase {
    NONE,
    /** The alarm's own cycle has yet to end. */
    WAITING,
    REPLACEMENT,
    SUSPECT
  }

  /** Null where the station has no such test. */
  private final Control.@Nullable Switches switches;

  private final List<Lockout> noEffect = new ArrayList<>();
  private Phase phase = Phase.NONE;
  private int suspect;
  private int lostTurns;
  private boolean calling;
  private double steadyS;
  private double cycleS;
  private double pauseS;
  private double firstTurnS;
  private double replacementM3;

  public FloatChangeover(ProtectionBlock owner) {
    super(owner);
    List<Pump> pumps = station.pumps();
    boolean reserve = pumps.size() > 1 && dutyRules.mostAtOnce(pumps) == 1;
    Control.Switches floats = control.switches();
    switches =
        reserve && model.sensor == null && floats != null && floats.stop() != null ? floats : null;
    for (Pump pump : switches == null ? List.<Pump>of() : pumps) {
      noEffect.add(
          annunciator.add(
              Precedence.NO_EFFECT,
              pump,
              "does not move the water where another pump does, so other pumps are used first; look for a blockage, an air lock or a shut valve, and then run pumpctl reset",
              new Lockout.Policy(RESTS_S, false, Double.POSITIVE_INFINITY, false)));
    }
  }

  /**
   * Takes whether a level {@code alarm} calls for every pump, and whether one may have {@code
   * joined} by its hand-off-auto switch.
   */
  public void update(Inputs inputs, boolean alarm, boolean joined) {
    if (switches == null) {
      return;
    }
    steadyS = inputs.value(switches.start()) == (calling ? 1 : 0) ? steadyS + model.stepS() : 0;
    calling = inputs.active(switches.start());
    cycleS += model.stepS();
    pauseS += model.running() == 0 ? model.stepS() : 0;
    PumpActivity lone =
        Integer.bitCount(model.turning()) == 1 && !joined
            ? model.motors.get(Integer.numberOfTrailingZeros(model.turning()))
            : null;
    boolean settled = lone != null && lone.sinceSwitchS() > STEADY_S;
    if (alarm) {
      if (phase != Phase.WAITING) {
        phase = settled ? Phase.WAITING : Phase.NONE;
        suspect = lone == null ? 0 : lone.index();
      }
    } else if (inputs.active(switches.stop())) {
      if (lone != null && settled && cycleS > STEADY_S) {
        noEffect.get(lone.index()).clear();
      }
      endCycle();
    } else if (lone != null && testing()) {
      takeTurns(lone);
    }
  }

  private boolean testing() {
    return phase == Phase.REPLACEMENT || phase == Phase.SUSPECT;
  }

  private void takeTurns(PumpActivity lone) {
    PumpActivity doubted = model.motors.get(suspect);
    boolean mayChange =
        Math.min(steadyS, lone.sinceSwitchS()) > STEADY_S
            && lone.sinceSwitchS() >= lone.pump().limits().minRunS();
    if (lone.index() != suspect) {
      replacementM3 += lone.pump().ratedFlowM3s() * model.stepS();
      boolean spare = lone.hasSpareStart() && doubted.hasSpareStart() && doubted.restartInS() == 0;
      firstTurnS = lostTurns == 0 ? lone.sinceSwitchS() : firstTurnS;
      if (calling && lone.sinceSwitchS() > firstTurnS + REGAIN_S) {
        phase = Phase.NONE;
      } else if (mayChange && !calling && spare && lostTurns < TURNS) {
        phase = Phase.SUSPECT;
      }
    } else if (phase == Phase.SUSPECT && mayChange && calling) {
      lostTurns++;
      phase = Phase.REPLACEMENT;
    } else if (phase == Phase.SUSPECT && !calling && lone.sinceSwitchS() > RETURN * pauseS) {
      phase = Phase.NONE;
    }
  }

  /** This goes on for as long as the stop float is active. */
  private void endCycle() {
    double easyM3 = EASY * model.motors.get(suspect).pump().ratedFlowM3s() * cycleS;
    if (phase == Phase.REPLACEMENT && lostTurns == TURNS && replacementM3 < easyM3) {
      noEffect.get(suspect).strike("");
    }
    boolean pumped = cycleS - pauseS > STEADY_S && model.running() > 0;
    phase = phase == Phase.WAITING ? Phase.REPLACEMENT : pumped ? Phase.NONE : phase;
    lostTurns = 0;
    cycleS = 0;
    pauseS = 0;
    replacementM3 = 0;
  }

  /** A bit for each pump that is to give way to another, although it is not blamed. */
  public int givingWay() {
    return switch (phase) {
      case REPLACEMENT -> 1 << suspect;
      case SUSPECT -> ~(1 << suspect);
      case NONE, WAITING -> 0;
    };
  }

  /** The pump that gives way must not be started beside the other. */
  public OverrideRequest override() {
    return testing() && model.running() > 0 && pauseS > 0
        ? OverrideRequest.speeds(
            1,
            0,
            Double.POSITIVE_INFINITY,
            "Changing pumps to test whether "
                + model.motors.get(suspect).pump().name()
                + " is blocked")
        : OverrideRequest.NONE;
  }
}
