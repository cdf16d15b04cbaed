package org.pumpctl.hal;

import java.util.Optional;

/** A relay or a drive. The scan calls every method, so none may wait for the device. */
public interface PumpOutput {
  /** Runs at a fraction of rated speed, which a relay ignores. */
  void run(double speed);

  /**
   * Runs without delivering. Where there is no unloading valve, the speed is too low to deliver.
   */
  default void idle(double speed) {
    run(speed);
  }

  void stop();

  /** Asks a tripped drive, once, to clear its fault. Only one on a bus can be asked. */
  default void reset() {}

  /** What the device last reported; empty for a bare relay, which reports nothing. */
  Optional<PumpStatus> status();
}
