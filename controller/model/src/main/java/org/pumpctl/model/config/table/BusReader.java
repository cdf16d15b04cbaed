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
import org.pumpctl.model.key.BusKeys;
import org.pumpctl.model.key.Key;
import org.pumpctl.model.key.PortKeys;
import org.pumpctl.model.station.Wiring;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.toml.Section;

/** Reads [buses] and [devices], and resolves the keys that name one of them. */
final class BusReader {

  private static final Set<String> HEADER_UART = Set.of("/dev/serial0", "/dev/ttyAMA0");

  private static final Set<String> MAYBE_MINI_UART = Set.of("/dev/serial0", "/dev/ttyS0");

  private final ResourceClaims claims;
  private final Section root;
  private final Map<String, Wiring.Bus> buses = new LinkedHashMap<>();
  private final Map<String, Wiring.Converter> converters = new LinkedHashMap<>();

  BusReader(Section root, ResourceClaims claims) {
    this.root = root;
    this.claims = claims;
    root.table("buses").names().forEach(name -> readBus(name, root.table("buses", name)));
    root.table("devices").names().forEach(name -> readConverter(name, root.table("devices", name)));
  }

  Map<String, Wiring.Bus> buses() {
    return Collections.unmodifiableMap(buses);
  }

  Map<String, Wiring.Converter> converters() {
    return Collections.unmodifiableMap(converters);
  }

  private void readBus(String name, Section bus) {
    BusKeys.Protocol type = bus.get(BusKeys.TYPE);
    double timeoutS = bus.get(BusKeys.TIMEOUT);
    if (type == null) {
      bus.ignore(
          BusKeys.PORT,
          BusKeys.BAUD,
          BusKeys.PARITY,
          BusKeys.STOP_BITS,
          BusKeys.ECHO,
          BusKeys.DIRECTION_CONTROL,
          BusKeys.HOST);
    } else if (type == BusKeys.Protocol.MODBUS_RTU) {
      readSerial(name, bus, timeoutS);
    } else {
      String host = bus.get(BusKeys.HOST);
      int port = bus.get(BusKeys.PORT);
      if (host != null) {
        boolean rtuFraming = type == BusKeys.Protocol.MODBUS_RTU_OVER_TCP;
        buses.put(name, new Wiring.NetworkBus(host.strip(), port, rtuFraming, timeoutS));
      }
    }
  }

  private void readSerial(String name, Section bus, double timeoutS) {
    String port = bus.need(BusKeys.PORT, "\"/dev/serial/by-id/...\"").text();
    int baud = bus.get(BusKeys.BAUD);
    Wiring.Parity parity = bus.get(BusKeys.PARITY);
    int stopBits = bus.get(BusKeys.STOP_BITS);
    boolean echo = bus.get(BusKeys.ECHO);
    Wiring.Direction direction = bus.get(BusKeys.DIRECTION_CONTROL);
    if (port != null) {
      claimPort(claims, bus, BusKeys.PORT, port);
      if (HEADER_UART.contains(port) && direction != Wiring.Direction.ADAPTER) {
        claims.reserve("the RTS of " + port, 17);
      }
      if (parity != Wiring.Parity.NONE && MAYBE_MINI_UART.contains(port)) {
        bus.warn(
            BusKeys.PORT,
            "on most Pis this is the mini UART, which has no parity; pumpctl doctor on the Pi says whether it is, and what to change");
      }
      Path path = bus.value(BusKeys.PORT).path();
      String device = path == null ? port : path.toString();
      buses.put(
          name, new Wiring.SerialBus(device, baud, parity, stopBits, echo, timeoutS, direction));
    }
  }

  private void readConverter(String name, Section device) {
    Wiring.Chip chip = device.get(BusKeys.CHIP);
    double supplyV = device.get(BusKeys.SUPPLY);
    if (chip == null) {
      device.ignore(BusKeys.I2C_BUS, BusKeys.ADDRESS, BusKeys.SPI_BUS, BusKeys.CHIP_SELECT);
      return;
    }
    boolean i2c = chip.onI2c();
    Key key = i2c ? BusKeys.ADDRESS : BusKeys.CHIP_SELECT;
    int bus = device.get(i2c ? BusKeys.I2C_BUS : BusKeys.SPI_BUS);
    int address = i2c ? i2cAddress(device, chip) : device.get(BusKeys.CHIP_SELECT);
    String kind = i2c ? "I2C bus " + bus + " address" : "SPI bus " + bus + " chip select";
    claims.claim(device, key, kind, address);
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
    int address = device.value(BusKeys.ADDRESS).integer(known.get(0), last, known.get(0));
    if (address >= 0 && !known.contains(address)) {
      device.error(
          BusKeys.ADDRESS,
          "is not one that this chip can have; pumpctl probe lists those that answer");
    }
    return address;
  }

  String busName(Section port) {
    return known(port, PortKeys.BUS, "buses");
  }

  /** The name under {@code device}, which must be that of a chip in this role. */
  String deviceName(Section port, Wiring.Role role) {
    String name = known(port, PortKeys.DEVICE, "devices");
    Wiring.Converter device = converters.get(name);
    if (device != null && device.chip().role() != role) {
      port.error(
          PortKeys.DEVICE,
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
  int channel(Section port, Key key, String name) {
    Wiring.Converter device = converters.get(name);
    int last = device == null ? 15 : device.chip().channels() - 1;
    int channel =
        last == 0 ? port.value(key).integer(0, 0, 0) : port.value(key).neededInteger(0, last);
    claims.claim(port, key, "device " + name + " " + key.name(), channel);
    return channel;
  }

  Wiring.@Nullable Chip chip(String name) {
    Wiring.Converter device = converters.get(name);
    return device == null ? null : device.chip();
  }

  boolean statesSupply(String converter) {
    return root.table("devices", converter).has(BusKeys.SUPPLY);
  }

  /** A device's address. In RTU, 0 is a broadcast: it would start every drive on the line. */
  int unit(Section port, String busName) {
    Wiring.Bus bus = buses.get(busName);
    boolean rtu = bus != null && bus.rtuFraming();
    return port.value(PortKeys.UNIT).neededInteger(rtu ? 1 : 0, rtu ? 247 : 255);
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

  private String known(Section port, Key.Text key, String table) {
    String name = port.get(key);
    List<String> names = root.table(table).names();
    if (name != null && !names.contains(name)) {
      port.error(key, "there is no [" + table + "." + name + "]; " + Text.suggest(name, names));
    }
    return Objects.requireNonNullElse(name, "");
  }

  static void claimPort(ResourceClaims claims, Section table, Key key, String port) {
    claims.claim(table, key, "serial port " + port);
    if (HEADER_UART.contains(port)) {
      claims.reserve(port, 14, 15);
    }
    if (port.matches("/dev/tty(USB|ACM)\\d+")) {
      table.warn(
          key,
          "a USB adapter may come back under another number; use its path under /dev/serial/by-id");
    }
  }
}
