package org.pumpctl.sim.plant;

import org.pumpctl.model.hydraulics.Roots;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;

/**
 * What the simulated pumps of a station, all alike, really draw. Benchmarks take their bounds from
 * it.
 */
public final class Truth {
  private final Station station;
  private final Pump pump;
  private final TrueCurve curve;

  public Truth(Station station, double wear) {
    this.station = station;
    pump = station.pumps().get(0);
    curve = new TrueCurve(pump.curve(), 1 - wear);
  }

  /** What one pump gives at a speed against a head. */
  public double flowM3s(double speed, double headM) {
    return Roots.ofFalling(flow -> curve.headM(speed, flow) - headM, 0, 5 * pump.ratedFlowM3s());
  }

  /** The least power with which any number of pumps gives a flow; infinite where none does. */
  public double leastW(double flowM3s, double headM) {
    double leastW = flowM3s == 0 ? 0 : Double.POSITIVE_INFINITY;
    for (int count = 1; count <= station.pumps().size(); count++) {
      double eachM3s = flowM3s / count;
      if (curve.headM(pump.minSpeed(), eachM3s) <= headM
          && curve.headM(pump.maxSpeed(), eachM3s) >= headM) {
        double speed =
            Roots.ofFalling(s -> headM - curve.headM(s, eachM3s), pump.minSpeed(), pump.maxSpeed());
        leastW = Math.min(leastW, count * curve.powerW(speed, eachM3s, station.pipework().fluid()));
      }
    }
    return leastW;
  }
}
