package org.pumpctl.box.hardware;

import java.util.function.Consumer;
import org.pumpctl.box.scan.Devices;
import org.pumpctl.hal.DeviceException;

/** What a live run works on: the real devices, or the simulator. */
public interface DeviceBackend {

  Devices devices();

  default boolean simulated() {
    return false;
  }

  long busErrors();

  /** Gets ready for the first scan. {@code onFailure} is told if the site can no longer be run. */
  void start(Consumer<DeviceException> onFailure) throws InterruptedException;

  default void beforeScan(double timeS) {}

  /** Called after each scan whose outputs were written. */
  void afterScan();

  /**
   * Stops the outputs, and leaves the devices to the other stations. It takes the place of {@link
   * #switchOff}.
   */
  default void standDown() {}

  /** Turns every output off for good, and says why for each that is not known to be off. */
  Outputs.NotOff switchOff();
}
