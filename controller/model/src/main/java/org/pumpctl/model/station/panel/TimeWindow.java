package org.pumpctl.model.station.panel;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pumpctl.model.station.Tariff;

/**
 * A stretch of local time on some days of the week. One that runs over midnight belongs to the day
 * on which it begins.
 *
 * @param days a bit for each, with Monday's the lowest
 * @param fromS since midnight
 */
public record TimeWindow(int days, int fromS, int lengthS) {
  public static final int DAY_S = 86_400;
  public static final List<String> DAYS = List.of("mon", "tue", "wed", "thu", "fri", "sat", "sun");
  public static final int EVERY_DAY = (1 << 7) - 1;

  /** Local times are as {@link Tariff#weekS} gives them, and may run on into the next week. */
  public boolean covers(double weekS) {
    long sinceS = Math.floorMod((long) Math.floor(weekS) - fromS, 7L * DAY_S);
    return sinceS % DAY_S < lengthS && (days >> (int) (sinceS / DAY_S) & 1) != 0;
  }

  /** The times until the clock next shows its beginning and its end. */
  DoubleStream untilEdgesS(double weekS) {
    return DoubleStream.of(fromS, fromS + lengthS)
        .map(edgeS -> (edgeS + DAY_S - weekS % DAY_S) % DAY_S);
  }

  /** Such as "06:00 to 22:00 on sat, sun". */
  public String describe() {
    String hours =
        lengthS == DAY_S
            ? "all day"
            : Tariff.format(fromS) + " to " + Tariff.format(fromS + lengthS);
    return days == EVERY_DAY
        ? hours
        : IntStream.range(0, DAYS.size())
            .filter(day -> (days >> day & 1) != 0)
            .mapToObj(DAYS::get)
            .collect(Collectors.joining(", ", hours + " on ", ""));
  }
}
