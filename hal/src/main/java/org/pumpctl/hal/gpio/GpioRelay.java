package org.pumpctl.hal.gpio;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pumpctl.hal.DeviceException;
import org.pumpctl.hal.PumpOutput;
import org.pumpctl.hal.PumpStatus;

/** A relay on a pin. Setting a line takes microseconds, so the scan does it itself. */
public final class GpioRelay implements PumpOutput {
  private final Pins.Output line;
  private final boolean activeHigh;
  private boolean retired;
  private volatile @Nullable String fault;

  /** The line is claimed at its off level, or an active-low board would click at every start. */
  public GpioRelay(Pins pins, int pin, boolean activeHigh) {
    this.activeHigh = activeHigh;
    line = pins.output(pin, !activeHigh);
  }

  @Override
  public void run(double speed) {
    set(true);
  }

  @Override
  public void stop() {
    set(false);
  }

  private synchronized void set(boolean on) {
    try {
      line.set((on && !retired) == activeHigh);
      fault = null;
    } catch (DeviceException e) {
      fault = e.reason();
    } catch (RuntimeException e) {
      fault = e.toString();
    }
  }

  /** Opens it for good, whatever a late scan may still command. Gives the cause if that fails. */
  public synchronized @Nullable String retire() {
    retired = true;
    set(false);
    return fault;
  }

  @Override
  public Optional<PumpStatus> status() {
    return Optional.ofNullable(fault).map(PumpStatus::lost);
  }
}
