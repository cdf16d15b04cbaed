package org.pumpctl.model.data;

import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Money for an amount of energy, as markets write it: "€/MWh", "per kWh", "ct/kWh", "eur_mwh". */
public final class PriceUnit {
  private static final Pattern UNIT =
      Pattern.compile(
          "(?iu)(?<!\\p{L})(?:(?:[\\p{L}\\p{Sc}.]{1,10}?) ?(?:/|[ _](?:per|pro|je|par|por|al)[ _])"
              + "|[\\p{L}\\p{Sc}]{1,8}_|(?:\\p{Sc}|eur|usd|gbp|ct) |/|per[ _]) ?(?<energy>[km])wh(?!\\p{L})");

  /** The hundredth part of a currency. */
  private static final Pattern CENTS =
      Pattern.compile(
          "(?iu:(?:eur(?:o)?|us|[€$])?(?:c|cts?|cents?|¢)[€$]?|c(?:ent)?eur|centimes?|c[eé]ntimos?|centesimi"
              + "|p|pence|[oöø]re|rp|rappen|snt|gr)");

  /** The sign, the code or the short name of a currency or its cents. */
  static final String MONEY =
      "(?:" + CENTS + "|\\p{Lu}{0,2}\\p{Sc}|[A-Z]{3}|(?iu:euros?|eur|kr|fr|ft|zł|kč|lei))";

  private PriceUnit() {}

  /** The unit that a heading holds; empty if there is none. */
  static String in(String heading) {
    Matcher unit = UNIT.matcher(heading);
    return unit.find() ? unit.group() : "";
  }

  /** What one of a unit is in whole currency for each kWh. */
  public static OptionalDouble size(String text) {
    Matcher unit = UNIT.matcher(text);
    if (!unit.matches()) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        (isCents(text) ? 0.01 : 1) * (unit.group("energy").equalsIgnoreCase("m") ? 1e-3 : 1));
  }

  /** Whether a unit, or the money in one, counts hundredths of a currency. */
  static boolean isCents(String text) {
    return CENTS.matcher(text.split("[ _/]", -1)[0].replace(".", "")).matches();
  }
}
