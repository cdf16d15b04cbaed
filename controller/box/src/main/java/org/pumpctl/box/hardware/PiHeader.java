package org.pumpctl.box.hardware;

import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pumpctl.hal.adc.PiPorts;
import org.pumpctl.hal.gpio.PiPins;
import org.pumpctl.hal.gpio.Pins;
import org.pumpctl.hal.i2c.I2cPort;

/** What the Pi's own header offers. Nothing is touched until a station asks for it. */
public interface PiHeader {
  Pins pins();

  UnaryOperator<byte[]> spi(int bus, int chipSelect);

  /** Gives the port for each address on an I2C bus. */
  IntFunction<I2cPort> i2cBus(int bus);

  /** The real one. On any other machine, each method throws a {@code DeviceException}. */
  static PiHeader ofThisPi() {
    return new PiHeader() {
      private @Nullable Pins pins;

      @Override
      public Pins pins() {
        if (pins == null) {
          pins = new PiPins();
        }
        return pins;
      }

      @Override
      public IntFunction<I2cPort> i2cBus(int bus) {
        return PiPorts.i2cBus(bus);
      }

      @Override
      public UnaryOperator<byte[]> spi(int bus, int chipSelect) {
        return PiPorts.spi(bus, chipSelect);
      }
    };
  }
}
