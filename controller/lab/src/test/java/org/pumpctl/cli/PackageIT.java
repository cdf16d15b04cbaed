package org.pumpctl.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.pumpctl.lab.Examples;

/** The Debian package, unpacked into a folder. scripts/virtual-pi installs and runs it. */
@Timeout(300)
class PackageIT {
  @TempDir static Path folder;
  private static Path root;

  @BeforeAll
  static void unpack() throws Exception {
    root = folder.resolve("a root with spaces");
    try (Stream<Path> built = Files.list(Examples.ROOT.resolve("controller/target"))) {
      Path deb =
          built
              .filter(file -> file.toString().endsWith(".deb"))
              .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
              .orElseThrow();
      run("dpkg-deb", "--raw-extract", deb.toString(), root.toString());
    }
  }

  private static String run(String... command) throws Exception {
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    builder.environment().put("PUMPCTL_STATE_DIR", folder.resolve("state").toString());
    Process process = builder.start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), said);
    return said;
  }

  @Test
  void theCommandFindsItsJarAndExamplesThroughALink() throws Exception {
    Path link = Files.createSymbolicLink(folder.resolve("link"), root.resolve("usr/bin/pumpctl"));
    assertTrue(run(link.toString(), "demo", "--for", "1s").contains(" bar "));
    assertTrue(run(link.toString(), "drives").contains("abb-acs580"));
  }

  @Test
  void everyFileThatTheUnitNeedsIsInThePackage() throws IOException {
    String unit = Files.readString(root.resolve("usr/lib/systemd/system/pumpctl.service"));
    List<String> programs =
        Pattern.compile("(?m)^Exec\\w+=[-+]*/(\\S+)")
            .matcher(unit)
            .results()
            .map(found -> found.group(1))
            .toList();
    assertEquals(4, programs.size());
    programs.forEach(program -> assertTrue(Files.isExecutable(root.resolve(program)), program));
    assertTrue(Files.exists(root.resolve("usr/share/pumpctl/docs/install.md")));
  }

  @Test
  void theDashboardHasAUnitAndAManual() throws IOException {
    String unit =
        Files.readString(root.resolve("usr/lib/systemd/system/pumpctl-dashboard.service"));
    assertTrue(unit.contains("ExecStart=/usr/bin/pumpctl dashboard "), unit);
    assertTrue(Files.exists(root.resolve("usr/share/pumpctl/docs/dashboard.md")));
  }

  @Test
  void itOwnsNothingThatAnUpgradeMustKeep() throws IOException {
    try (Stream<Path> tops = Files.list(root)) {
      assertEquals(
          List.of("DEBIAN", "usr"),
          tops.map(top -> top.getFileName().toString()).sorted().toList());
    }
  }
}
