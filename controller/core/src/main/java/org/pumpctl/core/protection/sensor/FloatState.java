package org.pumpctl.core.protection.sensor;

import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.protection.alarm.Annunciator;
import org.pumpctl.core.signal.EvidenceCounter;
import org.pumpctl.core.support.Keyed;
import org.pumpctl.model.station.SensorSpec;

/** What the {@link FloatCheck} knows of one float or pressure switch. */
final class FloatState implements Keyed {
  /** Floats must be out of sequence for longer than a wave lifts one. */
  private static final double CONFIRM_S = 3;

  enum Fault {
    NONE,
    /** It stays active although the water has left it. */
    HUNG,
    /** It does not switch although the water has passed it. */
    DEAD
  }

  final SensorSpec contact;
  final Lockout alarm;

  /** 1 for one that is active above its level, and −1 below. */
  final int side;

  /** A reading contradicts it from this share of the band inside the edge on its side. */
  final double inset;

  final EvidenceCounter active = new EvidenceCounter(0, 2);
  final EvidenceCounter outvoted = new EvidenceCounter(CONFIRM_S, 1);
  final EvidenceCounter passed = new EvidenceCounter(0, CONFIRM_S);
  final EvidenceCounter leftBehind = new EvidenceCounter(CONFIRM_S, 0);
  Fault fault = Fault.NONE;

  /** Of its present activation: whether the reading was against it, and has moved since. */
  boolean contradicted;

  double contradictedS;
  double activatedAt;
  double nearest;
  double travel;

  FloatState(Annunciator annunciator, SensorSpec contact, int side, double inset) {
    this.contact = contact;
    this.side = side;
    this.inset = inset;
    alarm = annunciator.add(Precedence.FLOAT_FAULT, contact.name(), "");
  }

  void name(Fault found, Precedence row, String text) {
    if (fault != found) {
      fault = found;
      alarm.rank(row);
      alarm.reword(text + "; free it, or check its wiring");
    }
  }

  @Override
  public String key() {
    return contact.name();
  }
}
