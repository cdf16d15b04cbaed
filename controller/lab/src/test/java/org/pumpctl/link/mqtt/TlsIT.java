package org.pumpctl.link.mqtt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.Await.eventually;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.dashboard.RunningDashboard;
import org.pumpctl.lab.Await;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.Launcher;
import org.pumpctl.link.mqtt.client.BrokerLink;
import org.pumpctl.link.net.ConnectErrorText;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.station.reporting.Mqtt;
import org.pumpctl.model.text.BadInput;

@Timeout(300)
class TlsIT {
  private static final String SECRET = "correct horse";
  private static final Mosquitto BROKER = new Mosquitto();
  private static final int WEB_SOCKET_PORT = Mosquitto.freePort();

  @BeforeAll
  static void issueCertificates() throws Exception {
    String script =
        """
        set -e
        for ca in ca other; do openssl req -x509 -newkey rsa:2048 -nodes -keyout $ca.key -out $ca.pem -subj /CN=$ca -days 2; done
        openssl genrsa -traditional -out rsa.key 2048
        openssl ecparam -name prime256v1 -genkey -out ec.key
        openssl genpkey -algorithm RSA -out server.key
        for name in rsa ec server; do
          openssl req -x509 -key $name.key -CA ca.pem -CAkey ca.key -out $name.pem -subj /CN=$name -days 2 \\
            -addext subjectAltName=IP:127.0.0.1,DNS:my_broker -addext basicConstraints=CA:FALSE
        done
        cat server.pem server.key > both.pem
        openssl pkey -in rsa.key -aes128 -passout pass:word -out locked.key
        printf '%s\\r\\n' "$0" > password
        echo 127.0.0.1 localhost my_broker other_broker > hosts
        echo "not $0" > wrong
        mosquitto_passwd -b -c passwords box "$0"
        """;
    assertEquals(
        0,
        new ProcessBuilder("sh", "-c", script, SECRET)
            .directory(BROKER.folder.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start()
            .waitFor());
    String tls =
        "cafile @ca.pem\ncertfile @server.pem\nkeyfile @server.key\npassword_file @passwords\n"
            .replace("@", BROKER.folder + "/");
    BROKER.guard =
        tls
            + "require_certificate true\nlistener "
            + WEB_SOCKET_PORT
            + " 127.0.0.1\nprotocol websockets\nsocket_domain ipv4\n"
            + tls;
    BROKER.startListening();
  }

  @AfterAll
  static void endTheBroker() {
    BROKER.close();
  }

  private static Path station(String from, String to) {
    String table =
        "ssl://127.0.0.1:"
            + BROKER.guardedPort
            + "'\nusername = 'box'\npassword_file = '@password'\nca_file = '@ca.pem'\ncert_file = '@rsa.pem'\nkey_file = '@rsa.key'";
    return Examples.file(
        "booster",
        "\"tcp://localhost:1883\"",
        "'" + table.replaceAll(from, to).replace("@", BROKER.folder + "/"));
  }

  private static Optional<String> trouble(String from, String to) {
    Mqtt mqtt = StationReader.read(station(from, to)).value().mqtt();
    try (BrokerLink link = new BrokerLink(mqtt, "probe", () -> true)) {
      link.connect(null);
      link.disconnect();
      return Optional.empty();
    } catch (MqttException | BadInput e) {
      return Optional.of(ConnectErrorText.of(e));
    }
  }

  @ParameterizedTest
  @CsvSource({"@rsa, @rsa", "@rsa, @ec", "(?s)@rsa.pem.*, @both.pem''"})
  void eachKindOfKeyLogsIn(String from, String to) {
    assertEquals(Optional.empty(), trouble(from, to.replace("''", "'")));
  }

  @ParameterizedTest
  @CsvSource({
    "@rsa.key, @ec.key, not the key of",
    "@rsa.key, @locked.key, passphrase",
    "@ca.pem, @password, no certificate",
    "@password, @absent, mqtt.password_file cannot be read",
    "ca_file, #, not signed by a trusted CA"
  })
  void aWrongFileIsNamed(String from, String to, String cause) {
    String trouble = trouble(from, to).orElseThrow();
    assertTrue(trouble.contains(cause) && !trouble.contains(SECRET), trouble);
  }

  @ParameterizedTest
  @CsvSource({
    "@ca.pem, @other.pem, not signed by a trusted CA",
    "127.0.0.1, localhost, another hostname",
    "@password, @wrong, refuses the login"
  })
  void aWrongCaHostnameOrPasswordIsOneLineOfTheLog(String from, String to, String cause)
      throws Exception {
    Path log = Examples.folder().resolve("log");
    Process run =
        Launcher.prepare(Examples.folder(), "run", station(from, to).toString(), "--simulate")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    long before = BROKER.attempts();
    try {
      Await.eventually("it has tried three times", () -> BROKER.attempts() >= before + 3);
    } finally {
      run.destroy();
    }
    assertEquals(143, run.waitFor());
    List<String> lines =
        Files.readAllLines(log).stream().filter(line -> !line.contains("INFO: ")).toList();
    assertTrue(
        lines.size() == 1 && lines.get(0).contains(cause) && !lines.get(0).contains(SECRET),
        lines.toString());
  }

  @Test
  void aWebSocketRunsOverTlsAndChecksTheName() {
    assertEquals(Optional.empty(), trouble("ssl://[\\d.:]+", "wss://127.0.0.1:" + WEB_SOCKET_PORT));
    assertTrue(
        trouble("ssl://[\\d.:]+", "wss://localhost:" + WEB_SOCKET_PORT)
            .orElseThrow()
            .contains("another hostname"));
  }

  @ParameterizedTest
  @CsvSource({"my_broker, Publishing to", "other_broker, another hostname"})
  void aHostNameWithAnUnderscoreIsReachedAndChecked(String host, String expected) throws Exception {
    ProcessBuilder launcher =
        Launcher.prepare(
                Examples.folder(), "run", station("127.0.0.1", host).toString(), "--simulate")
            .redirectErrorStream(true);
    launcher
        .environment()
        .put("JDK_JAVA_OPTIONS", "-Djdk.net.hosts.file=" + BROKER.folder.resolve("hosts"));
    Process run = launcher.start();
    try {
      String first =
          run.inputReader(StandardCharsets.UTF_8)
              .lines()
              .filter(line -> line.contains("ssl://" + host))
              .findFirst()
              .orElseThrow();
      assertTrue(first.contains(expected), first);
    } finally {
      run.destroy();
      run.waitFor();
    }
  }

  private static RunningDashboard dashboard(String passwordFile) throws IOException {
    String flags =
        "--mqtt ssl://127.0.0.1:"
            + BROKER.guardedPort
            + " --prefix farm/pumps --station mine --username box --password-file @"
            + passwordFile
            + " --ca-file @ca.pem --cert-file @rsa.pem --key-file @rsa.key";
    return RunningDashboard.start(
        Examples.folder(),
        Stream.of(flags.split(" "))
            .map(word -> word.replace("@", BROKER.folder + "/"))
            .toArray(String[]::new));
  }

  @Test
  void theDashboardLogsInAndShowsTheChosenStationUnderItsPrefix() throws IOException {
    for (String station : List.of("farm/pumps/mine", "farm/pumps/other", "elsewhere/mine")) {
      BROKER.publish(station + "/state", "{\"t\": 1, \"state\": \"" + station + "\"}", "-r");
    }
    try (RunningDashboard right = dashboard("password");
        RunningDashboard wrong = dashboard("wrong")) {
      eventually("it has connected", () -> right.overview().flag("connected"));
      eventually("it has the state", () -> !right.overview().children("stations").isEmpty());
      assertEquals(
          List.of("farm/pumps/mine"),
          right.overview().children("stations").stream()
              .map(station -> station.child("state").text("activity"))
              .toList());
      eventually("it is refused", () -> wrong.overview().has("trouble"));
      String trouble = wrong.overview().text("trouble");
      assertTrue(trouble.contains("check --username") && !trouble.contains(SECRET), trouble);
    }
  }

  @Test
  void noSecretIsLoggedShownStoredOrPublished() throws Exception {
    Path state = Examples.folder();
    Path log = state.resolve("log");
    Process run =
        Launcher.prepare(state, "run", station("@rsa", "@rsa").toString(), "--simulate")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    StringBuilder all = new StringBuilder();
    try {
      eventually("it is online", () -> BROKER.last("/availability").equals("online"));
      all.append(
          new String(
              Launcher.prepare(state, "get").start().getInputStream().readAllBytes(),
              StandardCharsets.UTF_8));
    } finally {
      run.destroy();
      run.waitFor();
    }
    String text = all + Traces.under(state) + BROKER.heard("");
    assertTrue(
        text.contains("mqtt.password_file = ")
            && text.contains("\"recording\"")
            && text.contains("Publishing to ssl://"));
    assertFalse(
        text.contains(SECRET)
            || text.contains(Files.readAllLines(BROKER.folder.resolve("rsa.key")).get(3)));
  }
}
