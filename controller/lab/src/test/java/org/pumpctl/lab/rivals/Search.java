package org.pumpctl.lab.rivals;

import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.random.MersenneTwister;

/** Tunes a rival's knobs, each from 0 to 1, by CMA-ES: a wide round, and then a narrow one. */
final class Search {
  private Search() {}

  static double[] best(ToDoubleFunction<double[]> cost, double[] first, int runs) {
    return best(cost, first, runs, 0);
  }

  /** One search may settle in a poor valley, so this takes the best of several. */
  static double[] bestOf(int searches, ToDoubleFunction<double[]> cost, double[] first, int runs) {
    return IntStream.range(0, searches)
        .mapToObj(search -> best(cost, first, runs, search))
        .min(Comparator.comparingDouble(cost))
        .orElseThrow();
  }

  private static double[] best(
      ToDoubleFunction<double[]> cost, double[] first, int runs, int search) {
    double[] best = first.clone();
    double[] least = {cost.applyAsDouble(first)};
    MultivariateFunction watched =
        knobs -> {
          double found = cost.applyAsDouble(knobs);
          if (found < least[0]) {
            least[0] = found;
            System.arraycopy(knobs, 0, best, 0, best.length);
          }
          return found;
        };
    int population = 4 + (int) (3 * Math.log(first.length));
    for (int round = 1; round <= 2; round++) {
      new CMAESOptimizer(
              runs / 2 / population,
              0,
              true,
              0,
              0,
              new MersenneTwister(2 * search + round),
              false,
              null)
          .optimize(
              new MaxEval(Integer.MAX_VALUE),
              new ObjectiveFunction(watched),
              GoalType.MINIMIZE,
              new InitialGuess(best.clone()),
              new SimpleBounds(filled(first.length, 0), filled(first.length, 1)),
              new CMAESOptimizer.Sigma(filled(first.length, 0.25 / round)),
              new CMAESOptimizer.PopulationSize(population));
    }
    return best;
  }

  static double[] filled(int length, double value) {
    return DoubleStream.generate(() -> value).limit(length).toArray();
  }
}
