package org.pumpctl.core.control.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pumpctl.core.support.Learned;
import org.pumpctl.model.hydraulics.Roots;

/**
 * An iterated extended Kalman filter for the plant's parameters, each of which is a factor near 1.
 * A pump's flow is far from linear in its head, so each update is a line search along the Kalman
 * gain for the most probable point. No parameter leaves its bounds.
 */
@Learned({Learned.Of.READINGS, Learned.Of.PUMPS})
public final class ParameterKalmanFilter {

  /**
   * One update moves no further than this many standard deviations, so one wild observation does
   * limited harm.
   */
  private static final double LONGEST_STEP = 3;

  /**
   * The second linearisation spans this share of a standard deviation, to find the local slope
   * beside a kink.
   */
  private static final double NEAR = 0.1;

  /**
   * One observation adds at most this many times what was known, as its errors are seldom
   * independent.
   */
  private static final double MOST_INFORMATION = 4;

  /** The least step of a numerical derivative, which keeps it above the root finder's tolerance. */
  private static final double FINEST = 0.002;

  /**
   * What is assumed of a parameter. Its error has a part {@code common} to its {@code family}, and
   * a part of its {@code own}.
   */
  record Prior(int family, double mean, double common, double own, double least, double most) {}

  private final IntFunction<Prior> priors;
  private final double[] values;

  /** The lower triangle, by rows. */
  private final double[] covariance;

  ParameterKalmanFilter(List<Prior> given) {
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

  public int size() {
    return values.length;
  }

  public double value(int index) {
    return values[index];
  }

  /** The standard deviation. */
  public double sigma(int index) {
    return Math.sqrt(Math.max(0, covariance[cell(index, index)]));
  }

  public void set(int index, double value) {
    Prior prior = priors.apply(index);
    values[index] =
        Double.isNaN(value) ? prior.mean() : Math.max(prior.least(), Math.min(prior.most(), value));
  }

  /** Takes a factor that was learned earlier, and that no longer depends on the others. */
  public void restore(int index, double value, double sigma) {
    set(index, value);
    for (int j = 0; j < values.length; j++) {
      covariance[cell(index, j)] = j == index ? sigma * sigma : 0;
    }
  }

  /** Covariance inflation: adds to a parameter's variance, up to a standard deviation. */
  public void inflate(int index, double variance, double mostSigma) {
    int cell = cell(index, index);
    covariance[cell] =
        Math.max(covariance[cell], Math.min(mostSigma * mostSigma, covariance[cell] + variance));
  }

  /**
   * Learns from one observation.
   *
   * @param residual what the factors, as they then stand, predict, less what was seen
   * @param error the standard deviation of what was seen
   * @param gate a greater normalised innovation is only reported, and moves nothing
   * @param involved the indices of the factors that the prediction depends on
   * @return the normalised innovation, in standard deviations
   */
  public double observe(DoubleSupplier residual, double error, double gate, int... involved) {
    double[] from = values.clone();
    double noise = error * error;
    SearchLine best = new SearchLine(residual, from, 1, involved);
    double innovation = residual.getAsDouble() / Math.sqrt(best.predictedVariance + noise);
    if (!(Math.abs(innovation) <= gate && best.predictedVariance > 1e-6 * noise)) {
      return innovation;
    }
    // Across a kink, such as a check valve's opening, the wide slope can point the wrong way. So
    // local slopes are tried too.
    SearchLine near = new SearchLine(residual, from, NEAR, involved);
    double bestCost = best.minimise(noise);
    for (SearchLine other : List.of(near, new SearchLine(residual, from, NEAR, involved))) {
      double cost = other.predictedVariance > 1e-6 * noise ? other.minimise(noise) : bestCost;
      best = cost < bestCost ? other : best;
      bestCost = cost < bestCost ? cost : bestCost;
    }
    best.updateCovariance(noise);
    return innovation;
  }

  /** The same with no gate, for a residual that is a function of one factor. */
  public void observe(int index, DoubleUnaryOperator residual, double error) {
    observe(() -> residual.applyAsDouble(values[index]), error, Double.POSITIVE_INFINITY, index);
  }

  /**
   * The line along which an observation moves the parameters: the Kalman gain, by the slopes where
   * they now stand.
   */
  private final class SearchLine {
    private final DoubleSupplier residual;
    private final double[] from;
    private final double[] direction = new double[values.length];
    private final double predictedVariance;
    private double step;

    SearchLine(DoubleSupplier residual, double[] from, double reach, int[] involved) {
      this.residual = residual;
      this.from = from;
      double[] slopes =
          Arrays.stream(involved).mapToDouble(index -> slope(residual, index, reach)).toArray();
      for (int k = 0; k < involved.length; k++) {
        for (int i = 0; i < direction.length; i++) {
          direction[i] += covariance[cell(i, involved[k])] * slopes[k];
        }
      }
      DoubleStream terms =
          IntStream.range(0, involved.length).mapToDouble(k -> slopes[k] * direction[involved[k]]);
      predictedVariance = Math.max(0, terms.sum());
    }

    private double residualAt(double along) {
      for (int i = 0; i < from.length; i++) {
        set(i, from[i] + along * direction[i]);
      }
      return residual.getAsDouble();
    }

    /** Moves the parameters to the most probable point on the line, and gives its cost. */
    double minimise(double noise) {
      double furthest = LONGEST_STEP / Math.sqrt(predictedVariance);
      step = Roots.ofFalling(along -> -residualAt(along) / noise - along, -furthest, furthest);
      // Beside a kink the residual may run against the wide slope, and the search then ends at its
      // bound, however small the innovation.
      step = cost(0, noise) < cost(step, noise) ? 0 : step;
      return cost(step, noise);
    }

    private double cost(double along, double noise) {
      double left = residualAt(along);
      return along * along * predictedVariance + left * left / noise;
    }

    /** Reduces the covariance by the slope at the new point, as an iterated filter does. */
    void updateCovariance(double noise) {
      double delta = 0.1 / Math.sqrt(predictedVariance);
      double steeper =
          (residualAt(step + delta) - residualAt(step - delta)) / (2 * delta * predictedVariance);
      double left = residualAt(step);
      double localVariance = steeper * steeper * predictedVariance;
      double localNoise = Math.max(Math.max(noise, left * left), localVariance / MOST_INFORMATION);
      double weight = steeper * steeper / (localVariance + localNoise);
      for (int i = 0; i < direction.length; i++) {
        for (int j = 0; j <= i; j++) {
          covariance[cell(i, j)] -= weight * direction[i] * direction[j];
        }
      }
    }
  }

  private double slope(DoubleSupplier residual, int index, double reach) {
    double value = values[index];
    double step = Math.min(0.5 * value, Math.max(FINEST, reach * sigma(index)));
    values[index] = value + step;
    double above = residual.getAsDouble();
    values[index] = value - step;
    double below = residual.getAsDouble();
    values[index] = value;
    return (above - below) / (2 * step);
  }
}
