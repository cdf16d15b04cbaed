package org.pumpctl.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.pumpctl.lab.Examples;
import org.pumpctl.link.mqtt.Mosquitto;
import org.pumpctl.model.toml.TomlText;

class ReportTest {
  private final ReleasedTower tower = new ReleasedTower();
  private final Path unpacked = Examples.folder();

  private static String text(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(
          (file.toString().endsWith(".gz") ? new GZIPInputStream(in) : in).readAllBytes(), UTF_8);
    }
  }

  /** Makes a report, unpacks it, and gives the text of each file. */
  private Map<String, String> report(Object... more) throws IOException {
    Path zip = Examples.folder().resolve("help.zip");
    List<Object> args = new ArrayList<>(List.of("report", "--output", zip, "--json"));
    args.addAll(List.of(more));
    List<String> before = tower.listing();
    List<String> listed = tower.shell().run(args.toArray()).members().texts("contents");
    assertEquals(before, tower.listing());
    Map<String, String> texts = new TreeMap<>();
    try (ZipInputStream in = new ZipInputStream(Files.newInputStream(zip))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        Path file = unpacked.resolve(entry.getName());
        Files.createDirectories(file.getParent());
        Files.copy(in, file);
        texts.put(entry.getName(), text(file));
      }
    }
    assertEquals(listed.stream().sorted().toList(), List.copyOf(texts.keySet()));
    return texts;
  }

  private static void assertHidden(Map<String, String> report, String... secrets) {
    report.forEach(
        (name, text) ->
            List.of(secrets)
                .forEach(secret -> assertFalse(text.contains(secret), secret + " in " + name)));
  }

  @Test
  void itHoldsEverythingAndItsRecordingsReplayAsTheOriginalsDo() throws IOException {
    Path recording = tower.folder().resolve("recordings/recent.jsonl.gz");
    String withSecret = text(recording).replace("# Two pumps", "# SIM PIN larchgrove\\n# Two");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(recording))) {
      out.write(withSecret.getBytes(UTF_8));
    }
    Map<String, String> report;
    Path file;
    // The doctor tries the bus, so that is a port of this test's own.
    try (ServerSocket bus = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
      file =
          tower.install(
              text -> text.replace("1502", "" + bus.getLocalPort()).replace("delta-ms300", "own"));
      Path drives = Files.createDirectory(file.resolveSibling("drives"));
      Files.copy(
          Examples.ROOT.resolve("config/drives/delta-ms300.toml"), drives.resolve("own.toml"));
      for (Path each :
          List.of(file, drives.resolve("own.toml"), file.resolveSibling("curve.csv"))) {
        Files.writeString(each, "# SIM PIN larchgrove\n" + Files.readString(each));
      }
      report = report();
    }
    assertEquals(
        "[alarms.json, changes.jsonl, days.jsonl, doctor.txt, events.jsonl, last-good.toml,"
            + " recordings/000001-drive-lost.jsonl.gz, recordings/recent.jsonl.gz,"
            + " station/curve.csv, station/drives/own.toml, station/tower.toml, status.json,"
            + " trend.jsonl, versions.txt]",
        report.keySet().toString());
    assertEquals(
        TomlText.values(Files.readString(file)), TomlText.values(report.get("station/tower.toml")));
    assertFalse(report.get("last-good.toml").contains("#"));
    assertEquals(114, report.get("events.jsonl").lines().count());
    assertTrue(report.get("doctor.txt").contains("station file: is valid"));
    assertHidden(report, "larchgrove");
    Path copy = unpacked.resolve("station/tower.toml");
    new Shell().run("check", copy).ok();
    assertEquals(
        new Shell().run("replay", file, recording).ok(),
        new Shell().run("replay", copy, unpacked.resolve("recordings/recent.jsonl.gz")).ok());
  }

  @Test
  void aFileWithEveryKeyOfReportingStaysValidWithoutItsSecrets() throws IOException {
    Map<String, String> report;
    try (ServerSocket own = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
      String tables =
          """
          [mqtt]
          url = "tcp://127.0.0.1:%d"
          interval = "15 min"
          min_interval = "15 min"
          keep_alive = "5 min"
          backlog_rate = 5
          read_back = false
          client_id = "box-17"
          topic_prefix = "larch/grove"
          [notify]
          url = "https://ntfy.example/quiet-heron"
          format = "json"
          severity = "warning"
          token_file = "token"
          [scada]
          listen = "127.0.0.1:1502"
          """
              .formatted(Mosquitto.freePort());
      Path file = tower.install(text -> text.replace("1502", "" + own.getLocalPort()) + tables);
      Files.writeString(file.resolveSibling("token"), "tk_oakleaf");
      report = report();
    }
    assertHidden(report, "quiet-heron", "oakleaf");
    assertTrue(report.get("station/tower.toml").contains("token_file = \"token\""));
    new Shell().run("check", unpacked.resolve("station/tower.toml")).ok();
  }

  @Test
  void aBrokenFileIsPackedWithNoSecretAnywhere() throws IOException {
    Path file = tower.install(text -> text);
    Files.writeString(file.resolveSibling("broker-password"), "maple syrup\n");
    Files.writeString(
        file,
        """
        curve = "broker-password"
        # was maple syrup until May
        [mqtt]
        url = "ssl://ann:birchbark@broker.example:8883"
        password = oakleaf
        password_file = "broker-password"
        [notify]
        url = "https://ntfy.example/quiet-heron?auth=elmelmelm"
        """,
        StandardOpenOption.APPEND);
    Files.writeString(
        tower.folder().resolve("changes/000000001.jsonl"),
        """
        {"number":4,"clock":"2026-12-24T22:13:41Z","who":"root","how":"set","edits":[{"key":"notify.url","from":"\\"https://ntfy.example/old-stork\\"","to":null}]}
        """,
        StandardOpenOption.APPEND);
    Files.writeString(
        tower.folder().resolve("events/000000001.jsonl"),
        """
        {"seq":115,"type":"setting","message":"root set notify.url to https://ntfy.example/old-stork"}
        """,
        StandardOpenOption.APPEND);
    Map<String, String> report = report(file, "--recordings", 0);
    assertHidden(
        report, "maple", "birchbark", "oakleaf", "akleaf", "quiet-heron", "elmelm", "old-stork");
    assertTrue(report.get("doctor.txt").contains("not valid TOML"), report.get("doctor.txt"));
    assertTrue(report.get("station/tower.toml").contains("broker.example:8883"));
    assertTrue(report.keySet().containsAll(List.of("last-good.toml", "station/curve.csv")));
    assertTrue(report.get("remarks.txt").contains("1 older recording left out"));
  }

  @Test
  void aBrokenCurveAndABrokenProfileArePackedWithNoComment() throws IOException {
    Path file = tower.install(text -> text.replace("delta-ms300", "own"));
    Files.writeString(file.resolveSibling("curve.csv"), "# SIM PIN larchgrove\n0,20\n5,15\n");
    Files.writeString(
        Files.createDirectory(file.resolveSibling("drives")).resolve("own.toml"),
        "format = 1 # larchgrove\npin = 'larchgrove'\n[control]\nstop = 1\n");
    Map<String, String> report = report();
    assertHidden(report, "larchgrove");
    assertEquals("\n0,20\n5,15\n", report.get("station/curve.csv"));
    assertTrue(report.get("station/drives/own.toml").endsWith("[control]\nstop = 1\n"));
    assertTrue(report.get("doctor.txt").contains("curve.csv:1"), report.get("doctor.txt"));
  }

  @Test
  void aFileThatIsNoStationFileStaysBehind() throws IOException {
    Map<String, String> report = report(Examples.temporary("", "willowherb".getBytes(UTF_8)));
    assertHidden(report, "willowherb");
    assertTrue(report.get("remarks.txt").contains("does not look like a station file"));
  }

  @Test
  void badInputIsNamed() {
    Path zip = unpacked.resolve("a.zip");
    tower.shell().run("report", "--output", "station.toml").assertBadInput("ends in .zip");
    tower.shell().run("report", "absent.toml", "-o", zip).assertBadInput("no such file");
    assertFalse(Files.exists(zip));
  }
}
