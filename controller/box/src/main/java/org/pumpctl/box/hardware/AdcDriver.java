package org.pumpctl.box.hardware;

import java.util.Objects;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.Sensor;
import org.pumpctl.hal.adc.Ads1115;
import org.pumpctl.hal.adc.Converter;
import org.pumpctl.hal.adc.Mcp3008;
import org.pumpctl.hal.adc.Sampler;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Wiring;

/** Transmitters on the channels of analog-to-digital converters. */
final class AdcDriver extends Driver<Sampler> {
  private final PiHeader header;

  AdcDriver(PiHeader header) {
    this.header = header;
    input(Wiring.Channel.class, this::signal);
  }

  private Sensor signal(User user, Wiring.Channel input, SensorSpec spec) {
    double periodS = Math.min(user.station().scanS(), LONGEST_PERIOD_S);
    Sampler sampler =
        threads.computeIfAbsent(
            user.chip(input.device()), any -> sampler(user, input.device(), periodS));
    double topV = input.gain() * Objects.requireNonNull(spec.signal()).faultHigh();
    return sampler
        .add(periodS, () -> sampler.channel(input.channel(), topV))
        .map(volts -> volts / input.gain());
  }

  private Sampler sampler(User user, String name, double periodS) {
    Wiring.Converter chip = user.chip(name);
    long channels = user.station().inputs().filter(port -> name.equals(port.device())).count();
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
