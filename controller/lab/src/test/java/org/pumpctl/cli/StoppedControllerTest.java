package org.pumpctl.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pumpctl.model.json.Members;

/** The commands that read what the first release stored, with no controller running. */
class StoppedControllerTest {
  private final ReleasedTower tower = new ReleasedTower();
  private final Shell shell = tower.shell();

  @Test
  void historyAlarmsAndGetSayThatItIsStoppedAndWriteNothing() throws IOException {
    Files.writeString(tower.folder().resolve("state.json"), "torn");
    List<String> before = tower.listing();
    String history = shell.run("history").ok().replace('\n', ' ');
    assertTrue(history.startsWith("The controller is stopped."), history);
    assertTrue(history.contains("tower (simulated) as of 2026-12-24 23:14:13"), history);
    assertTrue(history.contains("root switched p2 off"), history);
    assertTrue(shell.run("alarms").ok().contains("No alarm stood then."));
    Shell.Result get = shell.run("get", "control.stop");
    assertEquals("3.6 m\n", get.ok());
    assertTrue(get.err().contains("The controller is stopped."), get.err());
    shell.run("get", "control.stpo").assertBadInput("did you mean stop?");
    assertEquals(1, shell.run("alarms", "--acknowledge").code());
    assertEquals(before, tower.listing());
  }

  @Test
  void theListsAreWholeAndTheLastDayEndsWithTheSave() {
    Members all = shell.run("history", "--days", 99, "--events", "--changes", "--json").members();
    assertEquals(114, all.children("events").size());
    assertEquals(3, all.children("changes").size());
    assertEquals(
        3323.2136,
        all.children("days").stream().mapToDouble(d -> d.number("volume_m3")).sum(),
        0.01);
    assertEquals("2026-12-24", all.children("days").get(10).text("date"));
    assertEquals("2026-12-24T22:14:13.418Z", all.child("stopped").text("as_of"));
    assertTrue(shell.run("history", "--csv").ok().startsWith("date,"));
  }

  @Test
  void theAlarmsThatStoodAtACrashAreListed() throws IOException {
    Path events = tower.folder().resolve("events/000000001.jsonl");
    Files.write(events, Files.readAllLines(events).subList(0, 105));
    Members alarms = shell.run("alarms", "--json").members();
    assertEquals(1, alarms.children("alarms").size());
    assertEquals("drive-lost", alarms.children("alarms").get(0).text("code"));
    assertTrue(alarms.children("alarms").get(0).text("message").startsWith("its drive is out"));
    assertTrue(alarms.child("stopped").text("reason").contains("lost power"));
    assertTrue(shell.run("alarms").ok().contains("ALARM drive-lost on p2"));
  }

  @Test
  void theFileGivesTheUnitsAndItsLastGoodCopyStandsIn() throws IOException {
    Path file = tower.install(text -> text.replace("45 m3/h", "198 gpm"));
    assertTrue(shell.run("history").ok().contains("volume (gal)"));
    assertFalse(shell.run("get").err().contains("edited"));
    Files.writeString(file, Files.readString(file).replace("3.6 m", "3.5 m"));
    assertEquals("3.5 m\n", shell.run("get", "control.stop").ok());
    assertTrue(shell.run("get").err().contains("has been edited since"));
    Files.writeString(file, "[station");
    assertEquals("3.6 m\n", shell.run("get", "control.stop").ok());
    assertTrue(shell.run("get").err().contains("as it last ran"));
  }

  @Test
  void aDefaultIsGivenInTheFilesUnits() throws IOException {
    tower.install(text -> text.replace("1.5 m", "5 ft").replace("3.6 m", "11.8 ft"));
    assertEquals("0 ft\n", shell.run("get", "control.start_spread").ok());
  }

  @Test
  void withNoRecordsThereIsNothingToShow() {
    Shell.Result result = new Shell().run("history");
    assertEquals(1, result.code());
    assertTrue(result.err().contains("no controller is running"));
  }
}
