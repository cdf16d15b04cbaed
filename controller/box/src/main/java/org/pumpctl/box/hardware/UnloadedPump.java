package org.pumpctl.box.hardware;

import java.util.Optional;
import org.pumpctl.hal.PumpOutput;
import org.pumpctl.hal.PumpStatus;

/** A motor with an unloading valve, which is energised only while the pump idles. */
record UnloadedPump(PumpOutput motor, PumpOutput valve) implements PumpOutput {
  @Override
  public void run(double speed) {
    valve.stop();
    motor.run(speed);
  }

  @Override
  public void idle(double speed) {
    valve.run(1);
    motor.run(speed);
  }

  @Override
  public void stop() {
    try {
      motor.stop();
    } finally {
      valve.stop();
    }
  }

  @Override
  public void reset() {
    motor.reset();
  }

  /** With its valve out of reach, nobody knows whether the pump would deliver. */
  @Override
  public Optional<PumpStatus> status() {
    return valve
        .status()
        .filter(status -> status.health() == PumpStatus.Health.LOST)
        .map(status -> PumpStatus.lost("its unloading valve: " + status.cause()))
        .or(motor::status);
  }
}
