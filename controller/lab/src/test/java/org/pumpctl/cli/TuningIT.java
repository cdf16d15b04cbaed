package org.pumpctl.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.Await.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.Launcher;
import org.pumpctl.model.json.Members;

/** The technician's commands, against the built program on the simulator. */
@Timeout(300)
class TuningIT {
  private final Path state = Examples.folder();
  private final Shell shell = new Shell(state, Map.of("SUDO_USER", "fitter"));
  private Process process;

  private void start(String... args) throws IOException {
    ProcessBuilder launcher =
        Launcher.prepare(state, args).redirectOutput(ProcessBuilder.Redirect.DISCARD);
    // Tests that run under nohup would hand down its deafness.
    launcher.command().addAll(0, List.of("env", "--default-signal=HUP"));
    process = launcher.start();
    eventually("the controller answers", () -> shell.run("status").code() == 0);
  }

  @AfterEach
  void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Test
  void aChangeIsWrittenIsOnRecordAndCanBeUndoneAfterAKill() throws Exception {
    Path file = Examples.file("well", "\"1 s\"", "\"100 ms\"");
    String before = Files.readString(file);
    start("run", file.toString(), "--simulate");
    Map.of(
            "3 bar",
            "unit for a pressure",
            "3",
            "needs a unit",
            "NaN",
            "not a length",
            "7 m",
            "tank's height")
        .forEach((value, cause) -> shell.run("set", "control.stop", value).assertBadInput(cause));
    assertEquals(before, Files.readString(file));
    assertEquals(
        "control.start: 3 m -> 2.5 m\n", shell.run("set", "control.start", "2.5", "m").ok());
    assertEquals("2.5 m\n", shell.run("get", "control.start").ok());
    assertEquals("2 min", shell.run("get", "--json").members().text("protection.soft_fill"));
    kill();
    start("run", file.toString(), "--simulate");
    shell.run("undo").ok();
    assertEquals(before, Files.readString(file));
    String who =
        shell
            .run("history", "--changes", "--json")
            .members()
            .children("changes")
            .get(0)
            .text("who");
    assertEquals(System.getProperty("user.name").replace("root", "fitter (sudo)"), who);

    Files.writeString(file, before.replace("5.5 m", "5.5"));
    shell.run("reload").assertBadInput("needs a unit");
    Files.writeString(file, before.replace("5.5 m", "5.2 m"));
    new ProcessBuilder("sh", "-c", "kill -HUP " + process.pid()).start().waitFor();
    eventually("it reloads", () -> shell.run("get", "control.stop").ok().equals("5.2 m\n"));
  }

  @Test
  void theDemoTakesChangesAndADryRunButLeavesTheExampleAlone() throws IOException {
    String shipped = Files.readString(Examples.file("booster"));
    start("demo");
    Members run = shell.run("set", "control.setpoint", "3.55 bar", "--dry-run", "--json").members();
    assertTrue(
        run.child("after").number("energy_kwh") < 0.97 * run.child("before").number("energy_kwh"),
        run::toString);
    assertEquals("3.7 bar\n", shell.run("get", "control.setpoint").ok());
    shell.run("set", "control.setpoint=3.8bar", "--try", "1h").ok();
    assertTrue(shell.run("status").ok().contains("On trial"));
    shell.run("confirm").ok();
    assertTrue(shell.run("status").ok().contains("Holding 3.8 bar"));
    assertEquals(shipped, Files.readString(Examples.file("booster")));
  }

  @Test
  void screensUseTheFilesUnitsFitATerminalAndKeepNamesAsText() throws IOException {
    start(
        "run",
        Examples.file(
                "sump", "1.4 m", "4.6 ft", "12 l/s", "190 gpm", "pumps.p1", "pumps.\"=1+1, west\"")
            .toString(),
        "--simulate");
    shell.run("hand", "=1+1, west").ok();
    String status = shell.run("status").ok();
    assertTrue(
        status.contains("start 4.6 ft") && status.contains(" gpm") && !status.contains(" m³"),
        status);
    assertTrue(shell.run("off", "=1+1, west").ok().contains("is switched off"));
    assertTrue(shell.run("auto", "=1+1, west").ok().contains("more: minimum rest"));

    String plain =
        new Shell(state, Map.of("PUMPCTL_TERMINAL", "1", "TERM", "xterm", "NO_COLOR", "1"))
            .run("watch", "--for", "1s")
            .ok();
    assertTrue(
        plain.contains("- start") && plain.contains("*") && plain.lines().count() <= 24, plain);
    String piped = shell.run("watch", "--every", "100ms", "--for", "1s").ok();
    for (String text :
        List.of(status, plain, shell.run("history").ok(), shell.run("alarms").ok())) {
      assertTrue(
          text.lines().allMatch(line -> line.length() < 80) && !(text + piped).contains("\u001b"),
          text);
    }
    assertTrue(
        new Shell(state, Map.of("PUMPCTL_TERMINAL", "1", "TERM", "xterm"))
            .run("watch", "--for", "1s")
            .ok()
            .contains("\u001b["));
    assertTrue(
        shell
            .run("history", "--csv")
            .ok()
            .contains("volume (gal),starts,run time (h),\"'=1+1, west starts\""));
    assertTrue(shell.run("history", "--events", "--csv").ok().contains(",start,\"'=1+1, west\","));
  }
}
