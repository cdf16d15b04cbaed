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

/** Reads a demand file: a time and a flow on each row. */
public final class DemandReader {
  private static final Set<String> TIME =
      Set.of("time", "t", "timestamp", "datetime", "date time", "time of day", "hour");
  private static final Set<String> DATE = Set.of("date", "day");

  /** The flow is NaN where the row leaves it blank. */
  private record Entry(int line, double timeS, double flowM3s) {}

  private final Findings findings;
  private final Sheet sheet;

  private DemandReader(Path file) {
    findings = new Findings(file, Sources.disk());
    Set<String> timeOrDate = new HashSet<>(TIME);
    timeOrDate.addAll(DATE);
    sheet = Sheet.read(file, findings, List.of(timeOrDate, CurveReader.FLOW), "time,flow (m3/h)");
  }

  public static Loaded<Demand> read(Path file) {
    DemandReader reader = new DemandReader(file);
    Demand demand = reader.demand();
    return new Loaded<>(demand, reader.findings.warnings());
  }

  private Demand demand() {
    List<Sheet.Row> rows = sheet.rows();
    if (rows.isEmpty()) {
      findings.error(sheet.headingLine(), "", "there are no rows under the headings");
    }
    List<Stamp> stamps = stamps(rows);
    Heading flow = sheet.column(CurveReader.FLOW).orElseThrow();
    double unit = sheet.unit(flow, Dimension.FLOW);
    double[] flows =
        rows.stream()
            .mapToDouble(
                row -> row.cell(flow).isEmpty() ? Double.NaN : sheet.number(row, flow) * unit)
            .toArray();
    findings.throwIfAny();
    Stamp.Kind kind = stamps.get(0).kind();
    double[] times = stamps.stream().mapToDouble(Stamp::seconds).toArray();
    if (kind == Stamp.Kind.LOCAL) {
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

  private List<Stamp> stamps(List<Sheet.Row> rows) {
    List<Heading> columns =
        Stream.of(sheet.column(DATE), sheet.column(TIME)).flatMap(Optional::stream).toList();
    Heading time = columns.get(columns.size() - 1);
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
            && cells.stream().allMatch(cell -> Stamp.ofCount(cell).isPresent());
    if (counts) {
      boolean days = Stamp.ofCount(cells.get(0)).orElseThrow().kind() == Stamp.Kind.LOCAL;
      findings.warn(
          sheet.headingLine(),
          time.text(),
          "has no unit, so its numbers are read as "
              + (days ? "a spreadsheet's dates" : "Unix times"));
    }
    Stamp.DateOrder order = Stamp.DateOrder.of(cells);
    List<Stamp> stamps = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      try {
        Stamp stamp =
            unit.isPresent() && Decimal.isNumber(cells.get(i))
                ? new Stamp(
                    Stamp.Kind.ELAPSED, sheet.number(rows.get(i), time) * unit.getAsDouble())
                : counts
                    ? Stamp.ofCount(cells.get(i)).orElseThrow()
                    : Stamp.parse(cells.get(i), order);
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

  private Demand steps(List<Entry> entries, Stamp.Kind kind) {
    for (int i = 1; i < entries.size(); i++) {
      if (entries.get(i).timeS() == entries.get(i - 1).timeS()) {
        findings.error(
            entries.get(i).line(),
            "time",
            "repeats line " + entries.get(i - 1).line() + "; give each time once");
      }
    }
    boolean daily = kind == Stamp.Kind.TIME_OF_DAY;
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
    double originS = daily || kind == Stamp.Kind.ELAPSED ? 0 : entries.get(0).timeS();
    return new Demand(
        entries.stream().mapToDouble(e -> e.timeS() - originS).toArray(),
        flows,
        new Stamp(kind, originS));
  }
}
