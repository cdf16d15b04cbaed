package org.pumpctl.box.hardware;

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

  private final PiHeader header;

  ChipDriver(PiHeader header) {
    this.header = header;
    input(Wiring.ExpanderPin.class, (user, line, spec) -> contact(user, line));
    output(Wiring.ExpanderRelay.class, (user, relay) -> relay(user, relay.line()));
    output(Wiring.DacSignal.class, this::signal);
  }

  private Sensor contact(User user, Wiring.ExpanderPin line) {
    Expander chip = (Expander) chip(user, line.device());
    return chip.add(user.periodS(), () -> chip.input(line.pin(), line.pullUp()))
        .active(line.activeHigh());
  }

  private Opened relay(User user, Wiring.ExpanderPin line) {
    Expander chip = (Expander) chip(user, line.device());
    return on(chip, chip.add(user.periodS(), () -> chip.relay(line.pin(), line.activeHigh())));
  }

  private Opened signal(User user, Wiring.DacSignal signal) {
    Dac chip = (Dac) chip(user, signal.device());
    return on(
        chip,
        chip.add(
            user.periodS(), () -> chip.channel(signal.channel(), signal.zero(), signal.rated())));
  }

  private static Opened on(OutputChip chip, PumpOutput output) {
    return new Opened(
        output, () -> chip.awaitOff(Clock.SYSTEM.nowS() + CLOSING_S), /* direct= */ false);
  }

  private OutputChip chip(User user, String name) {
    return threads.computeIfAbsent(
        user.chip(name), any -> open(name, user.chip(name), user.periodS()));
  }

  private OutputChip open(String name, Wiring.Converter device, double periodS) {
    I2cPort port = header.i2cBus(device.bus()).apply(device.address());
    return switch (device.chip()) {
      case MCP23017 -> new Expander(name, new Mcp23017(port), periodS, Clock.SYSTEM);
      case PCF8574 -> new Expander(name, new Pcf8574(port), periodS, Clock.SYSTEM);
      default ->
          new Dac(name, Dac.Model.valueOf(device.chip().name()), port, periodS, Clock.SYSTEM);
    };
  }
}
