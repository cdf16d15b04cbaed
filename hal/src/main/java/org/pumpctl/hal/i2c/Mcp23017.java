package org.pumpctl.hal.i2c;

/**
 * Sixteen pins: GPA0 to GPA7 are 0 to 7, and GPB0 to GPB7 are 8 to 15. A reset makes all inputs.
 */
public record Mcp23017(I2cPort port) implements ExpanderChip {
  private static final int DIRECTION = 0x00;
  private static final int POLARITY = 0x02;
  private static final int CONFIGURATION = 0x0A;
  private static final int PULL_UPS = 0x0C;
  private static final int PINS = 0x12;
  private static final int LATCH = 0x14;

  /** Where the configuration lies in the chip's other register map. In this one it does no harm. */
  private static final int BANKED_CONFIGURATION = 0x05;

  @Override
  public boolean holds(int outputs, int levels, int pullUps) {
    return get(DIRECTION) == (~outputs & 0xFFFF)
        && get(PULL_UPS) == pullUps
        && get(LATCH) == levels;
  }

  @Override
  public void write(int outputs, int levels, int pullUps) {
    port.write(BANKED_CONFIGURATION, 0);
    port.write(CONFIGURATION, 0);
    // After a reset the latch is low, which would close an active-low relay.
    set(LATCH, levels);
    set(POLARITY, 0);
    set(PULL_UPS, pullUps);
    set(DIRECTION, ~outputs);
  }

  @Override
  public void pullUp(int pins) {
    int present = get(PULL_UPS);
    if ((pins & ~present) != 0) {
      set(PULL_UPS, present | pins);
    }
  }

  @Override
  public int read() {
    return get(PINS);
  }

  private int get(int register) {
    port.write(register);
    byte[] pair = port.read(2);
    return (pair[0] & 0xFF) | (pair[1] & 0xFF) << 8;
  }

  private void set(int register, int pins) {
    port.write(register, pins, pins >> 8);
  }
}
