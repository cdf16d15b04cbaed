package org.pumpctl.box.hardware;

import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pumpctl.hal.DeviceException;
import org.pumpctl.hal.adc.Ads1115;
import org.pumpctl.hal.adc.PiPorts;
import org.pumpctl.hal.gpio.PiPins;
import org.pumpctl.hal.gpio.Pins;
import org.pumpctl.hal.i2c.I2cPort;

/** What the Pi's own header offers. Nothing is touched until a station asks for it. */
public interface PiHeader {
  Pins pins();

  Ads1115.Registers i2c(int bus, int address);

  UnaryOperator<byte[]> spi(int bus, int chipSelect);

  /** Gives the port for each address on an I2C bus. */
  default IntFunction<I2cPort> i2cBus(int bus) {
    throw new DeviceException("this header has no plain I2C");
  }

  /** The real one. On any other machine, each method throws a {@link DeviceException}. */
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
      public Ads1115.Registers i2c(int bus, int address) {
        return PiPorts.i2c(bus, address);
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
