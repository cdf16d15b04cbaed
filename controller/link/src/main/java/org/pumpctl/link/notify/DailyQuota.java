package org.pumpctl.link.notify;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.model.json.RecordJson.Decimals;

/**
 * Counts the POSTs of a day. ntfy's public server takes 250 from one IP address, and begins again
 * at 00:00 UTC. Warnings and clearings get 100 of those, so the rest is there for critical alarms.
 * Each share grows through the day, so that it is never spent for long.
 */
final class DailyQuota {
  private static final double DAY_S = 86_400;
  private static final int ROUTINE_AT_MIDNIGHT = 20;
  private static final int ROUTINE_A_DAY = 100;
  private static final int ALL_AT_MIDNIGHT = 200;
  private static final int ALL_A_DAY = 250;

  /** Since 1970. It goes on by the scans' time while they have no clock. */
  private double clockS;

  private double timeS = Double.NaN;
  private int routine;
  private int all;

  /** What outlives a restart. */
  record Count(@Decimals(0) double clockS, int routine, int all) {}

  DailyQuota(@Nullable Count count) {
    if (count != null) {
      clockS = count.clockS();
      routine = count.routine();
      all = count.all();
    }
  }

  Count count() {
    return new Count(clockS, routine, all);
  }

  void update(Inputs scan) {
    Instant clock = scan.clock();
    double passedS = Double.isNaN(timeS) ? 0 : scan.timeS() - timeS;
    double nowS = clock == null ? clockS + passedS : clock.getEpochSecond();
    if (Math.floor(nowS / DAY_S) != Math.floor(clockS / DAY_S)) {
      routine = 0;
      all = 0;
    }
    clockS = nowS;
    timeS = scan.timeS();
  }

  /** How many more may be sent now. */
  double left(boolean critical) {
    double ofAll = share(ALL_AT_MIDNIGHT, ALL_A_DAY) - all;
    return critical ? ofAll : Math.min(ofAll, share(ROUTINE_AT_MIDNIGHT, ROUTINE_A_DAY) - routine);
  }

  private double share(int atMidnight, int aDay) {
    return atMidnight + (aDay - atMidnight) * (1 - untilMidnightS() / DAY_S);
  }

  double untilMidnightS() {
    return DAY_S - clockS % DAY_S;
  }

  void spend(boolean critical) {
    all++;
    routine += critical ? 0 : 1;
  }
}
