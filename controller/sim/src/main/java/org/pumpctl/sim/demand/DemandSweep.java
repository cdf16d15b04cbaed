package org.pumpctl.sim.demand;

import java.util.function.DoubleUnaryOperator;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.plant.Site;
import org.pumpctl.sim.quirk.Quirks;

/**
 * A test pattern of demand, which takes any station through heavy, light and almost no load, for
 * ever.
 */
public final class DemandSweep implements DoubleUnaryOperator {
  /** Seconds at a booster's pace, and shares of what all pumps give together. */
  private static final double[] TIMES_S = {0, 5, 12, 20, 50, 70, 95, 110, 120, 240, 260, 320};

  private static final double[] SHARES = {
    0.7, 0.7, 0.77, 0.77, 0.42, 0.42, 0.15, 0.15, 0.012, 0.012, 0.2, 0.7
  };

  private final double capacityM3s;
  private final double slowness;

  public DemandSweep(Station station) {
    Site site = new Site(station, Quirks.NONE);
    capacityM3s =
        site.capacityM3s()
            * ((double) station.panel().duty().mostAtOnce(station.pumps())
                / station.pumps().size());
    // A tank answers in minutes where a vessel answers in seconds.
    slowness = site.pressurised() && station.control().mode() == Control.Mode.SPEED ? 1 : 30;
  }

  @Override
  public double applyAsDouble(double timeS) {
    double at = timeS / slowness % TIMES_S[TIMES_S.length - 1];
    int i = 1;
    while (TIMES_S[i] <= at) {
      i++;
    }
    double part = (at - TIMES_S[i - 1]) / (TIMES_S[i] - TIMES_S[i - 1]);
    return capacityM3s * (SHARES[i - 1] + part * (SHARES[i] - SHARES[i - 1]));
  }
}
