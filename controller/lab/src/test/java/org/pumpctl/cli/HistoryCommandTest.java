package org.pumpctl.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.box.history.Years;
import org.pumpctl.lab.Bench;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.json.Members;

/** A stopped sump's past, by date, by month and on paper. */
class HistoryCommandTest {
  private static final Path STATE = Examples.folder();
  private static final Shell SHELL = new Shell(STATE);

  static {
    Years.write(STATE.resolve("simulated/sump"), Bench.EPOCH, 100, 1, 2);
    SHELL
        .run(
            "run",
            Examples.file("sump", "[station]", "[station]\ntimezone = \"Europe/Rome\""),
            "--simulate",
            "--for",
            "1s")
        .ok();
  }

  private static Members json(String words) {
    return SHELL.run((Object[]) ("history|--json|" + words).split("\\|", -1)).members();
  }

  @ParameterizedTest
  @CsvSource({
    "2026-03-01 3:00, 2026-03-01 04:00",
    "2026-03-01T02:00:00Z, 2026-03-01t04:00",
    "2026-03-01T05:00+03:00, 2026-03-01 03:00:00Z"
  })
  void anHourIsFoundHoweverItsTimesAreWritten(String from, String to) {
    Members hour = json("--trend|--events|--every|1min|--from|" + from + "|--to|" + to);
    List<Members> rows = hour.children("trend");
    assertEquals(60, rows.size());
    assertEquals("2026-03-01T02:00:00Z", rows.get(0).text("clock"));
    assertEquals(1.38, rows.get(19).child("sensors").number("level"), 0.03);
    assertEquals(
        List.of("start", "stop", "start", "stop", "alarm", "cleared"),
        hour.children("events").stream().map(event -> event.text("type")).toList());
  }

  @Test
  void thePlainFormGivesWhatTheParserDoes() {
    assertEquals(
        SHELL.run("history", "--trend", "--months=2", "--from=2026-01", "--to=2026-02-28").ok(),
        SHELL
            .run("history", "--trend", "--months", 2, "--from", "2026-01", "--to", "2026-02-28")
            .ok());
  }

  @Test
  void aMonthIsTheSumOfItsDaysForEachPumpToo() {
    Members february = json("--days|--months|--from|2026-02|--to|2026-02");
    List<Members> days = february.children("days");
    assertEquals(28, days.size());
    Members month = february.children("months").get(0);
    assertEquals("2026-02", month.text("month"));
    assertEquals(
        days.stream().mapToDouble(day -> day.number("volume_m3")).sum(),
        month.number("volume_m3"),
        0.01);
    assertEquals(28 * 24, month.child("pumps").child("p2").number("starts"));
    assertTrue(SHELL.run("history", "--months").ok().matches("(?s).*2026-02 +p2 +672 +112.0\n.*"));
  }

  @Test
  void oldMinutesAreHoursAndThatIsSaid() {
    Shell.Result result =
        SHELL.run(
            "history",
            "--trend",
            "--every",
            "1min",
            "--from",
            "2025-11-25",
            "--to",
            "2025-11-25",
            "--csv");
    assertEquals(25, result.ok().lines().count());
    assertTrue(
        result.out().startsWith("time,current,current low,current high,high_float,")
            && result.out().contains("level high (m)"),
        result.out());
    assertTrue(result.err().contains("coarser than --every"), result.err());
  }

  @ParameterizedTest
  @CsvSource({
    "--from|tuesday, is not a time",
    "--from|2026-02-30, is not a time",
    "--to|12/07/2026, is not a time",
    "--from|1d|--to|2d, must be before",
    "--every|1min, is for --trend",
    "--trend|--every|90s, whole minutes",
    "--months|0, 1 or more",
    "--report|station.toml, ends in .html"
  })
  void aMistakeIsNamed(String words, String said) {
    SHELL.run((Object[]) ("history|" + words).split("\\|", -1)).assertBadInput(said);
  }

  @Test
  void theReportHasThePeriodsTotalsAlarmsAndSettings() throws IOException {
    Path page = Examples.folder().resolve("february.html");
    SHELL.run("history", "--report", page, "--from", "2026-02", "--to", "2026-02").ok();
    String html = Files.readString(page);
    for (String part :
        List.of(
            "<dt>alarms</dt><dd>28</dd>",
            "<td>p2</td><td>672</td>",
            "<td>2026-02-28</td>",
            "<td>control.start</td><td>1.4 m</td>",
            "Readings of level")) {
      assertTrue(html.contains(part), part);
    }
  }
}
