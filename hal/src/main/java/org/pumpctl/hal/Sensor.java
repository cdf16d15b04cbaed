package org.pumpctl.hal;

/** One measured value or contact. */
@FunctionalInterface
public interface Sensor {
  /** The latest reading. The scan calls this, so it must return without waiting for a device. */
  Reading read();
}
