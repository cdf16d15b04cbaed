package org.pumpctl.model.data.demand;

import static org.pumpctl.model.data.ColumnRole.DATE;
import static org.pumpctl.model.data.ColumnRole.FLOW;
import static org.pumpctl.model.data.ColumnRole.TIME;
import static org.pumpctl.model.data.ColumnRole.VALUE;
import static org.pumpctl.model.data.ColumnRole.VOLUME;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.pumpctl.model.data.ClockChanges;
import org.pumpctl.model.data.DataFile;
import org.pumpctl.model.data.DataTable;
import org.pumpctl.model.data.Row;
import org.pumpctl.model.data.TableSpec;
import org.pumpctl.model.data.TimeColumns;
import org.pumpctl.model.data.TimeStamp;
import org.pumpctl.model.file.Findings;
import org.pumpctl.model.text.Text;

/** Reads a log into steps of flow at rising times, with its gaps filled. */
final class DemandTable {
  private static final TableSpec SPEC =
      new TableSpec(
          List.of(List.of(TIME, DATE), List.of(FLOW, VOLUME, VALUE)),
          "time,flow (m3/h)",
          Integer.MAX_VALUE);

  private final Findings findings;
  private final DataTable table;
  private final TimeColumns time;
  private final ValueColumn value;
  private final String key;

  /** The time of a meter's last reading; NaN for another kind of log. */
  private double endS = Double.NaN;

  DemandTable(DataFile file) {
    findings = file.findings();
    table = new DataTable(file, SPEC);
    table.requireRows();
    time = new TimeColumns(table, TIME);
    value = new ValueColumn(table);
    key = value.column().text();
  }

  Demand demand() {
    Samples log = inOrder(samples(table.size()));
    requireAValue(log);
    if (value.isVolume()) {
      log = flows(log);
      requireAValue(log);
    }
    clipAtZero(log);
    fillBlanks(log);
    table.warnOfUnused();
    double originS = time.kind().dated() ? log.timesS[0] : 0;
    return new Demand(
        Arrays.stream(log.timesS).map(timeS -> timeS - originS).toArray(),
        log.values,
        new TimeStamp(time.kind(), originS),
        endS - originS);
  }

  private Samples samples(int most) {
    Samples log = new Samples(most);
    int count = 0;
    for (Iterator<Row> rows = value.rows().iterator(); rows.hasNext() && findings.complete(); ) {
      Row row = rows.next();
      log.lines[count] = row.lineOf(value.column());
      log.timesS[count] = table.checked(row, time.column(), time::seconds, findings::add);
      log.values[count] = table.checked(row, value.column(), value::value, findings::add);
      count++;
    }
    findings.throwIfAny();
    int read = count;
    return read == most ? log : log.where(i -> i < read);
  }

  private Samples inOrder(Samples given) {
    Samples log = given;
    if (time.kind() == TimeStamp.Kind.LOCAL) {
      double[] timesS = given.timesS;
      // The hour that autumn repeats can be told from a slip only in rows that run forwards.
      if (timesS[0] > timesS[timesS.length - 1] && hasRepeats(given.sorted())) {
        log = given.reversed();
      }
      int changes = ClockChanges.remove(log.timesS);
      if (changes > 0) {
        findings.warn(
            0,
            "time",
            Text.count(changes, "skipped or repeated hour") + " taken as daylight saving");
      }
    }
    return withoutRepeats(log.sorted());
  }

  private static boolean hasRepeats(Samples sorted) {
    return IntStream.range(1, sorted.size())
        .anyMatch(i -> sorted.timesS[i] == sorted.timesS[i - 1]);
  }

  /** Where two exports were joined, a row may come twice. Two values for one time are an error. */
  private Samples withoutRepeats(Samples log) {
    if (!hasRepeats(log)) {
      return log;
    }
    int firstLine = 0;
    for (int i = 1; i < log.size(); i++) {
      if (log.timesS[i] != log.timesS[i - 1]) {
        continue;
      }
      firstLine = firstLine == 0 ? log.lines[i] : firstLine;
      if (Double.isNaN(log.values[i])) {
        log.values[i] = log.values[i - 1];
      } else if (!Double.isNaN(log.values[i - 1]) && log.values[i] != log.values[i - 1]) {
        findings.error(
            log.lines[i], "time", "repeats line " + log.lines[i - 1] + "; give each time once");
      }
    }
    findings.throwIfAny();
    Samples once = log.where(i -> i + 1 == log.size() || log.timesS[i] != log.timesS[i + 1]);
    findings.warn(
        firstLine,
        "time",
        Text.count(log.size() - once.size(), "repeated row") + " left out, the first here");
    return once;
  }

  private void requireAValue(Samples log) {
    if (Arrays.stream(log.values).allMatch(Double::isNaN)) {
      throw findings.fatal(log.lines[0], key, "no row gives a flow; give a number");
    }
  }

  private Samples flows(Samples log) {
    VolumeLog volumes = new VolumeLog(findings, key, value.column().unit());
    if (!volumes.areReadings(value.name(), log, table.headingLine())) {
      return volumes.flowsOfUse(log);
    }
    Samples flows = volumes.flowsOfReadings(log);
    findings.throwIfAny();
    endS = flows.timesS[flows.size() - 1];
    if (time.kind() == TimeStamp.Kind.TIME_OF_DAY && endS - flows.timesS[0] < TimeStamp.DAY_S) {
      findings.warn(
          flows.lines[flows.size() - 1],
          key,
          "has no dates, so its last flow holds for the rest of each day");
    }
    return flows.where(i -> i + 1 < flows.size());
  }

  /** A meter's zero drifts, and water runs back a little as a check valve shuts. */
  private void clipAtZero(Samples log) {
    double largest = Arrays.stream(log.values).filter(flow -> flow > 0).max().orElse(0);
    int[] below = IntStream.range(0, log.size()).filter(i -> log.values[i] < 0).toArray();
    boolean idle = largest == 0 && 2 * below.length <= log.size();
    for (int i : below) {
      if (-log.values[i] > largest && !idle) {
        findings.error(
            log.lines[i],
            key,
            "is negative, and by more than the largest flow; mend it, or leave it blank");
      }
      log.values[i] = 0;
    }
    findings.throwIfAny();
    if (below.length > 0) {
      findings.warn(
          log.lines[below[0]],
          key,
          Text.count(below.length, "negative flow") + " taken as zero, the first here");
    }
  }

  private void fillBlanks(Samples log) {
    int[] blanks =
        IntStream.range(0, log.size()).filter(i -> Double.isNaN(log.values[i])).toArray();
    if (blanks.length == 0) {
      return;
    }
    // A day wraps round, so its first blank keeps the evening's value.
    boolean daily = time.kind() == TimeStamp.Kind.TIME_OF_DAY;
    double opening =
        Arrays.stream(log.values)
            .filter(Double::isFinite)
            .reduce((earlier, later) -> daily ? later : earlier)
            .orElseThrow();
    for (int i : blanks) {
      log.values[i] = i == 0 ? opening : log.values[i - 1];
    }
    findings.warn(
        log.lines[blanks[0]],
        key,
        Text.count(blanks.length, "blank row")
            + (blanks[0] == 0 && !daily
                ? " kept the value before, or at the start the first value; the first is here"
                : " kept the value before, the first here"));
  }
}
