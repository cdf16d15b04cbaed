package org.pumpctl.model.data.price;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.HashSet;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Pattern;
import org.pumpctl.model.data.Words;

/** Turns the local times of a file, taken in rising order, into seconds since 1970. */
final class MarketClock {
  /** The zones that markets name in a heading. Each of these places keeps that zone's rules. */
  private static final Map<Pattern, ZoneId> NAMED =
      Map.of(
          Words.anyOf("\\w*utc(?! \\d)|gmt(?! \\d)"), ZoneOffset.UTC,
          Words.anyOf("ces?t|mes?z"), ZoneId.of("Europe/Berlin"),
          Words.anyOf("ees?t"), ZoneId.of("Europe/Helsinki"),
          Words.anyOf("wes?t"), ZoneId.of("Europe/Lisbon"));

  private final ZoneId zone;
  private final Set<LocalDateTime> seen = new HashSet<>();

  MarketClock(String heading, ZoneId station) {
    String words = Words.of(heading);
    zone =
        NAMED.entrySet().stream()
            .filter(named -> named.getKey().matcher(words).find())
            .map(Map.Entry::getValue)
            .reduce((one, other) -> one.equals(ZoneOffset.UTC) ? other : one)
            .orElse(station);
  }

  ZoneId zone() {
    return zone;
  }

  /** The end of a period. In the hour that autumn repeats it is the later, which leaves no gap. */
  long endS(long localS) {
    return LocalDateTime.ofEpochSecond(localS, 0, ZoneOffset.UTC)
        .atZone(zone)
        .withLaterOffsetAtOverlap()
        .toEpochSecond();
  }

  /**
   * Empty for a time that the clocks skip in spring. A time that they repeat in autumn is the later
   * one when it comes again.
   */
  OptionalLong epochS(long localS) {
    LocalDateTime local = LocalDateTime.ofEpochSecond(localS, 0, ZoneOffset.UTC);
    int offsets = zone.getRules().getValidOffsets(local).size();
    ZonedDateTime first = local.atZone(zone);
    return offsets == 0
        ? OptionalLong.empty()
        : OptionalLong.of(
            (offsets > 1 && !seen.add(local) ? first.withLaterOffsetAtOverlap() : first)
                .toEpochSecond());
  }
}
