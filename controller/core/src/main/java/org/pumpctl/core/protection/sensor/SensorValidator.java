package org.pumpctl.core.protection.sensor;

import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.protection.process.UsualCycle;
import org.pumpctl.core.protection.proof.SensorTest;
import org.pumpctl.core.signal.NoiseEstimate;
import org.pumpctl.core.support.Learned;
import org.pumpctl.model.station.SensorSpec;

/** Decides whether the controlled sensor, or its backup, is suspect although it gives a reading. */
final class SensorValidator extends ProtectionBlock {
  final SensorSpec sensor;

  @Learned(Learned.Of.READINGS)
  final NoiseEstimate noise;

  /** Its mark is the reading at which it stuck. */
  private final Lockout stuck;

  final FlatlineMonitor flatline;
  private final RateOfChangeCheck leaps;

  SensorValidator(ProtectionBlock owner, SensorSpec sensor, SensorTest test, UsualCycle usual) {
    super(owner);
    this.sensor = sensor;
    noise = new NoiseEstimate(model.span(sensor));
    stuck =
        annunciator.add(
            Precedence.STUCK,
            sensor.name(),
            "is not following the water; look for a blocked sensor port, a fouled probe or a frozen module",
            Lockout.Policy.STANDING);
    flatline = new FlatlineMonitor(this, sensor, noise, test, usual);
    leaps = new RateOfChangeCheck(this, sensor);
  }

  /** A sensor on the network has {@code intervalS} between its messages, and any other 0. */
  void update(double value, double intervalS) {
    noise.update(value);
    leaps.update(value, noise, stuck.inForce() || flatline.suspect());
    if (flatline.update(value, intervalS)) {
      markStuck(
          "it stays at " + sensor.format(value) + " although the pumps have changed the flow");
    } else if (Math.abs(noise.smooth() - stuck.mark())
        > 2 * noise.wander() + noise.resolution() / 2) {
      stuck.clear();
    }
  }

  /** Holds it to be stuck until it moves. */
  void markStuck(String cause) {
    stuck.setMark(noise.smooth());
    stuck.hold(cause);
  }

  void rank(Precedence row) {
    stuck.rank(row);
  }

  boolean stuck() {
    return stuck.inForce();
  }

  boolean suspect() {
    return stuck.inForce() || leaps.suspects();
  }
}
