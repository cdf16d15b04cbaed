package org.pumpctl.model.config.table;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.station.Wiring;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.toml.Section;
import org.pumpctl.model.units.Dimension;

/** Reads [buses] and [devices], and resolves the keys that name one of them. */
final class BusReader {
  static final double USUAL_SUPPLY_V = 3.3;

  private static final String RTU = "modbus-rtu";
  private static final String TCP = "modbus-tcp";
  private static final String RTU_OVER_TCP = "modbus-rtu-over-tcp";
  private static final Set<String> HEADER_UART = Set.of("/dev/serial0", "/dev/ttyAMA0");

  private static final Set<String> MAYBE_MINI_UART = Set.of("/dev/serial0", "/dev/ttyS0");

  private final ResourceClaims claims;
  private final Section root;
  private final Map<String, Wiring.Bus> buses = new LinkedHashMap<>();
  private final Map<String, Wiring.Converter> converters = new LinkedHashMap<>();

  BusReader(Section root, ResourceClaims claims) {
    this.root = root;
    this.claims = claims;
    root.table("buses").names().forEach(name -> readBus(name, root.table("buses").table(name)));
    root.table("devices")
        .names()
        .forEach(name -> readConverter(name, root.table("devices").table(name)));
  }

  Map<String, Wiring.Bus> buses() {
    return Collections.unmodifiableMap(buses);
  }

  Map<String, Wiring.Converter> converters() {
    return Collections.unmodifiableMap(converters);
  }

  private void readBus(String name, Section bus) {
    String type =
        bus.need("type", "\"modbus-rtu\" or \"modbus-tcp\"")
            .choice("type", Map.of(RTU, RTU, TCP, TCP, RTU_OVER_TCP, RTU_OVER_TCP));
    double timeoutS = bus.quantity("timeout", Dimension.TIME, "50 ms", "1.5 s", 0.5);
    if (type == null) {
      bus.ignore("port", "baud", "parity", "stop_bits", "echo", "direction_control", "host");
    } else if (type.equals(RTU)) {
      readSerial(name, bus, timeoutS);
    } else {
      String host = bus.need("host", "the device's name or address, in quotes").text("host");
      int port = bus.integer("port", 1, 65_535, 502);
      if (host != null) {
        buses.put(
            name, new Wiring.NetworkBus(host.strip(), port, type.equals(RTU_OVER_TCP), timeoutS));
      }
    }
  }

  private void readSerial(String name, Section bus, double timeoutS) {
    String port = bus.need("port", "\"/dev/serial/by-id/...\"").text("port");
    int baud = bus.integer("baud", 300, 1_000_000, 19_200);
    Wiring.Parity parity =
        Objects.requireNonNullElse(
            bus.usually("parity", "even").choice("parity", Wiring.Parity.class),
            Wiring.Parity.EVEN);
    int stopBits = bus.integer("stop_bits", 1, 2, 1);
    boolean echo = bus.flag("echo");
    Wiring.Direction direction =
        Objects.requireNonNullElse(
            bus.usually("direction_control", "adapter")
                .choice("direction_control", Wiring.Direction.class),
            Wiring.Direction.ADAPTER);
    if (port != null) {
      claims.claim(bus, "port", "serial port " + port);
      if (HEADER_UART.contains(port)) {
        claims.reserve(port, 14, 15);
        if (direction != Wiring.Direction.ADAPTER) {
          claims.reserve("the RTS of " + port, 17);
        }
      }
      if (parity != Wiring.Parity.NONE && MAYBE_MINI_UART.contains(port)) {
        bus.warn(
            "port",
            "on most Pis this is the mini UART, which has no parity; pumpctl doctor on the Pi says whether it is, and what to change");
      }
      if (port.matches("/dev/tty(USB|ACM)\\d+")) {
        bus.warn(
            "port",
            "a USB adapter may come back under another number; use its path under /dev/serial/by-id");
      }
      Path path = bus.path("port");
      buses.put(
          name,
          new Wiring.SerialBus(
              path == null ? port : path.toString(),
              baud,
              parity,
              stopBits,
              echo,
              timeoutS,
              direction));
    }
  }

  private void readConverter(String name, Section device) {
    Wiring.Chip chip =
        device.need("type", "the chip, as in \"ads1115\"").choice("type", Wiring.Chip.class);
    double supplyV = device.quantity("supply", Dimension.VOLTAGE, "2 V", "5.5 V", USUAL_SUPPLY_V);
    if (chip == null) {
      device.ignore("i2c_bus", "address", "spi_bus", "chip_select");
      return;
    }
    boolean i2c = chip.onI2c();
    String key = i2c ? "address" : "chip_select";
    int bus = device.integer(i2c ? "i2c_bus" : "spi_bus", 0, i2c ? 99 : 6, i2c ? 1 : 0);
    int address = i2c ? i2cAddress(device, chip) : device.integer(key, 0, 2, 0);
    claims.claim(
        device,
        key,
        i2c ? "I2C bus " + bus + " address" : "SPI bus " + bus + " chip select",
        address);
    if (i2c && bus == 1) {
      claims.reserve("I2C bus 1", 2, 3);
    } else if (!i2c && bus == 0) {
      claims.reserve("SPI bus 0", address == 1 ? 7 : 8, 9, 10, 11);
    }
    converters.put(name, new Wiring.Converter(chip, bus, address, supplyV));
  }

  private static int i2cAddress(Section device, Wiring.Chip chip) {
    List<Integer> known = chip.addresses();
    int last = known.get(known.size() - 1);
    int address = device.integer("address", known.get(0), last, known.get(0));
    if (address >= 0 && !known.contains(address)) {
      device.error(
          "address", "is not one that this chip can have; pumpctl probe lists those that answer");
    }
    return address;
  }

  String busName(Section port) {
    return known(port.need("bus", "the name of one of the [buses]"), "bus", "buses");
  }

  /** The name under {@code device}, which must be that of a chip in this role. */
  String deviceName(Section port, Wiring.Role role) {
    String name = known(port, "device", "devices");
    Wiring.Converter device = converters.get(name);
    if (device != null && device.chip().role() != role) {
      port.error(
          "device",
          "is of type "
              + typeOf(device.chip())
              + ", and this needs "
              + Stream.of(Wiring.Chip.values())
                  .filter(chip -> chip.role() == role)
                  .map(BusReader::typeOf)
                  .collect(Collectors.joining(" or ")));
    }
    return name;
  }

  private static String typeOf(Wiring.Chip chip) {
    return chip.name().toLowerCase(Locale.ROOT);
  }

  /** Reads a channel or a pin of a device, which nothing else may use. */
  int channel(Section port, String key, String name) {
    Wiring.Converter device = converters.get(name);
    int last = device == null ? 15 : device.chip().channels() - 1;
    int channel = last == 0 ? port.integer(key, 0, 0, 0) : port.neededInteger(key, 0, last);
    claims.claim(port, key, "device " + name + " " + key, channel);
    return channel;
  }

  Wiring.@Nullable Chip chip(String name) {
    Wiring.Converter device = converters.get(name);
    return device == null ? null : device.chip();
  }

  boolean statesSupply(String converter) {
    return root.table("devices").table(converter).has("supply");
  }

  /** A device's address. In RTU, 0 is a broadcast: it would start every drive on the line. */
  int unit(Section port, String busName) {
    Wiring.Bus bus = buses.get(busName);
    boolean rtu = bus != null && bus.rtuFraming();
    return port.neededInteger("unit", rtu ? 1 : 0, rtu ? 247 : 255);
  }

  /**
   * Names a device for {@link ResourceClaims}. Two buses to one host and port reach the same
   * devices.
   */
  String device(String busName, int unit) {
    String first =
        buses.keySet().stream()
            .filter(
                name ->
                    buses.get(name) instanceof Wiring.NetworkBus a
                        && buses.get(busName) instanceof Wiring.NetworkBus b
                        && a.host().equals(b.host())
                        && a.port() == b.port())
            .findFirst()
            .orElse(busName);
    return "bus " + first + " unit " + unit;
  }

  private String known(Section port, String key, String table) {
    String name = port.text(key);
    List<String> names = root.table(table).names();
    if (name != null && !names.contains(name)) {
      port.error(key, "there is no [" + table + "." + name + "]; " + Text.suggest(name, names));
    }
    return Objects.requireNonNullElse(name, "");
  }
}
