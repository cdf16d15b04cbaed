package org.pumpctl.model.data.demand;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.pumpctl.model.data.TimeStamp;

/** Flow over time, in steps: each holds until the next. */
public final class Demand {
  private static final LocalDate SOME_MONDAY = LocalDate.of(2024, 1, 1);

  private final double[] timesS;
  private final double[] flowsM3s;
  private final boolean daily;
  private final TimeStamp origin;
  private final double endS;

  /**
   * Steps at rising times, which repeat daily if they are times of day.
   *
   * @param origin the time from which they count
   * @param endS where the last step ends; NaN if that is not known
   */
  Demand(double[] timesS, double[] flowsM3s, TimeStamp origin, double endS) {
    this.endS = endS;
    this.timesS = timesS.clone();
    this.flowsM3s = flowsM3s.clone();
    this.origin = origin;
    daily = origin.kind() == TimeStamp.Kind.TIME_OF_DAY;
  }

  /** When it begins. Where the file has no dates, that is a Monday's midnight. */
  public Instant start(ZoneId zone) {
    Instant written = Instant.ofEpochMilli(Math.round(origin.seconds() * 1e3));
    return switch (origin.kind()) {
      case ABSOLUTE -> written;
      case LOCAL -> LocalDateTime.ofInstant(written, ZoneOffset.UTC).atZone(zone).toInstant();
      case TIME_OF_DAY, ELAPSED -> SOME_MONDAY.atStartOfDay(zone).toInstant();
    };
  }

  /** Whether the file says on which days its flows fall. */
  public boolean dated() {
    return origin.kind().dated();
  }

  public double flowM3s(double timeS) {
    double time = daily ? timeS - TimeStamp.DAY_S * Math.floor(timeS / TimeStamp.DAY_S) : timeS;
    int found = Arrays.binarySearch(timesS, time);
    int step = found >= 0 ? found : -found - 2;
    if (step < 0) {
      step = daily ? timesS.length - 1 : 0;
    }
    return flowsM3s[step];
  }

  /** The times at which the flow changes within the first day, and zero. */
  public double[] firstDayS() {
    return DoubleStream.concat(
            DoubleStream.of(0),
            Arrays.stream(timesS).filter(timeS -> timeS > 0 && timeS < TimeStamp.DAY_S))
        .toArray();
  }

  /** Whether the steps say what happens for the whole of a run. */
  public boolean covers(double durationS) {
    return daily || (timesS.length == 1 && Double.isNaN(endS)) || durationS <= spanS();
  }

  /** One day, or up to a meter's last reading, or else with a last step like the one before. */
  public double spanS() {
    if (!daily && !Double.isNaN(endS)) {
      return endS;
    }
    int last = timesS.length - 1;
    return daily || last == 0 ? TimeStamp.DAY_S : 2 * timesS[last] - timesS[last - 1];
  }
}
