package org.pumpctl.service;

import java.util.function.Consumer;
import org.pumpctl.box.hardware.Hardware;
import org.pumpctl.box.hardware.Outputs;
import org.pumpctl.box.scan.Devices;
import org.pumpctl.hal.DeviceException;

/** What a live run works on: the real devices, or the simulator. */
public interface DeviceBackend {

  Devices devices();

  boolean simulated();

  long busErrors();

  /** Gets ready for the first scan. {@code onFailure} is told if the site can no longer be run. */
  void start(Consumer<DeviceException> onFailure) throws InterruptedException;

  void beforeScan(double timeS);

  void afterScan();

  /** Turns every output off for good, and says why for each that is not known to be off. */
  Outputs.NotOff switchOff();

  record Real(Hardware hardware) implements DeviceBackend {
    @Override
    public Devices devices() {
      return hardware.devices();
    }

    @Override
    public long busErrors() {
      return hardware.busErrors();
    }

    @Override
    public boolean simulated() {
      return false;
    }

    @Override
    public void start(Consumer<DeviceException> onFailure) throws InterruptedException {
      hardware.start(onFailure);
    }

    @Override
    public void beforeScan(double timeS) {}

    @Override
    public void afterScan() {
      hardware.scanned();
    }

    @Override
    public Outputs.NotOff switchOff() {
      return hardware.switchAllOff();
    }
  }
}
