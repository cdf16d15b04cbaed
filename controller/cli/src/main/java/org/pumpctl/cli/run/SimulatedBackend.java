package org.pumpctl.cli.run;

import java.util.function.Consumer;
import org.pumpctl.box.hardware.DeviceBackend;
import org.pumpctl.box.hardware.Outputs;
import org.pumpctl.box.scan.Devices;
import org.pumpctl.hal.DeviceException;
import org.pumpctl.sim.plant.Plant;

/**
 * The simulator in the place of the devices. The plant's own time is {@code leadS} ahead of the
 * run's.
 */
record SimulatedBackend(Plant plant, double leadS) implements DeviceBackend {
  @Override
  public Devices devices() {
    return plant.devices();
  }

  @Override
  public long busErrors() {
    return 0;
  }

  @Override
  public boolean simulated() {
    return true;
  }

  @Override
  public void start(Consumer<DeviceException> onFailure) {}

  @Override
  public void beforeScan(double timeS) {
    plant.advanceTo(leadS + timeS);
  }

  @Override
  public void afterScan() {}

  @Override
  public Outputs.NotOff switchOff() {
    return new Outputs.NotOff();
  }
}
