package org.pumpctl.model.data;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;

/**
 * Turns local times into even ones. A file names no time zone, so a skipped or repeated hour counts
 * as a clock change when some zone changed its clocks in just that hour.
 */
public final class ClockChanges {
  private static final double HOUR_S = 3600;

  private ClockChanges() {}

  /** Corrects the times in place, and returns the number of changes. */
  public static int remove(double[] timesS) {
    double[] local = timesS.clone();
    double shiftS = 0;
    double lastChangeS = Double.NEGATIVE_INFINITY;
    int changes = 0;
    for (int i = 2; i < local.length; i++) {
      double stepS = timesS[i - 1] - timesS[i - 2];
      double jumpS = local[i] - local[i - 1] - stepS;
      if (stepS > 0
          && stepS <= HOUR_S
          && Math.abs(jumpS) == HOUR_S
          && local[i] - lastChangeS > TimeStamp.DAY_S
          && someZoneChanged(jumpS > 0 ? local[i - 1] + stepS : local[i], jumpS)) {
        shiftS -= jumpS;
        lastChangeS = local[i];
        changes++;
      }
      timesS[i] = local[i] + shiftS;
    }
    return changes;
  }

  /** Whether some zone moved its clocks by so much, over or back over a local time. */
  public static boolean someZoneChanged(double localS, double jumpS) {
    LocalDateTime time = LocalDateTime.ofEpochSecond((long) localS, 0, ZoneOffset.UTC);
    for (String zone : ZoneId.getAvailableZoneIds()) {
      ZoneOffsetTransition change = ZoneId.of(zone).getRules().getTransition(time);
      if (change != null && change.getDuration().toSeconds() == (long) jumpS) {
        return true;
      }
    }
    return false;
  }
}
