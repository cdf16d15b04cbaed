package org.pumpctl.model.units;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Puts the examples and the limits in an error into the file's own units, as a number that is
 * copied into another unit would be a new error.
 */
public record ExampleUnits(Units units) {
  private static final Set<Dimension> CONVERTED =
      Set.of(
          Dimension.PRESSURE,
          Dimension.LENGTH,
          Dimension.AREA,
          Dimension.VOLUME,
          Dimension.FLOW,
          Dimension.POWER);
  private static final Map<Dimension, String> AMERICAN =
      Map.of(Dimension.POWER, "hp", Dimension.AREA, "ft2");
  private static final Pattern QUOTED = Pattern.compile("\"(-?[\\d.]+ [^\"]+)\"");

  /** Converts each quantity in quotes to a round number. The text is the program's own. */
  public String examples(String text) {
    return QUOTED
        .matcher(text)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    '"' + convert(found.group(1), 2, RoundingMode.HALF_UP) + '"'));
  }

  /** "from 1 ft to 20 ft", rounded inwards so that both ends are allowed. */
  public String range(String least, String most) {
    return "from "
        + convert(least, 3, RoundingMode.CEILING)
        + " to "
        + convert(most, 3, RoundingMode.FLOOR);
  }

  /** The unit that the file's writer would use, even where the file has none of that kind. */
  public Unit likely(Dimension kind) {
    String american = AMERICAN.get(kind);
    return american != null
            && !units.chosen().containsKey(kind)
            && new DerivedUnits(units).american()
        ? kind.unit(american)
        : units.get(kind);
  }

  private String convert(String quantity, int digits, RoundingMode rounding) {
    Dimension kind = Dimension.of(quantity).filter(CONVERTED::contains).orElse(null);
    Unit unit = kind == null ? null : likely(kind);
    if (kind == null || unit == null || unit.name().equals(kind.usual().name())) {
      return quantity;
    }
    // Nine digits first, so that a rounding error is not rounded outwards.
    return new BigDecimal(unit.of(kind.parse(quantity)), new MathContext(9))
            .round(new MathContext(digits, rounding))
            .stripTrailingZeros()
            .toPlainString()
        + " "
        + unit.name();
  }
}
