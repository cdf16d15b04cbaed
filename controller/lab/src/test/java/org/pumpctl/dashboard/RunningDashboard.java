package org.pumpctl.dashboard;

import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.pumpctl.lab.Await;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.Launcher;
import org.pumpctl.link.mqtt.Mosquitto;
import org.pumpctl.model.json.Members;

/** A {@code pumpctl dashboard} in a process of its own, on a free loopback port. */
public record RunningDashboard(Process process, String url) implements AutoCloseable {
  public static RunningDashboard start(Path stateFolder, String... flags) throws IOException {
    String[] args =
        Stream.concat(Stream.of("dashboard", "--json", "--listen", "127.0.0.1:0"), Stream.of(flags))
            .toArray(String[]::new);
    Process process = Launcher.prepare(stateFolder, args).start();
    String line = process.inputReader(StandardCharsets.UTF_8).readLine();
    assertNotNull(line, "the dashboard has ended");
    return new RunningDashboard(process, Members.parse(line).text("url"));
  }

  static RunningDashboard on(Mosquitto broker) throws IOException {
    return start(Examples.folder(), "--mqtt", broker.url());
  }

  /** What the fleet's view is given. */
  public Members overview() {
    try (InputStream in = URI.create(url + "api/fleet").toURL().openStream()) {
      return Members.parse(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What is published from then on is news. */
  void awaitLink() {
    Await.eventually("the dashboard is connected", () -> overview().flag("connected"));
  }

  void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    kill();
  }
}
