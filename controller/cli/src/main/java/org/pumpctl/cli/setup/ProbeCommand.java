package org.pumpctl.cli.setup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.hardware.OutputClaims;
import org.pumpctl.box.hardware.PiHeader;
import org.pumpctl.cli.Failure;
import org.pumpctl.cli.Subcommand;
import org.pumpctl.hal.DeviceException;
import org.pumpctl.hal.i2c.I2cPort;
import org.pumpctl.hal.modbus.LineSearch;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.Wiring;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.units.Dimension;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "probe",
    description = "Find what is connected, or show each input's raw value. It only reads.",
    footer = {
      "  pumpctl probe",
      "  pumpctl probe --port /dev/ttyUSB0 --profile delta-ms300",
      "  pumpctl probe /etc/pumpctl/station.toml"
    })
public final class ProbeCommand extends Subcommand {
  /** Higher numbers are those of the HDMI ports. */
  private static final int LAST_I2C_BUS = 9;

  @Parameters(
      arity = "0..1",
      paramLabel = "STATION",
      description = "Show this station's inputs, once a second.")
  private @Nullable Path file;

  @Option(
      names = "--for",
      paramLabel = "TIME",
      description = "For how long. Default: until Ctrl-C on a terminal, and else once.")
  private @Nullable String duration;

  @Option(
      names = "--port",
      paramLabel = "PATH",
      description = "Search this serial port for Modbus devices.")
  private @Nullable Path port;

  @Option(
      names = "--profile",
      paramLabel = "PROFILE",
      description =
          "The drive's make, so that its own status word is read. Default: holding register 0.")
  private @Nullable String profile;

  @Option(names = "--units", paramLabel = "N-M", description = "The units to try. Default: 1-247.")
  private @Nullable String units;

  @Override
  public Integer call() throws InterruptedException {
    if (port == null && (profile != null || units != null)) {
      throw new BadInput(
          "", 0, profile != null ? "--profile" : "--units", "is for a search; add --port");
    }
    if (file != null && port != null) {
      throw new BadInput("", 0, "--port", "is for a search, which takes no station file");
    }
    if (file == null && duration != null) {
      throw new BadInput("", 0, "--for", "is for a station's inputs; name its file");
    }
    if (file != null) {
      Station station = terminal().accept(StationReader.read(file));
      double forS =
          positive(
              "--for",
              duration,
              Dimension.TIME,
              terminal().watched() ? Double.POSITIVE_INFINITY : 0);
      if (terminal().stateFolder().runsRealPumps() || new OutputClaims(station).held()) {
        // A second master would garble its traffic, and it holds the pins.
        throw new Failure(
            "a controller may be using the devices; see pumpctl status, or stop it first");
      }
      new RawInputs(terminal(), station, json).show(forS);
      return ExitCode.OK;
    }
    if (port != null) {
      PortSearch search =
          new PortSearch(terminal(), port.toAbsolutePath().toString(), profile, units);
      List<LineSearch.Found> found = search.run();
      print(search.json(found), () -> search.lines(found));
      return found.isEmpty() ? ExitCode.SOFTWARE : ExitCode.OK;
    }
    return list();
  }

  private int list() {
    List<String> lines = new ArrayList<>();
    List<Json> buses = new ArrayList<>();
    for (int bus = 0; bus <= LAST_I2C_BUS; bus++) {
      Path node = Path.of("/dev/i2c-" + bus);
      if (Files.exists(node)) {
        try {
          List<Integer> addresses = addresses(node, bus);
          buses.add(new Json().put("bus", bus).put("addresses", addresses));
          lines.add("I2C bus " + bus + (addresses.isEmpty() ? ": nothing answers" : ":"));
          addresses.forEach(
              address ->
                  lines.add(
                      String.format(Locale.ROOT, "  0x%02X  %s", address, guess(address))
                          .stripTrailing()));
        } catch (DeviceException e) {
          buses.add(new Json().put("bus", bus).put("cause", e.reason()));
          lines.add("I2C bus " + bus + ": " + e.reason());
        }
      }
    }
    if (buses.isEmpty()) {
      lines.add("No I2C bus is on. On a Pi, turn it on in sudo raspi-config.");
    }
    Map<String, String> ports = serialPorts();
    lines.add(ports.isEmpty() ? "There is no serial port." : "Serial ports:");
    ports.forEach(
        (name, device) ->
            lines.add("  " + name + (name.equals(device) ? "" : " (" + device + ")")));
    return print(
        new Json().putList("i2c", buses.stream()).put("serial_ports", List.copyOf(ports.keySet())),
        () -> lines);
  }

  /** Those that answer a read of one byte, which changes nothing in a chip. */
  private static List<Integer> addresses(Path node, int bus) {
    if (!Files.isWritable(node)) {
      throw new DeviceException("you may not use it; use sudo, or join the group i2c");
    }
    IntFunction<I2cPort> ports = PiHeader.ofThisPi().i2cBus(bus);
    return IntStream.rangeClosed(0x08, 0x77)
        .filter(address -> answers(ports.apply(address)))
        .boxed()
        .toList();
  }

  private static boolean answers(I2cPort chip) {
    try {
      chip.read(1);
      return true;
    } catch (DeviceException silent) {
      return false;
    }
  }

  private static String guess(int address) {
    String types =
        Stream.of(Wiring.Chip.values())
            .filter(chip -> chip.addresses().contains(address))
            .map(chip -> chip.name().toLowerCase(Locale.ROOT))
            .collect(Collectors.joining(" or "));
    return types.isEmpty() ? "" : "perhaps " + types;
  }

  /** Each port's device, by the name to use: its lasting one, if it has one. */
  private static Map<String, String> serialPorts() {
    Map<String, String> ports = new TreeMap<>();
    try (Stream<Path> links = Files.list(Path.of("/dev/serial/by-id"))) {
      for (Path link : links.toList()) {
        ports.put(link.toString(), link.toRealPath().toString());
      }
    } catch (IOException none) {
      // The folder is there only while a USB adapter is.
    }
    LineSearch.ports().stream()
        .filter(device -> !ports.containsValue(device))
        .toList()
        .forEach(device -> ports.put(device, device));
    return ports;
  }
}
