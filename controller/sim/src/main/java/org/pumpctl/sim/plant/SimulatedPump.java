package org.pumpctl.sim.plant;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pumpctl.hal.PumpOutput;
import org.pumpctl.hal.PumpStatus;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.hydraulics.PumpCurve;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.PumpOptions;
import org.pumpctl.sim.quirk.Quirk;
import org.pumpctl.sim.quirk.Quirks;

/** A motor on its ramp, an impeller, a check valve and the water in its branch. */
final class SimulatedPump implements PumpOutput {
  /** In air, an impeller takes this share of what it does against a shut valve. */
  private static final double DRY_POWER = 0.4;

  private final Pump pump;
  private final @Nullable TrueCurve curve;
  private final Fluid fluid;
  private final boolean reportsPower;
  private final double inertia;
  private final double nameplateM3s;
  private final Quirk.@Nullable SlowPriming priming;
  private boolean powered = true;
  private double stoodS;
  private double unprimedS;
  private PumpFault fault = PumpFault.NONE;
  private boolean tripped;
  private boolean dry;
  private boolean ownSourceDry;
  private boolean unloaded;
  private double thrustShare = 0.5;
  private double command;
  private double speed;
  private double flowM3s;

  private double powerW;

  SimulatedPump(Pump pump, Fluid fluid, Conditions conditions, Quirks quirks, double strength) {
    PumpCurve catalogue = pump.curve();
    this.pump = pump;
    Quirk.TruePump real = quirks.find(Quirk.TruePump.class);
    if (real != null) {
      curve = TrueCurve.of(real, pump.ratedPowerW(), strength);
    } else {
      curve = catalogue == null ? null : new TrueCurve(catalogue, strength);
    }
    priming = quirks.find(Quirk.SlowPriming.class);
    unprimedS = priming == null ? 0 : priming.primeS();
    this.fluid = fluid;
    reportsPower = conditions.reportsPower();
    inertia = curve == null ? 0 : conditions.inertiaS() * curve.headM(1, 0) / pump.ratedFlowM3s();
    nameplateM3s = pump.ratedFlowM3s() * (1 - conditions.wear());
  }

  @Override
  public void run(double speed) {
    command = fault == PumpFault.OUT_OF_REACH ? command : pump.hasDrive() ? speed : 1;
    unloaded = false;
  }

  @Override
  public void idle(double speed) {
    run(speed);
    unloaded = pump.options().unloader() != null && fault != PumpFault.VALVE_STUCK;
  }

  @Override
  public void stop() {
    command = fault == PumpFault.OUT_OF_REACH ? command : 0;
  }

  @Override
  public void reset() {
    tripped &= fault != PumpFault.NONE;
  }

  /**
   * A drive stays tripped until it is reset, and one that is cut off trips on its comm-loss timer.
   */
  void afflict(PumpFault given) {
    fault = given;
    boolean trips =
        given == PumpFault.TRIPPED || (given == PumpFault.OUT_OF_REACH && pump.hasModbusDrive());
    tripped = trips || (tripped && pump.hasModbusDrive());
  }

  void setDry(boolean dry) {
    this.dry = dry || ownSourceDry;
  }

  void setOwnSourceDry(boolean dry) {
    ownSourceDry = dry;
  }

  boolean ownSourceDry() {
    return ownSourceDry;
  }

  /** Its static head less the station's. */
  double extraHeadM() {
    return pump.source().extraHeadM();
  }

  /** With no mains a contactor drops out, and a drive falls silent. */
  void setPowered(boolean powered) {
    this.powered = powered;
  }

  @Override
  public Optional<PumpStatus> status() {
    if (fault == PumpFault.OUT_OF_REACH || (!powered && pump.hasModbusDrive())) {
      return Optional.of(PumpStatus.lost("it does not answer"));
    }
    PumpStatus.Health health = tripped ? PumpStatus.Health.TRIPPED : PumpStatus.Health.HEALTHY;
    return pump.hasModbusDrive()
        ? Optional.of(
            new PumpStatus(
                health,
                target() > 0 || speed > 0,
                speed,
                reportsPower ? powerW : Double.NaN,
                Double.NaN,
                0,
                ""))
        : Optional.empty();
  }

  private double target() {
    return tripped || !powered || fault == PumpFault.ISOLATED || fault == PumpFault.SWITCHED_OFF
        ? 0
        : fault == PumpFault.WELDED || fault == PumpFault.ON_HAND ? 1 : command;
  }

  boolean energised() {
    return target() > 0;
  }

  boolean has(PumpFault one) {
    return fault == one;
  }

  boolean tripped() {
    return tripped;
  }

  /** What a meter would show. A curve with no power is taken to be of usual efficiency. */
  double meteredW() {
    return Double.isNaN(powerW) && curve != null
        ? fluid.pressurePa(curve.headM(speed, flowM3s)) * flowM3s / 0.65
        : powerW;
  }

  /** The share of its pressure that its balance disc's chamber needs. */
  double thrustShare() {
    return thrustShare;
  }

  void setThrustShare(double share) {
    thrustShare = share;
  }

  /** What it adds at its present flow; NaN with no curve. */
  double headM() {
    return curve == null ? Double.NaN : curve.headM(speed, flowM3s);
  }

  void ramp(double stepS) {
    double reach = stepS / pump.rampS();
    speed += Math.max(-reach, Math.min(reach, target() - speed));
    if (priming != null) {
      stoodS = turns() ? 0 : stoodS + stepS;
      if (stoodS >= priming.afterRestS()) {
        unprimedS = priming.primeS();
      } else if (turns() && !dry) {
        unprimedS = Math.max(0, unprimedS - stepS);
      }
    }
  }

  private boolean inAir() {
    return dry || unprimedS > 0 || fault == PumpFault.AIR_LOCKED;
  }

  boolean delivers() {
    return !inAir() && !unloaded && fault != PumpFault.BLOCKED;
  }

  /** Whether the speed that it is told would overcome a head, if it were sound. */
  boolean toldToLift(double headM) {
    return command > 0 && (curve == null || curve.headM(command, 0) > pump.ownHeadM(headM));
  }

  boolean turns() {
    return speed > 0;
  }

  /** The head that a rise in flow over one step takes, for each m³/s. It needs a curve. */
  double reluctance(double stepS) {
    // At no flow the curve is flat, and its tangent would let a long step overshoot wildly.
    return inertia / stepS
        + Objects.requireNonNull(curve)
            .stiffness(speed, flowM3s > 0 ? flowM3s : speed * pump.ratedFlowM3s());
  }

  /** The flow of a pump with no curve, whatever the head. */
  double nameplateM3s() {
    return delivers() ? nameplateM3s * speed : 0;
  }

  /** Completes the step. The check valve lets nothing flow back. */
  void settle(double comingM3s) {
    flowM3s = Math.max(0, comingM3s);
    PumpOptions.Unloader unloader = pump.options().unloader();
    if (speed == 0) {
      powerW = 0;
    } else if (unloaded && unloader != null) {
      powerW =
          unloader.powerShare()
              * (curve == null
                  ? pump.ratedPowerW() * speed
                  : curve.powerW(speed, speed * pump.ratedFlowM3s(), fluid));
    } else {
      powerW = curve == null ? pump.ratedPowerW() * speed : curve.powerW(speed, flowM3s, fluid);
      powerW *= !inAir() ? 1 : curve == null ? DRY_POWER / 2 : DRY_POWER;
    }
  }

  double flowM3s() {
    return flowM3s;
  }

  double powerW() {
    return powerW;
  }
}
