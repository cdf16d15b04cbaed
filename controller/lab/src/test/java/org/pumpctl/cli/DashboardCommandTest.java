package org.pumpctl.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DashboardCommandTest {
  private static Shell.Result run(String flags) {
    return new Shell().run((Object[]) Shell.words("dashboard --for 100ms " + flags));
  }

  @Test
  void badFlagsAreNamed() {
    // Each is refused before anything is connected to.
    String plain = "--mqtt tcp://127.0.0.1:1 ";
    Map.ofEntries(
            Map.entry("--listen 8080", "--listen: \"8080\" is not an address with a port"),
            Map.entry("--listen 127.0.0.1:65536", "port up to 65535"),
            Map.entry("--listen http://127.0.0.1:80", "write it as 127.0.0.1:8080"),
            Map.entry("--listen [1:2]:80", "is not a known host or a valid address"),
            Map.entry("--mqtt 127.0.0.1", "--mqtt: write the broker's address"),
            Map.entry("--prefix farm", "--mqtt: is needed"),
            Map.entry(plain + "--prefix farm/#", "--prefix: must be"),
            Map.entry(plain + "--station a/b", "--station: must be"),
            Map.entry(plain + "--password-file p", "needs --username"),
            Map.entry(plain + "--username u --password-file absent", "--password-file "),
            Map.entry(plain + "--ca-file ca.pem", "ssl://"),
            Map.entry("--mqtt ssl://127.0.0.1:1 --ca-file absent", "--ca-file "),
            Map.entry("--mqtt ssl://127.0.0.1:1 --key-file k", "needs --cert-file"))
        .forEach((flags, cause) -> run(flags).assertBadInput(cause));
  }

  @Test
  void aPortInUseIsAFailureThatSaysWhatToDo() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Shell.Result result = run("--listen 127.0.0.1:" + taken.getLocalPort());
      assertEquals(1, result.code());
      assertTrue(result.err().matches("(?s)error: .*already in use.*--listen\n"), result.err());
    }
  }

  @Test
  void portZeroTakesAFreeOneAndPrintsIt() {
    String url = run("--listen 127.0.0.1:0 --json").members().text("url");
    assertTrue(url.matches("http://127\\.0\\.0\\.1:[1-9]\\d+/"), url);
  }
}
