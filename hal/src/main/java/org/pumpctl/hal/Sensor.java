package org.pumpctl.hal;

import java.util.function.DoubleUnaryOperator;

/** One measured value or contact. */
@FunctionalInterface
public interface Sensor {
  /** The latest reading. The scan calls this, so it must return without waiting for a device. */
  Reading read();

  /** The same sensor, with each good value converted. */
  default Sensor map(DoubleUnaryOperator conversion) {
    return () -> {
      Reading raw = read();
      return raw.isGood() ? Reading.good(conversion.applyAsDouble(raw.value()), raw.ageS()) : raw;
    };
  }

  /** From a line's level, whether its contact is active. */
  default Sensor active(boolean activeHigh) {
    return activeHigh ? this : map(high -> 1 - high);
  }
}
