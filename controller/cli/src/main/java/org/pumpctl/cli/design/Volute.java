package org.pumpctl.cli.design;

import java.util.List;
import java.util.stream.IntStream;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.hydraulics.Roots;

/**
 * The casing around an impeller, in which the water keeps its angular momentum. {@code flareRad} is
 * between its two walls.
 */
record Volute(Impeller impeller, double flareRad) {
  double startM() {
    return 1.05 * impeller.outletM;
  }

  double startWidthM() {
    return impeller.outletWidthM + 0.05 * impeller.outletM;
  }

  double momentumM2s() {
    return Fluid.GRAVITY
        * impeller.spec.headM()
        / (impeller.hydraulic * 2 * Math.PI * impeller.spec.rotation());
  }

  /** The section that carries what the impeller has given up to an angle. */
  Impeller.Place at(double angleRad) {
    double fromM = startM() / 2;
    double widening = 2 * Math.tan(flareRad / 2);
    double dueM3s = impeller.spec.flowM3s() * angleRad / (2 * Math.PI);
    double radiusM =
        Roots.ofFalling(
            r ->
                dueM3s
                    - momentumM2s()
                        * ((startWidthM() - widening * fromM) * Math.log(r / fromM)
                            + widening * (r - fromM)),
            fromM,
            1000 * fromM);
    return new Impeller.Place(angleRad, radiusM, startWidthM() + widening * (radiusM - fromM));
  }

  List<Impeller.Place> outline(int stepDegrees) {
    return IntStream.rangeClosed(0, 360 / stepDegrees)
        .mapToObj(i -> at(Math.toRadians(i * stepDegrees)))
        .toList();
  }
}
