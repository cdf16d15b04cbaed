package org.pumpctl.cli.live;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.history.Period;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.Dimension;
import picocli.CommandLine.Option;

/** The flags {@code --from} and {@code --to}. */
public final class PeriodOptions {
  @Option(
      names = "--from",
      paramLabel = "TIME",
      description =
          "Such as 2026-07-12, \"2026-07-12 03:00\" in the station's zone, or an age such as 3d.")
  @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "TIME",
      description = "Likewise. A date or a month is included whole. Default: now.")
  @Nullable String to;

  boolean given() {
    return from != null || to != null;
  }

  /**
   * With no {@code --from}, it is as long as {@code usual}, or if that is null as long as can be.
   */
  Period period(ZoneId zone, Instant now, @Nullable Duration usual) {
    long toMs =
        to != null
            ? parse("--to", to, zone, now, 1)
            : usual == null ? Period.ALWAYS.toMs() : now.toEpochMilli() + 1000;
    long fromMs =
        from != null
            ? parse("--from", from, zone, now, 0)
            : usual == null ? 0 : Math.max(0, toMs - usual.toMillis());
    if (fromMs >= toMs) {
      throw BadInput.ofOption("--from", "must be before " + (to == null ? "now" : "--to"));
    }
    return new Period(fromMs, toMs);
  }

  /** A date or a month gives its beginning for a {@code whole} of 0, and its end for 1. */
  private static long parse(String flag, String typed, ZoneId zone, Instant now, int whole) {
    String text =
        typed
            .strip()
            .toUpperCase(Locale.ROOT)
            .replaceFirst("^(\\S+-\\d\\d)\\s+(?=\\d)", "$1T")
            .replaceFirst("(^|T)(\\d:)", "$10$2");
    try {
      Instant time;
      if (text.equals("NOW")) {
        time = now;
      } else if (text.matches("\\d{4}-\\d\\d")) {
        time = YearMonth.parse(text).plusMonths(whole).atDay(1).atStartOfDay(zone).toInstant();
      } else if (text.matches("\\d{4}-\\d\\d-\\d\\d")) {
        time = LocalDate.parse(text).plusDays(whole).atStartOfDay(zone).toInstant();
      } else if (text.matches("\\d\\d:[\\d:]+")) {
        time =
            LocalDate.ofInstant(now, zone).atTime(LocalTime.parse(text)).atZone(zone).toInstant();
      } else if (text.matches("\\d{4}-.*T[\\d:.]+")) {
        time = LocalDateTime.parse(text).atZone(zone).toInstant();
      } else if (text.matches("\\d{4}-.*")) {
        time = OffsetDateTime.parse(text).toInstant();
      } else {
        time =
            now.minusMillis(
                (long)
                    Math.min(
                        1e15,
                        1000
                            * Math.abs(
                                Dimension.TIME.parse(typed.strip().replaceFirst("\\s*ago$", "")))));
      }
      return Math.max(0, Math.min(Period.ALWAYS.toMs(), time.toEpochMilli()));
    } catch (DateTimeException | BadInput e) {
      throw BadInput.ofOption(
          flag,
          Text.quote(typed)
              + " is not a time; write it as 2026-07-12, \"2026-07-12 03:00\" or 2026-07-12T03:00:00Z, or as an age such as 3d");
    }
  }
}
