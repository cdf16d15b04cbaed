package org.pumpctl.model.config.table;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.config.ProfileFiles;
import org.pumpctl.model.key.DriveKeys;
import org.pumpctl.model.key.Key;
import org.pumpctl.model.key.PortKeys;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Wiring;
import org.pumpctl.model.station.Wiring.Encoding;
import org.pumpctl.model.station.Wiring.Format;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.toml.Section;
import org.pumpctl.model.units.Dimension;

/** Reads where each sensor, relay and drive is connected. */
public final class WiringReader {

  /** Neither converter takes a higher supply, nor any input above its supply. */
  private static final double HIGHEST_SUPPLY_V = 5.5;

  private final ResourceClaims claims;
  private final BusReader buses;
  private final Wiring.@Nullable Gpio heartbeat;

  public WiringReader(Section root, ResourceClaims claims) {
    this.claims = claims;
    buses = new BusReader(root, claims);
    Section beat = root.table("station", "heartbeat");
    if (beat.exists()) {
      beat.need(PortKeys.GPIO, "its BCM number");
    }
    heartbeat = beat.exists() ? new Wiring.Gpio(pin(beat, claims), true, Wiring.Pull.NONE) : null;
  }

  public Wiring wiring() {
    return new Wiring(buses.buses(), buses.converters(), heartbeat);
  }

  /** A sensor's connection. The measure is null where it could not be read. */
  Wiring.@Nullable Port input(
      Section input, @Nullable Measure measure, SensorSpec.@Nullable Signal signal) {
    if (measure == null) {
      input.names();
      return null;
    }
    boolean contact = measure == Measure.SWITCH;
    InputReader other = new InputReader(input, claims);
    if (!input.has(PortKeys.GPIO)
        && !input.has(PortKeys.DEVICE)
        && !input.has(PortKeys.BUS)
        && other.applies()) {
      return other.read(contact ? null : signal == null ? measure.dimension() : signal.dimension());
    }
    if (input.has(PortKeys.GPIO) && contact) {
      return new Wiring.Gpio(
          pin(input, claims), input.get(PortKeys.ACTIVE), input.get(PortKeys.PULL));
    }
    if (input.has(PortKeys.GPIO) && measure == Measure.FLOW && signal == null) {
      return pulses(input);
    }
    if (input.has(PortKeys.GPIO)) {
      input.error(
          PortKeys.GPIO,
          "a pin reads only a switch or a flow meter's pulses; a signal needs a device or a bus");
      input.names();
      return null;
    }
    if (contact && input.has(PortKeys.DEVICE)) {
      return expanderInput(input);
    }
    if (contact) {
      return bit(input, input.has(PortKeys.COIL));
    }
    if (input.has(PortKeys.DEVICE)) {
      return channel(input, signal);
    }
    return register(
        input,
        signal == null ? measure.dimension() : signal.dimension(),
        input.has(PortKeys.HOLDING_REGISTER));
  }

  Wiring.Output relay(Section relay) {
    if (!relay.has(PortKeys.GPIO) && !relay.has(PortKeys.DEVICE)) {
      Wiring.Bit coil = bit(relay, true);
      claims.claim(
          relay, PortKeys.COIL, buses.device(coil.bus(), coil.unit()) + " coil", coil.address());
      return new Wiring.CoilRelay(coil);
    }
    // A guess here would run the pump whenever it should stand.
    relay.need(PortKeys.ACTIVE, "\"high\" or \"low\": the level that closes the relay");
    if (relay.has(PortKeys.GPIO)) {
      return new Wiring.PinRelay(
          new Wiring.Gpio(pin(relay, claims), relay.get(PortKeys.ACTIVE), Wiring.Pull.NONE));
    }
    Wiring.ExpanderPin line = expanderPin(relay, false);
    if (line.activeHigh() && buses.chip(line.device()) == Wiring.Chip.PCF8574) {
      relay.warn(
          PortKeys.ACTIVE,
          "a PCF8574's pins are high from power-up until pumpctl starts, which closes this relay; use a board that is active low");
    }
    return new Wiring.ExpanderRelay(line);
  }

  private Wiring.ExpanderPin expanderPin(Section port, boolean pullUp) {
    String name = buses.deviceName(port, Wiring.Role.EXPANDER);
    return new Wiring.ExpanderPin(
        name, buses.channel(port, PortKeys.PIN, name), port.get(PortKeys.ACTIVE), pullUp);
  }

  private Wiring.ExpanderPin expanderInput(Section port) {
    Wiring.Pull pull = port.get(PortKeys.PULL);
    if (pull == Wiring.Pull.DOWN) {
      port.error(PortKeys.PULL, "an expander can only pull a pin up; wire the switch to ground");
    }
    Wiring.ExpanderPin line = expanderPin(port, pull == Wiring.Pull.UP);
    if (buses.chip(line.device()) == Wiring.Chip.MCP23017 && line.pin() % 8 == 7) {
      port.warn(
          PortKeys.PIN, "an MCP23017 may garble the bus when pin 7 or 15 is an input; use another");
    }
    return line;
  }

  Wiring.Output drive(Section drive) {
    double ratedHz = drive.get(DriveKeys.RATED_FREQUENCY);
    if (!drive.has("run") && !drive.has("speed")) {
      return modbusDrive(drive, ratedHz);
    }
    drive.forbid(
        "is for a drive on Modbus; one with run and speed has none",
        DriveKeys.PROFILE,
        PortKeys.BUS,
        PortKeys.UNIT);
    drive.value("run").need("its run contact, as in { gpio = 17, active = \"high\" }");
    drive
        .value("speed")
        .need("its speed signal, as in { device = \"dac\", channel = 0, signal = \"0-10 V\" }");
    return new Wiring.AnalogDrive(
        relay(drive.table("run")),
        new SpeedSignalReader(kind -> register(drive.table("speed"), kind, true), buses, claims)
            .read(drive.table("speed")),
        ratedHz);
  }

  private Wiring.Drive modbusDrive(Section drive, double ratedHz) {
    Path profile = ProfileFiles.resolve(drive);
    String bus = buses.busName(drive);
    int unit = buses.unit(drive, bus);
    if (unit >= 0) {
      claims.claim(drive, PortKeys.UNIT, buses.device(bus, unit));
    }
    return new Wiring.Drive(profile, bus, unit, ratedHz);
  }

  private static int pin(Section port, ResourceClaims claims) {
    int pin = port.get(PortKeys.GPIO);
    claims.claim(port, PortKeys.GPIO, "GPIO", pin);
    return pin;
  }

  private Wiring.Pulses pulses(Section port) {
    double volumeM3;
    if (port.has(PortKeys.PULSES_PER_LITRE)) {
      port.forbid("says the same as pulses_per_litre; keep one", PortKeys.PER_PULSE);
      volumeM3 = 1e-3 / port.get(PortKeys.PULSES_PER_LITRE);
    } else {
      volumeM3 = port.get(PortKeys.PER_PULSE);
    }
    return new Wiring.Pulses(
        pin(port, claims), port.get(PortKeys.PULL), volumeM3, port.get(PortKeys.DEBOUNCE));
  }

  private Wiring.Channel channel(Section port, SensorSpec.@Nullable Signal signal) {
    String name = buses.deviceName(port, Wiring.Role.ANALOG_INPUT);
    Wiring.Converter converter = buses.converters().get(name);
    int channel = buses.channel(port, PortKeys.CHANNEL, name);
    boolean current = signal == SensorSpec.Signal.CURRENT_4_20;
    if (current) {
      port.need(PortKeys.SHUNT, "\"120 ohm\"");
    } else if (signal != null) {
      port.forbid("is for a 4-20 mA signal; a voltage takes a divider", PortKeys.SHUNT);
    }
    double shuntOhm = port.get(PortKeys.SHUNT);
    double gain = port.get(PortKeys.DIVIDER) * (current ? shuntOhm : 1);
    if (converter != null && signal != null) {
      fitsConverter(port, gain, signal, converter.supplyV(), buses.statesSupply(name));
    }
    return new Wiring.Channel(name, channel, gain);
  }

  private static void fitsConverter(
      Section port, double gain, SensorSpec.Signal signal, double supplyV, boolean supplyStated) {
    Key key = signal == SensorSpec.Signal.CURRENT_4_20 ? PortKeys.SHUNT : PortKeys.DIVIDER;
    double topV = gain * signal.faultHigh();
    String orElse = supplyStated ? "" : ", or give the device's true supply";
    String problem =
        "the signal reaches %s V at the converter, whose supply is %s V; use a %s that keeps it lower%s"
            .formatted(Text.number(topV, 2), Text.number(supplyV, 2), key.name(), orElse);
    if (gain * signal.full() > (supplyStated ? supplyV : HIGHEST_SUPPLY_V)) {
      port.error(key, problem);
    } else if (topV >= supplyV) {
      port.warn(key, problem);
    }
  }

  private Wiring.Bit bit(Section port, boolean coil) {
    Key.Whole address = coil ? PortKeys.COIL : PortKeys.DISCRETE_INPUT;
    String bus = buses.busName(port);
    return new Wiring.Bit(
        bus,
        buses.unit(port, bus),
        coil,
        port.value(address).neededInteger(address.least(), address.most()),
        port.get(PortKeys.ACTIVE));
  }

  Wiring.Register register(Section port, Dimension counts, boolean holding) {
    double scale = InputReader.scale(port, counts, "the size of one count, as in \"0.001 ");
    String bus = buses.busName(port);
    Encoding encoding = encoding(port);
    return new Wiring.Register(
        bus,
        buses.unit(port, bus),
        holding,
        port.value(holding ? PortKeys.HOLDING_REGISTER : PortKeys.INPUT_REGISTER)
            .neededInteger(0, encoding.lastAddress()),
        encoding,
        scale,
        InputReader.offset(port, counts));
  }

  /** How a number lies in its registers, for a sensor, a speed signal or a drive profile. */
  public static Encoding encoding(Section table) {
    Format format = Objects.requireNonNullElse(table.get(PortKeys.FORMAT), Format.UINT16);
    Boolean lowFirst = table.get(PortKeys.WORD_ORDER);
    if (lowFirst != null && !table.has(PortKeys.FORMAT)) {
      table.error(PortKeys.WORD_ORDER, "needs a 32-bit format, such as format = \"float32\"");
    }
    return new Encoding(format, lowFirst != null && lowFirst);
  }
}
