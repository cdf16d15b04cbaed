package org.pumpctl.hal.i2c;

/** One address on an I2C bus. Any failure is a {@link org.pumpctl.hal.DeviceException}. */
public interface I2cPort {
  /** Sends the low byte of each value, in one transfer. */
  void write(int... values);

  byte[] read(int count);
}
