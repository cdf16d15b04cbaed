package org.pumpctl.dashboard;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.units.Dimension;

/**
 * Finds what the controlled sensor measures until the station's {@code info} has come. A box sends that after its first state and its waiting events, and a broker may refuse it. A state's
 * numbers have no units, but its reason does: "filling to 5.5 m" beside a stop of 5.5 is a level.
 */
final class MeasureHint {
  private static final Pattern QUANTITY =
      Pattern.compile("(?<![\\w.])(\\d{1,9}(?:\\.\\d{1,9})?) ([\\p{L}²³/\\d]{1,10})");

  /** The reason rounds its numbers. */
  private static final double TOLERANCE = 0.015;

  private MeasureHint() {}

  /** Null where the reason names neither the value nor a threshold. */
  static @Nullable Measure of(Payload state, double value) {
    Payload control = state.child("control");
    List<Double> known =
        List.of(value, control.number("setpoint"), control.number("start"), control.number("stop"));
    Matcher found = QUANTITY.matcher(Objects.requireNonNullElse(state.sentence("reason"), ""));
    // The demand comes last in a reason, and may equal a level or a pressure by chance.
    while (found.find()) {
      for (Measure measure : List.of(Measure.PRESSURE, Measure.LEVEL, Measure.FLOW)) {
        Dimension kind = measure.dimension();
        double usual =
            kind.toUsual(Double.parseDouble(found.group(1)))
                * kind.factor(found.group(2)).orElse(Double.NaN);
        boolean matches =
            (measure == Measure.FLOW ? List.of(control.number("setpoint")) : known)
                .stream().anyMatch(each -> each > 0 && Math.abs(usual - each) <= TOLERANCE * each);
        if (matches) {
          return measure;
        }
      }
    }
    return null;
  }
}
