package org.pumpctl.box.hardware;

import static org.junit.jupiter.api.Assertions.assertNull;
import static org.pumpctl.lab.Await.eventually;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pumpctl.hal.modbus.link.Link;
import org.pumpctl.hal.modbus.link.SerialLine;
import org.pumpctl.lab.Examples;

/**
 * Modbus devices served by pymodbus, on a loopback port or at the far end of a socat pty pair. The
 * commands that steer them are listed in {@code src/test/python/commands.py}.
 */
final class Peer implements AutoCloseable {
  enum Transport {
    TCP,
    RTU_OVER_TCP,
    SERIAL
  }

  private final Transport transport;
  private final Path folder;
  private final List<String> arguments;
  private Process socat;
  private Process server;
  private int port;

  /** The arguments are units, as in {@code 1=io}, and perhaps {@code --manual-clock}. */
  Peer(Transport transport, Path folder, String... arguments) {
    this.transport = transport;
    this.folder = folder;
    this.arguments = List.of(arguments);
    plugIn();
  }

  void plugIn() {
    List<String> command =
        new ArrayList<>(List.of("/usr/bin/python3", "-B", "src/test/python/peer.py"));
    if (transport == Transport.SERIAL) {
      Path far = folder.resolve("far");
      socat =
          spawn(List.of("socat", "pty,raw,echo=0,link=" + near(), "pty,raw,echo=0,link=" + far));
      eventually("socat makes its ptys", () -> Files.exists(near()) && Files.exists(far));
      command.addAll(List.of("--serial", far.toString()));
    } else {
      command.addAll(List.of(transport == Transport.TCP ? "--tcp" : "--rtu-over-tcp", "" + port));
    }
    command.addAll(arguments);
    server = spawn(command);
    port = ((Number) answer().get("port")).intValue();
  }

  @Override
  public void close() {
    unplug();
  }

  /** The port or the server vanishes, and the devices forget everything. */
  void unplug() {
    server.destroyForcibly().onExit().join();
    if (socat != null) {
      socat.destroy();
      socat.onExit().join();
    }
  }

  private Path near() {
    return folder.resolve("near");
  }

  Link link(double timeoutS) {
    return transport == Transport.SERIAL
        ? Link.serial(
            new SerialLine(
                near().toString(),
                19_200,
                SerialLine.Parity.NONE,
                1,
                false,
                SerialLine.Direction.ADAPTER),
            timeoutS)
        : Link.network("127.0.0.1", port, transport == Transport.RTU_OVER_TCP, timeoutS);
  }

  /** A table for a bus that leads here. */
  String bus(String name) {
    return "[buses." + name + "]\n" + keys() + "\n";
  }

  /** An example station, edited, whose bus leads here. */
  Path station(String name, String... edits) {
    return Examples.file(
        name,
        Stream.concat(
                Stream.of("type = \"modbus-tcp\"\nhost = \"localhost\"\nport = 1502", keys()),
                Stream.of(edits))
            .toArray(String[]::new));
  }

  Map<String, Object> ask(String command) {
    try {
      server.outputWriter(StandardCharsets.UTF_8).append(command).append('\n').flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return answer();
  }

  double number(String command, String field) {
    return ((Number) ask(command).get(field)).doubleValue();
  }

  boolean runs(int unit) {
    return (Boolean) ask("drive " + unit).get("run");
  }

  boolean coil(int unit, int address) {
    return number("get " + unit + " coil " + address, "value") == 1;
  }

  /** The requests that a unit has had since this was last asked. */
  @SuppressWarnings("unchecked")
  List<Map<String, Object>> requests(int unit) {
    return (List<Map<String, Object>>) ask("log " + unit).get("requests");
  }

  private Map<String, Object> answer() {
    try {
      Map<String, Object> answer =
          JSON.std.mapFrom(server.inputReader(StandardCharsets.UTF_8).readLine());
      assertNull(answer.get("error"));
      return answer;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Process spawn(List<String> command) {
    try {
      return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String keys() {
    return transport == Transport.SERIAL
        ? "type = \"modbus-rtu\"\nparity = \"none\"\nport = \"" + near() + "\""
        : "type = \"modbus-"
            + (transport == Transport.TCP ? "tcp" : "rtu-over-tcp")
            + "\"\nhost = \"127.0.0.1\"\nport = "
            + port;
  }
}
