package org.pumpctl.core.protection.sensor;

import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.signal.EvidenceCounter;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.SensorSpec;

/**
 * Compares the start and the stop float with each other, where no sensor can settle it. If both are
 * active, one is named and ridden through.
 */
final class FloatSequenceCheck extends ProtectionBlock {

  /** With no stop float to go by, this share of a usual cycle's water is pumped. */
  private static final double RUN_ON = 0.8;

  private final SensorSpec start;
  private final SensorSpec stop;
  private final boolean empties;

  private final FloatOrderCheck order;

  private final Lockout startStuck;
  private final Lockout stopStuck;
  private final EvidenceCounter both = new EvidenceCounter(FloatOrderCheck.CONFIRM_S, 1);
  private boolean startCameFirst;
  private double pumpedM3 = Double.NaN;
  private double cycleM3;

  FloatSequenceCheck(
      ProtectionBlock owner, FloatOrderCheck order, SensorSpec start, SensorSpec stop) {
    super(owner);
    this.order = order;
    this.start = start;
    this.stop = stop;
    empties = control.direction() == Control.Direction.EMPTY;
    String advice = "; free the stuck one, or check whether one is wired the wrong way round";
    startStuck =
        annunciator.add(
            Precedence.FLOATS_DISAGREE,
            start.name(),
            "is active together with " + stop.name() + advice);
    stopStuck =
        annunciator.add(
            Precedence.FLOATS_DISAGREE,
            stop.name(),
            "is active together with " + start.name() + advice);
    double apartM = Math.abs(start.contact().tripsAt() - stop.contact().tripsAt());
    cycleM3 =
        station.storage() != null && apartM > 0
            ? apartM
                * circuit.localCapacityM2(
                    (start.contact().tripsAt() + stop.contact().tripsAt()) / 2)
            : 0;
  }

  /** It finds nothing new while a trusted sensor is in control. */
  void update(Inputs inputs, boolean inControl) {
    double stepS = model.stepS();
    double known = inputs.value(start) + inputs.value(stop);
    boolean starts = inputs.active(start);
    boolean stops = inputs.active(stop);
    boolean beyond = inControl && order.beyondStart(inputs);
    startCameFirst = (starts == stops || Double.isNaN(known)) ? startCameFirst : starts;
    if (starts) {
      pumpedM3 = 0;
    } else if (stops && !stopStuck.inForce() && pumpedM3 > 0) {
      // A stop float that jams in mid-cycle must not teach a short one.
      cycleM3 = Math.max(pumpedM3, RUN_ON * cycleM3);
      pumpedM3 = Double.NaN;
    } else {
      pumpedM3 += model.flowM3s() * stepS;
    }

    // The switch that changed last has moved with the water. When filling, to trust a failed start
    // switch would flood, so the low float must agree with it.
    boolean conflict = both.update(stepS, known, inControl && starts && stops);
    boolean stopIsWrong = conflict && !startCameFirst && (empties || beyond);
    stopStuck.follow(stopIsWrong || (stopStuck.inForce() && inputs.value(stop) != 0));
    startStuck.follow(
        (conflict || (startStuck.inForce() && inputs.value(start) != 0)) && !stopStuck.inForce());
  }

  /** The inputs, with the one that is wrong put right. */
  Inputs correct(Inputs inputs) {

    if (stopStuck.inForce()) {
      return inputs.with(stop, inputs.active(start) || pumpedM3 < RUN_ON * cycleM3 ? 0 : 1);
    }
    // With no other float to take its place, a stuck start switch is still better than none.
    return startStuck.inForce() && order.hasStandIn() ? inputs.with(start, 0) : inputs;
  }
}
