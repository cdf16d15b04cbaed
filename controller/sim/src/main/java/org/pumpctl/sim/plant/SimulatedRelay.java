package org.pumpctl.sim.plant;

import java.util.Optional;
import org.pumpctl.hal.PumpOutput;
import org.pumpctl.hal.PumpStatus;

/** One of the panel's outputs. */
final class SimulatedRelay implements PumpOutput {
  private boolean closed;

  boolean closed() {
    return closed;
  }

  @Override
  public void run(double speed) {
    closed = true;
  }

  @Override
  public void stop() {
    closed = false;
  }

  @Override
  public Optional<PumpStatus> status() {
    return Optional.empty();
  }
}
