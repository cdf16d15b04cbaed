package org.pumpctl.hal.adc;

import com.pi4j.boardinfo.util.BoardInfoHelper;
import com.pi4j.context.Context;
import com.pi4j.io.i2c.I2C;
import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiMode;
import com.pi4j.plugin.linuxfs.provider.i2c.LinuxFsI2CProvider;
import com.pi4j.plugin.linuxfs.provider.spi.LinuxFsSpiProvider;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pumpctl.hal.DeviceException;
import org.pumpctl.hal.gpio.Board;
import org.pumpctl.hal.i2c.I2cPort;

/**
 * The Pi's I2C and SPI, through Pi4J's linuxfs providers. A port is opened on first use, and tried
 * again on each use until it opens. Each has its own context, as Pi4J takes a chip select and a
 * GPIO line of the same number to be one address.
 */
public final class PiPorts {
  /** Within the MCP3008's limit at its lowest supply, and easy on long wires. */
  private static final int SPI_HZ = 500_000;

  private PiPorts() {}

  /** Why SPI cannot work with this Java; null if it can. */
  public static @Nullable String spiTrouble() {
    // Pi4J passes an ioctl's request as 64 bits, whatever the system.
    return BoardInfoHelper.is32bit()
        ? "SPI does not work with a 32-bit Java; install a 64-bit system, or use an ADS1115 on I2C"
        : null;
  }

  /** Gives the port for each address on a bus, once. */
  public static IntFunction<I2cPort> i2cBus(int bus) {
    Board.requirePi("I2C");
    Context context = Board.context(LinuxFsI2CProvider.newInstance());
    return address -> i2cPort(context, bus, address);
  }

  private static I2cPort i2cPort(Context context, int bus, int address) {
    Supplier<I2C> device =
        onFirstUse(
            "/dev/i2c-"
                + bus
                + " cannot be opened; turn I2C on in raspi-config, and put the user in the i2c group",
            () ->
                context.create(
                    I2C.newConfigBuilder(context)
                        .id("chip-" + address)
                        .bus(bus)
                        .device(address)
                        .provider(LinuxFsI2CProvider.ID)));
    String silent =
        String.format(Locale.ROOT, "nothing answers at address 0x%02X on I2C bus %d", address, bus);
    return new I2cPort() {
      @Override
      public byte[] read(int count) {
        I2C chip = device.get();
        byte[] bytes = new byte[count];
        moved(silent, count, () -> chip.read(bytes, 0, count));
        return bytes;
      }

      @Override
      public void write(int... values) {
        I2C chip = device.get();
        byte[] frame = new byte[values.length];
        for (int i = 0; i < frame.length; i++) {
          frame[i] = (byte) values[i];
        }
        moved(silent, frame.length, () -> chip.write(frame, 0, frame.length));
      }
    };
  }

  public static UnaryOperator<byte[]> spi(int bus, int chipSelect) {
    Board.requirePi("SPI");
    Context context = Board.context(LinuxFsSpiProvider.newInstance());
    String path = "/dev/spidev" + bus + "." + chipSelect;
    Supplier<Spi> device =
        onFirstUse(
            path
                + " cannot be opened; "
                + Objects.requireNonNullElse(
                    spiTrouble(), "turn SPI on in raspi-config, and put the user in the spi group"),
            () ->
                context.create(
                    Spi.newConfigBuilder(context)
                        .id("converter")
                        .bus(bus)
                        .address(chipSelect)
                        .mode(SpiMode.MODE_0)
                        .baud(SPI_HZ)
                        .provider(LinuxFsSpiProvider.ID)));
    return sent -> {
      Spi chip = device.get();
      byte[] received = new byte[sent.length];
      moved(
          "a transfer on " + path + " failed",
          sent.length,
          () -> chip.transfer(sent, 0, received, 0, sent.length));
      return received;
    };
  }

  /** Pi4J reports some failures by throwing, and others by a short count. */
  private static void moved(String failure, int wanted, Supplier<Integer> transfer) {
    if (Board.call(failure, transfer) != wanted) {
      throw new DeviceException(failure);
    }
  }

  private static <T> Supplier<T> onFirstUse(String failure, Supplier<T> opener) {
    return new Supplier<>() {
      private @Nullable T opened;

      @Override
      public T get() {
        if (opened == null) {
          opened = Board.call(failure, opener);
        }
        return opened;
      }
    };
  }
}
