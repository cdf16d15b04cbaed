package org.pumpctl.model.config.check;

import org.pumpctl.model.key.PumpKeys;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.toml.Section;

/**
 * What a borehole's submersible motor needs, by Franklin Electric's application manual. Its thrust
 * bearing rides on a film of water that forms only at speed, and it needs a run to shed the heat of
 * its start.
 */
public final class Submersible {
  public static final double LEAST_RUN_S = 60;
  private static final double LEAST_HZ = 30;
  private static final double TO_LEAST_S = 1;

  private Submersible() {}

  public static double leastSpeed(double ratedHz) {
    return Math.min(1, LEAST_HZ / ratedHz);
  }

  /** From standstill to rated speed. */
  public static double longestRampS(double ratedHz) {
    return TO_LEAST_S / leastSpeed(ratedHz);
  }

  /** Warns of each stated value that such a motor does not bear. */
  static void advise(Pump pump, Section table) {
    if (pump.hasDrive()) {
      double ratedHz = pump.ratedHz();
      if (pump.minSpeed() < leastSpeed(ratedHz) - 1e-6) {
        table.warn(
            PumpKeys.MIN_SPEED,
            "is under 30 Hz, where a submersible motor's bearing is not lubricated; raise it, or leave it out");
      }
      if (pump.rampS() > longestRampS(ratedHz) + 0.05) {
        table.warn(
            PumpKeys.RAMP,
            "takes a submersible motor over 1 s to reach 30 Hz, which wears its bearing; set the drive's own ramp to %s s or less, unless it has a quicker one up to 30 Hz"
                .formatted(Text.number(longestRampS(ratedHz), 1)));
      }
    }
    if (pump.limits().minRunS() < LEAST_RUN_S) {
      table.warn(
          PumpKeys.MIN_RUN,
          "is under the 1 min in which a submersible motor sheds the heat of its start; raise it, or leave it out");
    }
  }
}
