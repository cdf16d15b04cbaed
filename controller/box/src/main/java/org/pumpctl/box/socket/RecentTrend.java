package org.pumpctl.box.socket;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.pumpctl.box.history.History;
import org.pumpctl.box.history.Period;
import org.pumpctl.box.history.TrendQuery;
import org.pumpctl.core.state.State;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.units.Dimension;

/**
 * The last day or less of the history, for the chart of {@code watch} and the demand of a dry run.
 */
public record RecentTrend(History history, State now) {
  public static final double LONGEST_S = 86_400;

  private static final List<Integer> SPANS_MIN = List.of(1, 2, 5, 10, 15, 60, 180, 360, 720, 1440);
  private static final int COLUMNS = 60;

  /** A longer record of the demand goes by the minute. */
  private static final double BY_THE_SECOND_S = 900;

  private long nowS() {
    Instant clock = now.inputs().clock();
    return clock == null ? (long) now.inputs().timeS() : clock.getEpochSecond();
  }

  /** Each row gains how long {@code ago_s} it began. */
  private List<Members> rows(double spanS, long everyS, Predicate<String> channels) {
    Period period = new Period(1000 * (nowS() + 1 - (long) spanS), 1000 * (nowS() + 1));
    TrendQuery query = new TrendQuery(history, period, everyS, ZoneOffset.UTC, channels);
    return query.page(period.fromMs(), Integer.MAX_VALUE).stream()
        .map(
            row ->
                row.put(
                        "ago_s",
                        nowS() + 1 - Instant.parse(row.members().text("clock")).getEpochSecond())
                    .members())
        .toList();
  }

  /** A round span that shows a few cycles, or as much of them as there has been since the start. */
  double usualSpanS() {
    Circuit circuit = new Circuit(now.station());
    double cyclesS = 8 * circuit.bandM3() / circuit.unitFlowM3s();
    double wantedS =
        Math.min(
            now.inputs().timeS(), cyclesS > 120 ? cyclesS : Double.isNaN(cyclesS) ? 3600 : 120);
    return 60.0 * SPANS_MIN.stream().filter(min -> 60 * min >= wantedS).findFirst().orElse(1440);
  }

  /**
   * The time up to now in equal columns: the controlled value's extremes in SI, and how many pumps
   * ran, or -1 with no record.
   */
  Json columns(double spanS) {
    if (!(spanS >= COLUMNS && spanS <= LONGEST_S)) {
      throw new BadInput("the span must be from 1 min to 24 h");
    }
    SensorSpec sensor = now.station().control().sensor();
    String name = sensor == null ? "" : sensor.name();
    DoubleUnaryOperator si =
        value -> sensor == null ? value : sensor.measure().dimension().fromUsual(value);
    double columnS = spanS / COLUMNS;
    long everyS = columnS >= 60 ? 60 * (long) (columnS / 60) : (long) columnS;
    List<Members> rows =
        rows(
            spanS,
            everyS,
            channel -> channel.equals("sensors." + name) || channel.endsWith(".running"));
    // A slow scan, or one that is late, leaves some seconds with no reading.
    double slackS = Math.max(0, Math.ceil(now.station().scanS()) + 1 - columnS);
    List<Json> columns = new ArrayList<>();
    for (int i = COLUMNS; i > 0; i--) {
      double beginsAgoS = i * columnS;
      List<Members> within =
          rows.stream()
              .filter(
                  row ->
                      row.number("ago_s") > beginsAgoS - columnS
                          && row.number("ago_s") - row.number("span_s") - slackS < beginsAgoS)
              .toList();
      columns.add(
          new Json()
              .put(
                  "low", si.applyAsDouble(values(within, "lows", name).min().orElse(Double.NaN)), 9)
              .put(
                  "high",
                  si.applyAsDouble(values(within, "highs", name).max().orElse(Double.NaN)),
                  9)
              .put("pumps", within.stream().mapToInt(RecentTrend::running).max().orElse(-1)));
    }
    return new Json().put("span_s", spanS, 0).putList("trend", columns.stream());
  }

  private static DoubleStream values(List<Members> rows, String group, String name) {
    return rows.stream()
        .map(row -> row.child(group))
        .filter(values -> values.has(name))
        .mapToDouble(values -> values.number(name));
  }

  private static int running(Members row) {
    Members pumps = row.child("pumps");
    return (int)
        Math.ceil(
            pumps.names().stream().mapToDouble(pump -> pumps.child(pump).number("running", 0)).sum()
                - 1e-3);
  }

  /**
   * The {@code demand} that has been estimated since the start, in m³/s at each {@code step_s},
   * without the stretches in which it was not known.
   */
  Json demand() {
    double spanS = Math.min(LONGEST_S, now.inputs().timeS() + 1);
    long stepS = spanS > BY_THE_SECOND_S ? 60 : (long) Math.ceil(now.station().scanS());
    return new Json()
        .put("step_s", stepS)
        .put(
            "demand",
            rows(spanS, stepS, "demand_m3h"::equals).stream()
                .filter(row -> row.has("demand_m3h"))
                .map(row -> Dimension.FLOW.fromUsual(row.number("demand_m3h")))
                .toList());
  }
}
