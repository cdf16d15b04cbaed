package org.pumpctl.link.mqtt;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pumpctl.box.history.EventLog;
import org.pumpctl.box.support.Daemon;
import org.pumpctl.lab.Await;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.json.Members;

/**
 * A real broker on a free loopback port, which keeps its sessions over a restart, with mosquitto's
 * own clients.
 */
public final class Mosquitto implements AutoCloseable {
  public record Message(String topic, boolean retained, String payload) {
    public Members json() {
      return Members.parse(payload);
    }
  }

  /** Another listener, for which a test may ask a login or TLS. */
  final int guardedPort = freePort();

  final Path folder = Examples.folder();
  private final int port = freePort();
  private final List<Process> started = new ArrayList<>();
  private final Queue<Message> heard = new ConcurrentLinkedQueue<>();
  private Process broker;
  String guard = "";

  /** Settings for the whole broker. */
  String global = "";

  public static int freePort() {
    try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return probe.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Nothing listens there until {@link #start}. */
  public String url() {
    return "tcp://127.0.0.1:" + port;
  }

  public void start() throws IOException {
    String settings =
        "per_listener_settings true\n"
            + "user root\nmax_queued_messages 10000000\nset_tcp_nodelay true\npersistence true\npersistence_location "
            + folder
            + "/\n"
            + global
            + "listener "
            + port
            + " 127.0.0.1\nallow_anonymous true\n"
            + (guard.isEmpty() ? "" : "listener " + guardedPort + " 127.0.0.1\n" + guard);
    Path file = Files.writeString(folder.resolve("mosquitto.conf"), settings);
    Path log = folder.resolve("log");
    // Debian keeps it in a folder that is not on a user's PATH.
    Path debian = Path.of("/usr/sbin/mosquitto");
    broker =
        spawn(
            new ProcessBuilder(
                    Files.isExecutable(debian) ? debian.toString() : "mosquitto",
                    "-c",
                    file.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile()));
    Await.eventually("mosquitto starts", () -> Sources.disk().text(log, 9).contains(" running"));
  }

  /** How often a client has connected since the broker's start. */
  long connections(String clientId) {
    return Sources.disk()
        .text(folder.resolve("log"), 9)
        .lines()
        .filter(line -> line.contains(" as " + clientId + " ("))
        .count();
  }

  /** How many connections the guarded listener has taken up or turned down. */
  long attempts() {
    return Sources.disk()
        .text(folder.resolve("log"), 9)
        .lines()
        .filter(
            line ->
                line.matches(
                    ".*(New connection from .* on port "
                        + guardedPort
                        + "|Client connection from .* failed).*"))
        .count();
  }

  String guardedUrl() {
    return "tcp://127.0.0.1:" + guardedPort;
  }

  /** Gives the guarded listener an ACL, at once if the broker runs. */
  void allow(String acl) throws Exception {
    guard =
        "allow_anonymous true\nacl_file " + Files.writeString(folder.resolve("acl"), acl) + "\n";
    if (broker != null) {
      signal("HUP");
    }
  }

  /** Each event's seq once, in the order of their first arrival. */
  List<Long> seqsHeard() {
    return heard("/event").stream()
        .map(message -> EventLog.seq(message.json()))
        .distinct()
        .toList();
  }

  public void stop() throws InterruptedException {
    broker.destroy();
    broker.waitFor();
  }

  /** Deletes what it has stored, while it is stopped. */
  public void forget() throws IOException {
    Files.delete(folder.resolve("mosquitto.db"));
  }

  public void signal(String name) throws Exception {
    new ProcessBuilder("sh", "-c", "kill -" + name + " " + broker.pid()).start().waitFor();
  }

  private ProcessBuilder client(String program, String... more) {
    return new ProcessBuilder(
        Stream.concat(
                Stream.of(program, "-h", "127.0.0.1", "-p", "" + port, "-q", "1"), Stream.of(more))
            .toList());
  }

  /** Starts it with a subscriber to everything, whose session outlives the broker's restarts. */
  public void startListening() throws IOException {
    start();
    Process subscriber =
        spawn(client("mosquitto_sub", "-c", "-i", "listener", "-t", "#", "-F", "%t\t%r\t%p"));
    Daemon.of(
            "listener",
            () -> {
              try (BufferedReader lines = subscriber.inputReader(StandardCharsets.UTF_8)) {
                lines
                    .lines()
                    .map(line -> line.split("\t", 3))
                    .filter(parts -> parts.length == 3)
                    .forEach(
                        parts -> heard.add(new Message(parts[0], parts[1].equals("1"), parts[2])));
              } catch (IOException | UncheckedIOException ended) {
                // Ending the process closes the stream under its reader.
              }
            })
        .start();
    publish("ready", "yes", "-r");
    Await.eventually("the subscriber is there", () -> !heard("ready").isEmpty());
  }

  /** What has come under the topics that end so. */
  public List<Message> heard(String end) {
    return heard.stream().filter(message -> message.topic().endsWith(end)).toList();
  }

  /** Each message on a line, after its topic. */
  public String everything() {
    return heard.stream()
        .map(message -> message.topic() + " " + message.payload())
        .collect(Collectors.joining("\n"));
  }

  String last(String end) {
    List<Message> all = heard(end);
    return all.isEmpty() ? "" : all.get(all.size() - 1).payload();
  }

  /** What a newcomer is given. */
  String retained(String topic) throws IOException {
    return spawn(client("mosquitto_sub", "-t", topic, "--retained-only", "-C", "1", "-W", "30"))
        .inputReader(StandardCharsets.UTF_8)
        .readLine();
  }

  public void publish(String topic, String payload, String... flags) throws IOException {
    Path file = Files.writeString(folder.resolve("payload"), payload);
    spawn(
            client(
                "mosquitto_pub",
                Stream.concat(Stream.of("-t", topic, "-f", file.toString()), Stream.of(flags))
                    .toArray(String[]::new)))
        .onExit()
        .join();
  }

  private Process spawn(ProcessBuilder builder) throws IOException {
    Process process = builder.start();
    started.add(process);
    return process;
  }

  @Override
  public void close() {
    started.forEach(Process::destroyForcibly);
  }
}
