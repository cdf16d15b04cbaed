package org.pumpctl.cli.design.trial;

import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.demand.TypicalDemand;

/**
 * The station's clock during a run.
 *
 * @param dated whether the date means anything, or only the day of the week
 */
public record RunClock(ZonedDateTime start, boolean dated) {
  private static final int MOST_TICKS = 9;
  private static final long DAY_S = 86_400;
  private static final long[] STEPS_S = {10, 60, 300, 900, 1800, 3600, 10_800, 21_600, 43_200};

  /** A round time on the clock, by its seconds from the start. */
  public record Tick(double timeS, String label) {}

  public static RunClock of(Station station, Instant start) {
    var zone = station.tariff().zone();
    return new RunClock(start.atZone(zone), !start.equals(TypicalDemand.start(zone)));
  }

  /** Such as "Mon 06:40", or "12 Jul 06:40". */
  public String at(double timeS) {
    return format(start.plusSeconds((long) timeS), day() + " HH:mm");
  }

  private String day() {
    return dated ? "d MMM" : "EEE";
  }

  private static String format(ZonedDateTime time, String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).format(time);
  }

  public List<Tick> ticks(double durationS) {
    long stepS =
        LongStream.of(STEPS_S)
            .filter(step -> durationS / step < MOST_TICKS)
            .findFirst()
            .orElse(DAY_S * (long) Math.ceil(durationS / DAY_S / MOST_TICKS));
    List<Tick> ticks = new ArrayList<>();
    double last = -1;
    for (var local = start.toLocalDate().atStartOfDay(); ; local = local.plusSeconds(stepS)) {
      ZonedDateTime time = local.atZone(start.getZone());
      double timeS = (double) ChronoUnit.SECONDS.between(start, time);
      if (timeS > durationS) {
        return ticks;
      }
      if (timeS > last) {
        last = timeS;
        boolean newDay = ticks.isEmpty() || local.toLocalTime().toSecondOfDay() == 0;
        String label =
            format(time, (newDay ? day() + " " : "") + (stepS < 60 ? "HH:mm:ss" : "HH:mm"));
        boolean weeks = !dated && stepS > DAY_S;
        ticks.add(new Tick(timeS, weeks ? "day " + (Math.round(timeS / DAY_S) + 1) : label));
      }
    }
  }
}
