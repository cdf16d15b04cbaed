package org.pumpctl.box.hardware;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.Sensor;
import org.pumpctl.hal.adc.Ads1115;
import org.pumpctl.hal.adc.Converter;
import org.pumpctl.hal.adc.Mcp3008;
import org.pumpctl.hal.adc.Sampler;
import org.pumpctl.hal.adc.Signal;
import org.pumpctl.hal.gpio.GpioInput;
import org.pumpctl.hal.gpio.Pins;
import org.pumpctl.hal.gpio.PulseMeter;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.Wiring;

/** Builds each sensor from its wiring: the device, then the signal, then the value in SI. */
final class Instruments {
  private final Station station;
  private final Buses buses;
  private final Chips chips;
  private final PiHeader header;
  private final Map<String, Sampler> samplers = new LinkedHashMap<>();

  Instruments(Station station, Buses buses, Chips chips, PiHeader header) {
    this.chips = chips;
    this.station = station;
    this.buses = buses;
    this.header = header;
  }

  Collection<Sampler> samplers() {
    return samplers.values();
  }

  Sensor build(SensorSpec spec) {
    return scaled(spec, raw(spec));
  }

  /** A transmitter's signal, a register's value, a meter's flow, or whether a switch is active. */
  Sensor raw(SensorSpec spec) {
    return connect(Objects.requireNonNull(spec.input()), signalOf(spec));
  }

  private static @Nullable Signal signalOf(SensorSpec spec) {
    return spec.signal() == null ? null : Signal.valueOf(spec.signal().name());
  }

  static Sensor scaled(SensorSpec spec, Sensor raw) {
    Signal signal = signalOf(spec);
    if (signal != null) {
      return spec.looksDown()
          ? signal.transmitter(raw, spec.high(), spec.low())
          : signal.transmitter(raw, spec.low(), spec.high());
    }
    return (spec.looksDown() ? raw.map(distanceM -> spec.mountedAtM() - distanceM) : raw)
        .map(spec.calibration()::apply);
  }

  private Sensor connect(Wiring.Port port, @Nullable Signal signal) {
    if (port instanceof Wiring.Gpio line) {
      return active(
          new GpioInput(header.pins(), line.pin(), Pins.Pull.valueOf(line.pull().name())),
          line.activeHigh());
    }
    if (port instanceof Wiring.ExpanderPin line) {
      return active(
          chips.expander(line.device()).input(line.pin(), line.pullUp()), line.activeHigh());
    }
    if (port instanceof Wiring.Bit bit) {
      return active(buses.get(bit.bus()).sensor(bit.unit(), Fields.of(bit)), bit.activeHigh());
    }
    if (port instanceof Wiring.Register register) {
      return buses
          .get(register.bus())
          .sensor(register.unit(), Fields.of(register))
          .map(count -> register.offset() + register.scale() * count);
    }
    if (port instanceof Wiring.Pulses pulses) {
      PulseMeter meter = new PulseMeter(pulses.volumeM3(), pulses.debounceS(), Clock.SYSTEM);
      header.pins().watch(pulses.pin(), Pins.Pull.valueOf(pulses.pull().name()), meter);
      return meter;
    }
    Wiring.Channel input = (Wiring.Channel) port;
    return samplers
        .computeIfAbsent(input.converter(), this::sampler)
        .channel(input.channel(), input.gain() * Objects.requireNonNull(signal).faultHigh())
        .map(volts -> volts / input.gain());
  }

  private static Sensor active(Sensor level, boolean activeHigh) {
    return activeHigh ? level : level.map(high -> 1 - high);
  }

  private Sampler sampler(String name) {
    Wiring.Converter chip = Objects.requireNonNull(station.wiring().converters().get(name));
    double periodS = Math.min(station.scanS(), Buses.LONGEST_PERIOD_S);
    long channels =
        station.sensors().stream()
            .filter(
                s -> s.input() instanceof Wiring.Channel input && input.converter().equals(name))
            .count();
    // Converting takes up to three quarters of the time, and the rest is left for the wire.
    Converter converter =
        chip.chip() == Wiring.Chip.ADS1115
            ? new Ads1115(
                header.i2c(chip.bus(), chip.address()),
                chip.supplyV(),
                0.75 * periodS / channels,
                Clock.SYSTEM)
            : new Mcp3008(header.spi(chip.bus(), chip.address()), chip.supplyV());
    return new Sampler(name, converter, periodS, Clock.SYSTEM);
  }
}
