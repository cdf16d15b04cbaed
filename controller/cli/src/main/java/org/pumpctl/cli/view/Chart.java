package org.pumpctl.cli.view;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.Unit;

/** The controlled value over time, with its band and the number of running pumps, in 80 columns. */
record Chart(List<Point> points, double spanS, Unit unit, Map<String, Double> marks) {
  /**
   * One column. Its values are in SI, and NaN with no reading. The count of pumps is -1 with no
   * record.
   */
  record Point(double low, double high, int pumps) {
    static final Point NONE = new Point(Double.NaN, Double.NaN, -1);
  }

  private static final int ROWS = 8;
  private static final String MARGIN = " ".repeat(9);

  /** Any of the three may be NaN. */
  static Map<String, Double> marks(double start, double setpoint, double stop) {
    Map<String, Double> marks = new LinkedHashMap<>();
    marks.put("start", start);
    marks.put("stop", stop);
    marks.put("setpoint", setpoint);
    marks.values().removeIf(value -> value.isNaN());
    return marks;
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>(marks.isEmpty() ? List.of() : plot());
    lines.add("   pumps |" + points.stream().map(Chart::pumps).collect(Collectors.joining()));
    String ago = Text.duration(spanS) + " ago";
    lines.add(MARGIN + " " + ago + " ".repeat(points.size() - ago.length() - 3) + "now");
    return lines;
  }

  private static String pumps(Point point) {
    int count = point.pumps();
    return count < 0 ? " " : count == 0 ? "." : count > 9 ? "+" : "" + count;
  }

  private List<String> plot() {
    DoubleSummaryStatistics band =
        marks.values().stream().mapToDouble(Double::doubleValue).summaryStatistics();
    double spare =
        Math.max(band.getMax() - band.getMin(), 0.1 * Math.abs(band.getMax())) / (ROWS - 3);
    DoubleSummaryStatistics all =
        DoubleStream.concat(
                DoubleStream.of(band.getMin() - spare, band.getMax() + spare),
                points.stream()
                    .flatMapToDouble(p -> DoubleStream.of(p.low(), p.high()))
                    .filter(Double::isFinite))
            .summaryStatistics();
    double step = (all.getMax() - all.getMin()) / (ROWS - 1);
    DoubleToLongFunction rowOf = at -> Math.round((all.getMax() - at) / step);
    List<String> lines = new ArrayList<>();
    for (int each = 0; each < ROWS; each++) {
      int row = each;
      Optional<Map.Entry<String, Double>> mark =
          marks.entrySet().stream().filter(m -> rowOf.applyAsLong(m.getValue()) == row).findFirst();
      double value = mark.map(Map.Entry::getValue).orElse(all.getMax() - row * step);
      String label = Text.number(unit.of(value), unit.decimals());
      StringBuilder line = new StringBuilder(String.format(Locale.ROOT, "%8.8s |", label));
      for (Point point : points) {
        boolean hit =
            !Double.isNaN(point.low())
                && rowOf.applyAsLong(point.high()) <= row
                && row <= rowOf.applyAsLong(point.low());
        line.append(hit ? '*' : mark.isPresent() ? '-' : ' ');
      }
      String note = mark.map(Map.Entry::getKey).orElse(row == 0 ? unit.name() : "");
      lines.add((line + " " + note).stripTrailing());
    }
    return lines;
  }
}
