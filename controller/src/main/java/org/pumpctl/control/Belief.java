package org.pumpctl.control;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pumpctl.hydraulics.Roots;
import org.pumpctl.station.Learned;

/**
 * Some factors near 1, and how sure they are: a Kalman filter whose observations may be far from
 * linear, as a pump's flow is in its head. No factor leaves its bounds, or moves by more than three
 * standard deviations at a time.
 */
@Learned({Learned.Of.READINGS, Learned.Of.PUMPS})
final class Belief {
  private static final double LONGEST_STEP = 3;
  private static final double NEAR = 0.1;

  /** No one observation is taken to be surer than this many times what was known. */
  private static final double SUREST = 4;

  private static final double FINEST = 0.002;

  /**
   * What is assumed of a factor. Neighbours of one {@code family} share the error {@code common}.
   */
  record Prior(int family, double mean, double common, double own, double least, double most) {}

  private final IntFunction<Prior> priors;
  private final double[] values;

  /** The lower triangle, by rows. */
  private final double[] covariance;

  Belief(List<Prior> given) {
    priors = given::get;
    values = given.stream().mapToDouble(Prior::mean).toArray();
    covariance = new double[cell(values.length, 0)];
    for (int i = 0; i < values.length; i++) {
      for (int j = 0; j <= i; j++) {
        Prior prior = given.get(i);
        covariance[cell(i, j)] =
            (prior.family() == given.get(j).family() ? prior.common() * prior.common() : 0)
                + (i == j ? prior.own() * prior.own() : 0);
      }
    }
  }

  private static int cell(int i, int j) {
    return i < j ? cell(j, i) : i * (i + 1) / 2 + j;
  }

  int size() {
    return values.length;
  }

  double value(int index) {
    return values[index];
  }

  /** The standard deviation. */
  double doubt(int index) {
    return Math.sqrt(Math.max(0, covariance[cell(index, index)]));
  }

  void set(int index, double value) {
    Prior prior = priors.apply(index);
    values[index] =
        Double.isNaN(value) ? prior.mean() : Math.max(prior.least(), Math.min(prior.most(), value));
  }

  /** Takes a factor that was learned earlier, and that no longer depends on the others. */
  void recall(int index, double value, double doubt) {
    set(index, value);
    for (int j = 0; j < values.length; j++) {
      covariance[cell(index, j)] = j == index ? doubt * doubt : 0;
    }
  }

  /** Adds a variance to a factor's, up to a doubt. */
  void loosen(int index, double variance, double mostDoubt) {
    int cell = cell(index, index);
    covariance[cell] =
        Math.max(covariance[cell], Math.min(mostDoubt * mostDoubt, covariance[cell] + variance));
  }

  /**
   * Learns from one observation.
   *
   * @param excess what the factors, as they then stand, predict, less what was seen
   * @param error the standard deviation of what was seen
   * @param gate a greater surprise is only reported
   * @param involved the indices of the factors that the prediction depends on
   * @return the surprise, in standard deviations
   */
  double observe(DoubleSupplier excess, double error, double gate, int... involved) {
    double[] from = values.clone();
    double noise = error * error;
    Line best = new Line(excess, from, 1, involved);
    double surprise = excess.getAsDouble() / Math.sqrt(best.spread + noise);
    if (!(Math.abs(surprise) <= gate && best.spread > 1e-6 * noise)) {
      return surprise;
    }
    // At a kink, the slope across the whole doubt can point where nothing is to be gained.
    Line near = new Line(excess, from, NEAR, involved);
    double bestCost = best.descend(noise);
    for (Line other : List.of(near, new Line(excess, from, NEAR, involved))) {
      double cost = other.spread > 1e-6 * noise ? other.descend(noise) : bestCost;
      best = cost < bestCost ? other : best;
      bestCost = cost < bestCost ? cost : bestCost;
    }
    best.settle(noise);
    return surprise;
  }

  /**
   * The way in which the factors would move for an observation, by its slopes where they now stand.
   */
  private final class Line {
    private final DoubleSupplier excess;
    private final double[] from;
    private final double[] way = new double[values.length];
    private final double spread;
    private double step;

    Line(DoubleSupplier excess, double[] from, double reach, int[] involved) {
      this.excess = excess;
      this.from = from;
      double[] slopes =
          Arrays.stream(involved).mapToDouble(index -> slope(excess, index, reach)).toArray();
      for (int k = 0; k < involved.length; k++) {
        for (int i = 0; i < way.length; i++) {
          way[i] += covariance[cell(i, involved[k])] * slopes[k];
        }
      }
      spread =
          Math.max(
              0,
              IntStream.range(0, involved.length)
                  .mapToDouble(k -> slopes[k] * way[involved[k]])
                  .sum());
    }

    private double excessAt(double along) {
      for (int i = 0; i < from.length; i++) {
        set(i, from[i] + along * way[i]);
      }
      return excess.getAsDouble();
    }

    /** Moves the factors to the likeliest point on it, and says how unlikely that is. */
    double descend(double noise) {
      double furthest = LONGEST_STEP / Math.sqrt(spread);
      step = Roots.ofFalling(along -> -excessAt(along) / noise - along, -furthest, furthest);
      double left = excessAt(step);
      return step * step * spread + left * left / noise;
    }

    /**
     * What has been learned depends on the slope where the factors end, and not where they began.
     */
    void settle(double noise) {
      double hair = 0.1 / Math.sqrt(spread);
      double steeper = (excessAt(step + hair) - excessAt(step - hair)) / (2 * hair * spread);
      double left = excessAt(step);
      double weight =
          steeper
              * steeper
              / (steeper * steeper * spread
                  + Math.max(Math.max(noise, left * left), steeper * steeper * spread / SUREST));
      for (int i = 0; i < way.length; i++) {
        for (int j = 0; j <= i; j++) {
          covariance[cell(i, j)] -= weight * way[i] * way[j];
        }
      }
    }
  }

  private double slope(DoubleSupplier excess, int index, double reach) {
    double value = values[index];
    double step = Math.min(0.5 * value, Math.max(FINEST, reach * doubt(index)));
    values[index] = value + step;
    double above = excess.getAsDouble();
    values[index] = value - step;
    double below = excess.getAsDouble();
    values[index] = value;
    return (above - below) / (2 * step);
  }
}
