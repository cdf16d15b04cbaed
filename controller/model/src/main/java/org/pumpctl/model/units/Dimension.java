package org.pumpctl.model.units;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Decimal;
import org.pumpctl.model.text.Text;

/** A kind of quantity, and the units in which users write it. Values are held in SI. */
public enum Dimension {
  PRESSURE(
      "a pressure",
      "bar",
      2,
      "bar barg=1e5; mbar hPa=100; Pa=1; kPa=1e3; MPa=1e6; psi psig=6894.757293; atm=101325;"
          + " kgf/cm2 kg/cm2=98066.5; mH2O mwc mWS mca=9806.65"),
  LENGTH(
      "a length",
      "m",
      2,
      "m metre metres meter meters=1; cm=0.01; mm=0.001; km=1e3; ft feet foot=0.3048;"
          + " in inch inches=0.0254"),
  AREA("an area", "m2", 2, "m2 sqm=1; cm2=1e-4; ft2 sqft=0.09290304"),
  VOLUME(
      "a volume",
      "l",
      0,
      "l litre litres liter liters=1e-3; m3=1; hl=0.1; gal usgal gallon gallons=3.785411784e-3;"
          + " impgal=4.54609e-3; ft3=0.028316846592"),
  FLOW(
      "a flow",
      "m3/h",
      1,
      "m3/h m3/hr m3h cmh=1/3600; l/s lps l/sec=1e-3; l/min lpm=1/60000; l/h l/hr lph=1/3600000;"
          + " m3/s=1; m3/min=1/60; m3/d m3/day=1/86400; gpm usgpm gal/min=3.785411784e-3/60;"
          + " gph gal/h=3.785411784e-3/3600; igpm=4.54609e-3/60; cfs ft3/s=0.028316846592"),
  POWER("a power", "kW", 2, "kW=1e3; W=1; hp bhp=745.699872; PS CV=735.49875"),
  TIME(
      "a time",
      "s",
      2,
      "s sec secs second seconds=1; ms=1e-3; min mins minute minutes=60; h hr hrs hour hours=3600;"
          + " d day days=86400; w week weeks=604800; y year years=31536000"),
  ROTATION("a rotational speed", "rpm", 0, "rpm 1/min /min min-1 r/min U/min=1/60"),
  FREQUENCY("a frequency", "Hz", 1, "Hz=1"),
  FRACTION("a percentage", "%", 1, "% percent=0.01"),
  CURRENT("a current", "mA", 3, "mA=1e-3; uA \u03bcA=1e-6; A=1"),
  VOLTAGE("a voltage", "V", 3, "V=1; mV=1e-3"),
  RESISTANCE("a resistance", "ohm", 0, "ohm ohms \u03a9=1; kohm=1e3"),
  DENSITY("a density", "kg/m3", 0, "kg/m3=1; kg/l g/cm3=1e3; lb/ft3=16.018463"),
  ANGLE("an angle", "deg", 1, "deg \u00b0 degrees=0.017453292519943295; rad=1"),
  FORCE("a force", "kN", 1, "kN=1e3; N=1; MN=1e6; kgf=9.80665; lbf=4.4482216"),
  MASS("a mass", "kg", 0, "kg=1; lb lbs=0.45359237"),
  VISCOSITY("a kinematic viscosity", "cSt", 2, "cSt mm2/s=1e-6; m2/s=1"),
  /** A motor's current, which is given in amperes where a signal's is in milliamperes. */
  LOAD_CURRENT("a current", "A", 1, "A amp amps=1; mA=1e-3; kA=1e3"),
  /** It is held in degrees Celsius. */
  TEMPERATURE(
      "a temperature",
      "\u00b0C",
      1,
      "\u00b0C C oC degC=1; \u00b0F F oF degF=5/9=-160/9; K=1=-273.15");

  private static final Pattern QUANTITY =
      Pattern.compile("([+-]?[\\d.,]+(?:[eE][+-]?\\d+)?) ?(.*)", Pattern.DOTALL);

  private final String noun;
  private final String usualUnit;

  private final String mainUnits;
  private final double usualFactor;

  @SuppressWarnings("ImmutableEnumChecker") // A copy that nothing can change.
  private final Map<String, Unit> units;

  /**
   * The units are groups of spellings with their size in SI, and then their zero if it is not SI's.
   * Either may be a ratio.
   */
  Dimension(String noun, String usualUnit, int decimals, String groups) {
    this.noun = noun;
    this.usualUnit = usualUnit;
    Map<String, String[]> bySpelling = new HashMap<>();
    List<String> main = new ArrayList<>();
    for (String group : groups.split("; ", -1)) {
      String[] sides = (group + "=0").split("=", -1);
      String[] spellings = sides[0].split(" ", -1);
      main.add(spellings[0]);
      for (String spelling : spellings) {
        bySpelling.put(
            spelling.toLowerCase(Locale.ROOT), new String[] {spellings[0], sides[1], sides[2]});
      }
    }
    usualFactor =
        ratio(Objects.requireNonNull(bySpelling.get(usualUnit.toLowerCase(Locale.ROOT)))[1]);
    mainUnits = String.join(", ", main);
    Map<String, Unit> known = new HashMap<>();
    bySpelling.forEach(
        (spelling, parts) ->
            known.put(
                spelling,
                new Unit(
                    raised(parts[0]),
                    ratio(parts[1]),
                    Math.max(
                        0,
                        decimals
                            + (int) Math.ceil(Math.log10(ratio(parts[1]) / usualFactor) - 0.05)),
                    ratio(parts[2]))));
    units = Map.copyOf(known);
  }

  /** With its powers as superscripts. Every command runs this for each unit, so it has no regex. */
  private static String raised(String unit) {
    String cubed = unit.replace("m3", "m³").replace("ft3", "ft³");
    return cubed.endsWith("m2") || cubed.endsWith("ft2")
        ? cubed.substring(0, cubed.length() - 1) + "²"
        : cubed;
  }

  private static double ratio(String text) {
    String[] parts = (text + "/1").split("/", -1);
    return Double.parseDouble(parts[0]) / Double.parseDouble(parts[1]);
  }

  /** Folds superscripts, wide spaces and typographic minus signs into their plain forms. */
  public static String plain(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 127) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC).replace('\u2212', '-').strip();
      }
    }
    return text.strip();
  }

  /** The size of a unit in SI, if it is one of this kind. */
  public OptionalDouble factor(String unit) {
    Unit known = find(unit);
    return known == null ? OptionalDouble.empty() : OptionalDouble.of(known.size());
  }

  private @Nullable Unit find(String unit) {
    return units.get(plain(unit).toLowerCase(Locale.ROOT).replaceAll("[\\s^]", ""));
  }

  public Unit unit(String name) {
    Unit known = find(name);
    if (known == null) {
      throw new BadInput(wrongUnit(name));
    }
    return known;
  }

  public Unit usual() {
    return unit(usualUnit);
  }

  /** The unit in which a quantity of this kind is written. */
  public Unit unitOf(String quantity) {
    Matcher parts = QUANTITY.matcher(plain(quantity));
    return unit(parts.matches() ? parts.group(2) : quantity);
  }

  /** The kind of a text that is a number and a unit. */
  public static Optional<Dimension> of(String text) {
    Matcher parts = QUANTITY.matcher(plain(text));
    return parts.matches() ? ofUnit(parts.group(2)) : Optional.empty();
  }

  public static Optional<Dimension> ofUnit(String unit) {
    return Arrays.stream(values()).filter(kind -> kind.find(unit) != null).findFirst();
  }

  /** Reads a number with its unit, such as "3,5 bar", or says what to write instead. */
  public double parse(String text) {
    return parse(text, null);
  }

  /** The same, where a number with no unit was most likely meant in a given one. */
  public double parse(String text, @Nullable Unit likely) {
    Matcher parts = QUANTITY.matcher(plain(text));
    if (!parts.matches()) {
      throw new BadInput(
          Text.quote(text) + " is not " + noun + "; write a number and a unit (" + mainUnits + ")");
    }
    double number = Decimal.parse(parts.group(1), ",");
    String unit = parts.group(2);
    if (unit.isEmpty()) {
      throw new BadInput(missingUnit(parts.group(1), likely == null ? usualUnit : likely.name()));
    }
    return unit(unit).toSi(number);
  }

  /** Nobody needs thousandths of a litre or a watt, so "1.500 l" may well mean 1500. */
  public Optional<String> doubtAbout(String quantity) {
    Matcher parts = QUANTITY.matcher(plain(quantity));
    if (!parts.matches()
        || !Decimal.mayGroupThousands(parts.group(1))
        || unit(parts.group(2)).decimals() > 0) {
      return Optional.empty();
    }
    return Optional.of(
        "the point in "
            + Text.quote(quantity)
            + " is read as a decimal point; if it marks thousands, write "
            + Text.quote(quantity.replaceFirst("\\.", "")));
  }

  public String usualUnit() {
    return usualUnit;
  }

  public String missingUnit(String number, String likely) {
    return number + " needs a unit; write " + noun + " such as \"" + number + " " + likely + '"';
  }

  public String wrongUnit(String unit) {
    String what =
        ofUnit(unit).map(other -> " is a unit for " + other.noun).orElse(" is not a known unit");
    return Text.quote(unit) + what + "; " + noun + " is needed here, in " + mainUnits;
  }

  /** An SI value in the usual unit of its kind, which is also the unit of JSON. */
  public double toUsual(double value) {
    return value / usualFactor;
  }

  public double fromUsual(double value) {
    return value * usualFactor;
  }

  /** An SI value as text, such as "3.7 bar". */
  public String format(double value) {
    return usual().format(value);
  }

  /** A span of time in the largest unit that gives it as a whole number. */
  public static String exactDuration(double seconds) {
    return Stream.of("d", "h", "min", "s", "ms")
        .map(TIME::unit)
        .filter(
            unit -> seconds != 0 && Math.abs(unit.of(seconds) - Math.rint(unit.of(seconds))) < 1e-9)
        .findFirst()
        .orElse(TIME.usual())
        .format(seconds);
  }
}
