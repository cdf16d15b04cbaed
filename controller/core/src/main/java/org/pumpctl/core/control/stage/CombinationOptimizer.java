package org.pumpctl.core.control.stage;

import java.util.function.Predicate;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.dispatch.Motor;

/**
 * Searches the sets of pumps for one that meets the need with less power. It tries a few on each
 * scan, of those that differ from the running set by up to three pumps. The power that a set would
 * save is integrated, and the change is made once that pays for it. So a small gain waits long, and
 * a passing one is never taken.
 */
final class CombinationOptimizer extends ControlBlock {

  /**
   * A set may be loaded to this share of its capacity. The rest is the reserve for a rise in
   * demand.
   */
  private static final double USABLE = 0.93;

  /**
   * Sets whose powers differ by less than this share of one pump's count as alike, so that rotation
   * chooses between them.
   */
  private static final double ALIKE = 0.02;

  /** A smaller saving, as a share of one pump's power, may be only an error in the curves. */
  private static final double LEAST_GAIN = 0.025;

  /**
   * A start or a stop is taken to cost this much of one pump's running, about that of its ramps.
   */
  private static final double SWITCH_S = 6;

  /**
   * For this long after a pump was started to catch up, it may leave sooner. The vessel has
   * recovered by then.
   */
  private static final double EXPEDITE_S = 45;

  /**
   * For this long after a step in demand has outrun the pumps, another is expected, and a spare
   * pump is slow to leave.
   */
  private static final double WARY_S = 600;

  private final double switchS;
  private final int tries;
  private final int[] cursor = new int[3];
  private int best;
  private double missedS;
  private double sinceOutrunS;
  private double expeditedS;

  CombinationOptimizer(ControlBlock owner, double leastSwitchS) {
    super(owner);

    switchS = Math.max(Math.max(SWITCH_S, leastSwitchS), 0.2 * tuning.quickestS());
    // Three pumps have only seven sets to go through, and ten have 175.
    tries = Math.max(1, Math.min(3, group.all().size() / 2));
  }

  /** The set to change to now, or 0. */
  int update(double stepS, FlowRequest need, double runningW) {
    int running = group.bits(Motor::staged);
    best = possible(best, running) ? best : running;
    double bestW = best == running ? runningW : costW(best, running, need);
    for (int i = 0; i < tries; i++) {
      int set = running ^ nextFlips();
      double costW = possible(set, running) ? costW(set, running, need) : bestW;
      if (costW < bestW) {
        best = set;
        bestW = costW;
      }
    }
    double gain = (runningW - bestW) / runningW * Integer.bitCount(running) - LEAST_GAIN;
    sinceOutrunS += stepS;
    // With a pump fewer, the next step in demand is a dip, so a slight gain waits longer still.
    double rate =
        Math.min(1, gain)
            * (Integer.bitCount(best) < Integer.bitCount(running) && sinceOutrunS < WARY_S
                ? Math.min(1, 0.1 + 0.7 * gain)
                : 1);
    expeditedS -= stepS;
    rate = expeditedS > 0 ? 0.8 * gain : rate;
    // What was integrated leaks away slowly, so that noise does not restart the wait.
    missedS = gain > 0 ? missedS + rate * stepS : Math.max(0, missedS - 0.2 * stepS);
    if (gain <= 0 || missedS < switchS * Integer.bitCount(best ^ running)) {
      return 0;
    }
    missedS = 0;
    expeditedS = 0;
    return best;
  }

  /** A pump has joined for want of flow, and was {@code late} if the need had outrun the others. */
  void joined(boolean late) {
    missedS = 0;
    sinceOutrunS = late ? 0 : sinceOutrunS;
  }

  /** A pump has been started for a moment's need, and is to go sooner. */
  void expedite() {
    expeditedS = EXPEDITE_S;
  }

  /** Every set of one, two or three pumps, in turn. */
  private int nextFlips() {
    int pumps = group.all().size();
    do {
      for (int digit = 0; digit < cursor.length; digit++) {
        cursor[digit] = (cursor[digit] + 1) % pumps;
        if (cursor[digit] != 0) {
          break;
        }
      }
    } while (cursor[0] < cursor[1]
        || cursor[1] < cursor[2]
        || (cursor[0] != cursor[1] && cursor[1] == cursor[2]));
    return 1 << cursor[0] | 1 << cursor[1] | 1 << cursor[2];
  }

  /**
   * A drive must stay to trim the flow, and a pump's last starts are not spent on saving energy.
   */
  private boolean possible(int set, int running) {
    Predicate<Motor> free = m -> m.staged() ? m.canStop() : m.canStart() && m.hasStartsLeft(2);
    return set != running
        && group.any(m -> m.isIn(set) && m.hasDrive())
        && !group.any(m -> m.isIn(set ^ running) && !free.test(m));
  }

  /** A pump that has no start left could not come back, so it stays until it is plainly idle. */
  private double costW(int set, int running, FlowRequest need) {
    boolean forLong = group.any(m -> m.isIn(running & ~set) && !m.hasStartsLeft(1));
    double usable = forLong ? 0.3 : USABLE - need.noiseM3s() / Math.max(unitM3s, need.flowM3s());
    double powerW = loadShare.feasibleW(set, need.flowM3s(), need.headM(), usable);
    // Of sets that cost the same, the nearest is the best.
    return powerW * (1 + 0.002 * Integer.bitCount(set ^ running));
  }

  /** Of the pumps that pass a test, those whose switching in or out of a set leaves it cheapest. */
  Predicate<Motor> cheapest(int set, FlowRequest need, Predicate<Motor> test) {
    double[] costsW = new double[group.all().size()];
    double leastW = Double.POSITIVE_INFINITY;
    for (Motor motor : group.all()) {
      int i = motor.index();
      costsW[i] =
          test.test(motor)
              ? loadShare.price(set ^ 1 << i, need.flowM3s(), need.headM(), USABLE).powerW()
              : Double.NaN;
      leastW = costsW[i] < leastW ? costsW[i] : leastW;
    }
    double mostW = leastW * (1 + ALIKE / Math.max(1, Integer.bitCount(set)));
    return motor -> costsW[motor.index()] <= mostW;
  }
}
