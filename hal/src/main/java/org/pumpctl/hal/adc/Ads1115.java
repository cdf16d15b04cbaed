package org.pumpctl.hal.adc;

import java.nio.ByteBuffer;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.DeviceException;
import org.pumpctl.hal.i2c.I2cPort;

/** A 16-bit converter with four inputs, on I2C, used one shot at a time. */
public final class Ads1115 implements Converter {
  /** Its 16-bit registers. */
  public interface Registers {
    int read(int register);

    void write(int register, int value);

    static Registers on(I2cPort chip) {
      return new Registers() {
        @Override
        public int read(int register) {
          chip.write(register);
          return ByteBuffer.wrap(chip.read(2)).getShort() & 0xFFFF;
        }

        @Override
        public void write(int register, int value) {
          chip.write(register, value >> 8, value);
        }
      };
    }
  }

  private static final int RESULT = 0;
  private static final int CONFIG = 1;
  private static final int START_OR_IDLE = 0x8000;
  private static final int SINGLE_SHOT_NO_COMPARATOR = 0x0103;
  private static final int AGAINST_GROUND = 4;
  private static final double[] RANGES_V = {6.144, 4.096, 2.048, 1.024, 0.512, 0.256};
  private static final int[] RATES_HZ = {8, 16, 32, 64, 128, 250, 475, 860};

  /** Its oscillator may run this much slow. */
  private static final double SLOWEST = 1.1;

  private static final int MOST_WAITS = 4;

  private final Registers registers;
  private final double supplyV;
  private final Clock clock;
  private final int rate;

  /** The slowest rate that fits {@code budgetS} is used, as a long conversion averages out hum. */
  public Ads1115(Registers registers, double supplyV, double budgetS, Clock clock) {
    this.registers = registers;
    this.supplyV = supplyV;
    this.clock = clock;
    int code = 0;
    while (code < RATES_HZ.length - 1 && SLOWEST / RATES_HZ[code] > budgetS) {
      code++;
    }
    rate = code;
  }

  @Override
  public double volts(int channel, double topV) {
    int range = 0;
    while (range < RANGES_V.length - 1 && RANGES_V[range + 1] > Math.min(topV, supplyV)) {
      range++;
    }
    int config =
        START_OR_IDLE
            | (AGAINST_GROUND + channel) << 12
            | range << 9
            | rate << 5
            | SINGLE_SHOT_NO_COMPARATOR;
    registers.write(CONFIG, config);
    awaitResult(config);
    int counts = (short) registers.read(RESULT);
    double volts = counts * RANGES_V[range] / 32_768;
    return counts == Short.MAX_VALUE || volts >= supplyV ? Double.POSITIVE_INFINITY : volts;
  }

  private void awaitResult(int config) {
    for (int waits = 0; waits < MOST_WAITS; waits++) {
      clock.pause(SLOWEST / RATES_HZ[rate]);
      int seen = registers.read(CONFIG);
      if (seen == config) {
        return;
      }
      // After a brown-out, or with another program on the chip, the result is another input's.
      if ((seen | START_OR_IDLE) != config) {
        throw new DeviceException(
            "the ADS1115 does not keep its settings; check its supply, and that nothing else uses its address");
      }
    }
    throw new DeviceException("the ADS1115 does not finish its conversion");
  }
}
