package org.pumpctl.core.control.identify;

import java.util.function.DoubleUnaryOperator;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.control.estimate.PumpModel;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.support.Learned;

/**
 * Identifies a vessel's size in speed mode, by a volume balance over a recovery. While the pumps
 * bring the pressure back, the vessel takes what they give beyond the demand, which is measured
 * afterwards.
 */
@Learned({Learned.Of.READINGS, Learned.Of.PUMPS})
final class VesselSizeIdentifier extends ControlBlock {

  /** A recovery must cover this share of the band, or the lag of the flow outweighs it. */
  private static final double SIGNIFICANT = 0.15;

  /** It must also be this many times the sensor's noise. */
  private static final double CLEAR = 6;

  /** The error of one observation, as a share. It is large, as the demand may change meanwhile. */
  private static final double ERROR = 0.3;

  private final AveragingWindow after;
  private double fromM3 = Double.NaN;
  private double toM3;
  private double risingS;
  private double pumpedM3;
  private double waitedS;
  private double peakM3s;

  VesselSizeIdentifier(ControlBlock owner) {
    super(owner);
    after = new AveragingWindow(group.all().size());
  }

  void interrupt() {
    fromM3 = Double.NaN;
    waitedS = 0;
    after.clear();
  }

  /** The pumps' flow must be known, by a meter or by what has been learned of them. */
  void update(double stepS, Inputs inputs) {
    double quickestS = tuning.quickestS();
    double netM3s = observer.netM3s();
    // A smaller net flow may be the loop's own wander.
    double leastM3s = 0.06 * unitM3s + observer.marginM3s();
    if (Double.isNaN(fromM3)) {
      // A rise from under the setpoint is the pumps' doing, and one from the setpoint may be a
      // tap's.
      if (netM3s > leastM3s && observer.storedM3() < target.setpointM3() - significantM3()) {
        fromM3 = observer.measuredM3();
        risingS = 0;
        pumpedM3 = 0;
        peakM3s = 0;
      }
    } else if (waitedS == 0 && netM3s > Math.max(leastM3s / 2, 0.3 * peakM3s)) {
      // The slow tail of a recovery adds more error than volume.
      peakM3s = Math.max(peakM3s, netM3s);
      risingS += stepS;
      pumpedM3 += stepS * suppliedM3s(observer.supplyM3s(), observer.meterM3s());
      toM3 = observer.measuredM3();
    } else {
      waitedS += stepS;
      if (waitedS > quickestS) {
        after.add(stepS, group.all(), observer, inputs);
      }
      if (after.lengthS() >= 2 * quickestS) {
        conclude();
        interrupt();
      }
    }
  }

  private double significantM3() {
    return Math.max(SIGNIFICANT * tuning.bandM3(), CLEAR * observer.noiseM3());
  }

  private double suppliedM3s(double modelledM3s, double meterM3s) {
    return Double.isNaN(meterM3s) || pipework.meterAtConsumers() ? modelledM3s : meterM3s;
  }

  private void conclude() {
    double takenM3 = pumpedM3 - risingS * suppliedM3s(after.supplyM3s(), after.meterM3s());
    double size = takenM3 / (toM3 - fromM3 - risingS * after.slopeM3s());
    // A size far outside the filter's bounds, or a very slow rise, comes from a change in demand.
    if (toM3 - fromM3 > significantM3()
        && size > 0.1
        && size < 5
        && risingS < 15 * tuning.recoveryS()) {
      DoubleUnaryOperator residual = storage -> StrictMath.log(storage / size);
      observer.correctModel(() -> model.parameters().observe(PumpModel.STORAGE, residual, ERROR));
    }
  }
}
