package org.pumpctl.dashboard;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.Await;
import org.pumpctl.lab.Examples;
import org.pumpctl.link.mqtt.Mosquitto;
import org.pumpctl.model.json.Json;

/** Prometheus and its linter, on the metrics of a real dashboard process. */
class PrometheusIT {
  private static final String ODD = "a \"b\" \\ é";

  private static String get(String url) {
    try (InputStream in = URI.create(url).toURL().openStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException notYet) {
      return "";
    }
  }

  @Test
  void prometheusScrapesEveryKindOfStationAndPromtoolPassesIt() throws Exception {
    Path folder = Examples.folder();
    try (Mosquitto broker = new Mosquitto()) {
      broker.start();
      try (RunningDashboard dashboard =
              RunningDashboard.start(folder, "--mqtt", broker.url(), "--expect", "absent");
          Sender sender = new Sender(broker)) {
        dashboard.awaitLink();
        for (String kind : Plants.KINDS) {
          sender.announce(kind, Plants.of(kind).run(120), 3600);
        }
        State sump = Plants.of("sump").run(10);
        sender.announce("dead", sump, 3600);
        sender.send("dead", "availability", "offline");
        sender.announce(ODD, sump, 3600);
        Json alarm =
            new Json().put("code", "high-level").put("subject", "a\nb").put("severity", "critical");
        sender.send(
            ODD,
            "state",
            Sender.now(sump)
                .put("t", 99)
                .putObject("sensors", new Json().put("level", 1.25))
                .putList("alarms", Stream.of(alarm, alarm)));
        Await.eventually(
            "all have come", () -> get(dashboard.url() + "metrics").contains("high-level"));

        String metrics = get(dashboard.url() + "metrics");
        Process lint =
            new ProcessBuilder("promtool", "check", "metrics")
                .redirectInput(Files.writeString(folder.resolve("metrics"), metrics).toFile())
                .redirectErrorStream(true)
                .start();
        assertEquals("", new String(lint.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
        assertEquals(0, lint.waitFor());
        assertEquals(2, metrics.lines().filter(line -> line.contains("\"dead\"")).count());
        scrape(dashboard, folder);
      }
    }
  }

  private static void scrape(RunningDashboard dashboard, Path folder) throws Exception {
    String address = "127.0.0.1:" + Mosquitto.freePort();
    Path settings =
        Files.writeString(
            folder.resolve("prometheus.yml"),
            "scrape_configs: [{job_name: pumps, scrape_interval: 1s, static_configs: [{targets: ['%s']}]}]"
                .formatted(URI.create(dashboard.url()).getAuthority()));
    Process prometheus =
        new ProcessBuilder(
                "prometheus",
                "--config.file=" + settings,
                "--storage.tsdb.path=" + folder.resolve("data"),
                "--web.listen-address=" + address)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    try {
      Map.of(
              "count(pumpctl_up == 0)",
              "2",
              "sum(pumpctl_up)",
              "10",
              "pumpctl_sensor{station=`" + ODD + "`,measures='level'}",
              "1.25",
              "count(pumpctl_pump_starts_total{station='sixteen'})",
              "16",
              "count(pumpctl_alarm{code='high-level',station=~'a .*'})",
              "1")
          .forEach(
              (query, value) ->
                  Await.eventually(
                      query + " is " + value,
                      () ->
                          get("http://"
                                  + address
                                  + "/api/v1/query?query="
                                  + URLEncoder.encode(query, StandardCharsets.UTF_8))
                              .contains(",\"" + value + "\"]")));
    } finally {
      prometheus.destroyForcibly();
    }
  }
}
