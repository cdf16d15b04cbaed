package org.pumpctl.cli.design;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.pumpctl.box.history.Period;
import org.pumpctl.box.history.Totals;
import org.pumpctl.box.history.TrendQuery;
import org.pumpctl.cli.Failure;
import org.pumpctl.cli.live.ControllerClient;
import org.pumpctl.cli.live.Records;
import org.pumpctl.cli.view.StatusView;
import org.pumpctl.cli.view.TrendTable;
import org.pumpctl.model.hydraulics.Point;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.model.units.Unit;
import org.pumpctl.model.units.Units;

/** What a station did in a period, for a regulator or a customer. */
public final class PeriodReport {
  private static final int ALL = 1_000_000;
  private static final int MOST_ALARMS = 500;
  private static final int MOST_DAYS = 62;
  private static final int TREND_ROWS = 800;
  private static final int MOST_TICKS = 7;
  private static final Column TIME = Report.in("", "time", "h", 3600, 2);

  private final Records records;
  private final Period period;
  private final StatusView status;
  private final List<Members> trend;
  private final Report report;

  /** The period is widened to whole days, as the totals are kept by the day. */
  public PeriodReport(Records records, Period asked, ZoneId zone) {
    this.records = records;
    LocalDate first = LocalDate.ofInstant(Instant.ofEpochMilli(asked.fromMs()), zone);
    long nowMs = Math.max(asked.fromMs(), System.currentTimeMillis());
    LocalDate last =
        LocalDate.ofInstant(Instant.ofEpochMilli(Math.min(asked.toMs() - 1, nowMs)), zone);
    period =
        new Period(
            Math.max(0, first.atStartOfDay(zone).toInstant().toEpochMilli()),
            Math.min(nowMs + 1000, last.plusDays(1).atStartOfDay(zone).toInstant().toEpochMilli()));
    Records.Listed readings =
        records.list(Records.request("trend", period).put("rows", TREND_ROWS), ALL);
    trend = readings.rows();
    status = new StatusView(readings.answer());
    Map<Dimension, Unit> units = new EnumMap<>(Dimension.class);
    readings.answer().child("units").names().stream()
        .map(Dimension::valueOf)
        .filter(kind -> kind != Dimension.VOLUME)
        .forEach(kind -> units.put(kind, status.unit(kind)));
    report =
        new Report("Station " + status.station() + ", " + first + " to " + last, new Units(units));
  }

  private List<Members> list(String name, Period within, int most) {
    return records.list(Records.request(name, within), most).rows();
  }

  public Report report() {
    List<Totals> days = list("days", period, ALL).stream().map(Totals::parse).toList();
    Records.Listed alarms = records.list(Records.request("alarms", period), MOST_ALARMS);
    List<Members> spills = list("overflows", period, ALL);
    Totals all =
        days.stream()
            .reduce(Totals::plus)
            .orElse(new Totals("", Double.NaN, Double.NaN, Map.of(), Double.NaN, Double.NaN));
    report
        .add(water(), all.volumeM3())
        .add(energy(), all.energyKwh() * Unit.JOULES_PER_KWH)
        .add(
            report.specificEnergy("", "specific energy"),
            all.energyKwh() * Unit.JOULES_PER_KWH / all.volumeM3())
        .add(Report.number("", "cost", 2), all.cost())
        .add(Report.number("", "starts", 0), days.isEmpty() ? null : all.all().starts())
        .add(
            Report.number("", "alarms", 0),
            list("marks", period, ALL).stream().mapToDouble(mark -> mark.number("count")).sum())
        .add(Report.number("", "spills", 0), spills.size())
        .add(
            Report.share("", "time with readings"),
            trend.stream().mapToDouble(row -> row.number("recorded_s")).sum()
                * 1000
                / (period.toMs() - period.fromMs()));
    plotReadings();
    plotDays(days);
    tabulate(all, days);
    listSpills(spills);
    listEvents(
        alarms.answer().has("next")
            ? "The last " + MOST_ALARMS + " alarms and their ends"
            : "Alarms",
        alarms.rows());
    listEvents("Changes of settings", list("changes", period, ALL));
    listSettings();
    return report
        .note(
            "Times are in "
                + status.zone()
                + ". Water, energy and spills are estimates unless they are metered.")
        .note(
            "What happened while the controller was stopped is not on record. This page was made on "
                + status.time(Instant.now())
                + ".");
  }

  private Column water() {
    return report.volume("", "water pumped", 1);
  }

  private static Column energy() {
    return Report.kwh("", "energy", 1);
  }

  private void plotReadings() {
    String sensor = status.controlled();
    if (trend.isEmpty()) {
      report.note("No readings are on record for this period.");
      return;
    }
    if (sensor != null) {
      Dimension kind = status.measure(sensor).dimension();
      Plot plot = timed("Readings of " + sensor, report.of("", sensor, kind));
      Map.of("sensors", "mean", "lows", "low", "highs", "high").entrySet().stream()
          .sorted(Map.Entry.comparingByKey(Comparator.reverseOrder()))
          .forEach(
              line ->
                  plot.add(
                      line.getValue(),
                      Plot.Style.STEPS,
                      points(
                          row ->
                              kind.fromUsual(
                                  row.child(line.getKey()).number(sensor, Double.NaN)))));
    }
    timed("Pumps running", Report.number("", "pumps, on average", 2))
        .add("pumps", Plot.Style.STACKED, points(TrendTable::pumpsRunning));
  }

  /** Each row is a level step, and a time with no record a gap. */
  private List<Point> points(ToDoubleFunction<Members> value) {
    List<Point> points = new ArrayList<>(List.of(new Point(0, Double.NaN)));
    for (Members row : trend) {
      step(
          points,
          Instant.parse(row.text("clock")).getEpochSecond(),
          row.number("span_s"),
          value.applyAsDouble(row));
    }
    points.add(new Point((period.toMs() - period.fromMs()) / 1e3, Double.NaN));
    return points;
  }

  private void step(List<Point> points, long epochS, double spanS, double value) {
    double beginS = Math.max(0, epochS - period.fromMs() / 1e3);
    if (beginS > points.get(points.size() - 1).flowM3s() + 1) {
      points.add(new Point(beginS, Double.NaN));
    }
    points.add(new Point(beginS, value));
    points.add(
        new Point(Math.min(period.toMs() / 1e3, epochS + spanS) - period.fromMs() / 1e3, value));
  }

  private void plotDays(List<Totals> days) {
    if (days.size() > 1) {
      List<Point> points = new ArrayList<>(List.of(new Point(0, Double.NaN)));
      days.forEach(
          day ->
              step(
                  points,
                  LocalDate.parse(day.date()).atStartOfDay(status.zone()).toEpochSecond(),
                  86_400,
                  day.volumeM3()));
      points.add(new Point((period.toMs() - period.fromMs()) / 1e3, Double.NaN));
      timed("Water by the day", water()).add("water", Plot.Style.STACKED, points);
    }
  }

  /** With ticks on round times of the station's zone. */
  private Plot timed(String title, Column up) {
    Plot plot = report.plot(title, TIME, up);
    long spanMs = period.toMs() - period.fromMs();
    long stepS =
        spanMs > MOST_TICKS * 86_400_000L
            ? 86_400 * (1 + spanMs / 86_400_000 / MOST_TICKS)
            : TrendQuery.roundStepS(period, 2 * MOST_TICKS);
    LocalDateTime time =
        LocalDate.ofInstant(Instant.ofEpochMilli(period.fromMs()), status.zone()).atStartOfDay();
    for (long ms = 0; ms < period.toMs(); time = time.plusSeconds(stepS)) {
      ms = time.atZone(status.zone()).toInstant().toEpochMilli();
      if (ms >= period.fromMs() && ms <= period.toMs()) {
        plot.tickAcross(
            (ms - period.fromMs()) / 1e3,
            time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.toLocalTime().toString());
      }
    }
    return plot;
  }

  private void tabulate(Totals all, List<Totals> days) {
    Column starts = Report.number("", "starts", 0);
    Column hours = Report.number("", "run time (h)", 1);
    Report.Table pumps = report.table("", "Pumps", Report.word("", "pump"), starts, hours);
    all.pumps().forEach((name, use) -> pumps.add(name, use.starts(), use.runHours()));
    boolean monthly = days.size() > MOST_DAYS;
    Report.Table table =
        report.table(
            "",
            monthly ? "Months" : "Days",
            Report.word("", monthly ? "month" : "date"),
            water(),
            energy(),
            Report.number("", Double.isNaN(all.cost()) ? "" : "cost", 2),
            starts,
            hours);
    for (Totals each :
        monthly ? list("months", period, ALL).stream().map(Totals::parse).toList() : days) {
      table.add(
          each.date(),
          each.volumeM3(),
          each.energyKwh() * Unit.JOULES_PER_KWH,
          each.cost(),
          each.all().starts(),
          each.all().runHours());
    }
  }

  private void listSpills(List<Members> spills) {
    Report.Table table =
        report.table(
            "",
            "Spills",
            Report.word("", "began"),
            Report.word("", "lasted"),
            report.volume("", "estimated volume", 2));
    spills.forEach(
        spill ->
            table.add(
                status.time(new Json().put("clock", spill.textOrNull("began")).members()),
                Text.duration(spill.number("duration_s")),
                spill.number("volume_m3", Double.NaN)));
  }

  private void listEvents(String title, List<Members> events) {
    Report.Table table = report.table("", title, Report.word("", "time"), Report.word("", "what"));
    events.forEach(event -> table.add(status.time(event), event.text("message")));
  }

  /** Today's, with each later change taken back. */
  private void listSettings() {
    Map<String, String> settings = new LinkedHashMap<>();
    try {
      for (Members setting : records.ask(ControllerClient.request("get")).children("settings")) {
        if (setting.has("value") && !setting.text("origin").equals("default")) {
          settings.put(setting.text("key"), String.valueOf(setting.object().get("value")));
        }
      }
    } catch (Failure e) {
      report.note("The settings are left out: " + e.getMessage() + ".");
      return;
    }
    List<Members> later = list("changes", new Period(period.toMs(), Period.ALWAYS.toMs()), ALL);
    for (int i = later.size() - 1; i >= 0; i--) {
      later
          .get(i)
          .children("changes")
          .forEach(
              change ->
                  settings.compute(change.text("key"), (key, now) -> change.textOrNull("from")));
    }
    Report.Table table =
        report.table(
            "",
            "Settings in force at the end of the period",
            Report.word("", "key"),
            Report.word("", "value"));
    settings.forEach(table::add);
    report.note("A setting that is not listed had its default.");
  }
}
