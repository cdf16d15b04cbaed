package org.pumpctl.box.settings;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.box.history.History;
import org.pumpctl.box.scan.BumplessTransfer;
import org.pumpctl.box.store.LastGood;
import org.pumpctl.box.store.StateFolder;
import org.pumpctl.core.Controller;
import org.pumpctl.core.scan.Feedback;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.LongRun;
import org.pumpctl.model.config.ProfileFiles;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.toml.TomlText;

/** What a station starts with, after its files have come to harm. */
class SettingsChoiceTest {
  private static final String NOTIFY =
      "\n# Störungen\n# für Süd\n[notify]\nurl = \"http://127.0.0.1:9/hook\"\n";
  private static final String CURVE =
      "flow (l/s),head (m),power (kW)\n0,16.25,1.25\n6,14.5,1.75\n# geschätzt\n12,11.25,2.25\n18,5.75,2.375\n";

  @TempDir Path folder;
  private Path file;
  private String good;
  private SettingsEditor editor;
  private History history = History.toRead(folder);

  private StateFolder state() {
    return new StateFolder(folder.resolve("state"));
  }

  private SettingsChoice choice() {
    return new SettingsChoice(file, state());
  }

  private ChangeLog changes() {
    history.close();
    history = History.toRead(folder.resolve("changes"));
    return new ChangeLog(folder.resolve("changes"), history, entry -> {});
  }

  /** As a run begins, which may renew the last good copy. */
  private StartupSettings start() {
    StartupSettings settings = choice().forRun();
    editor =
        new SettingsEditor(
            new BumplessTransfer(
                settings.configuration(), new Controller(settings.configuration().station(), true)),
            changes(),
            new LastGood(state(), file),
            () -> Instant.EPOCH);
    editor.begin(settings);
    editor.catchUp();
    return settings;
  }

  private Station ranWith(String text) throws IOException {
    good = text;
    file = Files.writeString(folder.resolve("station.toml"), text);
    StartupSettings settings = start();
    assertEquals("", settings.alarm());
    return settings.configuration().station();
  }

  private Station ranSump() throws IOException {
    Files.writeString(folder.resolve("curve.csv"), CURVE);
    return ranWith(
        Files.readString(
                Examples.file(
                    "sump",
                    "rated_flow = \"12 l/s\"",
                    "curve = \"curve.csv\"",
                    "coil = 1 }",
                    "coil = 1 } # Süd \t",
                    "id = \"sump\"",
                    "id = \"sump\"\nkind = \"lift-station\""))
            + NOTIFY);
  }

  private void edit(String... pairs) throws IOException {
    String text = good;
    for (int i = 0; i < pairs.length; i += 2) {
      assertTrue(text.contains(pairs[i]), pairs[i]);
      text = text.replace(pairs[i], pairs[i + 1]);
    }
    Files.writeString(file, text);
  }

  private String copy() {
    return new LastGood(state(), file).text();
  }

  private static List<?> curve(Station station) {
    return List.of(station.pumps().get(0).curve().heads(), station.pumps().get(0).curve().powers());
  }

  /** A curve equals only itself, so its points are compared apart. */
  private static void assertSameStation(Station expected, Station found) {
    assertEquals(curve(expected), curve(found));
    assertEquals(
        expected.toString().replaceAll("PumpCurve@\\w+", ""),
        found.toString().replaceAll("PumpCurve@\\w+", ""));
  }

  private static boolean pumpsAtHighLevel(Station station) {
    Controller controller = new Controller(station, true);
    double[] values =
        station.sensors().stream().mapToDouble(s -> s.name().equals("level") ? 2.1 : 1).toArray();
    for (double timeS = 0; timeS < 5; timeS += station.scanS()) {
      Inputs inputs =
          new Inputs(station, timeS, null, values, Map.of(), new Feedback[station.pumps().size()]);
      if (controller.step(inputs).pumps().stream().anyMatch(pump -> pump.run())) {
        return true;
      }
    }
    return false;
  }

  @LongRun
  @ParameterizedTest
  @CsvSource({"station.toml, UTF-8", "station.toml, UTF-16", "curve.csv, UTF-8"})
  void cutAtAnyByteItPumpsAndTellsAndKeepsItsCopy(String name, Charset saved) throws IOException {
    Station whole = ranSump();
    Path cut = folder.resolve(name);
    byte[] bytes = Files.readString(cut).getBytes(saved);
    Map<String, String> others = new LastGood(state(), file).others();
    for (int length = 0; length < bytes.length; length++) {
      Files.write(cut, Arrays.copyOf(bytes, length));
      StartupSettings settings = start();
      Station station = settings.configuration().station();
      String at = name + " cut at " + length;
      assertTrue(pumpsAtHighLevel(station), at);
      assertEquals(whole.reporting(), station.reporting(), at);
      boolean lostOnlyTheLineEnd = length == bytes.length - (saved.name().equals("UTF-8") ? 1 : 2);
      assertEquals(lostOnlyTheLineEnd, settings.alarm().isEmpty(), at);
      assertEquals(curve(whole), curve(station), at);
      assertEquals(good, copy(), at);
      assertEquals(others, new LastGood(state(), file).others(), at);
    }
  }

  /** A letter that is lost or doubled never changes the wiring, unless it is one of a number. */
  @LongRun
  @ParameterizedTest
  @ValueSource(strings = {"lift-station", "booster"})
  void noSlipOfOneCharacterKeepsTheStationOff(String example) throws IOException {
    ranWith(Files.readString(Examples.file(example, "format", "format")));
    List<String> off = new ArrayList<>();
    for (int at = 0; at < good.length(); at++) {
      if (!Character.isDigit(good.charAt(at))) {
        Files.writeString(file, good.substring(0, at) + good.substring(at + 1));
        try {
          choice().forRun();
        } catch (BadInput e) {
          off.add(e.problems().get(1).toString());
        }
      }
    }
    assertEquals(List.of(), off);
  }

  @ParameterizedTest
  @CsvSource({
    "gone, cannot",
    "zeros, plain text",
    "noise, line 1",
    "typo, line 12 (control.start)"
  })
  void aDamagedFileGivesWayToItsCopy(String harm, String named) throws IOException {
    Station whole = ranSump();
    switch (harm) {
      case "gone" -> Files.delete(file);
      case "zeros" -> Files.write(file, new byte[900]);
      case "noise" -> Files.writeString(file, "}{ ] [\n= =");
      default -> edit("1.4 m", "1.4", "0.5 m", "0.6 m");
    }
    StartupSettings settings = start();
    assertSameStation(whole, settings.configuration().station());
    assertTrue(settings.alarm().contains(named), settings.alarm());
    assertEquals(good, copy());
  }

  @Test
  void aSoundEditStandsBesideTheCopyOfALostCurve() throws IOException {
    Station whole = ranSump();
    Files.delete(folder.resolve("curve.csv"));
    edit("0.5 m", "0.6 m");
    StartupSettings settings = start();
    assertEquals(new Control.Band(1.4, 0.6), settings.configuration().station().control().band());
    assertEquals(curve(whole), curve(settings.configuration().station()));
    assertTrue(settings.fallback());
  }

  @ParameterizedTest
  @ValueSource(strings = {"gone", "zeros"})
  void aDriveProfileHasACopyToo(String harm) throws IOException {
    Path own = Files.createDirectory(folder.resolve("drives")).resolve("ours.toml");
    Files.copy(ProfileFiles.shipped().get("delta-ms300"), own);
    ranWith(
        Files.readString(Examples.file("booster", "format", "format"))
            .replaceAll("profile = \"[^\"]*\"", "profile = \"ours\""));
    StartupSettings whole = start();
    Files.delete(own);
    if (harm.equals("zeros")) {
      Files.write(own, new byte[100]);
    }
    StartupSettings settings = start();
    assertEquals(whole.profiles(), settings.profiles());
    assertFalse(settings.alarm().isEmpty());
  }

  @ParameterizedTest
  @CsvSource({
    "coil = 1, coil = 5, true",
    "port = 1502, port = 1503, true",
    "input_register = 0, input_register = 2, true",
    "'\"3 m\"]', '\"6 m\"]', true",
    "'[pumps.p2]\nrelay', '[outputs.horn]\nshows = \"horn\"\nrelay', true",
    "coil = 1, coill = 1, false",
    "port = 1502, port = 15o2, false",
    "port = 1502, 'port = 1502\ntimeout = \"2 s\"', false",
    "[pumps.p2], [pumps.east], false",
    "[pumps.p2], '[pumps.p3]\nrelay = { bus = \"io\", unit = 1, coil = 2 }\n[pumps.p2]', false"
  })
  void withErrorsOnlyOtherWiringKeepsItOff(String from, String to, boolean off) throws IOException {
    Station whole = ranSump();
    edit("1.4 m", "1.4", from, to);
    if (off) {
      assertTrue(assertThrows(BadInput.class, this::start).getMessage().contains("other wiring"));
      assertEquals(whole.reporting(), choice().forAlarm().orElseThrow().station().reporting());
    } else {
      assertSameStation(whole, start().configuration().station());
    }
  }

  @Test
  void aLostEndIsNamedAfterAnEditTooAndAReloadAcceptsIt() throws IOException {
    Station whole = ranSump();
    String cut = good.substring(0, good.indexOf("[pumps.p2]")).replace("0.5 m", "0.6 m");
    Files.writeString(file, cut);
    StartupSettings settings = start();
    Station station = settings.configuration().station();
    assertTrue(settings.alarm().contains("lost [pumps.p2], [notify];"), settings.alarm());
    assertEquals(List.of("p1"), station.pumps().stream().map(Pump::name).toList());
    assertEquals(whole.reporting(), station.reporting());
    assertEquals(good, copy());
    assertEquals(good, choice().forSafeOff().orElseThrow().get(file.toString()));

    editor.reload("tester");
    assertEquals(cut, copy());
    assertEquals("", start().alarm());
  }

  @Test
  void whatIsTakenFromTheMiddleOrReplacedIsMeant() throws IOException {
    ranSump();
    edit("[pumps.p1]\nrelay = { bus = \"io\", unit = 1, coil = 0 }\n", "");
    assertEquals("", start().alarm());
    good = copy();
    edit(NOTIFY, "\n[scada]\nlisten = \"127.0.0.1:1503\"\n");
    assertEquals("", start().alarm());
    assertTrue(TomlText.values(copy()).containsKey("scada.listen"));
    good = copy();
    edit("\"sump\"", "\"pit\"", "\n[scada]\nlisten = \"127.0.0.1:1503\"\n", "");
    assertEquals("", start().alarm());
  }

  @Test
  void swappedThresholdsGiveWayToASoundCopyAndOtherwiseRunWithAnAlarm() throws IOException {
    Station whole = ranSump();
    edit("start = \"1.4 m\"", "start = \"0.5 m\"", "stop = \"0.5 m\"", "stop = \"1.4 m\"");
    assertSameStation(whole, start().configuration().station());

    file = Files.move(file, folder.resolve("never-ran.toml"));
    for (int starts = 0; starts < 2; starts++) {
      StartupSettings settings = start();
      assertEquals(
          Control.Direction.FILL, settings.configuration().station().control().direction());
      assertTrue(settings.alarm().contains("must be above stop"), settings.alarm());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "lift-station, '\"2 ft\"', '\"4.5 ft\"', control.start_switch",
    "lift-station, '\"5 ft\"', '\"3 ft\"', control.lag_switches",
    "lift-station, '\"6 ft\"\ninput', '\"3 ft\"\ninput', protection.high_level_switch",
    "lift-station, '\"empty\"', '\"fill\"', control.start_switch",
    "sump, '[station]', '[station]\nkind = \"tower\"', control.start",
    "well, '[station]', '[station]\nkind = \"sump\"', control.start"
  })
  void whatIsTheWrongWayRoundIsAnError(String example, String from, String to, String key) {
    Path swapped = Examples.file(example, from, to);
    BadInput errors = assertThrows(BadInput.class, () -> StationReader.read(swapped));
    assertTrue(errors.problems().stream().anyMatch(p -> p.key().equals(key)), errors.getMessage());
  }

  @Test
  void theRecordAndTheCopyCatchUpOnceTheDiskTakesThem() throws IOException {
    ranSump();
    List<Path> blocked = List.of(folder.resolve("changes"), folder.resolve("state"));
    Files.move(blocked.get(1), folder.resolve("aside"));
    for (Path path : blocked) {
      Files.createFile(path);
    }
    editor.set(Map.of("control.stop", "0.6 m"), "tester", Change.How.SET);
    for (Path path : blocked) {
      Files.delete(path);
    }
    Files.move(folder.resolve("aside"), blocked.get(1));
    assertEquals(good, copy());
    editor.retry();
    assertEquals(Files.readString(file), copy());
    assertEquals(
        List.of("tester set control.stop from 0.5 m to 0.6 m"),
        changes().newestFirst().stream().map(Change::toString).toList());
  }
}
