package org.pumpctl.link.notify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pumpctl.cli.Shell;
import org.pumpctl.lab.Await;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.Launcher;

class PingIT {
  @Test
  void pingsComeWhileScansDoAndTheirPathIsShownNowhere() throws Exception {
    Shell shell = new Shell(Examples.folder());
    try (Hook hook = new Hook(0, null)) {
      Path file =
          Examples.file(
              "sump",
              "[storage]",
              "[notify]\nping_url = 'http://127.0.0.1:"
                  + hook.port()
                  + "/heron?k=1'\nping_every = '1 s'\n[storage]");
      assertEquals(List.of(), shell.run("check", file, "--json").members().children("warnings"));
      Path log = Examples.folder().resolve("log");
      Process run =
          Launcher.prepare(shell.state(), "run", file.toString(), "--simulate")
              .redirectError(log.toFile())
              .start();
      try {
        Await.eventually("three pings", () -> hook.requests.size() >= 3);
        assertEquals("/heron?k=1", hook.requests.get(0).path());
        assertEquals("", hook.requests.get(0).body());
        hook.status = any -> 404;
        Await.eventually("the refusal is shown", () -> shell.run("status").ok().contains("404"));
        shell.run("set", "notify.ping_url", "http://127.0.0.1:" + hook.port() + "/stork").ok();
        Await.eventually(
            "the new address is used",
            () -> hook.requests.stream().anyMatch(request -> request.path().equals("/stork")));
        String shown =
            Stream.of("status", "get", "history")
                    .map(command -> shell.run(command).ok())
                    .collect(Collectors.joining())
                + Files.readString(log);
        assertFalse(shown.contains("heron") || shown.contains("stork"), shown);
      } finally {
        run.destroyForcibly();
      }
    }
  }
}
