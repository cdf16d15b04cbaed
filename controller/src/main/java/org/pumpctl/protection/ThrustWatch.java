package org.pumpctl.protection;

import java.util.List;
import org.pumpctl.hydraulics.Fluid;
import org.pumpctl.hydraulics.PumpCurve;
import org.pumpctl.station.Debouncer;
import org.pumpctl.station.Fittings;
import org.pumpctl.station.Inputs;
import org.pumpctl.station.Motion;
import org.pumpctl.station.Pump;
import org.pumpctl.station.Text;

/**
 * Works out a balance disc's gap from its chamber's pressure, and stops the pump before the faces
 * touch.
 */
final class ThrustWatch {
  /** Under this share of the chamber sensor's range, the pressures are too small to compare. */
  private static final double TELLING = 0.05;

  /**
   * A gauge lags a pump that slows, so the pressure across the disc is let fall no faster than
   * this.
   */
  private static final double FADING_S = 3;

  private static final double SETTLING_S = 1;

  private final Scene scene;
  private final List<? extends Motion> motors;
  private final Motion motor;
  private final Fittings.Disc disc;
  private final Alarm warning;
  private final Lockout trip;
  private final Debouncer narrow = new Debouncer(1, 5);
  private final Debouncer closing = new Debouncer(0, 0);
  private double acrossPa;
  private double gapM = Double.NaN;
  private boolean warns;

  ThrustWatch(Scene scene, List<? extends Motion> motors, Motion motor, Fittings.Disc disc) {
    this.scene = scene;
    this.motors = motors;
    this.motor = motor;
    this.disc = disc;
    String name = motor.pump().name();
    warning =
        new Alarm(
            Alarm.Code.THRUST,
            name,
            "its balance disc's gap is under "
                + mm(disc.warnGapM())
                + ", and it trips at "
                + mm(disc.tripGapM())
                + "; plan to inspect the disc, its bush and the balance line");
    trip =
        Lockout.latching(
            new Alarm(
                Alarm.Code.THRUST,
                name,
                "has been stopped, as its balance disc was about to rub; inspect the disc, its bush and the balance line"));
  }

  private static String mm(double lengthM) {
    return Text.number(1e3 * lengthM, 3) + " mm";
  }

  Lockout lockout() {
    return trip;
  }

  void update(Inputs inputs) {
    double inletM = scene.suctionM();
    for (int i = 0; scene.station.pipework().series() && i < motor.pump().index(); i++) {
      inletM += headM(motors.get(i));
    }
    Fluid fluid = disc.geometry().fluid();
    double inletPa = fluid.pressurePa(inletM);
    double nowPa =
        disc.supply() != null
            ? inputs.value(disc.supply()) - inletPa
            : scene.circuit.isPressurised() && Double.isNaN(scene.value())
                ? Double.NaN
                : fluid.pressurePa(headM(motor));
    acrossPa =
        Double.isNaN(nowPa) ? 0 : Math.max(nowPa, acrossPa * FADING_S / (FADING_S + scene.stepS()));
    double span = disc.chamber().high() - disc.chamber().low();
    boolean telling =
        motor.energised()
            && motor.sinceSwitchS() > motor.pump().rampS() + SETTLING_S
            && acrossPa > (Double.isFinite(span) ? TELLING * span : Fluid.ATMOSPHERE_PA);
    double share = telling ? (inputs.value(disc.chamber()) - inletPa) / acrossPa : Double.NaN;
    gapM = share > 0 ? disc.geometry().gapM(Math.min(1, share)) : Double.NaN;
    warns = narrow.update(scene.timeS(), gapM < disc.warnGapM() * (warns ? 1.05 : 1));
    if (closing.update(scene.timeS(), gapM < disc.tripGapM())
        && gapM < disc.tripGapM()
        && !trip.blocks()) {
      trip.strike("a gap of " + mm(gapM));
    }
  }

  /** What one pump adds, by its curve. */
  private double headM(Motion of) {
    Pump pump = of.pump();
    double allM = scene.liftM() + scene.circuit.frictionM(scene.flowM3s());
    PumpCurve curve = pump.curve();
    if (curve == null || of.speed() <= 0) {
      return allM * of.speed() * of.speed();
    }
    return curve
        .working()
        .headM(
            of.speed(),
            scene.station.pipework().series() ? scene.flowM3s() : pump.flowM3s(of.speed(), allM));
  }

  /** NaN while the pump stands, or a pressure is not known. */
  double gapM() {
    return gapM;
  }

  void report(List<Alarm> raised) {
    if (warns && trip.alarm() == null) {
      raised.add(warning);
    }
  }
}
