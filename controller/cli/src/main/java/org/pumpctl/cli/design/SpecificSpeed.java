package org.pumpctl.cli.design;

import org.jspecify.annotations.Nullable;

/** The number that sorts impellers by shape. */
final class SpecificSpeed {
  static final double AXIAL = 500;

  private SpecificSpeed() {}

  /** ns = 3.65·n·√Q / H^0.75, with n in rpm. It takes turns a second, and the head of one stage. */
  static double of(double rotation, double flowM3s, double headM) {
    return 3.65 * 60 * rotation * Math.sqrt(flowM3s) / Math.pow(headM, 0.75);
  }

  static @Nullable String type(double specific) {
    if (!Double.isFinite(specific)) {
      return null;
    }
    if (specific > 300) {
      return specific > AXIAL ? "axial" : "mixed-flow";
    }
    return (specific > 150
            ? "fast"
            : specific > 80 ? "normal" : specific >= 40 ? "slow" : "very slow")
        + " centrifugal";
  }
}
