package org.pumpctl.telemetry;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pumpctl.Examples;

/** A real broker on a free loopback port, read through mosquitto's own client. */
final class Mosquitto implements AutoCloseable {
  private final int port;
  private final List<Process> started = new ArrayList<>();
  private Process broker;

  /** Finds a port. Nothing listens on it until {@link #start}. */
  Mosquitto() throws IOException {
    try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = probe.getLocalPort();
    }
  }

  String url() {
    return "tcp://127.0.0.1:" + port;
  }

  void start() throws IOException {
    String settings =
        "listener " + port + " 127.0.0.1\nallow_anonymous true\nconnection_messages false\n";
    Path file = Examples.temporary(".conf", settings.getBytes(StandardCharsets.UTF_8));
    // Debian keeps it in a folder that is not on a user's PATH.
    Path debian = Path.of("/usr/sbin/mosquitto");
    broker =
        spawn(Files.isExecutable(debian) ? debian.toString() : "mosquitto", "-c", file.toString());
    assertTrue(
        broker
            .inputReader(StandardCharsets.UTF_8)
            .lines()
            .anyMatch(line -> line.endsWith("running")),
        "mosquitto did not start");
  }

  void kill() throws InterruptedException {
    broker.destroyForcibly().waitFor();
  }

  /** Each message under a topic as its retained flag, a space and its payload. */
  BufferedReader subscribe(String topic) throws IOException {
    return spawn(
            "mosquitto_sub",
            "-h",
            "127.0.0.1",
            "-p",
            "" + port,
            "-t",
            topic,
            "-F",
            "%r %p",
            "-W",
            "60")
        .inputReader(StandardCharsets.UTF_8);
  }

  private Process spawn(String... command) throws IOException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    started.add(process);
    return process;
  }

  @Override
  public void close() {
    started.forEach(Process::destroyForcibly);
  }
}
