package org.pumpctl.core.protection.sensor;

import java.util.Objects;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.signal.EvidenceCounter;
import org.pumpctl.core.support.Keyed;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.SensorSpec;

/**
 * Compares one float or pressure switch with the controlled sensor. Where they disagree, the one
 * that is seen to move with the water is believed, and the other is named.
 */
final class FloatCrossCheck extends ProtectionBlock implements Keyed {
  /** Long enough for pumps that a float has called to clear it, if it only caught a wave. */
  private static final double CONTRADICTION_S = 60;

  /** A float releases once the water has gone back by this share of the band. */
  private static final double HYSTERESIS = 0.15;

  /** How long two activations against the reading count against the sensor. */
  private static final double MEMORY_S = 4 * 3600;

  private final SensorSpec contact;

  /** 1 for a switch that is active above its level, and −1 below. */
  private final int side;

  /**
   * A reading contradicts the active switch when it is this share of the band back from that edge.
   */
  private final double inset;

  private final Lockout hung;
  private final Lockout offset;
  private final EvidenceCounter active = new EvidenceCounter(0, 2);
  private boolean contradicted;
  private double nearest;
  private double travel;
  private double contradictedS;
  private double activatedAt;
  private double disagreedAt;
  private int disagreements;
  private double sinceDisagreementS;

  FloatCrossCheck(ProtectionBlock owner, SensorSpec contact, int side, double inset) {
    super(owner);
    this.contact = contact;
    this.side = side;
    this.inset = inset;
    String sensor = Objects.requireNonNull(model.sensor).name();
    hung =
        annunciator.add(
            Precedence.FLOAT_FAULT,
            contact.name(),
            "stays active although "
                + sensor
                + " shows that the water has left it, so it is ignored; free it, or check its wiring");
    offset =
        annunciator.add(
            Precedence.STUCK,
            sensor,
            "disagrees with the switch "
                + contact.name()
                + ", which follows the water; check the sensor's mounting, its range and its zero");
  }

  @Override
  public String key() {
    return contact.name();
  }

  void update(Inputs inputs, SensorValidator validator) {
    double value = !inputs.reads(validator.sensor) ? Double.NaN : validator.noise.smooth();
    Control.Band band = control.effectiveBand();
    double width = Math.abs(band.stop() - band.start());
    double edge = Math.max(side * band.start(), side * band.stop());
    boolean far =
        side * value < edge - inset * width
            && !(Math.abs(circuit.storageHeadM(value) - contact.contact().tripsAt())
                < 0.1 * circuit.storageHeadM(model.span(validator.sensor)));
    boolean was = active.tripped();
    sinceDisagreementS += model.stepS();
    if (active.update(model.stepS(), inputs.value(contact), inputs.active(contact)) != was) {
      if (was) {
        noteRelease(width);
      } else {
        activatedAt = value;
        disagreements = far ? disagreements : 0;
      }
      contradicted = !was && far;
      nearest = side * value;
      travel = 0;
      contradictedS = 0;
    }
    disagreements = sinceDisagreementS > MEMORY_S ? 0 : disagreements;
    offset.follow(disagreements >= 2);
    if (!active.tripped()) {
      hung.clear();
    } else if (!Double.isNaN(value)) {
      nearest = side * value < nearest ? nearest : side * value;
      double visible = 2 * validator.noise.wander() + validator.noise.resolution() / 2;
      travel = Math.max(travel, nearest - side * value - visible);
      contradictedS = contradicted && far && travel == 0 ? contradictedS + model.stepS() : 0;
      boolean across = side * inputs.value(validator.sensor) <= edge - width;
      if (across && travel > HYSTERESIS * width && !validator.suspect() && !offset.inForce()) {
        hung.hold("");
      } else if (Math.min(contradictedS, validator.flatline.stillS()) >= confirmationS()) {
        validator.markStuck(
            "it reads "
                + validator.sensor.format(value)
                + " while "
                + contact.name()
                + " is active, unless that switch is the one that has stuck");
      }
    }
  }

  /**
   * A float that releases as the pumps work has moved with the water. A sensor that is off reads
   * the same at it in each cycle, whereas splashes lift it in bursts and at any level.
   */
  private void noteRelease(double width) {
    boolean disagreed = contradicted && !hung.inForce() && (travel > 0 || model.running() > 0);
    if (disagreed && (disagreements == 0 || sinceDisagreementS > CONTRADICTION_S)) {
      disagreements =
          Math.abs(activatedAt - disagreedAt) < HYSTERESIS * width / 2 ? disagreements + 1 : 1;
      disagreedAt = activatedAt;
      sinceDisagreementS = 0;
    }
  }

  /** While a float holds the pumps off, only the demand moves the water, and that may be slow. */
  private double confirmationS() {
    double stuckS = faultResponses.stuckS();
    return side == control.sign() && model.running() == 0
        ? stuckS
        : Math.min(CONTRADICTION_S, stuckS);
  }

  SensorSpec contact() {
    return contact;
  }

  /** Whether the switch has proved to be the one that is wrong. */
  boolean hung() {
    return hung.inForce();
  }

  /** Whether the sensor has, although it moves. */
  boolean sensorIsOff() {
    return offset.inForce();
  }

  void rank(Precedence row) {
    offset.rank(row);
  }

  /** Whether it shows high water against the reading, and has not proved wrong. */
  boolean warnsOfFlood() {
    return side > 0 && contradicted && !hung();
  }
}
