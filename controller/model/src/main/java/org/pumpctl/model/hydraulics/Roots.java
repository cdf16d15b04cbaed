package org.pumpctl.model.hydraulics;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Root finding that ends at a bound instead of throwing when the bounds hold no root. */
public final class Roots {
  private static final int MAX_EVALUATIONS = 500;
  private static final double ACCURACY = 1e-10;

  private Roots() {}

  /** Where a falling function crosses zero, or the bound nearer to that. */
  public static double ofFalling(UnivariateFunction function, double low, double high) {
    if (high <= low || function.value(low) <= 0) {
      return low;
    }
    if (function.value(high) >= 0) {
      return high;
    }
    return new BrentSolver(ACCURACY * (high - low)).solve(MAX_EVALUATIONS, function, low, high);
  }
}
