package org.pumpctl.cli.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.pumpctl.model.hydraulics.Point;
import org.pumpctl.model.json.Json;

/** A chart of a report. It takes SI values, and leaves a gap where one is not finite. */
final class Plot {
  private static final int SAMPLES = 120;

  enum Style {
    LINE,
    DASHED,
    STEPS,
    /** Filled, on top of the series before. */
    STACKED,
    /** Steps between off and on, filled down to its first point. */
    ON_OFF,
    DOTS
  }

  private final String title;
  private final Column across;
  private final Column up;
  private final List<Json> series = new ArrayList<>();
  private boolean drawing;
  private final List<Json> ticksAcross = new ArrayList<>();
  private final List<Json> ticksUp = new ArrayList<>();

  Plot(String title, Column across, Column up) {
    this.title = title;
    this.across = across;
    this.up = up;
  }

  /** Gives both axes one scale, so that a circle is round. */
  Plot asDrawing() {
    drawing = true;
    return this;
  }

  /** An axis that has ticks of its own shows no others. */
  void tickAcross(double value, String label) {
    ticksAcross.add(new Json().put("value", shown(across, value), 5).put("label", label));
  }

  void tickUp(double value, String label) {
    ticksUp.add(new Json().put("value", shown(up, value), 5).put("label", label));
  }

  /** A point's flow stands for whatever runs across. Series of one name share a colour. */
  Plot add(String name, Style style, List<Point> points) {
    series.add(
        new Json()
            .put("name", name)
            .put("style", style.name())
            .putList(
                "points",
                points.stream()
                    .map(
                        point ->
                            new Json()
                                .put("x", shown(across, point.flowM3s()), 5)
                                .put("y", shown(up, point.value()), 5))));
    return this;
  }

  Plot add(String name, Style style, double from, double to, DoubleUnaryOperator function) {
    return add(
        name,
        style,
        IntStream.rangeClosed(0, SAMPLES)
            .mapToDouble(i -> from + (to - from) * i / SAMPLES)
            .mapToObj(x -> new Point(x, function.applyAsDouble(x)))
            .toList());
  }

  Plot dot(String name, double x, double y) {
    return add(name, Style.DOTS, List.of(new Point(x, y)));
  }

  private static double shown(Column axis, double value) {
    return Objects.requireNonNull(axis.shown()).of(value);
  }

  Json json() {
    return new Json()
        .put("title", title)
        .put("across", across.heading())
        .put("up", up.heading())
        .put("drawing", drawing)
        .putList("ticksAcross", ticksAcross.stream())
        .putList("ticksUp", ticksUp.stream())
        .putList("series", series.stream());
  }
}
