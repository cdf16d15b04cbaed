package org.pumpctl.core.protection.sensor;

import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.protection.NominalModel;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.signal.EvidenceCounter;
import org.pumpctl.core.signal.LowPass;
import org.pumpctl.core.signal.NoiseEstimate;
import org.pumpctl.core.support.Learned;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.SensorSpec;

/**
 * Suspects a level that has moved faster than water can, as when a sensor locks onto a false echo.
 */
@Learned(Learned.Of.READINGS)
final class RateOfChangeCheck extends ProtectionBlock {

  /** The least jump that counts, as a share of the span. Waves and drawdown make smaller ones. */
  private static final double LEAP_SHARE = 0.15;

  /** A sensor's own damping spreads a leap over a few seconds. A shorter echo is no fault. */
  private static final double MEMORY_S = 5;

  /**
   * Friction or drawdown at the sensor may step its reading for this long after a pump switches.
   */
  private static final double SWITCHING_S = 60;

  /** A sensor may hold its reading for this long between two updates. */
  private static final double LONGEST_HOLD_S = 120;

  private final SensorSpec sensor;
  private final double leap;
  private final double mostM3s;

  /** Its mark is the net of all leaps, so that a second one the same way is undone too. */
  private final Lockout leapt;

  private final EvidenceCounter lasting = new EvidenceCounter(MEMORY_S, 0);
  private double lastJump;
  private double sinceJumpS;
  private double excess;
  private double heldS;

  RateOfChangeCheck(ProtectionBlock owner, SensorSpec sensor) {
    super(owner);
    this.sensor = sensor;
    leap = LEAP_SHARE * model.span(sensor);
    mostM3s =
        sensor.measure() == Measure.LEVEL
            ? NominalModel.MOST_FLOWS * model.unitM3s * group.all().size()
            : Double.POSITIVE_INFINITY;
    leapt =
        annunciator.add(
            Precedence.SENSOR_FAULT,
            sensor.name(),
            "has jumped faster than water can move, and a backup is used if there is one; look for a false echo, foam or a fouled probe",
            Lockout.Policy.LATCHING);
  }

  /** A reading that {@code wasStuck} may be catching up with the water. */
  void update(double value, NoiseEstimate noise, boolean wasStuck) {
    heldS += model.stepS();
    sinceJumpS += model.stepS();
    if (Double.isNaN(value)) {
      return;
    }
    double change = noise.change();
    double mostPerS =
        mostM3s / Math.min(circuit.localCapacityM2(value), circuit.localCapacityM2(value - change));
    double moved = LowPass.decay(excess, model.stepS(), MEMORY_S) + change;
    double allowedS = change == 0 ? model.stepS() : Math.min(LONGEST_HOLD_S, heldS);
    excess = Math.signum(moved) * Math.max(0, Math.abs(moved) - mostPerS * allowedS);
    // After a reset, the reading is taken as it is.
    double net = lasting.tripped() && !leapt.inForce() ? 0 : leapt.mark();
    // The way back gets no allowance for the water's own movement.
    double step = moved * net < 0 && Math.abs(change) > leap / 2 ? moved : excess;
    if (net != 0 && Math.abs(step) > Math.min(leap, Math.abs(net) / 2) + 3 * noise.noise()) {
      // At the end of its range a sensor shows only part of a leap, so the way back may be longer.
      net = (net + step) * net > 0 && Math.abs(net + step) >= leap ? net + step : 0;
      excess = 0;
    } else if (net == 0 && Math.abs(excess) > leap + 6 * noise.noise()) {
      boolean spikeEnds = excess * lastJump < 0 && sinceJumpS < LONGEST_HOLD_S;
      net =
          noise.continuous()
                  && !wasStuck
                  && !spikeEnds
                  && !model.switchedWithin(SWITCHING_S + heldS)
              ? excess
              : 0;
      excess = 0;
    }
    if (Math.abs(change) > leap / 2) {
      lastJump = change;
      sinceJumpS = 0;
    }
    heldS = change == 0 ? heldS : 0;
    leapt.setMark(net);
    if (net == 0) {
      leapt.reset();
      lasting.set(false);
    } else if (leapt.inForce()) {
      lasting.set(true);
    }
    // A slow sensor repeats a spike until its next update, so only a newer reading confirms a leap.
    else if (lasting.update(model.stepS(), heldS < sinceJumpS || heldS > LONGEST_HOLD_S)) {
      leapt.strike("by " + sensor.format(net));
    }
  }

  boolean suspects() {
    return leapt.inForce();
  }
}
