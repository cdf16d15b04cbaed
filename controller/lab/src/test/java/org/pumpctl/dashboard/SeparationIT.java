package org.pumpctl.dashboard;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.Launcher;

class SeparationIT {
  @Test
  void theControllerAndStatusLoadNeitherTheDashboardNorAWebServer() throws Exception {
    String sump = Examples.file("sump").toString();
    for (List<String> args :
        List.of(List.of("run", sump, "--simulate", "--for", "1s"), List.of("status"))) {
      Path log = Examples.folder().resolve("classes");
      ProcessBuilder command = Launcher.prepare(Examples.folder(), args.toArray(String[]::new));
      // These come after the launcher's own options, which turn Java's logs off.
      command.environment().put("_JAVA_OPTIONS", "-Xlog:class+load:file=" + log);
      command.redirectError(ProcessBuilder.Redirect.DISCARD).start().waitFor();
      String loaded = Files.readString(log);
      assertTrue(loaded.contains("org.pumpctl.box.socket.ControlSocket "), args::toString);
      assertFalse(
          loaded.contains("org.pumpctl.dashboard.") || loaded.contains("httpserver"),
          args::toString);
    }
  }
}
