package org.pumpctl.station;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pumpctl.station.data.ClockChanges;
import org.pumpctl.station.data.ColumnHeading;
import org.pumpctl.station.data.CsvTable;
import org.pumpctl.station.data.DateSpelling;
import org.pumpctl.station.data.Decimal;
import org.pumpctl.station.data.TimeStamp;

/** Reads a demand file: a time and a flow on each row. */
public final class DemandReader {
  private static final Set<String> TIME =
      Set.of("time", "t", "timestamp", "datetime", "date time", "time of day", "hour");
  private static final Set<String> DATE = Set.of("date", "day");

  /** The flow is NaN where the row leaves it blank. */
  private record Entry(int line, double timeS, double flowM3s) {}

  private final Findings findings;
  private final CsvTable sheet;

  private DemandReader(Path file) {
    findings = new Findings(file, Sources.disk());
    Set<String> timeOrDate = new HashSet<>(TIME);
    timeOrDate.addAll(DATE);
    sheet =
        CsvTable.read(file, findings, List.of(timeOrDate, CurveReader.FLOW), "time,flow (m3/h)");
  }

  public static Loaded<Demand> read(Path file) {
    DemandReader reader = new DemandReader(file);
    Demand demand = reader.demand();
    return new Loaded<>(demand, reader.findings.warnings());
  }

  private Demand demand() {
    List<CsvTable.Row> rows = sheet.rows();
    if (rows.isEmpty()) {
      findings.error(sheet.headingLine(), "", "there are no rows under the headings");
    }
    List<TimeStamp> stamps = stamps(rows);
    ColumnHeading flow = sheet.column(CurveReader.FLOW).orElseThrow();
    double unit = sheet.unit(flow, Dimension.FLOW);
    double[] flows =
        rows.stream()
            .mapToDouble(
                row -> row.cell(flow).isEmpty() ? Double.NaN : sheet.number(row, flow) * unit)
            .toArray();
    findings.throwIfAny();
    TimeStamp.Kind kind = stamps.get(0).kind();
    double[] times = stamps.stream().mapToDouble(TimeStamp::seconds).toArray();
    if (kind == TimeStamp.Kind.LOCAL) {
      int changes = ClockChanges.remove(times);
      if (changes > 0) {
        findings.warn(
            0,
            "time",
            Text.count(changes, "skipped or repeated hour") + " taken as daylight saving");
      }
    }
    List<Entry> entries =
        IntStream.range(0, times.length)
            .mapToObj(i -> new Entry(rows.get(i).line(), times[i], flows[i]))
            .sorted(Comparator.comparingDouble(Entry::timeS))
            .toList();
    return steps(entries, kind);
  }

  private List<TimeStamp> stamps(List<CsvTable.Row> rows) {
    List<ColumnHeading> columns =
        Stream.of(sheet.column(DATE), sheet.column(TIME)).flatMap(Optional::stream).toList();
    ColumnHeading time = columns.get(columns.size() - 1);
    OptionalDouble unit =
        Dimension.TIME.factor(
            time.unit().isEmpty() && time.name().equals("hour") ? "h" : time.unit());
    List<String> cells =
        rows.stream()
            .map(
                row ->
                    DateSpelling.plain(
                        columns.stream().map(row::cell).collect(Collectors.joining(" ")).strip()))
            .toList();
    boolean counts =
        unit.isEmpty()
            && !cells.isEmpty()
            && cells.stream().allMatch(cell -> TimeStamp.ofCount(cell).isPresent());
    if (counts) {
      boolean days = TimeStamp.ofCount(cells.get(0)).orElseThrow().kind() == TimeStamp.Kind.LOCAL;
      findings.warn(
          sheet.headingLine(),
          time.text(),
          "has no unit, so its numbers are read as "
              + (days ? "a spreadsheet's dates" : "Unix times"));
    }
    TimeStamp.DateOrder order = TimeStamp.DateOrder.of(cells);
    List<TimeStamp> stamps = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      try {
        TimeStamp stamp =
            unit.isPresent() && Decimal.isNumber(cells.get(i))
                ? new TimeStamp(
                    TimeStamp.Kind.ELAPSED, sheet.number(rows.get(i), time) * unit.getAsDouble())
                : counts
                    ? TimeStamp.ofCount(cells.get(i)).orElseThrow()
                    : TimeStamp.parse(cells.get(i), order);
        if (!stamps.isEmpty() && stamp.kind() != stamps.get(0).kind()) {
          throw new BadInput(
              Text.quote(cells.get(i))
                  + " is written unlike the first row's time; use one form throughout");
        }
        stamps.add(stamp);
      } catch (BadInput e) {
        findings.error(rows.get(i).line(), time.text(), e.reason());
      }
    }
    return stamps;
  }

  private Demand steps(List<Entry> entries, TimeStamp.Kind kind) {
    for (int i = 1; i < entries.size(); i++) {
      if (entries.get(i).timeS() == entries.get(i - 1).timeS()) {
        findings.error(
            entries.get(i).line(),
            "time",
            "repeats line " + entries.get(i - 1).line() + "; give each time once");
      }
    }
    boolean daily = kind == TimeStamp.Kind.TIME_OF_DAY;
    double[] flows = entries.stream().mapToDouble(Entry::flowM3s).toArray();
    // A day wraps round, so its first blank keeps the evening's value.
    double last =
        daily
            ? Arrays.stream(flows).filter(Double::isFinite).reduce(Double.NaN, (a, b) -> b)
            : flows[0];
    if (Double.isNaN(last)) {
      findings.error(
          entries.get(0).line(), "flow", "is blank, with no earlier value to keep; give a number");
    }
    findings.throwIfAny();
    List<Entry> blanks = entries.stream().filter(entry -> Double.isNaN(entry.flowM3s())).toList();
    if (!blanks.isEmpty()) {
      findings.warn(
          blanks.get(0).line(),
          "flow",
          Text.count(blanks.size(), "blank row") + " kept the value before, the first here");
    }
    for (int i = 0; i < flows.length; i++) {
      last = Double.isNaN(flows[i]) ? last : flows[i];
      flows[i] = last;
    }
    double originS = daily || kind == TimeStamp.Kind.ELAPSED ? 0 : entries.get(0).timeS();
    return new Demand(
        entries.stream().mapToDouble(e -> e.timeS() - originS).toArray(),
        flows,
        new TimeStamp(kind, originS));
  }
}
