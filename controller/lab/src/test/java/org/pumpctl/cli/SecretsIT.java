package org.pumpctl.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.Await.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.Launcher;
import org.pumpctl.link.mqtt.Mosquitto;
import org.pumpctl.link.mqtt.Traces;
import org.pumpctl.link.notify.Hook;
import org.pumpctl.model.file.Sources;

/** The built program under umask 000, with a real broker. Each secret is the name of a bird. */
@Timeout(200)
class SecretsIT {
  private static final Pattern SECRET =
      Pattern.compile("heron|finch|stork|egret|wren|crane|stilt|plover|curlew|avocet|SIM PIN");
  private static final Path RELEASED = Path.of("src/test/resources/released/secrets");

  private final Path box = Examples.folder();
  private final Path state = box.resolve("state");
  private final Path file = box.resolve("sump.toml");
  private final Mosquitto broker = new Mosquitto();
  private final Hook hook = new Hook(0, null);
  private final String server = "http://127.0.0.1:" + hook.port();
  private final StringBuilder said = new StringBuilder();
  private Process controller;

  SecretsIT() throws IOException {
    broker.startListening();
  }

  @AfterEach
  void end() {
    controller.destroyForcibly();
    broker.close();
    hook.close();
  }

  private void start() throws IOException {
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw-rw-"));
    ProcessBuilder builder = Launcher.prepare(state, "run", file.toString(), "--simulate");
    builder.command().addAll(0, List.of("sh", "-c", "umask 000; exec \"$@\"", "sh"));
    controller =
        builder.redirectErrorStream(true).redirectOutput(box.resolve("log").toFile()).start();
    eventually(
        "it answers", () -> Files.exists(state.resolve("control.sock")) && log().contains("flood"));
  }

  private String log() {
    return Sources.disk().text(box.resolve("log"), 1);
  }

  private String command(int exit, Object... args) {
    Shell.Result result = new Shell(state).run(args);
    assertEquals(exit, result.code(), result.err());
    said.append(result.out()).append(result.err());
    return result.out();
  }

  private void askEverything(String zip) {
    for (String line :
        List.of(
            "get",
            "get notify.url",
            "get mqtt",
            "status",
            "alarms",
            "history --events",
            "history --changes")) {
      command(0, (Object[]) line.split(" "));
      command(0, (Object[]) (line + " --json").split(" "));
    }
    command(0, "report", "--output", box.resolve(zip));
  }

  private void stop() throws InterruptedException {
    controller.destroy();
    controller.waitFor();
    eventually("the broker has it all", () -> broker.everything().contains("offline"));
  }

  private static Set<String> secretsIn(String text) {
    return new TreeSet<>(SECRET.matcher(text).results().map(MatchResult::group).toList());
  }

  /** Searches all that was said and sent, and gives the files that hold a secret. */
  private List<String> search() throws IOException {
    assertEquals(Set.of(), secretsIn(said.toString()), said::toString);
    assertEquals(Set.of(), secretsIn(broker.everything()));
    hook.requests.forEach(request -> assertEquals(Set.of(), secretsIn(request.body())));
    Set<String> holders = new TreeSet<>();
    try (Stream<Path> all = Files.walk(box)) {
      for (Path path : all.toList()) {
        boolean holds = Files.isRegularFile(path) && !secretsIn(Traces.under(path)).isEmpty();
        if (holds) {
          holders.add(box.relativize(path).toString().replaceFirst("/(%2F|\\d).*", ""));
        }
        if (holds || (path.startsWith(state) && !path.equals(state))) {
          String mode = PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
          assertTrue(mode.matches("rw.r..---"), path + " is " + mode);
        }
      }
    }
    return List.copyOf(holders);
  }

  @Test
  void aSecretIsOnlyInTheFilesThatMustHoldItAndThoseAreClosed() throws Exception {
    Files.writeString(box.resolve("token"), "tk_plover");
    Files.writeString(box.resolve("password"), "curlew");
    for (String name : List.of("token", "password")) {
      Files.setPosixFilePermissions(
          box.resolve(name), PosixFilePermissions.fromString("rw-r-----"));
    }
    Files.writeString(
        file,
        Files.readString(RELEASED.resolve("sump.toml"))
            .replaceFirst(
                "\"ws:.*", "'" + broker.url() + "'\nusername = 'box'\npassword_file = 'password'")
            .replace(
                "http://127.0.0.1:9/third-egret\"",
                server + "/heron?auth=finch\"\ntoken_file = 'token'")
            .replace("1502", "" + Mosquitto.freePort()));
    start();
    eventually("the alarm arrives", () -> !hook.requests.isEmpty());
    assertEquals("/heron?auth=finch", hook.requests.get(0).path());
    assertEquals(server + "/...\n", command(0, "get", "notify.url"));

    command(0, "set", "notify.url", server + "/stork");
    command(0, "set", "notify.url", server + "/egret", "--try", "10min");
    command(0, "status", "--json");
    command(0, "undo");
    command(0, "undo");
    assertTrue(Files.readString(file).contains("/heron?auth=finch"));
    command(0, "set", "notify.token_file", "tk_avocet", "--json");
    command(0, "undo", "--json");
    for (String slip : List.of("htps://a/wren", "'a.example/wren", "https://me:wren@a/b")) {
      command(2, "set", "notify.url", slip);
      command(2, "set", "notify.ulr", slip);
      command(2, "set", slip);
    }
    String sound = Files.readString(file).replace("heron", "crane");
    Files.writeString(file, sound.replace("finch\"", "finch\"wren"));
    command(2, "reload");
    command(2, "check", file);
    command(0, "report", "--output", box.resolve("broken.zip"));
    Files.writeString(file, sound);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));
    command(0, "reload");
    command(0, "notify", "--test");
    assertEquals("/crane?auth=finch", hook.requests.get(hook.requests.size() - 1).path());
    eventually("the broker hears of it", () -> broker.everything().contains("reloaded notify.url"));
    askEverything("live.zip");
    stop();
    command(0, "report", "--output", box.resolve("stopped.zip"));

    assertTrue(Traces.under(state).contains("\"recording\""));
    assertEquals(
        List.of(
            "password", "state/last-good", "state/simulated/sump/undo.json", "sump.toml", "token"),
        search());
    assertEquals("rwxrwx---", PosixFilePermissions.toString(Files.getPosixFilePermissions(state)));
    Shell.Result replay =
        new Shell().run("replay", file, state.resolve("simulated/sump/recordings/recent.jsonl.gz"));
    assertFalse(replay.ok().isEmpty() || replay.err().contains("other settings"), replay.err());
  }

  @Test
  void whatAnEarlierVersionStoredIsClosedAndNotShownAgainAndCanBeUndone() throws Exception {
    Path own = Files.createDirectories(state.resolve("simulated")).resolve("sump");
    try (Stream<Path> all = Files.walk(RELEASED.resolve("sump"))) {
      for (Path stored : all.toList()) {
        Path copy = Files.copy(stored, own.resolve(RELEASED.resolve("sump").relativize(stored)));
        Files.setPosixFilePermissions(copy, PosixFilePermissions.fromString("rwxr-xr-x"));
      }
    }
    // Its own addresses give way to this test's, in the file and in the record of changes alike.
    Path changes = own.resolve("changes/000000001.jsonl");
    Files.writeString(changes, Files.readString(changes).replace("http://127.0.0.1:9", server));
    Files.writeString(
        file,
        Files.readString(RELEASED.resolve("sump.toml"))
            .replaceFirst("\"ws:.*", "'" + broker.url() + "'")
            .replace("http://127.0.0.1:9", server)
            .replace("1502", "" + Mosquitto.freePort()));
    start();
    eventually("the old events are sent", () -> broker.everything().contains("set mqtt.url from"));
    eventually(
        "the old states are sent",
        () -> broker.everything().lines().anyMatch(line -> line.matches("\\S*/history .*ws:.*")));
    eventually(
        "the old notification is sent",
        () -> hook.requests.stream().anyMatch(request -> request.body().contains("ws:")));
    assertTrue(
        command(0, "history", "--events", "--json")
            .contains("from 0.5 m to 0.6 m, notify.url from http://127.0.0.1:9/... to"));
    askEverything("old.zip");
    command(0, "undo");
    assertTrue(Files.readString(file).contains(server + "/second-stork"));
    stop();

    assertTrue(Traces.under(box.resolve("old.zip")).contains("\"recording\""));
    assertEquals(
        List.of(
            "state/last-good",
            "state/simulated/sump/recordings",
            "state/simulated/sump/undo.json",
            "sump.toml"),
        search());
  }
}
