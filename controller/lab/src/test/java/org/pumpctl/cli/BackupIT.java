package org.pumpctl.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.pumpctl.lab.Await;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.Launcher;
import org.pumpctl.link.mqtt.Mosquitto;
import org.pumpctl.model.json.Members;

/** A card, and then a pump, are replaced. */
class BackupIT {
  private final Path site = Examples.folder();
  private final Path backup = Examples.folder().resolve("tower.zip");
  private final Shell old = new Shell(Examples.folder());
  private final Shell fresh = new Shell(Examples.folder());
  private final List<Process> processes = new ArrayList<>();

  @AfterEach
  void end() {
    processes.forEach(Process::destroyForcibly);
  }

  private Process start(Shell shell, Path file) throws IOException {
    processes.add(Launcher.prepare(shell.state(), "run", file.toString(), "--simulate").start());
    Await.eventually("it answers", () -> shell.run("status").code() == 0);
    return processes.get(processes.size() - 1);
  }

  private static double starts(Shell shell, String pump) {
    return shell.run("status", "--json").members().child("pumps").child(pump).number("starts");
  }

  /** The released tower, with a token beside it and its curve elsewhere. */
  private Path tower() throws IOException {
    Path released = Path.of("src/test/resources/released");
    Files.createDirectories(old.state().resolve("simulated"));
    Files.move(Examples.copy(released.resolve("tower")), old.state().resolve("simulated/tower"));
    Files.copy(released.resolve("curve.csv"), site.resolve("curve.csv"));
    Path folder = Files.createDirectory(site.resolve("etc"));
    Files.writeString(folder.resolve("token"), "tk_heron\n");
    return Files.writeString(
        folder.resolve("tower.toml"),
        Files.readString(released.resolve("tower.toml"))
                .replace("\"curve.csv", "\"../curve.csv")
                .replaceFirst("(?s)\\[mqtt].*?(?=\\n\\[|$)", "")
            + "\n[notify]\nurl = \"http://127.0.0.1:"
            + Mosquitto.freePort()
            + "/a\"\ntoken_file = \"token\"\n");
  }

  @Test
  void aNewCardGoesOnWhereTheBackupOfARunningBoxEnded() throws Exception {
    Process running = start(old, tower());
    old.run("set", "control.stop", "3.5 m").ok();
    old.run("backup", backup).ok();
    assertFalse(
        PosixFilePermissions.toString(Files.getPosixFilePermissions(backup)).endsWith("r--"));
    List<Members> events = old.run("history", "--events", "--json").members().children("events");
    double starts = starts(old, "p2");
    assertTrue(old.run("restore", backup).err().contains("a controller is running"));
    running.destroyForcibly().waitFor();
    Files.delete(site.resolve("curve.csv"));

    Path folder = Examples.folder().resolve("etc");
    fresh.run("restore", backup, "--to", folder).ok();
    assertEquals("tk_heron\n", Files.readString(folder.resolve("token")));
    start(fresh, folder.resolve("tower.toml"));
    assertEquals("3.5 m\n", fresh.run("get", "control.stop").ok());
    assertEquals(starts, starts(fresh, "p2"));
    Members past = fresh.run("history", "--events", "--trend", "--json").members();
    assertEquals(events.subList(0, 116), past.children("events").subList(0, 116));
    assertTrue(
        past.children("events").get(past.children("events").size() - 1).number("seq") > 1_000_000);
    assertFalse(past.children("trend").isEmpty());
    assertFalse(fresh.run("alarms").ok().contains("storage"));

    String days = fresh.run("history", "--days", "--to", "2026-12-23").ok();
    double other = starts(fresh, "p1");
    fresh.run("reset", "--replaced").assertBadInput("name the pump");
    fresh.run("reset", "p2", "--replaced").ok();
    Members p2 = fresh.run("status", "--json").members().child("pumps").child("p2");
    assertEquals(
        List.of(0.0, 0.0, 1.0),
        List.of(p2.number("starts"), p2.number("run_hours"), p2.number("strength")));
    assertTrue(starts(fresh, "p1") >= other && other > 20);
    assertEquals(days, fresh.run("history", "--days", "--to", "2026-12-23").ok());
    assertTrue(fresh.run("history").ok().contains("replaced p2"));
    fresh.run("undo").ok();
    assertEquals("3.6 m\n", fresh.run("get", "control.stop").ok());
  }

  @Test
  void whatIsInTheWayIsKeptAndABackupThatIsNotWholeChangesNothing() throws Exception {
    Path file = tower();
    Launcher.prepare(old.state(), "run", file.toString(), "--simulate", "--for", "2s")
        .start()
        .waitFor();
    old.run("backup", file).assertBadInput("is no backup");
    old.run("backup", backup).ok();
    byte[] whole = Files.readAllBytes(backup);
    byte[] flipped = whole.clone();
    flipped[whole.length / 2] ^= 1;
    for (byte[] bad :
        List.of(
            Arrays.copyOf(whole, whole.length / 2),
            flipped,
            new byte[0],
            Files.readAllBytes(file))) {
      fresh
          .run("restore", Files.write(site.resolve("bad.zip"), bad))
          .assertBadInput("nothing is changed");
      assertEquals(0, fresh.state().toFile().list().length);
    }
    String text = Files.readString(file);
    Files.writeString(file, "# newer");
    List<String> kept = old.run("restore", backup, "--json").members().texts("kept");
    assertEquals(text, Files.readString(file));
    assertEquals("# newer", Files.readString(Path.of(kept.get(0))));
    assertTrue(Files.exists(Path.of(kept.get(1), "history.db")));
  }
}
