package org.pumpctl.model.config.table;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.config.ProfileFiles;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Wiring;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.toml.Section;
import org.pumpctl.model.units.Dimension;

/** Reads where each sensor, relay and drive is connected. */
public final class WiringReader {
  private static final Map<String, Boolean> ACTIVE_HIGH = Map.of("high", true, "low", false);

  /** Neither converter takes a higher supply, nor any input above its supply. */
  private static final double HIGHEST_SUPPLY_V = 5.5;

  private final ResourceClaims claims;
  private final BusReader buses;
  private final Wiring.@Nullable Gpio heartbeat;

  public WiringReader(Section root, ResourceClaims claims) {
    this.claims = claims;
    buses = new BusReader(root, claims);
    Section beat = root.table("station").table("heartbeat");
    heartbeat =
        beat.exists()
            ? new Wiring.Gpio(
                pin(beat.need("gpio", "its BCM number"), claims), true, Wiring.Pull.NONE)
            : null;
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
    if (input.has("gpio") && contact) {
      return new Wiring.Gpio(pin(input, claims), activeHigh(input), pull(input));
    }
    if (input.has("gpio") && measure == Measure.FLOW && signal == null) {
      return pulses(input);
    }
    if (input.has("gpio")) {
      input.error(
          "gpio",
          "a pin reads only a switch or a flow meter's pulses; a signal needs a device or a bus");
      input.names();
      return null;
    }
    if (contact && input.has("device")) {
      return expanderInput(input);
    }
    if (contact) {
      return bit(input, input.has("coil"));
    }
    if (input.has("device")) {
      return channel(input, signal);
    }
    return register(
        input,
        signal == null ? measure.dimension() : signal.dimension(),
        input.has("holding_register"));
  }

  Wiring.Output relay(Section relay) {
    if (!relay.has("gpio") && !relay.has("device")) {
      Wiring.Bit coil = bit(relay, true);
      claims.claim(relay, "coil", buses.device(coil.bus(), coil.unit()) + " coil", coil.address());
      return new Wiring.CoilRelay(coil);
    }
    // A guess here would run the pump whenever it should stand.
    relay.need("active", "\"high\" or \"low\": the level that closes the relay");
    if (relay.has("gpio")) {
      return new Wiring.PinRelay(
          new Wiring.Gpio(pin(relay, claims), activeHigh(relay), Wiring.Pull.NONE));
    }
    Wiring.ExpanderPin line = expanderPin(relay, false);
    if (line.activeHigh() && buses.chip(line.device()) == Wiring.Chip.PCF8574) {
      relay.warn(
          "active",
          "a PCF8574's pins are high from power-up until pumpctl starts, which closes this relay; use a board that is active low");
    }
    return new Wiring.ExpanderRelay(line);
  }

  private Wiring.ExpanderPin expanderPin(Section port, boolean pullUp) {
    String name = buses.deviceName(port, Wiring.Role.EXPANDER);
    return new Wiring.ExpanderPin(name, buses.channel(port, "pin", name), activeHigh(port), pullUp);
  }

  private Wiring.ExpanderPin expanderInput(Section port) {
    Wiring.Pull pull = pull(port);
    if (pull == Wiring.Pull.DOWN) {
      port.error("pull", "an expander can only pull a pin up; wire the switch to ground");
    }
    Wiring.ExpanderPin line = expanderPin(port, pull == Wiring.Pull.UP);
    if (buses.chip(line.device()) == Wiring.Chip.MCP23017 && line.pin() % 8 == 7) {
      port.warn("pin", "an MCP23017 may garble the bus when pin 7 or 15 is an input; use another");
    }
    return line;
  }

  Wiring.Output drive(Section drive) {
    double ratedHz = drive.quantity("rated_frequency", Dimension.FREQUENCY, "10 Hz", "600 Hz", 50);
    if (!drive.has("run") && !drive.has("speed")) {
      return modbusDrive(drive, ratedHz);
    }
    drive.forbid(
        "is for a drive on Modbus; one with run and speed has none", "profile", "bus", "unit");
    drive.need("run", "its run contact, as in { gpio = 17, active = \"high\" }");
    drive.need(
        "speed", "its speed signal, as in { device = \"dac\", channel = 0, signal = \"0-10 V\" }");
    return new Wiring.AnalogDrive(
        relay(drive.table("run")),
        new SpeedSignalReader(kind -> register(drive.table("speed"), kind, true), buses, claims)
            .read(drive.table("speed")),
        ratedHz);
  }

  private Wiring.Drive modbusDrive(Section drive, double ratedHz) {
    Path profile =
        ProfileFiles.resolve(drive.need("profile", "the drive's make, as in \"delta-ms300\""));
    String bus = buses.busName(drive);
    int unit = buses.unit(drive, bus);
    if (unit >= 0) {
      claims.claim(drive, "unit", buses.device(bus, unit));
    }
    return new Wiring.Drive(profile, bus, unit, ratedHz);
  }

  private static int pin(Section port, ResourceClaims claims) {
    int pin = port.integer("gpio", 0, 27, -1);
    claims.claim(port, "gpio", "GPIO", pin);
    return pin;
  }

  private static Wiring.Pull pull(Section port) {
    return Objects.requireNonNullElse(
        port.usually("pull", "none").choice("pull", Wiring.Pull.class), Wiring.Pull.NONE);
  }

  private static boolean activeHigh(Section port) {
    return Objects.requireNonNullElse(
        port.usually("active", "high").choice("active", ACTIVE_HIGH), true);
  }

  private Wiring.Pulses pulses(Section port) {
    double volumeM3;
    if (port.has("pulses_per_litre")) {
      port.forbid("says the same as pulses_per_litre; keep one", "per_pulse");
      volumeM3 = 1e-3 / port.number("pulses_per_litre", 0.001, 100_000, Double.NaN);
    } else {
      volumeM3 =
          port.need("per_pulse", "the volume of one pulse, as in \"10 l\"")
              .quantity("per_pulse", Dimension.VOLUME, "0.00001 l", "100 m3", Double.NaN);
    }
    return new Wiring.Pulses(
        pin(port, claims),
        pull(port),
        volumeM3,
        port.quantity("debounce", Dimension.TIME, "0 s", "1 s", 1e-3));
  }

  private Wiring.Channel channel(Section port, SensorSpec.@Nullable Signal signal) {
    String name = buses.deviceName(port, Wiring.Role.ANALOG_INPUT);
    Wiring.Converter converter = buses.converters().get(name);
    int channel = buses.channel(port, "channel", name);
    boolean current = signal == SensorSpec.Signal.CURRENT_4_20;
    if (current) {
      port.need("shunt", "\"120 ohm\"");
    } else if (signal != null) {
      port.forbid("is for a 4-20 mA signal; a voltage takes a divider", "shunt");
    }
    double shuntOhm =
        port.quantity("shunt", Dimension.RESISTANCE, "10 ohm", "1000 ohm", Double.NaN);
    double gain = port.number("divider", 0.01, 1, 1) * (current ? shuntOhm : 1);
    if (converter != null && signal != null) {
      fitsConverter(
          port,
          current ? "shunt" : "divider",
          gain,
          signal,
          converter.supplyV(),
          buses.statesSupply(name));
    }
    return new Wiring.Channel(name, channel, gain);
  }

  private static void fitsConverter(
      Section port,
      String key,
      double gain,
      SensorSpec.Signal signal,
      double supplyV,
      boolean supplyStated) {
    double topV = gain * signal.faultHigh();
    String problem =
        "the signal reaches "
            + Text.number(topV, 2)
            + " V at the converter, whose supply is "
            + Text.number(supplyV, 2)
            + " V; use a "
            + key
            + " that keeps it lower"
            + (supplyStated ? "" : ", or give the device's true supply");
    if (gain * signal.full() > (supplyStated ? supplyV : HIGHEST_SUPPLY_V)) {
      port.error(key, problem);
    } else if (topV >= supplyV) {
      port.warn(key, problem);
    }
  }

  private Wiring.Bit bit(Section port, boolean coil) {
    String bus = buses.busName(port);
    return new Wiring.Bit(
        bus,
        buses.unit(port, bus),
        coil,
        port.neededInteger(coil ? "coil" : "discrete_input", 0, 65_535),
        activeHigh(port));
  }

  Wiring.Register register(Section port, Dimension counts, boolean holding) {
    port.need("scale", "the size of one count, as in \"0.001 " + counts.usualUnit() + '"');
    double scale = port.difference("scale", counts, Double.NaN);
    if (scale == 0) {
      port.error("scale", "must not be zero");
    }
    String bus = buses.busName(port);
    Wiring.Encoding encoding = Wiring.Encoding.read(port);
    return new Wiring.Register(
        bus,
        buses.unit(port, bus),
        holding,
        port.neededInteger(
            holding ? "holding_register" : "input_register", 0, encoding.lastAddress()),
        encoding,
        scale,
        port.quantity("offset", counts, port.zero("scale", counts)));
  }
}
