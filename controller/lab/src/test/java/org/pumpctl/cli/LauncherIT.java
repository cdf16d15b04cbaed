package org.pumpctl.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.Launcher;

/** The real launcher and jar, as an outside program meets them. */
@Timeout(300)
class LauncherIT {
  private Process process;

  private BufferedReader start(String... args) throws IOException {
    process = Launcher.start(args);
    return process.inputReader(StandardCharsets.UTF_8);
  }

  @AfterEach
  void end() {
    process.destroyForcibly();
  }

  @Test
  void anOutsidePlantClosesTheLoopThroughAPipe() throws Exception {
    BufferedReader states = start("replay", Examples.file("sump").toString(), "-");
    double level = 1;
    double lowest = level;
    double highest = level;
    try (PrintWriter scans =
        new PrintWriter(process.getOutputStream(), true, StandardCharsets.UTF_8)) {
      for (int t = 0; t < 3600; t++) {
        scans.println(
            "{\"t\": " + t + ", \"sensors\": {\"level\": " + level + ", \"high_float\": false}}");
        Map<?, ?> pumps = (Map<?, ?>) JSON.std.mapFrom(states.readLine()).get("pumps");
        long running =
            pumps.values().stream().filter(pump -> (Boolean) ((Map<?, ?>) pump).get("run")).count();
        level += (0.017 - 0.012 * running) / 3;
        lowest = Math.min(lowest, level);
        highest = Math.max(highest, level);
      }
    }
    assertEquals(0, process.waitFor());
    assertEquals(0.5, lowest, 0.03);
    assertEquals(1.4, highest, 0.05);
  }

  @Test
  void theDemoRunsFromAnyFolderAndTheLauncherBecomesTheJvm() throws Exception {
    BufferedReader out = start("demo", "--for", "4s");
    assertTrue(out.readLine().contains(" bar "));
    assertTrue(process.info().command().orElseThrow().endsWith("/java"));
    assertTrue(
        out.lines().toList().stream().anyMatch(line -> line.contains("Holding 3.7 bar with p1")));
    assertEquals(0, process.waitFor());
  }

  @Test
  void aCommandLoadsItsClassesFromTheArchive() throws Exception {
    ProcessBuilder check =
        Launcher.prepare(Examples.folder(), "check", Examples.file("sump").toString());
    assertTrue(loadedBy(check).contains("CheckCommand source: shared objects file"));
  }

  /** On a copy, as other tests use the archive meanwhile. */
  @Test
  void aCommandRunsWithABrokenArchiveToo(@TempDir Path folder) throws Exception {
    Path jar =
        Files.copy(
            Examples.ROOT.resolve("controller/target/pumpctl.jar"), folder.resolve("pumpctl.jar"));
    Files.writeString(folder.resolve("pumpctl.jsa"), "cut short");
    String script =
        ". \"$0\" && ln -s \"$(command -v \"$java\")\" \"${1%.jar}.java\" && archive_fits \"$1\" && launch \"$@\"";
    ProcessBuilder check =
        new ProcessBuilder(
            "sh",
            "-c",
            script,
            Examples.ROOT.resolve("systemd/launch.sh").toString(),
            jar.toString(),
            "check",
            Examples.file("sump").toString());
    assertTrue(loadedBy(check).contains("CheckCommand source: file:"));
  }

  private String loadedBy(ProcessBuilder builder) throws Exception {
    // Unlike the other variables, this one comes after the launcher's own options.
    builder.environment().put("_JAVA_OPTIONS", "-Xlog:class+load");
    process = builder.start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor());
    return said;
  }

  @Test
  void aClosedPipeEndsTheDemo() throws Exception {
    try (BufferedReader out = start("demo", "--json")) {
      assertEquals(true, JSON.std.mapFrom(out.readLine()).get("simulated"));
    }
    assertEquals(1, process.waitFor());
  }
}
