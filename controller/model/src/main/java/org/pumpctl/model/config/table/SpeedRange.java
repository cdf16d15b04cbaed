package org.pumpctl.model.config.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.key.DriveKeys;
import org.pumpctl.model.key.Key;
import org.pumpctl.model.key.PumpKeys;
import org.pumpctl.model.station.SkipBands;
import org.pumpctl.model.station.Wiring;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.toml.Section;
import org.pumpctl.model.toml.Value;
import org.pumpctl.model.units.Dimension;

/** The speeds that a pump's table allows, as fractions of rated. */
record SpeedRange(double least, double most, SkipBands skipBands) {
  private static final String EXAMPLE = "\"62 % to 66 %\"";
  private static final Pattern BAND =
      Pattern.compile(
          "\\s*([\\d.,]+)\\s*(%|rpm|hz)?\\s*(?:to|-|\u2013|\\.\\.)\\s*([\\d.,]+)\\s*(%|rpm|hz)\\s*",
          Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CHARACTER_CLASS);

  /** A band that reaches over an end of the range moves that end. */
  static SpeedRange read(Section pump, Wiring.@Nullable Output output, double usualLeast) {
    double ratedHz = output == null ? Double.NaN : output.ratedHz();
    double rotation = pump.get(PumpKeys.RATED_SPEED);
    double least = speed(pump, PumpKeys.MIN_SPEED, rotation, ratedHz, usualLeast);
    double most = speed(pump, PumpKeys.MAX_SPEED, rotation, ratedHz, 1);
    if (least > most) {
      pump.error(
          PumpKeys.MIN_SPEED,
          "must not be above max_speed (" + Dimension.FRACTION.format(most) + ")");
    }
    if (most > 1 && output instanceof Wiring.AnalogDrive) {
      pump.error(
          PumpKeys.MAX_SPEED,
          "must not be above the drive's rated_frequency (%s), which is the top of its speed signal; for a faster motor, raise that"
              .formatted(Dimension.FREQUENCY.format(ratedHz)));
    }
    SkipBands given = bands(pump, rotation, Double.isNaN(ratedHz) ? 50 : ratedHz);
    if (!(output instanceof Wiring.Drive || output instanceof Wiring.AnalogDrive)) {
      if (output != null && pump.hasOwn(PumpKeys.SKIP_BANDS)) {
        pump.error(PumpKeys.SKIP_BANDS, "needs a drive, as a pump on a relay has one speed");
      }
      return new SpeedRange(1, 1, SkipBands.NONE);
    }
    double from = given.clear(least, Double.POSITIVE_INFINITY);
    double to = given.clear(most, 0);
    if (from > to && least <= most) {
      pump.error(PumpKeys.SKIP_BANDS, "leaves no speed between min_speed and max_speed");
    }
    List<SkipBands.Band> inside =
        given.bands().stream().filter(band -> band.low() >= from && band.high() <= to).toList();
    return new SpeedRange(from, to, new SkipBands(inside));
  }

  /** A speed as a percentage, in Hz on a drive, or in rpm where the rated speed is known. */
  private static double speed(
      Section pump, Key key, double ratedRotation, double ratedHz, double absent) {
    Value value = pump.value(key);
    String text = value.raw() instanceof String given ? given.strip().toLowerCase(Locale.ROOT) : "";
    if (text.endsWith("rpm") && !pump.has(PumpKeys.RATED_SPEED)) {
      value.error("in rpm needs rated_speed; add that, or write a percentage");
    }
    double speed =
        text.endsWith("rpm")
            ? value.quantity(Dimension.ROTATION, Double.NaN) / ratedRotation
            : text.endsWith("hz")
                ? value.quantity(Dimension.FREQUENCY, Double.NaN) / ratedHz
                : value.quantity(Dimension.FRACTION, absent);
    if (speed < 0 || speed > 1.5 || (speed == 0 && key.name().equals(PumpKeys.MAX_SPEED.name()))) {
      value.error("must be from 0 % to 150 % of rated speed, and max_speed above 0 %");
      return Double.NaN;
    }
    if (text.endsWith("hz") && speed > 1 && !pump.table("drive").has(DriveKeys.RATED_FREQUENCY)) {
      value.warn(
          "is above the 50 Hz that is assumed; give the motor's own as drive.rated_frequency");
    }
    return Math.max(0.01, speed);
  }

  /** Bands that touch or overlap become one. */
  private static SkipBands bands(Section pump, double rotation, double ratedHz) {
    List<SkipBands.Band> given = new ArrayList<>();
    for (String text :
        pump.value(PumpKeys.SKIP_BANDS)
            .list(String.class, "a list in brackets, as in [" + EXAMPLE + "]")) {
      try {
        given.add(band(text, rotation, ratedHz));
      } catch (BadInput e) {
        pump.error(PumpKeys.SKIP_BANDS, e.reason());
      }
    }
    given.sort(Comparator.comparingDouble(SkipBands.Band::low));
    List<SkipBands.Band> merged = new ArrayList<>();
    for (SkipBands.Band band : given) {
      SkipBands.Band last = merged.isEmpty() ? null : merged.get(merged.size() - 1);
      if (last != null && band.low() <= last.high()) {
        merged.set(
            merged.size() - 1, new SkipBands.Band(last.low(), Math.max(last.high(), band.high())));
      } else {
        merged.add(band);
      }
    }
    return new SkipBands(List.copyOf(merged));
  }

  private static SkipBands.Band band(String text, double rotation, double ratedHz) {
    Matcher parts = BAND.matcher(text);
    if (!parts.matches()) {
      throw new BadInput(
          Text.quote(text) + " is not a band; write two speeds in %, rpm or Hz, as in " + EXAMPLE);
    }
    String lowUnit = Objects.requireNonNullElse(parts.group(2), parts.group(4));
    double low = fraction(parts.group(1), lowUnit, rotation, ratedHz);
    double high = fraction(parts.group(3), parts.group(4), rotation, ratedHz);
    if (!(low < high)) {
      throw new BadInput(Text.quote(text) + " must go from the lower speed to the higher");
    }
    return new SkipBands.Band(low, high);
  }

  private static double fraction(String number, String unit, double rotation, double ratedHz) {
    if (unit.equalsIgnoreCase("rpm") && Double.isNaN(rotation)) {
      throw new BadInput("in rpm needs rated_speed; add that, or write percentages");
    }
    return switch (unit.toLowerCase(Locale.ROOT)) {
      case "rpm" -> Dimension.ROTATION.parse(number + " rpm") / rotation;
      case "hz" -> Dimension.FREQUENCY.parse(number + " Hz") / ratedHz;
      default -> Dimension.FRACTION.parse(number + " %");
    };
  }
}
