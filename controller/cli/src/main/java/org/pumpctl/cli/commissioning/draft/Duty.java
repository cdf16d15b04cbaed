package org.pumpctl.cli.commissioning.draft;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.data.curve.CurveReader;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.hydraulics.PowerCurve;
import org.pumpctl.model.hydraulics.PulseCycle;
import org.pumpctl.model.hydraulics.PumpCurve;
import org.pumpctl.model.station.InstallationKind;
import org.pumpctl.model.units.Dimension;

/** What one pump will do at this site, by the answers so far. */
final class Duty {
  /** Nearer to its shut-off head than this, a pump gives too little to be relied on. */
  private static final double USABLE_HEAD = 0.95;

  /** Keeps the starts this far under their limit, at the demand that causes most. */
  private static final double MARGIN = 1.2;

  private static final double ZONE_SHARE = 0.85;
  private static final double GAS_EXPONENT = 1.2;

  /** From the power on a motor's nameplate to the water's, where one of them is not known. */
  static final double USUAL_EFFICIENCY = 0.6;

  private final Answers answers;
  private final @Nullable PumpCurve curve;
  private final double ratedM3s;
  private final MotorLimits limits;

  Duty(Answers answers) {
    this.answers = answers;
    if (answers.has("curve")) {
      PumpCurve given =
          CurveReader.read(Path.of(answers.get("curve")), Fluid.WATER, Sources.disk());
      curve = given;
      ratedM3s = given.bestFlowM3s();
    } else {
      ratedM3s = answers.si("flow");
      curve =
          answers.has("head")
              ? PumpCurve.typical(ratedM3s, answers.si("head"), answers.si("power"))
              : null;
    }
    limits =
        MotorLimits.of(
            answers,
            answers.has("power") || curve == null ? answers.si("power") : powerW(curve, ratedM3s));
  }

  private static double powerW(PumpCurve curve, double flowM3s) {
    PowerCurve power = curve.power();
    return power != null
        ? power.powerW(1, flowM3s)
        : Fluid.WATER.hydraulicPowerW(flowM3s, curve.head().headM(flowM3s)) / USUAL_EFFICIENCY;
  }

  MotorLimits limits() {
    return limits;
  }

  boolean knowsLift() {
    return answers.has("depth") || answers.has("lift");
  }

  /** From the source's water to the storage's floor, or from a pit's floor to its outfall. */
  double staticM() {
    return answers.si("depth") + answers.si("lift");
  }

  private double liftM(double storedM) {
    return staticM() + storedM - Fluid.WATER.headM(answers.si("inlet"));
  }

  private boolean pressurised() {
    return answers.is("job", "pressure");
  }

  /** What the storage adds to the lift at an answer's level or pressure. */
  private double storedM(String name) {
    double value = answers.si(name);
    return pressurised() ? Fluid.WATER.headM(value) : answers.is("job", "fill") ? value : -value;
  }

  /** Refuses a head in the storage that the pump cannot get to. */
  void requireReach(double storedM, String goal) {
    if (curve == null || !(pressurised() || knowsLift())) {
      return;
    }
    double mostM = curve.working().shutOffHeadM();
    Answers.require(
        liftM(storedM) <= USABLE_HEAD * mostM,
        "this pump cannot reach "
            + goal
            + ". That takes "
            + answers.head(liftM(storedM))
            + " of head"
            + (pressurised() && staticM() > 0
                ? " (" + answers.head(staticM()) + " of it to lift the water)"
                : "")
            + ", and its flow ends at about "
            + answers.head(mostM)
            + ". Check the pump's head and the "
            + (answers.has("depth") ? "depth" : pressurised() ? "inlet pressure" : "lift")
            + (pressurised() ? ", choose a lower pressure," : ",")
            + " or fit a pump with more head");
  }

  /**
   * The pipeline's head at the rated flow, with the storage empty. A pump at a tank is taken to be
   * chosen for its duty, so friction takes the head that the lift leaves. NaN where none is left.
   */
  double designHeadM() {
    if (pressurised() || !knowsLift() || !answers.has("head")) {
      return Double.NaN;
    }
    double spareM =
        answers.si("head") - liftM((answers.is("job", "fill") ? 0.5 : -0.5) * answers.si("height"));
    return spareM > 0.02 * answers.si("head") ? staticM() + spareM : Double.NaN;
  }

  /** One pump's flow as it starts, when it is greatest against a pressure tank. */
  private double flowM3s() {
    if (curve == null || !Double.isNaN(designHeadM()) || !(pressurised() || knowsLift())) {
      return ratedM3s;
    }
    double storedM = answers.has("start") ? storedM("start") : storedM("stop");
    return Math.max(0.1 * ratedM3s, curve.working().flowM3s(1, liftM(storedM)));
  }

  /** The water between start and stop that the motor's start limit and shortest run call for. */
  double neededM3() {
    double perHour =
        limits.perDay() > 0 && !pressurised()
            ? Math.min(limits.perHour(), limits.perDay() / 24.0)
            : limits.perHour();
    // Half of a pump's flow causes most starts, but an irrigation zone takes nearly all of it.
    double share = answers.kind() == InstallationKind.IRRIGATION ? ZONE_SHARE : 0.5;
    double forStartsM3 =
        MARGIN
            * PulseCycle.balanced(1, flowM3s(), share * flowM3s()).startsPerHour()
            / perHour
            / answers.pumps();
    return Math.max(forStartsM3, limits.minRunS() * flowM3s());
  }

  double areaM2() {
    double diameterM = answers.si("diameter");
    return answers.has("area") ? answers.si("area") : Math.PI / 4 * diameterM * diameterM;
  }

  /** The share of a pressure tank that it gives out between cut-out and cut-in. */
  double drawdownShare(double prechargePa) {
    return new Accumulator.Vessel(1, prechargePa, GAS_EXPONENT, Fluid.WATER)
        .workingVolumeM3(storedM("start"), storedM("stop"));
  }

  /** The shortest time in which one pump gets from start to stop. */
  double crossingS() {
    double bandM3 =
        pressurised()
            ? answers.si("volume") * drawdownShare(answers.si("precharge"))
            : areaM2() * Math.abs(answers.si("stop") - answers.si("start"));
    return bandM3 / flowM3s();
  }

  String vesselText(double totalM3) {
    return Answers.rounded(Dimension.VOLUME.unit(answers.either("l", "gal")), 1.03 * totalM3, 2);
  }
}
