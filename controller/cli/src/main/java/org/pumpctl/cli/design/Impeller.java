package org.pumpctl.cli.design;

import java.util.ArrayList;
import java.util.List;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.hydraulics.Point;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;

/** The main sizes of a radial impeller for a duty, in SI, by the usual first design. */
public final class Impeller {
  /** The first guess at the share of an endless-bladed wheel's head that a real one gives. */
  private static final double FIRST_SLIP = 0.8;

  private static final int SLICES = 200;

  /**
   * What it is designed for.
   *
   * @param headM of one stage
   * @param rotation in turns a second
   * @param efficiency the hydraulic one; NaN to have it estimated from the eye
   */
  public record Spec(
      double flowM3s,
      double headM,
      double rotation,
      double shaftM,
      double bladeM,
      double inletRad,
      double outletRad,
      double efficiency) {}

  /** A place on an outline, and the channel's width there. */
  record Place(double angleRad, double radiusM, double widthM) {
    Point turned(double byRad) {
      return new Point(radiusM * Math.cos(angleRad + byRad), radiusM * Math.sin(angleRad + byRad));
    }
  }

  final Spec spec;
  final double specificSpeed;
  final double volumetric;
  final double hydraulic;
  final double eyeMs;
  final double eyeM;
  final double inletM;
  final double inletWidthM;
  final double endlessHeadM;
  final double tipMs;
  final double outletM;
  final double outletWidthM;
  final double blades;

  /** Throws {@link BadInput} where no radial impeller has that duty. */
  public Impeller(Spec spec) {
    this.spec = spec;
    double rpm = 60 * spec.rotation();
    specificSpeed = SpecificSpeed.of(spec.rotation(), spec.flowM3s(), spec.headM());
    volumetric = 1 / (1 + 0.68 * Math.pow(specificSpeed, -2.0 / 3));
    eyeMs = 0.06 * Math.cbrt(spec.flowM3s() * rpm * rpm);
    eyeM = Math.sqrt(4 * throughM3s() / (Math.PI * eyeMs) + Math.pow(1.1 * spec.shaftM(), 2));
    hydraulic =
        Double.isNaN(spec.efficiency())
            ? Math.max(0.5, Math.min(0.98, 0.7 + 0.0835 * Math.log10(1e3 * eyeM)))
            : spec.efficiency();
    inletM = 0.8 * eyeM;
    inletWidthM = throughM3s() / (Math.PI * inletM * inletMs());
    endlessHeadM = spec.headM() / (hydraulic * FIRST_SLIP);
    double half = outletMs() / (2 * Math.tan(spec.outletRad()));
    tipMs = half + Math.sqrt(half * half + Fluid.GRAVITY * endlessHeadM);
    outletM = tipMs / (Math.PI * spec.rotation());
    outletWidthM = 1.1 * spec.flowM3s() / (Math.PI * outletM * outletMs());
    blades =
        7
            * (outletM + inletM)
            / (outletM - inletM)
            * Math.sin((spec.inletRad() + spec.outletRad()) / 2);
    if (outletM <= eyeM) {
      throw new BadInput(
          "at a specific speed of "
              + Text.number(specificSpeed, 0)
              + ", the outlet would be no wider than the eye; lower the speed, or split the flow, to bring it under 300");
    }
    if (Math.min(blockage(inletM, spec.inletRad()), blockage(outletM, spec.outletRad())) < 1) {
      throw new BadInput(
          "the blades would close the passage between them; make them thinner, or their angles steeper");
    }
  }

  private double throughM3s() {
    return spec.flowM3s() / volumetric;
  }

  private double inletMs() {
    return 1.2 * eyeMs;
  }

  private double outletMs() {
    return 1.1 * eyeMs;
  }

  int wholeBlades() {
    return (int) Math.max(2, Math.round(blades));
  }

  /** How much the blades speed the water up by their thickness. */
  double blockage(double diameterM, double angleRad) {
    return 1 / (1 - blades * spec.bladeM() / (Math.PI * diameterM * Math.sin(angleRad)));
  }

  double slip() {
    return 1
        / (1
            + 1.2
                * (1 + Math.sin(spec.outletRad()))
                / (blades * (1 - Math.pow(inletM / outletM, 2))));
  }

  private double widthM(double part) {
    return inletWidthM + part * (outletWidthM - inletWidthM);
  }

  private double radiusM(double part) {
    return (inletM + part * (outletM - inletM)) / 2;
  }

  /** A blade's centre line, with the width and the relative velocity linear in the radius. */
  List<Place> bladeLine() {
    double fromMs = inletMs() / Math.sin(spec.inletRad());
    double toMs = outletMs() / Math.sin(spec.outletRad());
    List<Place> line = new ArrayList<>(List.of(new Place(0, radiusM(0), widthM(0))));
    double angleRad = 0;
    for (int slice = 1; slice <= SLICES; slice++) {
      double middle = (slice - 0.5) / SLICES;
      double aroundM = 2 * Math.PI * radiusM(middle);
      double sine =
          throughM3s() / (aroundM * widthM(middle)) / (fromMs + middle * (toMs - fromMs))
              + wholeBlades() * spec.bladeM() / aroundM;
      if (sine >= 1) {
        throw new BadInput(
            "no blade line joins those angles; make them flatter, or the blades thinner");
      }
      angleRad += (outletM - inletM) / 2 / SLICES / (radiusM(middle) * Math.tan(Math.asin(sine)));
      if (slice % 10 == 0) {
        line.add(
            new Place(angleRad, radiusM((double) slice / SLICES), widthM((double) slice / SLICES)));
      }
    }
    return line;
  }
}
