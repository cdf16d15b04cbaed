package org.pumpctl.link.notify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.Await.eventually;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.Launcher;
import org.pumpctl.link.mqtt.Certificates;
import org.pumpctl.link.mqtt.Mosquitto;
import org.pumpctl.link.mqtt.Traces;
import org.pumpctl.link.net.Credentials;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.reporting.Mqtt;

/** The built program, and a real HTTP server. */
@Timeout(300)
class NotifyIT {
  private static final String TOKEN = "tk_correcthorse";
  private static final Path FILES = Examples.folder();

  private final Path state = Examples.folder();

  @BeforeAll
  static void makeSecrets() throws Exception {
    Files.writeString(FILES.resolve("token"), TOKEN + "\r\n");
    Files.writeString(FILES.resolve("spaced"), "Bearer " + TOKEN);
    Files.writeString(FILES.resolve("hosts"), "127.0.0.1 localhost my_hook other_hook\n");
    Certificates.selfSigned(FILES);
  }

  private static Hook secureHook() throws IOException {
    return new Hook(
        0,
        Credentials.tls(
            "mqtt", new Mqtt.Login(null, null, null, FILES.resolve("cert"), FILES.resolve("key"))));
  }

  /** A sump whose level is always in an alarm of the user's own. */
  private static Path station(String table) {
    return Examples.file(
        "sump",
        "[station]",
        "[notify]\n"
            + table.replace("@", FILES + "/")
            + """

            [alarms.flood]
            sensor = "level"
            above = "0.1 m"
            delay = "0 s"
            severity = "critical"
            message = "The cellar is wet; call the caretaker"
            [station]""",
        "\"sump\"",
        "\"Süd: =?x?= 1\"");
  }

  private String command(int exit, String... args) throws Exception {
    ProcessBuilder builder = Launcher.prepare(state, args).redirectErrorStream(true);
    builder.environment().put("JDK_JAVA_OPTIONS", "-Djdk.net.hosts.file=" + FILES.resolve("hosts"));
    Process process = builder.start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(exit, process.waitFor(), said);
    assertFalse(said.contains(TOKEN) || said.contains("secret-topic"), said);
    return said;
  }

  private Process run(Path station, String log) throws IOException {
    return Launcher.prepare(state, "run", station.toString(), "--simulate")
        .redirectErrorStream(true)
        .redirectOutput(state.resolve(log).toFile())
        .start();
  }

  @Test
  void anAlarmRaisedWhileTheHookIsDownArrivesAfterAKillAndTheTokenIsNowhere() throws Exception {
    int port = Mosquitto.freePort();
    Path file =
        station("url = 'http://127.0.0.1:" + port + "/secret-topic'\ntoken_file = '@token'");
    Process first = run(file, "first");
    try {
      eventually(
          "it is raised", () -> Sources.disk().text(state.resolve("first"), 1).contains("flood"));
      eventually("status shows the trouble", () -> status().contains("takes no notification"));
    } finally {
      first.destroyForcibly().waitFor();
    }
    Files.writeString(file, Files.readString(file).replace("\"0.1 m\"", "\"2.9 m\""));
    try (Hook hook = new Hook(port, null)) {
      Process second = run(file, "second");
      try {
        eventually("it arrives", () -> hook.requests.size() == 1);
        command(0, "notify", "--test");
      } finally {
        second.destroy();
        second.waitFor();
      }
      Hook.Request alarm = hook.requests.get(0);
      String title = "Süd: =?x?= 1 (simulated): critical alarm custom on flood";
      assertEquals(
          List.of(title, "The cellar is wet; call the caretaker"),
          alarm.body().lines().limit(2).toList());
      assertEquals(
          "=?UTF-8?B?"
              + Base64.getEncoder().encodeToString(title.getBytes(StandardCharsets.UTF_8))
              + "?=",
          alarm.headers().getFirst("Title"));
      assertEquals("Bearer " + TOKEN, alarm.headers().getFirst("Authorization"));
      assertTrue(hook.requests.size() == 2 && hook.requests.get(1).body().contains("a test"));
    }
    String kept = Traces.under(state);
    assertTrue(kept.contains("\"recording\"") && !kept.contains(TOKEN));
  }

  private String status() {
    try {
      return command(0, "status", "--json");
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "127.0.0.1, ca_file, 0, has taken",
    "my_hook, ca_file, 0, has taken",
    "localhost, ca_file, 1, another hostname",
    "other_hook, ca_file, 1, another hostname",
    "127.0.0.1, #, 1, notify.ca_file"
  })
  void tlsChecksTheCertificateAndItsName(String host, String caKey, int exit, String said)
      throws Exception {
    try (Hook hook = secureHook()) {
      Path file =
          station(
              "url = 'https://%s:%d/secret-topic?a=1'\nformat = 'json'\n%s = '@cert'"
                  .formatted(host, hook.port(), caKey));
      assertTrue(command(exit, "notify", "--test", file.toString()).contains(said));
      assertEquals(
          exit == 0 ? List.of("/secret-topic?a=1 test") : List.of(),
          hook.requests.stream()
              .map(request -> request.path() + " " + Members.parse(request.body()).text("type"))
              .toList());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "401, token, check the token, 1",
    "302, token, has moved, 1",
    "500, token, status 500, 1",
    "200, spaced, the token alone, 0",
    "200, absent, notify.token_file cannot be read, 0"
  })
  void aRefusalIsNamedAndNoRedirectIsFollowed(int status, String token, String said, int posts)
      throws Exception {
    try (Hook hook = new Hook(0, null)) {
      hook.status = any -> status;
      Path file =
          station(
              "url = 'http://127.0.0.1:%d/secret-topic'\ntoken_file = '@%s'"
                  .formatted(hook.port(), token));
      assertTrue(command(1, "notify", "--test", file.toString()).contains(said));
      assertEquals(posts, hook.requests.size());
    }
  }
}
