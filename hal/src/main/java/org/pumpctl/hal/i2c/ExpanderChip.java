package org.pumpctl.hal.i2c;

/** The registers of a pin expander. In each number, bit 0 is pin 0. */
public interface ExpanderChip {
  /** Whether it is still as the last {@link #write} left it, and so has not been reset since. */
  boolean holds(int outputs, int levels, int pullUps);

  /** Sets it up and drives its outputs, none of which passes through the other level. */
  void write(int outputs, int levels, int pullUps);

  /** Turns on these pull-ups, and changes no output. */
  void pullUp(int pins);

  /** The level at each pin. */
  int read();
}
