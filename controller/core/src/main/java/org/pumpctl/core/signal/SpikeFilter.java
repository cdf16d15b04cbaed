package org.pumpctl.core.signal;

/**
 * Drops a lone spike, and estimates the noise of the other samples from the median of their second
 * differences.
 */
public final class SpikeFilter {

  /** A change of this many standard deviations is a spike, which noise all but never makes. */
  private static final double SPIKE_SIGMAS = 6;

  /** The median size of a second difference of white noise, in its standard deviations. */
  private static final double MEDIAN_DIFFERENCE = 0.6745 * Math.sqrt(6);

  /**
   * The weight of the latest jump of a reading that holds. Such jumps are rare, so a few must do.
   */
  private static final double JUMP_WEIGHT = 0.2;

  /** A reading that holds for longer is steady, and not slow. */
  private static final int MOST_REPEATS = 30;

  /** A larger jump, as a share of the span, is a true step. */
  private static final double LARGEST_JUMP = 0.05;

  /** So many samples far above the usual noise show that it has risen. */
  private static final int NOISY_SAMPLES = 8;

  private final double span;
  private final MedianTracker curvature;
  private double last = Double.NaN;
  private double slope;
  private boolean suspicious;
  private int noisySamples;
  private int repeats;
  private double jump;
  private double heldFor;

  /** The span is the sensor's range, which sizes what is expected before anything is known. */
  public SpikeFilter(double span) {
    this.span = span;
    curvature = new MedianTracker(0.001 * span, 0.0001 * span);
  }

  /** The sample, or the one before it where this one leaps from a calm signal. */
  public double update(double value) {
    if (Double.isNaN(last) || Double.isNaN(value)) {
      last = value;
      slope = 0;
      return value;
    }
    noteHold(Math.abs(value - last));
    double secondDifference = Math.abs(value - last - slope);
    boolean leap =
        Math.abs(value - last)
            > Math.abs(slope)
                + Math.max(SPIKE_SIGMAS * Math.sqrt(2) * noise(), Math.max(2 * jump, 0.005 * span));
    // Turbulence sets in as a pump starts, and a step is over within three samples.
    noisySamples =
        secondDifference > 3 * curvature.median()
            ? noisySamples + 1
            : Math.max(0, noisySamples - 2);
    noisySamples = Math.min(noisySamples, 2 * NOISY_SAMPLES);
    curvature.update(secondDifference, noisySamples > NOISY_SAMPLES ? 0.2 : 0.005);
    if (leap && !suspicious) {
      suspicious = true;
      return last;
    }
    slope = suspicious ? 0 : value - last;
    suspicious = leap;
    last = value;
    return value;
  }

  /** A coarse or slow sensor repeats itself and then jumps, which the median does not see. */
  private void noteHold(double change) {
    if (change == 0) {
      repeats = Math.min(MOST_REPEATS, repeats + 1);
      return;
    }
    if (change < LARGEST_JUMP * span && !suspicious) {
      jump += ((repeats > 1 || heldFor > 1 ? change : 0) - jump) * JUMP_WEIGHT;
      heldFor += (repeats - heldFor) * (repeats > heldFor ? JUMP_WEIGHT : JUMP_WEIGHT / 20);
    }
    repeats = 0;
  }

  /** The standard deviation of a sample, with the rounding of a reading that moves in steps. */
  public double noise() {
    return Math.max(curvature.median() / MEDIAN_DIFFERENCE, jump / Math.sqrt(12));
  }

  /** The white noise that would blur a slope as much. Repeated samples do not average out. */
  public double slopeNoise() {
    return Math.max(noise(), jump * Math.sqrt((1 + heldFor) / 12));
  }
}
