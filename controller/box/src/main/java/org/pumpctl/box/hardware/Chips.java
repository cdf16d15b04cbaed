package org.pumpctl.box.hardware;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.i2c.Dac;
import org.pumpctl.hal.i2c.Expander;
import org.pumpctl.hal.i2c.I2cPort;
import org.pumpctl.hal.i2c.Mcp23017;
import org.pumpctl.hal.i2c.OutputChip;
import org.pumpctl.hal.i2c.Pcf8574;
import org.pumpctl.model.station.Wiring;

/** The expanders and analog outputs that something is wired to. */
final class Chips {
  /** The most that a process which is ending waits for them. */
  private static final double CLOSING_S = 2;

  private final Wiring wiring;
  private final PiHeader header;
  private final double periodS;
  private final Map<String, OutputChip> chips = new LinkedHashMap<>();

  Chips(Wiring wiring, PiHeader header, double scanS) {
    this.wiring = wiring;
    this.header = header;
    periodS = Math.min(scanS, Buses.LONGEST_PERIOD_S);
  }

  Expander expander(String name) {
    return (Expander) chips.computeIfAbsent(name, this::build);
  }

  Dac dac(String name) {
    return (Dac) chips.computeIfAbsent(name, this::build);
  }

  private OutputChip build(String name) {
    Wiring.Converter device = Objects.requireNonNull(wiring.converters().get(name));
    I2cPort port = header.i2cBus(device.bus()).apply(device.address());
    return switch (device.chip()) {
      case MCP23017 -> new Expander(name, new Mcp23017(port), periodS, Clock.SYSTEM);
      case PCF8574 -> new Expander(name, new Pcf8574(port), periodS, Clock.SYSTEM);
      default ->
          new Dac(name, Dac.Model.valueOf(device.chip().name()), port, periodS, Clock.SYSTEM);
    };
  }

  Collection<OutputChip> all() {
    return chips.values();
  }

  /** Has all turn their outputs off, without waiting. */
  void close() {
    chips.values().forEach(OutputChip::close);
  }

  /** Why the outputs of a closed chip are not known to be off; null if they are. */
  @Nullable String notOff(String name) {
    return Objects.requireNonNull(chips.get(name)).awaitClosed(Clock.SYSTEM.nowS() + CLOSING_S);
  }
}
