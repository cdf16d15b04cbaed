package org.pumpctl.core.control;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.station.Pump;

/**
 * The results of system identification: what control has found out about the station.
 *
 * @param target the value being held, which proportional pressure moves; NaN in pulse mode
 * @param storage the real size over the stated one, as {@code resistance} is for the pipeline
 * @param strengths by pump: the real head over the catalogue's, or flow over the nameplate's
 */
public record ModelEstimates(
    double target,
    double storage,
    double resistance,
    List<Double> strengths,
    @Nullable Cycle lastCycle) {
  /** Pumps in series have one strength between them. */
  public double strength(Pump pump) {
    return strengths.get(Math.min(pump.index(), strengths.size() - 1));
  }

  /** From the first start to the last stop. Its efficiency is NaN where the head is not known. */
  public record Cycle(double durationS, double volumeM3, double energyJ, double efficiency) {}
}
