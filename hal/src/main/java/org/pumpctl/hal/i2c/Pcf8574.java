package org.pumpctl.hal.i2c;

/**
 * Eight pins and no registers. A pin is either driven low or weakly pulled up, as all are after a
 * reset, so an input is a pin that is left high.
 */
public record Pcf8574(I2cPort port) implements ExpanderChip {
  /** A load can hold a high pin down, so only the low ones tell. */
  @Override
  public boolean holds(int outputs, int levels, int pullUps) {
    return (read() & outputs & ~levels) == 0;
  }

  @Override
  public void write(int outputs, int levels, int pullUps) {
    port.write(levels | ~outputs);
  }

  /** Its pull-ups are always on. */
  @Override
  public void pullUp(int pins) {}

  @Override
  public int read() {
    return port.read(1)[0] & 0xFF;
  }
}
