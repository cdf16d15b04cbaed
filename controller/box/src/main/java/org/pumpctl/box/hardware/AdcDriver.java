package org.pumpctl.box.hardware;

import java.util.Objects;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.Sensor;
import org.pumpctl.hal.adc.Ads1115;
import org.pumpctl.hal.adc.Converter;
import org.pumpctl.hal.adc.Mcp3008;
import org.pumpctl.hal.adc.Sampler;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.Wiring;

/** Transmitters on the channels of analog-to-digital converters. */
final class AdcDriver extends Driver<Sampler> {
  private final Station station;
  private final PiHeader header;
  private final double periodS;

  AdcDriver(Station station, PiHeader header, double periodS) {
    this.station = station;
    this.header = header;
    this.periodS = periodS;
    input(Wiring.Channel.class, this::signal);
  }

  private Sensor signal(Wiring.Channel input, SensorSpec spec) {
    return threads
        .computeIfAbsent(input.device(), this::sampler)
        .channel(input.channel(), input.gain() * Objects.requireNonNull(spec.signal()).faultHigh())
        .map(volts -> volts / input.gain());
  }

  private Sampler sampler(String name) {
    Wiring.Converter chip = Objects.requireNonNull(station.wiring().converters().get(name));
    long channels = station.inputs().filter(port -> name.equals(port.device())).count();
    // Converting takes up to three quarters of the time, and the rest is left for the wire.
    Converter converter =
        chip.chip() == Wiring.Chip.ADS1115
            ? new Ads1115(
                Ads1115.Registers.on(header.i2cBus(chip.bus()).apply(chip.address())),
                chip.supplyV(),
                0.75 * periodS / channels,
                Clock.SYSTEM)
            : new Mcp3008(header.spi(chip.bus(), chip.address()), chip.supplyV());
    return new Sampler(name, converter, periodS, Clock.SYSTEM);
  }
}
