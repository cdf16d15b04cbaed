package org.pumpctl.box.settings;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.box.history.History;
import org.pumpctl.lab.Await;
import org.pumpctl.lab.Bench;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.text.BadInput;

class SettingsEditorTest {
  private final Bench sump = new Bench(20, "sump");

  private String text() throws IOException {
    return Files.readString(sump.file);
  }

  private static void refused(String cause, Executable request) {
    BadInput bad = assertThrows(BadInput.class, request);
    assertTrue(bad.getMessage().contains(cause), bad.getMessage());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      quoteCharacter = '`',
      textBlock =
          """
      control.start > 1.2 bar > is a unit for a pressure
      control.start > 1.2 > needs a unit
      control.start > NaN > is not a length
      control.start > NaN m > is not a length
      control.start > 1e999 m > too large
      control.start > 2.6 m > the tank's height
      control.start > 0.14 m > this station empties
      control.start > 1,200 m > ambiguous
      control.start > `"1 m" # x` > not whole
      control.strat > 1 m > did you mean start
      control > 1 m > is a table
      control.start.x > 1 m > not a key
      pumps.p3.min_run > 1 s > is not a key of this station
      pumps.p1.max_starts_per_hour > 2.5 > whole number
      pumps.p1.relay.coil > 5 > the wiring of pumps.p1
      sensors.level.range > ["0 m", "4 m"] > the wiring of sensors.level
      buses.io.port > 1503 > restart
      station.id > other > station.id
      format > 2 > later pumpctl
      """)
  void aBadValueNamesItsCauseAndChangesNothing(String key, String value, String cause)
      throws IOException {
    String before = text();
    refused(cause, () -> sump.set("control.stop", "0.6 m", key, value));
    assertEquals(before, text());
    assertEquals("0.5 m", sump.get("control.stop"));
    assertEquals(List.of(), sump.changes.newestFirst());
  }

  @Test
  void keysThatAreOnlyValidTogetherChangeTogether() throws IOException {
    String before = text();
    refused("high_level", () -> sump.set("control.start", "2 m"));
    sump.set("control.start", "2 m", "protection.high_level", "2.2 m");
    assertEquals(before.replace("1.4 m", "2 m").replace("1.9 m", "2.2 m"), text());
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-8, false",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "windows-1252, false"
  })
  void aFileIsSavedAsUtf8AndKeepsItsLineEndsItsModeAndItsLink(String charset, boolean marked)
      throws IOException {
    String original = text().replace("\n", "\r\n").replace("above stop", "über 3 m³ – €");
    Files.writeString(sump.file, (marked ? "\ufeff" : "") + original, Charset.forName(charset));
    Files.setPosixFilePermissions(sump.file, PosixFilePermissions.fromString("rw-rw----"));
    Bench linked =
        new Bench(0, Files.createSymbolicLink(sump.folder.resolve("link.toml"), sump.file));
    linked.set("control.start", "1,3 m");
    assertEquals(original.replace("1.4 m", "1,3 m"), Files.readString(sump.file));
    assertEquals(
        "rw-rw----", PosixFilePermissions.toString(Files.getPosixFilePermissions(sump.file)));
  }

  @Test
  void undoGoesBackStepByStepOverRestartsToTheVeryFile() throws IOException {
    List<String> texts = new ArrayList<>();
    for (String change :
        List.of(
            "control.stop=0.6 m",
            "pumps.p2.min_rest=1 min",
            "tariff.07:00=0,28",
            "protection.dry_run_rests=[\"1 min\"]")) {
      texts.add(0, text());
      sump.set(change.split("=", -1));
    }
    for (String earlier : texts) {
      sump.restart();
      sump.editor.undo("another");
      assertEquals(earlier.strip(), text().strip());
    }
    refused("no change to undo", () -> sump.editor.undo("another"));
    Change first = sump.changes.newestFirst().get(7);
    assertEquals("tester set control.stop from 0.5 m to 0.6 m", first.toString());
    assertEquals("2026-03-01T22:00:00Z", first.clock());
  }

  @Test
  void aTrialEndsByItselfOrWithARestartUnlessItIsConfirmed() throws IOException {
    String before = text();
    sump.editor.attempt(Bench.values("control.stop", "0.7 m"), 600, "tester");
    assertEquals(0.7, sump.run(599).station().control().band().stop());
    refused("on trial", () -> sump.set("control.start", "1 m"));
    sump.run(2);
    Await.eventually("the trial ends", () -> sump.get("control.stop").equals("0.5 m"));
    assertEquals(0.5, sump.scan().station().control().band().stop());
    refused("no settings are on trial", () -> sump.editor.confirm("tester"));

    sump.editor.attempt(Bench.values("control.stop", "0.7 m"), 600, "tester");
    sump.restart();
    assertEquals(before, text());
    assertEquals(Change.How.REVERT, sump.changes.newestFirst().get(0).how());

    sump.editor.attempt(Bench.values("control.stop", "0.7 m"), 10, "tester");
    sump.editor.confirm("tester");
    assertEquals(0.7, sump.run(20).station().control().band().stop());
    assertEquals(before.replace("0.5 m", "0.7 m"), text());
    sump.editor.undo("tester");
    assertEquals(before, text());
  }

  @Test
  void aReloadTakesAGoodEditAndRefusesABadOne() throws IOException {
    String before = text();
    Files.writeString(sump.file, before.replace("1.4 m", "1.2"));
    refused(":11: control.start", () -> sump.editor.reload("tester"));
    refused("mend it first", () -> sump.set("control.stop", "0.6 m"));
    Files.writeString(sump.file, before.replace("coil = 1", "coil = 7"));
    refused("restart", () -> sump.editor.reload("tester"));
    assertEquals(1.4, sump.scan().station().control().band().start());
    Files.writeString(sump.file, before.replace("1.4 m", "1.2 m"));
    sump.editor.reload("tester");
    assertEquals(1.2, sump.scan().station().control().band().start());
    sump.editor.undo("tester");
    assertEquals(before, text());
  }

  @Test
  void anEditThatIsNotYetInForceSurvivesASetAndIsPutOnRecordAtTheNextStart() throws IOException {
    Files.writeString(sump.file, text().replace("1.4 m", "1.2 m") + "# a note\n");
    assertTrue(sump.set("control.stop", "0.6 m").warnings().get(0).contains("pumpctl reload"));
    assertEquals("1.4 m", sump.get("control.start"));
    assertTrue(
        text().contains("1.2 m") && text().contains("0.6 m") && text().endsWith("# a note\n"));
    sump.restart();
    assertEquals(
        "somebody edited control.start from 1.4 m to 1.2 m",
        sump.changes.newestFirst().get(0).toString());
  }

  @Test
  void aFileThatCannotBeWrittenLeavesTheOldSettingsInForce() throws IOException {
    Path draft = sump.file.resolveSibling("." + sump.file.getFileName() + ".new");
    Path obstacle = Files.createFile(Files.createDirectory(draft).resolve("in the way"));
    assertThrows(IOException.class, () -> sump.set("control.stop", "0.6 m"));
    assertEquals(0.5, sump.scan().station().control().band().stop());
    Files.delete(obstacle);
    Files.delete(draft);
  }

  @Test
  void aValidButDoubtfulChangeIsMadeWithAWarning() throws IOException {
    assertTrue(sump.set("pump_defaults.min_rest", "30 min").warnings().get(0).contains("60 times"));
    assertTrue(sump.set("control.stop", "1.35 m").warnings().get(0).contains("too narrow"));
  }

  @Test
  void aChangeLogOfFormatOneOpens() {
    assertEquals(
        "pi set control.start from 1.4 m to 1.2 m",
        new ChangeLog(
                Examples.folder(),
                History.toRead(Path.of("src/test/resources/formats/logs-1")),
                entry -> {})
            .undoable()
            .orElseThrow()
            .toString());
  }
}
