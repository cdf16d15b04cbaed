package org.pumpctl.box.hardware;

import static org.pumpctl.lab.Await.eventually;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.Launcher;

/** {@code pumpctl run --json} in a process of its own. */
final class Running implements AutoCloseable {
  final Path stateFolder;
  final Process process;
  final Set<Object> codesSeen = ConcurrentHashMap.newKeySet();
  private volatile Map<String, Object> latest = Map.of("alarms", List.of(), "sensors", Map.of());

  Running(Path station) throws IOException {
    this(station, Examples.folder());
  }

  Running(Path station, Path state) throws IOException {
    stateFolder = state;
    process = Launcher.prepare(state, "run", station.toString(), "--json").start();
    new Thread(this::follow).start();
  }

  private void follow() {
    try (BufferedReader states = process.inputReader(StandardCharsets.UTF_8)) {
      for (String line = states.readLine(); line != null; line = states.readLine()) {
        latest = JSON.std.mapFrom(line);
        ((List<?>) at("alarms")).forEach(alarm -> codesSeen.add(((Map<?, ?>) alarm).get("code")));
      }
    } catch (IOException ended) {
      // Ending the process closes the stream under its reader.
    }
  }

  /** A member of the latest state, by its path. */
  Object at(String... path) {
    Object found = latest;
    for (String name : path) {
      found = found instanceof Map<?, ?> object ? object.get(name) : null;
    }
    return found;
  }

  /** Waits for an alarm, and gives its message. */
  String awaitAlarm(String code, String subject) {
    String[] message = new String[1];
    eventually(
        code + " on " + subject,
        () -> {
          for (Object each : (List<?>) at("alarms")) {
            if (each instanceof Map<?, ?> alarm
                && alarm.get("code").equals(code)
                && alarm.get("subject").equals(subject)) {
              message[0] = (String) alarm.get("message");
            }
          }
          return message[0] != null;
        });
    return message[0];
  }

  void awaitNoAlarm() {
    eventually("no alarm stands", () -> at("alarms").equals(List.of()));
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
