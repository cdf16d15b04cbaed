package org.pumpctl.core.control.onoff;

import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.support.Learned;

/**
 * One end of the pulse band. Reaching it switches one pump, and this decides whether more must
 * follow. Distances and flows count outwards from the band, so one class serves both ends.
 */
@Learned(Learned.Of.READINGS)
final class CutInCutOutTrigger extends ControlBlock {

  /** The hysteresis: this far back inside, as a share of the band, the edge is armed again. */
  private static final double INSIDE = 0.1;

  /**
   * A value that has gone this much further out since the last switch shows that it was not enough.
   */
  private static final double SLIPPED = 0.04;

  /** This far out, a value that returns only slowly gets another switch too. */
  private static final double OUTSIDE = 0.1;

  private double answeredAtS = Double.NaN;
  private double answeredBeyondM3;

  CutInCutOutTrigger(ControlBlock owner) {
    super(owner);
  }

  /** Whether a pump should switch now. */
  boolean calls(double timeS, double beyondM3, double outwardM3s) {
    if (beyondM3 < -INSIDE * tuning.bandM3()) {
      answeredAtS = Double.NaN;
    }
    // A changed setting can put the edge behind a value that is already on its way back.
    if (beyondM3 < 0
        || (Double.isNaN(answeredAtS) && -outwardM3s > observer.marginM3s() + 0.2 * unitM3s)) {
      return false;
    }
    // A net flow of more than the curves' error shows at once that the last switch was not enough.
    if (Double.isNaN(answeredAtS) || outwardM3s > observer.marginM3s() + 0.15 * unitM3s) {
      return true;
    }
    // Where demand nearly equals the base, the value may rest at the edge with no start at all.
    boolean slipping =
        outwardM3s > 0
            && beyondM3 > answeredBeyondM3 + SLIPPED * tuning.bandM3() + 2 * observer.noiseM3();
    boolean stranded = beyondM3 > OUTSIDE * tuning.bandM3() && -outwardM3s < 0.2 * unitM3s;
    return timeS - answeredAtS >= 2 * tuning.quickestS() && (slipping || stranded);
  }

  void answered(double timeS, double beyondM3) {
    answeredAtS = timeS;
    answeredBeyondM3 = beyondM3;
  }
}
