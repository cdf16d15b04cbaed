package org.pumpctl.hal.i2c;

import java.util.Optional;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.LatestStatus;
import org.pumpctl.hal.PumpOutput;
import org.pumpctl.hal.PumpStatus;

/** One output of an {@link OutputChip}: what the scan wants of it, and what became of that. */
final class ChipOutput implements PumpOutput {
  final LatestStatus status;
  private final OutputChip chip;
  private volatile double speed;

  ChipOutput(OutputChip chip, Clock clock) {
    this.chip = chip;
    status = new LatestStatus(clock);
  }

  /** From 0 to 1. */
  double speed() {
    return speed;
  }

  @Override
  public void run(double wanted) {
    double within = wanted > 0 ? Math.min(1, wanted) : 0;
    if (within != speed) {
      speed = within;
      chip.wake();
    }
  }

  @Override
  public void stop() {
    run(0);
  }

  @Override
  public Optional<PumpStatus> status() {
    return status.get();
  }
}
