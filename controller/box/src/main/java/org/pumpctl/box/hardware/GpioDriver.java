package org.pumpctl.box.hardware;

import org.pumpctl.hal.Clock;
import org.pumpctl.hal.DeviceThread;
import org.pumpctl.hal.Sensor;
import org.pumpctl.hal.gpio.GpioInput;
import org.pumpctl.hal.gpio.GpioRelay;
import org.pumpctl.hal.gpio.Pins;
import org.pumpctl.hal.gpio.PulseMeter;
import org.pumpctl.model.station.Wiring;

/** Contacts, pulse meters and relays on the Pi's own pins. It needs no thread. */
final class GpioDriver extends Driver<DeviceThread> {
  private final PiHeader header;

  GpioDriver(PiHeader header) {
    this.header = header;
    input(Wiring.Gpio.class, (user, line, spec) -> contact(line));
    input(Wiring.Pulses.class, (user, pulses, spec) -> meter(pulses));
    output(Wiring.PinRelay.class, (user, relay) -> relay(relay.line()));
  }

  private Sensor contact(Wiring.Gpio line) {
    return new GpioInput(header.pins(), line.pin(), pull(line.pull())).active(line.activeHigh());
  }

  private Sensor meter(Wiring.Pulses pulses) {
    PulseMeter meter = new PulseMeter(pulses.volumeM3(), pulses.debounceS(), Clock.SYSTEM);
    header.pins().watch(pulses.pin(), pull(pulses.pull()), meter);
    return meter;
  }

  private Opened relay(Wiring.Gpio line) {
    GpioRelay relay = new GpioRelay(header.pins(), line.pin(), line.activeHigh());
    return new Opened(relay, relay::retire, /* direct= */ true);
  }

  private static Pins.Pull pull(Wiring.Pull pull) {
    return Pins.Pull.valueOf(pull.name());
  }
}
