package org.pumpctl.control;

import java.util.function.Supplier;
import org.pumpctl.hydraulics.Roots;
import org.pumpctl.station.Circuit;
import org.pumpctl.station.Control;

/**
 * Holds the setpoint: asks the pumps for the load, and for enough more to make good any deviation
 * within the recovery time, against the head that the setpoint needs.
 */
final class Holder {
  /**
   * Deviations that count as plain, in shares of the way from the setpoint to start and to stop.
   */
  private static final double LACKING = 0.4;

  private static final double SURPLUS = 0.5;

  /** How many times the model's answer to a change of speed the loop bears without ringing. */
  private static final double GAIN_MARGIN = 2;

  private static final double MOST_CAUTION = 4;

  private final Parts parts;
  private final Fleet fleet;
  private final PumpModel model;
  private final Estimator estimator;
  private final Tuning tuning;
  private final Sharing sharing;
  private final Stager stager;
  private final double setHeadM;
  private final double setM3;
  private final double lackingM3;
  private final double surplusM3;
  private double reliefM3s;

  Holder(Parts parts, Sharing sharing) {
    this.parts = parts;
    this.sharing = sharing;
    fleet = parts.fleet();
    model = parts.model();
    estimator = parts.estimator();
    tuning = parts.tuning();
    stager = new Stager(parts);
    Control control = parts.station().control();
    Circuit circuit = parts.circuit();
    setHeadM = circuit.storageHeadM(control.setpoint());
    setM3 = circuit.chargeM3(control.setpoint());
    double leastM3 = 0.1 * tuning.bandM3();
    lackingM3 =
        Math.max(leastM3, LACKING * (setM3 - circuit.chargeM3(control.effectiveBand().start())));
    surplusM3 =
        Math.max(leastM3, SURPLUS * (circuit.chargeM3(control.effectiveBand().stop()) - setM3));
  }

  void hold(double stepS, Power power) {
    Circuit circuit = parts.circuit();
    double missingM3 = setM3 - estimator.chargeM3();
    double liftM = circuit.liftM(setHeadM, estimator.suctionM());
    double caution = caution(liftM, missingM3);
    estimator.setCaution(caution);
    double recoveryS = Math.max(tuning.recoveryS(), tuning.quickestS() * caution);
    double loadM3s = estimator.loadM3s();
    double needM3s = Math.max(0, loadM3s + missingM3 / (5 * recoveryS));
    stager.stage(
        stepS,
        new Stager.Need(
            needM3s,
            2 * estimator.errorM3s(),
            liftM + circuit.frictionM(needM3s),
            lacking(),
            -missingM3 > surplusM3),
        () -> leastDemandM3s(power));
    double wantedM3s = loadM3s + missingM3 / recoveryS;
    // A pump stronger than its curve delivers where the model says it cannot. The load is blind
    // there, so a bounded integral goes on downwards, and it empties faster than it fills.
    double spareM3s =
        wantedM3s - model.flowM3s(m -> m.running() && !m.pump().hasDrive() ? 1 : 0, liftM);
    reliefM3s -= spareM3s * stepS / (recoveryS * (spareM3s < 0 ? 4 : 1));
    reliefM3s = Math.max(0, Math.min(tuning.unitFlowM3s(), reliefM3s));
    double flowM3s = wantedM3s - reliefM3s;
    sharing.deliver(
        flowM3s,
        liftM + circuit.frictionM(Math.max(0, Math.min(flowM3s, mostM3s(liftM)))),
        stager.leaving(),
        stager.kept());
  }

  private double mostM3s(double liftM) {
    return model.deliveredM3s(m -> m.running() ? m.pump().maxSpeed() : 0, liftM);
  }

  /**
   * At the knee of a curve, a slightly weak pump is already on the flat part and answers a change
   * of speed many times more strongly than the model. Small deviations are met more gently there.
   */
  private double caution(double liftM, double missingM3) {
    if (!parts.circuit().isPressurised()) {
      return 1;
    }
    double stepM = InstrumentCalibration.HEAD_DOUBT * Math.abs(liftM) / 4;
    double headM = liftM + parts.circuit().frictionM(estimator.supplyM3s());
    double hereM3s = model.flowM3s(Motor::speed, headM);
    double modelledM3s = model.flowM3s(Motor::speed, headM - stepM) - hereM3s;
    double steepestM3s = modelledM3s;
    for (int i = 1; i <= 4; i++) {
      double weakerM3s = model.flowM3s(Motor::speed, headM + i * stepM);
      steepestM3s = Math.max(steepestM3s, hereM3s - weakerM3s);
      hereM3s = weakerM3s;
    }
    double caution =
        Math.min(MOST_CAUTION, steepestM3s / Math.max(1e-9, modelledM3s) / GAIN_MARGIN);
    double calm = Math.max(0, 1 - Math.abs(missingM3) / lackingM3);
    return 1 + Math.max(0, caution - 1) * calm;
  }

  /** The least that the demand could be, by the best of the meter, the power and the head. */
  double leastDemandM3s(Power power) {
    if (!Double.isNaN(estimator.meterM3s())) {
      return estimator.demandM3s();
    }
    double headM = estimator.headM();
    double weakerM = headM * (1 + InstrumentCalibration.HEAD_DOUBT);
    if (power.measuredW() > 0 && power.modelledW() > 0) {
      double leastW = power.bestW() / InstrumentCalibration.MOST_POWER;
      weakerM = Roots.ofFalling(head -> model.powerW(head) - leastW, headM, weakerM);
    }
    return model.flowM3s(Motor::speed, weakerM) - estimator.netM3s();
  }

  /** Whether the value is plainly short of the setpoint. */
  boolean lacking() {
    return setM3 - estimator.chargeM3() > lackingM3;
  }

  /** Whether the pumps are at their least speed and the value is not coming back. */
  boolean cannotGoLower() {
    return fleet.count(m -> m.running() && m.command() > m.pump().minSpeed()) == 0
        && estimator.netM3s() > 0;
  }

  void reset() {
    reliefM3s = 0;
  }

  Supplier<String> remark() {
    return stager.remark();
  }
}
