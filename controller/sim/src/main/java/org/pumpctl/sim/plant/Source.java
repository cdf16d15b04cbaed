package org.pumpctl.sim.plant;

import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.station.Pipework;
import org.pumpctl.sim.quirk.Quirk;
import org.pumpctl.sim.quirk.Quirks;

/**
 * What the pumps draw from: a supply main, a well that draws down, a tank, or the floor of a sump.
 */
final class Source {
  /** An intake that has drawn air must be covered by this much before it takes water again. */
  private static final double COVER_M = 0.03;

  /**
   * In a well that the file describes, a dry-run probe hangs at this share of the water's depth.
   */
  private static final double PROBE_SHARE = 0.1;

  /** In a tank, it hangs this far over the floor. */
  private static final double TANK_PROBE_M = 0.1;

  private final double restingM;
  private final double resistance;
  private final Quirk.@Nullable Well well;
  private final Quirk.@Nullable SupplySwing swing;
  private final Quirk.@Nullable Intake intake;
  private @Nullable DoubleSupplier tankM;
  private boolean tankGivesHead;
  private double wellM;
  private double swingM;
  private boolean failed;
  private boolean uncovered;

  Source(Site site, Quirks quirks, Pipework.@Nullable Well stated) {
    restingM = site.suctionM();
    Quirk.Well real = quirks.find(Quirk.Well.class);
    well =
        real != null || stated == null
            ? real
            : new Quirk.Well(
                stated.restingM(),
                stated.yieldM3s(),
                stated.areaM2(),
                PROBE_SHARE * stated.restingM());
    swing = quirks.find(Quirk.SupplySwing.class);
    intake = quirks.find(Quirk.Intake.class);
    Quirk.WeakSupply weak = quirks.find(Quirk.WeakSupply.class);
    resistance = weak == null ? 0 : weak.lossM() / (weak.atM3s() * weak.atM3s());
    wellM = well == null ? Double.POSITIVE_INFINITY : well.restingM();
  }

  /**
   * Has the pumps draw from a tank. Unless the station counts its level as suction, that is part of
   * the static head.
   */
  void drawFrom(DoubleSupplier levelM, boolean givesHead) {
    tankM = levelM;
    tankGivesHead = givesHead;
  }

  private double overIntakeM() {
    return tankM == null ? wellM : tankM.getAsDouble();
  }

  void step(double stepS, double timeS, double drawnM3s, double storageHeadM) {
    if (well != null) {
      double inflowM3s = well.yieldM3s() * (1 - wellM / well.restingM());
      wellM += (inflowM3s - drawnM3s) * stepS / well.areaM2();
    }
    if (swing != null) {
      swingM = swing.amplitudeM() * Math.sin(2 * Math.PI * timeS / swing.periodS());
    }
    double coverM =
        intake == null ? overIntakeM() : Math.min(overIntakeM(), storageHeadM - intake.levelM());
    uncovered = coverM <= (uncovered ? COVER_M : 0);
  }

  /** The head that helps the pumps. */
  double headM(double flowM3s) {
    double drawdownM = well == null ? 0 : well.restingM() - wellM;
    return (tankGivesHead ? overIntakeM() : restingM)
        + swingM
        - drawdownM
        - resistance * flowM3s * flowM3s;
  }

  /** What a sensor at the inlet sees. */
  double gaugedM(double flowM3s) {
    return failed ? 0 : well == null ? headM(flowM3s) : Math.max(0, wellM);
  }

  /** The water over a dry-run probe; infinite where the source cannot draw down. */
  double overProbeM() {
    return failed
        ? Double.NEGATIVE_INFINITY
        : well == null ? overIntakeM() - TANK_PROBE_M : wellM - well.probeM();
  }

  double resistance() {
    return resistance;
  }

  boolean givesAir() {
    return failed || uncovered;
  }

  void setFailed(boolean failed) {
    this.failed = failed;
  }
}
