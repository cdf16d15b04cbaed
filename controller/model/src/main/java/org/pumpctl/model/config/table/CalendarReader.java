package org.pumpctl.model.config.table;

import java.time.DayOfWeek;
import java.time.Month;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.toml.Value;
import org.tomlj.TomlArray;

/** Reads a list of days or months as a set of bits. With no list, all are in it. */
final class CalendarReader {
  private CalendarReader() {}

  /** Monday's bit is the lowest. */
  static int days(Value given) {
    return read(given, "day", DayOfWeek.values(), String.class, "[\"mon\", \"tue\"]");
  }

  /** January's bit is the lowest. A month may be given by its number too. */
  static int months(Value given) {
    return read(given, "month", Month.values(), Object.class, "[\"jun\", \"jul\"]");
  }

  private static int read(Value given, String kind, Enum<?>[] all, Class<?> type, String example) {
    if (given.raw() == null) {
      return (1 << all.length) - 1;
    }
    if (given.raw() instanceof TomlArray array && array.isEmpty()) {
      given.error("must name at least one " + kind + "; for every " + kind + ", leave it out");
    }
    int bits = 0;
    for (Object word : given.list(type, kind + "s in brackets, as in " + example)) {
      String typed = word.toString().strip().toUpperCase(Locale.ROOT);
      int bit =
          IntStream.range(0, all.length)
              .filter(
                  i ->
                      word instanceof Long number
                          ? number == i + 1
                          : typed.length() >= 3 && all[i].name().startsWith(typed))
              .map(i -> 1 << i)
              .sum();
      if (bit == 0) {
        given.error(
            Text.quote(word.toString())
                + " is not a "
                + kind
                + "; use "
                + Stream.of(all)
                    .map(each -> each.name().substring(0, 3).toLowerCase(Locale.ROOT))
                    .collect(Collectors.joining(", ")));
      }
      bits |= bit;
    }
    return bits;
  }
}
