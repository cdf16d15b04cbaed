package org.pumpctl.box.hardware;

import java.util.Objects;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.PumpOutput;
import org.pumpctl.hal.Sensor;
import org.pumpctl.hal.i2c.Dac;
import org.pumpctl.hal.i2c.Expander;
import org.pumpctl.hal.i2c.I2cPort;
import org.pumpctl.hal.i2c.Mcp23017;
import org.pumpctl.hal.i2c.OutputChip;
import org.pumpctl.hal.i2c.Pcf8574;
import org.pumpctl.model.station.Wiring;

/** Contacts and relays on pin expanders, and speed signals from analog output chips. */
final class ChipDriver extends Driver<OutputChip> {
  /** The most that a process which is ending waits for a chip. */
  private static final double CLOSING_S = 2;

  private final Wiring wiring;
  private final PiHeader header;
  private final double periodS;

  ChipDriver(Wiring wiring, PiHeader header, double periodS) {
    this.wiring = wiring;
    this.header = header;
    this.periodS = periodS;
    input(Wiring.ExpanderPin.class, (line, spec) -> contact(line));
    output(Wiring.ExpanderRelay.class, relay -> relay(relay.line()));
    output(Wiring.DacSignal.class, this::signal);
  }

  private Sensor contact(Wiring.ExpanderPin line) {
    Expander chip = (Expander) threads.computeIfAbsent(line.device(), this::chip);
    return chip.input(line.pin(), line.pullUp()).active(line.activeHigh());
  }

  private Opened relay(Wiring.ExpanderPin line) {
    Expander chip = (Expander) threads.computeIfAbsent(line.device(), this::chip);
    return on(chip, chip.relay(line.pin(), line.activeHigh()));
  }

  private Opened signal(Wiring.DacSignal signal) {
    Dac chip = (Dac) threads.computeIfAbsent(signal.device(), this::chip);
    return on(chip, chip.channel(signal.channel(), signal.zero(), signal.rated()));
  }

  private static Opened on(OutputChip chip, PumpOutput output) {
    return new Opened(
        output, () -> chip.awaitOff(Clock.SYSTEM.nowS() + CLOSING_S), /* direct= */ false);
  }

  private OutputChip chip(String name) {
    Wiring.Converter device = Objects.requireNonNull(wiring.converters().get(name));
    I2cPort port = header.i2cBus(device.bus()).apply(device.address());
    return switch (device.chip()) {
      case MCP23017 -> new Expander(name, new Mcp23017(port), periodS, Clock.SYSTEM);
      case PCF8574 -> new Expander(name, new Pcf8574(port), periodS, Clock.SYSTEM);
      default ->
          new Dac(name, Dac.Model.valueOf(device.chip().name()), port, periodS, Clock.SYSTEM);
    };
  }
}
