package org.pumpctl.core.panel;

import org.jspecify.annotations.Nullable;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.model.station.Pipework;
import org.pumpctl.model.station.Station;

/**
 * Times an overflow, and estimates its volume. A level that stands at the overflow no longer shows
 * the inflow, so that is taken to stay as it was when the spill began, unless a meter reads it.
 * What the pumps do not take of it has spilt.
 */
public final class SpillMeter {
  private final Station station;
  private final FloatRiseRate floats;
  private double demandM3s = Double.NaN;
  private boolean underWay;
  private double durationS;
  private double volumeM3;

  public SpillMeter(Station station) {
    this.station = station;
    floats = new FloatRiseRate(station);
  }

  /**
   * Gives the spill under way, or else the last; null before the first. The flows are NaN where
   * they are not known.
   */
  public PanelState.@Nullable Spill update(
      Inputs inputs, double stepS, boolean spilling, double estimatedM3s, double pumpedM3s) {
    double risingM3s = floats.update(inputs, stepS, pumpedM3s);
    Pipework pipework = station.pipework();
    boolean metered = pipework.meterAtConsumers() && inputs.reads(pipework.flowSensor());
    if (!spilling || metered) {
      demandM3s = metered || inputs.reads(station.control().sensor()) ? estimatedM3s : risingM3s;
    }
    if (spilling) {
      double overM3s = station.control().sign() * (pumpedM3s - demandM3s);
      durationS = (underWay ? durationS : 0) + stepS;
      volumeM3 = (underWay ? volumeM3 : 0) + (overM3s > 0 ? overM3s * stepS : 0);
    }
    underWay = spilling;
    return durationS == 0
        ? null
        : new PanelState.Spill(underWay, durationS, volumeM3 > 0 ? volumeM3 : Double.NaN);
  }
}
