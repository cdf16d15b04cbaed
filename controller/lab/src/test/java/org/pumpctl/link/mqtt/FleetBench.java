package org.pumpctl.link.mqtt;

import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pumpctl.box.history.EventLog;
import org.pumpctl.box.scan.StateFeed;
import org.pumpctl.dashboard.FleetPageBench;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.Launcher;
import org.pumpctl.model.json.Members;

/**
 * Measures a fleet over a broker's restart, and a station's scans under a frozen broker. See
 * scripts/bench.
 */
public final class FleetBench {
  private static final int STATIONS = 200;
  private static final int ROUNDS = 120;
  private static final int SIMULATED_S_A_ROUND = 10;

  private FleetBench() {}

  public static void main(String[] args) throws Exception {
    frozen();
    boolean responsive = FleetPageBench.run();
    System.exit(fleet() && responsive ? 0 : 1);
  }

  private static void frozen() throws Exception {
    try (Mosquitto broker = new Mosquitto()) {
      broker.startListening();
      Process run =
          Launcher.prepare(
                  Examples.folder(),
                  "run",
                  Examples.file("booster", "tcp://localhost:1883", broker.url()).toString(),
                  "--simulate",
                  "--json",
                  "--for",
                  "180s")
              .start();
      Members health = null;
      boolean stopped = false;
      // The health covers up to two minutes, so by the end the JVM's own start has left it.
      for (String line :
          (Iterable<String>) run.inputReader(StandardCharsets.UTF_8).lines()::iterator) {
        health = Members.parse(line).child("health");
        if (!stopped && Members.parse(line).number("t") > 65) {
          broker.signal("STOP");
          stopped = true;
        }
      }
      System.out.printf(
          Locale.ROOT,
          "two minutes with a frozen broker: scans at most %.0f ms late and %.0f ms long%n",
          health.number("late_ms"),
          health.number("scan_ms"));
    }
  }

  private static boolean fleet() throws Exception {
    try (Mosquitto broker = new Mosquitto()) {
      broker.startListening();
      List<Node> nodes =
          IntStream.range(0, STATIONS)
              .mapToObj(
                  i -> Node.sump("url = \"" + broker.url() + "\"", "\"sump\"", "\"s" + i + "\""))
              .toList();
      Set<String> states = new HashSet<>();
      for (Node node : nodes) {
        StateFeed due = new StateFeed(5);
        node.bench.listeners.add(
            due.andThen(
                any ->
                    due.drain()
                        .forEach(
                            state ->
                                states.add(state.station().id() + " " + state.inputs().timeS()))));
      }
      for (int round = 0; round < ROUNDS; round++) {
        if (round == ROUNDS / 3) {
          broker.stop();
        } else if (round == ROUNDS / 2) {
          broker.start();
        }
        nodes.forEach(node -> node.bench.run(SIMULATED_S_A_ROUND));
        Thread.sleep(500);
      }
      Set<String> events =
          nodes.stream()
              .flatMap(
                  node -> node.seqs().stream().map(seq -> node.bench.station().id() + " " + seq))
              .collect(Collectors.toSet());
      Thread.sleep(20_000);
      System.out.printf(
          Locale.ROOT,
          "%d stations: %d events and %d states are due%n",
          STATIONS,
          events.size(),
          states.size());
      List<String> heard =
          broker.heard("/event").stream()
              .map(message -> message.json().text("station") + " " + EventLog.seq(message.json()))
              .toList();
      events.removeAll(Set.copyOf(heard));
      Stream.of("/state", "/history")
          .flatMap(end -> broker.heard(end).stream())
          .forEach(
              message ->
                  states.remove(message.json().text("station") + " " + message.json().number("t")));
      System.out.printf(
          Locale.ROOT,
          "lost: %d events and %d states; %d events came twice, and %d states from the backlog%n",
          events.size(),
          states.size(),
          heard.size() - Set.copyOf(heard).size(),
          broker.heard("/history").size());
      return events.isEmpty() && states.isEmpty();
    }
  }
}
