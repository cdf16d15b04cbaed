package org.pumpctl.core.protection.pump;

import org.jspecify.annotations.Nullable;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.protection.process.UsualCycle;
import org.pumpctl.core.support.Learned;

/**
 * What the water has done in the present <em>stretch</em>, which is the time since a pump last
 * started or stopped. A sensor gives a slope, and floats only which way the water has gone.
 */
@Learned({Learned.Of.READINGS, Learned.Of.PUMPS})
public final class WaterResponse extends ProtectionBlock {
  /** Water that has moved by this share of the band has gone that way, whatever its slope. */
  private static final double MOVED = 0.2;

  /** A float that stays released for this long is clear of the waves. */
  private static final double STEADY_S = 20;

  /** A sound pump outruns a demand under this share of its flow, however wrong its nameplate. */
  private static final double EASY = 0.6;

  /**
   * A mean slope tells a blocked pump from a sound one if it is known to this share of its flow.
   */
  private static final double ROUGH = 0.35;

  /** A damped reading may show the pumps of the stretch before for this long. */
  private static final double DAMPED_S = 120;

  /** Under this share of the change in flow that it would surely make, a pump has no effect. */
  private static final double NO_EFFECT = 0.15;

  /** Above this share it works. In between, a change in demand could explain either. */
  private static final double EFFECT = 0.4;

  /** The share must be known this well, to tell those two apart. */
  private static final double CLEAR_ERROR = 0.1;

  final NetFlowEstimator netFlow;
  private final UsualCycle usual;

  /** A bit for each pump of this stretch, and of the one before. */
  int turning;

  int before;
  double sinceS;
  double beforeS;

  /** Whether a drive is under its full speed. It is then sure of no flow. */
  boolean slow;

  /** Whether the pumps began from rest, and should by now have turned the water, but have not. */
  boolean inVain;

  /** Whether the storage gains or loses. Power limits read these, and so outlast an error here. */
  boolean rising;

  boolean falling;

  private double expectedM3s;
  private double expectedBeforeM3s;
  private double position = Double.NaN;
  private double heldS;
  private double from;
  private double lowest;
  private double highest;

  WaterResponse(ProtectionBlock owner, NetFlowEstimator netFlow, UsualCycle usual) {
    super(owner);
    this.netFlow = netFlow;
    this.usual = usual;
  }

  /** While a pump is {@code doubted}, a drive that comes up to full speed begins the slope anew. */
  void update(boolean doubted) {

    double now = model.place();
    heldS = model.sensor == null && now > position && now < 1 ? heldS + model.stepS() : 0;
    position = heldS > 0 && heldS < STEADY_S ? position : now;
    if (model.turning() != turning) {
      before = turning;
      turning = model.turning();
      expectedBeforeM3s = expectedM3s;
      beforeS = sinceS;
      sinceS = 0;
      from = position;
      lowest = position;
      highest = position;
    } else if (doubted && slow != model.modulating(0)) {
      netFlow.restart();
    }
    sinceS += model.stepS();
    rising = netFlow.gaining();
    falling = netFlow.losing();
    slow = model.modulating(0);
    expectedM3s = slow ? model.flowM3s() / 2 : model.sureM3s();
    lowest = position >= lowest ? lowest : position;
    highest = position <= highest ? highest : position;
    inVain =
        before == 0
            && (model.sensor == null
                ? !(usual.demandM3s() > EASY * model.unitM3s)
                : (!slow || model.pulsed())
                    && netFlow.wentOn(
                        (position - from) * model.bandM3(), sinceS, ROUGH * model.flowM3s()));
  }

  /** In the band: 0 at start and 1 at stop. Floats count in whole steps from 0.5 between those. */
  public double position() {
    return position;
  }

  public boolean slow() {
    return slow;
  }

  /** Whether the slope is known about as well as it will be. */
  public boolean settled() {
    return netFlow.settled();
  }

  public boolean gaining() {
    return netFlow.gaining()
        && ((before & ~turning) == 0 || circuit.isPressurised() || sinceS > DAMPED_S);
  }

  /** Whether the pumps of this stretch have won ground. */
  boolean gained() {
    return gaining() || position > lowest + MOVED;
  }

  /** Whether the pumps of this stretch have shown what they can, and that is no gain. */
  boolean failed() {
    return model.sensor == null
        ? position < highest - MOVED
        : netFlow.known()
            && !netFlow.gaining()
            && (circuit.isPressurised() || sinceS > faultResponses.noFlowS());
  }

  /**
   * Whether this stretch has gone plainly better than the one before, for a side of 1, or worse for
   * −1. With a slope, that takes much of a pump's flow, as a demand may lie just between two sound
   * pumps.
   */
  boolean differs(int side) {
    return side * netFlow.changeM3s() - 2 * netFlow.changeErrorM3s() > EFFECT * model.sureM3s()
        || (model.sensor == null
            ? (side > 0 ? gained() : failed())
            : side > 0
                && model.position(model.limits().pastStart()) > from
                && position > from + MOVED);
  }

  /** The pump whose start or stop alone began this stretch, if its effect can be told by that. */
  @Nullable Motor switched() {
    return model.pulsed() ? model.only(turning ^ before) : null;
  }

  /** The change in net flow with that switch, over what a working pump would surely have made. */
  private double share() {
    return netFlow.changeM3s() / (expectedM3s - expectedBeforeM3s);
  }

  private double shareError() {
    double changeM3s = Math.abs(expectedM3s - expectedBeforeM3s);
    return changeM3s > 0.1 * model.unitM3s ? netFlow.changeErrorM3s() / changeM3s : Double.NaN;
  }

  /** Whether the slope has followed that switch. A stop is at a moment of pumpctl's own choice. */
  boolean followed() {
    return share() - 3 * shareError() > ((turning & ~before) != 0 ? EFFECT : NO_EFFECT);
  }

  /** Whether it has plainly not. A stop must be surer, as the next start is compared with it. */
  boolean unmoved() {
    return sinceS > faultResponses.noFlowS()
        && shareError() < (turning == 0 ? 0.8 : 1) * CLEAR_ERROR
        && Math.abs(share()) < NO_EFFECT;
  }

  /** Whether the water stands still, so that the demand would have to equal the pumps' flow. */
  boolean balanced() {
    return Math.abs(netFlow.netM3s()) + netFlow.errorM3s() < NO_EFFECT / 3 * model.sureM3s();
  }
}
