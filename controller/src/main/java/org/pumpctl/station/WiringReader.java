package org.pumpctl.station;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads buses, converters and connections, and sees that no two things share one. */
final class WiringReader {
  private static final Map<String, Boolean> ACTIVE_HIGH = Map.of("high", true, "low", false);
  private static final String RTU = "modbus-rtu";
  private static final String TCP = "modbus-tcp";
  private static final String RTU_OVER_TCP = "modbus-rtu-over-tcp";

  private final Map<String, Wiring.Bus> buses = new LinkedHashMap<>();
  private final Map<String, Wiring.Converter> converters = new LinkedHashMap<>();
  private final List<String> busNames;
  private final List<String> converterNames;
  private final Map<String, String> owners = new HashMap<>();

  WiringReader(Section root) {
    busNames = root.table("buses").names();
    busNames.forEach(name -> readBus(name, root.table("buses").table(name)));
    converterNames = root.table("devices").names();
    converterNames.forEach(name -> readConverter(name, root.table("devices").table(name)));
  }

  Wiring wiring() {
    return new Wiring(Collections.unmodifiableMap(buses), Collections.unmodifiableMap(converters));
  }

  private void readBus(String name, Section bus) {
    String type =
        bus.need("type", "\"modbus-rtu\" or \"modbus-tcp\"")
            .choice("type", Map.of(RTU, RTU, TCP, TCP, RTU_OVER_TCP, RTU_OVER_TCP));
    if (type == null) {
      bus.excuse("port", "baud", "parity", "stop_bits", "host");
    } else if (type.equals(RTU)) {
      String port = bus.need("port", "\"/dev/serial/by-id/...\"").text("port");
      int baud = bus.integer("baud", 300, 1_000_000, 19_200);
      Wiring.Parity parity =
          Objects.requireNonNullElse(bus.choice("parity", Wiring.Parity.class), Wiring.Parity.EVEN);
      int stopBits = bus.integer("stop_bits", 1, 2, 1);
      if (port != null) {
        claim(bus, "port", "serial port " + port);
        buses.put(name, new Wiring.SerialBus(port, baud, parity, stopBits));
      }
    } else {
      String host = bus.need("host", "the device's name or address, in quotes").text("host");
      int port = bus.integer("port", 1, 65_535, 502);
      if (host != null) {
        buses.put(name, new Wiring.NetworkBus(host, port, type.equals(RTU_OVER_TCP)));
      }
    }
  }

  private void readConverter(String name, Section device) {
    Wiring.Chip chip =
        device.need("type", "\"ads1115\" or \"mcp3008\"").choice("type", Wiring.Chip.class);
    if (chip == null) {
      device.excuse("i2c_bus", "address", "spi_bus", "chip_select");
      return;
    }
    boolean i2c = chip == Wiring.Chip.ADS1115;
    String key = i2c ? "address" : "chip_select";
    int bus = device.integer(i2c ? "i2c_bus" : "spi_bus", 0, 99, i2c ? 1 : 0);
    int address = i2c ? device.integer(key, 0x48, 0x4B, 0x48) : device.integer(key, 0, 2, 0);
    claim(
        device,
        key,
        i2c ? "I2C bus " + bus + " address" : "SPI bus " + bus + " chip select",
        address);
    if (i2c && bus == 1) {
      owners.putIfAbsent("GPIO 2", "I2C bus 1");
      owners.putIfAbsent("GPIO 3", "I2C bus 1");
    }
    converters.put(name, new Wiring.Converter(chip, bus, address));
  }

  /** A sensor's connection. The measure is null where it could not be read. */
  Wiring.@Nullable Port input(
      Section input, @Nullable Measure measure, SensorSpec.@Nullable Signal signal) {
    boolean contact = measure == Measure.SWITCH;
    if (measure == null) {
      input.names();
      return null;
    }
    if (contact && input.has("gpio")) {
      return gpio(
          input,
          Objects.requireNonNullElse(input.choice("pull", Wiring.Pull.class), Wiring.Pull.NONE));
    }
    if (!contact && input.has("device")) {
      return channel(input, signal);
    }
    if (contact) {
      input.excuse("pull");
      return bit(input, input.has("coil") ? Wiring.Table.COIL : Wiring.Table.DISCRETE_INPUT);
    }
    input.excuse("channel", "shunt", "divider");
    Dimension counts = measure.dimension();
    if (signal != null) {
      counts = signal == SensorSpec.Signal.CURRENT_4_20 ? Dimension.CURRENT : Dimension.VOLTAGE;
    }
    return register(input, counts);
  }

  Wiring.Relay relay(Section relay) {
    if (!relay.has("gpio")) {
      Wiring.Register coil = bit(relay, Wiring.Table.COIL);
      claim(relay, "coil", "bus " + coil.bus() + " unit " + coil.unit() + " coil", coil.address());
      return new Wiring.Relay(coil);
    }
    // A guess here would run the pump whenever it should stand.
    relay.need("active", "\"high\" or \"low\": the level that closes the relay");
    return new Wiring.Relay(gpio(relay, Wiring.Pull.NONE));
  }

  Wiring.Drive drive(Section drive) {
    String profile =
        drive.need("profile", "the drive's make, as in \"delta-ms300\"").text("profile");
    String bus = busName(drive);
    int unit = drive.neededInteger("unit", 0, 255);
    claim(drive, "unit", "bus " + bus + " unit", unit);
    return new Wiring.Drive(
        Objects.requireNonNullElse(profile, ""),
        bus,
        unit,
        drive.quantity("rated_frequency", Dimension.FREQUENCY, "10 Hz", "600 Hz", 50));
  }

  private Wiring.Gpio gpio(Section port, Wiring.Pull pull) {
    int pin = port.integer("gpio", 0, 27, -1);
    claim(port, "gpio", "GPIO", pin);
    return new Wiring.Gpio(pin, activeHigh(port), pull);
  }

  private Wiring.Channel channel(Section port, SensorSpec.@Nullable Signal signal) {
    String name = known(port, "device", converterNames, "devices");
    Wiring.Converter converter = converters.get(name);
    int channel =
        port.neededInteger(
            "channel", 0, converter != null && converter.chip() == Wiring.Chip.ADS1115 ? 3 : 7);
    claim(port, "channel", "device " + name + " channel", channel);
    if (signal == SensorSpec.Signal.CURRENT_4_20) {
      port.need("shunt", "\"120 ohm\"");
    }
    return new Wiring.Channel(
        name,
        channel,
        port.quantity("shunt", Dimension.RESISTANCE, "10 ohm", "1000 ohm", Double.NaN),
        port.number("divider", 0.01, 1, 1));
  }

  private Wiring.Register bit(Section port, Wiring.Table table) {
    return address(port, table, 1, activeHigh(port));
  }

  private Wiring.Register register(Section port, Dimension counts) {
    port.need("scale", "the size of one count, as in \"0.001 " + counts.usualUnit() + '"');
    double scale = port.quantity("scale", counts, Double.NaN);
    if (scale == 0) {
      port.error("scale", "must not be zero");
    }
    boolean holding = port.has("holding_register");
    return address(
        port, holding ? Wiring.Table.HOLDING_REGISTER : Wiring.Table.INPUT_REGISTER, scale, true);
  }

  private Wiring.Register address(
      Section port, Wiring.Table table, double scale, boolean activeHigh) {
    return new Wiring.Register(
        busName(port),
        port.neededInteger("unit", 0, 255),
        table,
        port.neededInteger(table.name().toLowerCase(Locale.ROOT), 0, 65_535),
        scale,
        activeHigh);
  }

  private static boolean activeHigh(Section port) {
    return Objects.requireNonNullElse(port.choice("active", ACTIVE_HIGH), true);
  }

  private String busName(Section port) {
    return known(port.need("bus", "the name of one of the [buses]"), "bus", busNames, "buses");
  }

  private static String known(Section port, String key, List<String> names, String table) {
    String name = port.text(key);
    if (name != null && !names.contains(name)) {
      port.error(key, "there is no [" + table + "." + name + "]; " + Text.suggest(name, names));
    }
    return Objects.requireNonNullElse(name, "");
  }

  private void claim(Section port, String key, String kind, int number) {
    if (number >= 0) {
      claim(port, key, kind + " " + number);
    }
  }

  private void claim(Section port, String key, String connection) {
    String owner = owners.putIfAbsent(connection, port.pathOf(key));
    if (owner != null) {
      port.error(key, connection + " is already used by " + owner + "; give each its own");
    }
  }
}
