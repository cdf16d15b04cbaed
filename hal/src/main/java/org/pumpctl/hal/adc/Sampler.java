package org.pumpctl.hal.adc;

import java.util.ArrayList;
import java.util.List;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.DeviceException;
import org.pumpctl.hal.DeviceThread;
import org.pumpctl.hal.Latest;
import org.pumpctl.hal.Reading;
import org.pumpctl.hal.Sensor;

/** Reads a converter's inputs in turn on a thread of its own, so that the scan never waits. */
public final class Sampler extends DeviceThread {
  private record Input(int channel, double topV, Latest volts) {}

  private final Converter converter;
  private final List<Input> inputs = new ArrayList<>();

  public Sampler(String name, Converter converter, double periodS, Clock clock) {
    super("converter " + name, periodS, clock);
    this.converter = converter;
  }

  /** An input's voltage, which must be measurable up to {@code topV}. */
  public Sensor channel(int channel, double topV) {
    Latest volts = new Latest(clock);
    inputs.add(new Input(channel, topV, volts));
    return volts;
  }

  /** Reads each input once. */
  void sample() {
    for (Input input : inputs) {
      double askedS = clock.nowS();
      input.volts().set(measure(input), askedS);
    }
    roundDone();
  }

  private Reading measure(Input input) {
    try {
      double volts = converter.volts(input.channel(), input.topV());
      return Double.isFinite(volts)
          ? Reading.good(volts, 0)
          : Reading.outOfRange(
              "channel "
                  + input.channel()
                  + " is above what its converter can measure; look for a short circuit, or a shunt or divider that is too large");
    } catch (DeviceException e) {
      return Reading.disconnected(e.reason());
    }
  }

  @Override
  protected void work() throws InterruptedException {
    while (!closing()) {
      double dueS = clock.nowS() + periodS;
      sample();
      awaitWake(dueS);
    }
  }
}
