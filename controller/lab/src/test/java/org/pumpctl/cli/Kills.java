package org.pumpctl.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pumpctl.box.socket.ControlSocket;
import org.pumpctl.box.store.Saved;
import org.pumpctl.lab.Await;
import org.pumpctl.lab.Bench;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.Launcher;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.BadInput;

/**
 * Kills a controller again and again while orders keep it saving, and checks that each order that
 * was confirmed is still in force afterwards, and is in the history. The controller begins with
 * long logs of a release, so the first kills come while those are migrated. See scripts/kills.
 */
public final class Kills {
  private static final int PUMPS = 10;
  private static final int OLD_EVENTS = 30_000;

  private final Path state = Examples.folder();
  private final Path station = Examples.file("waterworks", "500 ms", "10 ms");
  private final Path own = state.resolve("simulated/waterworks");
  private final SplittableRandom random;
  private final Map<String, Set<String>> modes = new HashMap<>();
  private final Set<String> rotations = new HashSet<>(Set.of("12 h"));

  /** A part of the event of each order that was confirmed, in order. */
  private final List<String> confirmed = new ArrayList<>();

  private int orders;
  private int duringSaves;
  private int duringMigration;

  Kills(long seed) {
    random = new SplittableRandom(seed);
  }

  public static void main(String[] args) throws Exception {
    System.out.println(new Kills(Long.parseLong(args[1])).run(Integer.parseInt(args[0])));
  }

  String run(int kills) throws Exception {
    killWhileMigrating(Math.max(2, kills / 10));
    for (int kill = 0; kill <= kills; kill++) {
      Process process =
          Launcher.prepare(state, "run", station.toString(), "--simulate")
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      // One kill in five comes during the start, perhaps in the middle of the first save.
      boolean early = kill < kills && random.nextInt(5) == 0;
      if (!early) {
        Await.eventually(
            "the controller answers", () -> ask(new Json().put("command", "status")) != null);
        verify(ask(new Json().put("command", "status")).child("state"));
        // However slow the machine, this kill then has something to lose.
        assertTrue(order() && change(), "an order went unanswered before the kill");
        orders += 2;
      }
      CompletableFuture.delayedExecutor(random.nextInt(early ? 2000 : 300), TimeUnit.MILLISECONDS)
          .execute(process::destroyForcibly);
      while (!early && (random.nextInt(3) == 0 ? change() : order())) {
        orders++;
      }
      process.waitFor();
      duringSaves +=
          Files.exists(own.resolve(".state.json.new"))
                  || Files.exists(own.resolve(".state.previous.json.new"))
                  || Files.deleteIfExists(
                      station.resolveSibling("." + station.getFileName() + ".new"))
              ? 1
              : 0;
      Configuration left = StationReader.configuration(station, Sources.disk());
      Object rotation = left.under(List.of("control", "rotate_after")).get(0).value();
      assertTrue(rotations.contains(rotation), rotation + " is none of " + rotations);
      rotations.retainAll(Set.of(rotation));
      for (String name : List.of("state.json", "state.previous.json")) {
        if (Files.exists(own.resolve(name))) {
          assertEquals(
              PUMPS, Saved.decode(Files.readAllBytes(own.resolve(name))).memory().pumps().size());
        }
      }
    }
    verifyHistory();
    return kills
        + " kills, "
        + duringSaves
        + " of them inside a save, lost none of "
        + orders
        + " confirmed orders and settings; "
        + duringMigration
        + " more inside the migration lost none of "
        + OLD_EVENTS
        + " old events";
  }

  /**
   * Each kill comes at a random time after the migration has begun, which takes longer than that.
   */
  private void killWhileMigrating(int kills) throws Exception {
    Files.createDirectories(own.resolve("events"));
    for (int file = 0; file < OLD_EVENTS / 500; file++) {
      Files.write(
          own.resolve("events/%09d.jsonl".formatted(file + 1)),
          Stream.concat(
                  Stream.of("{\"format\":1}"),
                  IntStream.rangeClosed(500 * file + 1, 500 * file + 500)
                      .mapToObj(
                          seq ->
                              new Json()
                                  .put("seq", seq)
                                  .put("clock", Bench.EPOCH.plusSeconds(seq).toString())
                                  .put("type", "old")
                                  .put("message", "x".repeat(100))
                                  .toString()))
              .toList());
    }
    for (int kill = 0; kill < kills && Files.exists(own.resolve("events")); kill++) {
      long beganMs = System.currentTimeMillis();
      Process process =
          Launcher.prepare(state, "run", station.toString(), "--simulate")
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      Await.eventually(
          "it writes the history",
          () -> own.resolve("history.db-wal").toFile().lastModified() > beganMs);
      Thread.sleep(random.nextInt(100 + 500 * kill / kills));
      process.destroyForcibly().waitFor();
      duringMigration += Files.exists(own.resolve("events")) ? 1 : 0;
    }
    assertTrue(duringMigration > 0);
  }

  private void verifyHistory() {
    List<Members> events =
        new Shell(state).run("history", "--events", "--json").members().children("events");
    Map<String, Long> counts =
        events.stream()
            .collect(Collectors.groupingBy(event -> event.text("type"), Collectors.counting()));
    assertEquals(OLD_EVENTS, counts.get("old"));
    Iterator<String> recorded = events.stream().map(event -> event.text("message")).iterator();
    for (String said : confirmed) {
      boolean found = false;
      while (!found && recorded.hasNext()) {
        found = recorded.next().contains(said);
      }
      assertTrue(found, said + " is not in the history");
    }
  }

  /** An order that was sent and not confirmed may or may not have been kept. */
  private boolean order() {
    String pump = "p" + random.nextInt(1, PUMPS + 1);
    String mode = List.of("off", "auto", "hand").get(random.nextInt(3));
    modes.computeIfAbsent(pump, any -> new HashSet<>(Set.of("auto"))).add(mode);
    Members answer = ask(new Json().put("command", mode).put("pump", pump).put("for_s", 86_400));
    if (answer != null) {
      assertEquals(List.of(), answer.texts("warnings"));
      modes.get(pump).retainAll(Set.of(mode));
      confirmed.add(pump + (mode.equals("off") ? " off" : " on " + mode));
    }
    return answer != null;
  }

  private boolean change() {
    String value = random.nextInt(1, 1000) + " h";
    rotations.add(value);
    Members answer =
        ask(new Json().put("command", "set").put("values", Map.of("control.rotate_after", value)));
    if (answer != null) {
      assertTrue(answer.has("changed"), answer.toString());
      rotations.retainAll(Set.of(value));
      if (answer.flag("changed")) {
        confirmed.add(" to " + value);
      }
    }
    return answer != null;
  }

  private void verify(Members now) {
    modes.forEach(
        (pump, possible) -> {
          String mode = now.child("pumps").child(pump).text("mode");
          assertTrue(possible.contains(mode), pump + " is " + mode + ", and should be " + possible);
          possible.retainAll(Set.of(mode));
        });
    assertTrue(
        now.children("alarms").stream().noneMatch(alarm -> alarm.text("code").equals("storage")),
        now.toString());
  }

  private Members ask(Json request) {
    try {
      return ControlSocket.ask(state.resolve("control.sock"), request);
    } catch (IOException | BadInput cutOff) {
      return null;
    }
  }
}
