package org.pumpctl.hal.drive;

import java.util.Optional;
import org.pumpctl.hal.PumpOutput;
import org.pumpctl.hal.PumpStatus;

/** A drive with no Modbus: a run contact, and a speed signal that goes to zero with it. */
public record AnalogDrive(PumpOutput contact, PumpOutput signal) implements PumpOutput {
  /** Longer than other devices can hold up a working bus. */
  private static final double STALE_S = 10;

  @Override
  public void run(double speed) {
    signal.run(speed);
    contact.run(1);
  }

  @Override
  public void stop() {
    try {
      contact.stop();
    } finally {
      signal.stop();
    }
  }

  /** Only a failure to reach the contact or the signal. Neither tells what the motor does. */
  @Override
  public Optional<PumpStatus> status() {
    return lost("its run contact: ", contact).or(() -> lost("its speed signal: ", signal));
  }

  private static Optional<PumpStatus> lost(String which, PumpOutput part) {
    return part.status()
        .map(
            status ->
                status.cause().isEmpty() && status.ageS() > STALE_S
                    ? "its bus has stalled"
                    : status.cause())
        .filter(cause -> !cause.isEmpty())
        .map(cause -> PumpStatus.lost(which + cause));
  }
}
