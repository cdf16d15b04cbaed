package org.pumpctl.core.protection.sensor;

import org.pumpctl.core.protection.NominalModel;
import org.pumpctl.core.support.Learned;

/**
 * A period in which a reading has not moved, and how much water the pumps should have shifted in
 * it. A steady flow proves nothing, as demand may match it. What counts is the flow's departure
 * from the period's mean.
 */
@Learned({Learned.Of.READINGS, Learned.Of.PUMPS})
final class FlatlineEvidence {

  /** The water takes this long to follow a change from before the period. */
  private static final double SETTLING_S = 3;

  /** The smoothing of the reading adds this many scans. */
  private static final int SETTLING_SCANS = 4;

  private double leastM3s;
  private double mostM3s;
  private double anchor = Double.NaN;
  private double lengthS;
  private double weightS;
  private double meanM3s;
  private double apartM3;
  private double evidenceM3;
  private double pumpedS;
  private double pumpedM3;

  /** Whether the reading is still within its tolerance. */
  boolean update(NominalModel model, double reading, double tolerance) {
    if (!(Math.abs(reading - anchor) <= tolerance)) {
      anchor = reading;
      lengthS = 0;
      pumpedS = 0;
      pumpedM3 = 0;
      rebase(model, 0);
      return false;
    }
    double stepS = model.stepS();
    lengthS += stepS;
    weightS += stepS;
    pumpedS += model.called() > 0 ? stepS : 0;
    double flowM3s = model.sureM3s();
    pumpedM3 += flowM3s * stepS;
    meanM3s += (flowM3s - meanM3s) * stepS / weightS;
    leastM3s = Math.min(leastM3s, flowM3s);
    mostM3s = Math.max(mostM3s, flowM3s);
    // Weighted so, one change of flow counts for no longer than the shorter side of it has lasted.
    double apartM3s = flowM3s - meanM3s;
    apartM3 +=
        mostM3s > leastM3s ? apartM3s * Math.abs(apartM3s) / (mostM3s - leastM3s) * stepS : 0;
    if (lengthS < SETTLING_SCANS * stepS + SETTLING_S) {
      rebase(model, 0);
    }
    evidenceM3 = Math.max(evidenceM3, Math.abs(apartM3));
    return true;
  }

  /** Drops the evidence, and takes the present flow to have matched demand for a while. */
  void rebase(NominalModel model, double forS) {
    weightS = forS;
    meanM3s = model.sureM3s();
    leastM3s = meanM3s;
    mostM3s = meanM3s;
    apartM3 = 0;
    evidenceM3 = 0;
  }

  double lengthS() {
    return lengthS;
  }

  double evidenceM3() {
    return evidenceM3;
  }

  /** For how long a pump has run in it. */
  double pumpedS() {
    return pumpedS;
  }

  double pumpedM3() {
    return pumpedM3;
  }
}
