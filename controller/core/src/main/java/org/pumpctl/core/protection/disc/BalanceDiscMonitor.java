package org.pumpctl.core.protection.disc;

import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.signal.EvidenceCounter;
import org.pumpctl.core.signal.LowPass;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.hydraulics.PumpCurve;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.PumpOptions;
import org.pumpctl.model.text.Text;

/**
 * Works out a balance disc's gap from its chamber's pressure, and stops the pump before the faces
 * touch.
 */
public final class BalanceDiscMonitor extends ProtectionBlock {
  /** Under this share of the chamber sensor's range, the pressures are too small to compare. */
  private static final double MEASURABLE = 0.05;

  /**
   * A gauge lags a pump that slows, so the pressure across the disc is let fall no faster than
   * this.
   */
  private static final double FADING_S = 3;

  /** The time after the ramp in which the rotor finds its axial position. */
  private static final double SETTLING_S = 1;

  private final Motor motor;
  private final PumpOptions.Disc disc;
  private final Lockout warning;
  private final Lockout trip;
  private final EvidenceCounter narrow = new EvidenceCounter(1, 5);
  private final EvidenceCounter closing = new EvidenceCounter(0, 0);
  private double acrossPa;
  private double gapM = Double.NaN;

  public BalanceDiscMonitor(ProtectionBlock owner, Motor motor, PumpOptions.Disc disc) {

    super(owner);

    this.motor = motor;
    this.disc = disc;
    String name = motor.pump().name();
    warning =
        annunciator.add(
            Precedence.THRUST,
            name,
            "its balance disc's gap is under "
                + mm(disc.warnGapM())
                + ", and it trips at "
                + mm(disc.tripGapM())
                + "; plan to inspect the disc, its bush and the balance line");
    trip =
        annunciator.add(
            Precedence.THRUST_TRIP,
            motor.pump(),
            "has been stopped, as its balance disc was about to rub; inspect the disc, its bush and the balance line",
            Lockout.Policy.LATCHING);
  }

  private static String mm(double lengthM) {
    return Text.number(1e3 * lengthM, 3) + " mm";
  }

  public void update(Inputs inputs) {
    double inletM = model.suctionM();
    for (int i = 0; pipework.series() && i < motor.index(); i++) {
      inletM += headM(group.motors().get(i));
    }
    Fluid fluid = disc.geometry().fluid();
    double inletPa = fluid.pressurePa(inletM);
    double nowPa =
        disc.supply() != null
            ? inputs.value(disc.supply()) - inletPa
            : circuit.isPressurised() && Double.isNaN(model.value())
                ? Double.NaN
                : fluid.pressurePa(headM(motor));
    acrossPa =
        Double.isNaN(nowPa) ? 0 : Math.max(nowPa, LowPass.decay(acrossPa, model.stepS(), FADING_S));
    double span = disc.chamber().high() - disc.chamber().low();
    boolean measurable =
        motor.energised()
            && motor.sinceSwitchS() > motor.pump().rampS() + SETTLING_S
            && acrossPa > (Double.isFinite(span) ? MEASURABLE * span : Fluid.ATMOSPHERE_PA);
    double share = measurable ? (inputs.value(disc.chamber()) - inletPa) / acrossPa : Double.NaN;
    gapM = share > 0 ? disc.geometry().gapM(Math.min(1, share)) : Double.NaN;
    // A disc that stands is in no danger, whereas a lost sample says nothing.
    double known = measurable ? share : 0;
    warning.follow(
        narrow.update(
            model.stepS(), known, gapM < disc.warnGapM() * (narrow.tripped() ? 1.05 : 1)));
    if (closing.update(model.stepS(), known, gapM < disc.tripGapM())
        && gapM < disc.tripGapM()
        && !trip.inForce()) {
      trip.strike("a gap of " + mm(gapM));
    }
  }

  /** What one pump adds, by its curve. */
  private double headM(Motor of) {
    Pump pump = of.pump();
    double allM = model.liftM() + circuit.frictionM(model.flowM3s());
    PumpCurve curve = pump.curve();
    if (curve == null || of.speed() <= 0) {
      return allM * of.speed() * of.speed();
    }
    return curve
        .working()
        .headM(of.speed(), pipework.series() ? model.flowM3s() : pump.flowM3s(of.speed(), allM));
  }

  /** NaN while the pump stands, or a pressure is not known. */
  public double gapM() {
    return gapM;
  }
}
