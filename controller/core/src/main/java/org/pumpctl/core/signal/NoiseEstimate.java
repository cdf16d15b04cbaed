package org.pumpctl.core.signal;

/** Measures a sensor's noise, from the second differences of its samples, and its resolution. */
public final class NoiseEstimate {
  /** The mean size of a second difference of white noise, in its standard deviations. */
  private static final double MEAN_DIFFERENCE = Math.sqrt(12 / Math.PI);

  /** The weight of each sample, which gives a memory of about fifty. */
  private static final double WEIGHT = 0.02;

  /** Cuts the noise to about a quarter, and lags by only a few scans. */
  private static final int SMOOTHED_SAMPLES = 8;

  /** So many small changes come from no hand-set calibrator. */
  private static final int CHANGES_TO_TRUST = 5;

  private final double span;
  private double last = Double.NaN;
  private double change;
  private double lastChange;
  private double difference;
  private double reversals;
  private double reversalsAtChange;
  private double wideChanges;
  private double finest = Double.POSITIVE_INFINITY;
  private double smooth = Double.NaN;
  private int smallChanges;

  /** In samples: the present hold of one value, the last, and the shorter of the last two. */
  private double held;

  private double lastHold;
  private double usualHold;

  /** Until more is known, the noise is taken to be a thousandth of the span. */
  public NoiseEstimate(double span) {
    this.span = span;
    difference = 0.001 * span * MEAN_DIFFERENCE;
  }

  /** A sample that is NaN is skipped. */
  public void update(double value) {
    if (Double.isNaN(value)) {
      return;
    }
    double now = Double.isNaN(last) ? 0 : value - last;
    // The clip keeps a true step from passing for noise.
    difference +=
        (Math.min(Math.abs(now - change), 4 * difference + 1e-3 * span) - difference) * WEIGHT;
    reversals += ((now * lastChange < 0 ? 1 : 0) - reversals) * WEIGHT;
    if (now != 0) {
      finest = Math.min(finest, Math.abs(now));
      wideChanges += ((Math.abs(now) > 1.5 * finest ? 1 : 0) - wideChanges) * WEIGHT;
      usualHold = Math.min(held, lastHold);
      lastHold = held;
      lastChange = now;
      reversalsAtChange = reversals;
      smallChanges += smallChanges < CHANGES_TO_TRUST && Math.abs(now) < 0.02 * span ? 1 : 0;
    }
    smooth = Double.isNaN(smooth) ? value : smooth + (value - smooth) / SMOOTHED_SAMPLES;

    held = now == 0 ? held + 1 : 0;
    change = now;
    last = value;
  }

  /** From the good sample before to the latest. */
  public double change() {
    return change;
  }

  /** Whether the latest sample may be a slow sensor's repeat: it usually holds about as long. */
  public boolean repeats() {
    return held > 0 && held <= 2 * usualHold;
  }

  /** The mean of the last few samples. */
  public double smooth() {
    return smooth;
  }

  /** The standard deviation of a sample. */
  public double noise() {
    return difference / MEAN_DIFFERENCE;
  }

  /** The least change that it is sure to show: no finer than a 12-bit converter. */
  public double resolution() {
    return Math.max(span / 4096, Math.min(finest, 0.03 * span));
  }

  /** How far {@link #smooth} wanders while the true value stands still. */
  public double wander() {
    return Math.max(2 * noise(), resolution() / 2);
  }

  public boolean hasMoved() {
    return lastChange != 0;
  }

  /**
   * Whether it was jittering up to its last change, and by more than the flicker of its last digit.
   */
  public boolean wasJittering() {
    return reversalsAtChange > 0.2 && wideChanges > 0.2;
  }

  /**
   * Whether it has been seen to move in small steps, unlike a loop calibrator that is set by hand.
   */
  public boolean continuous() {
    return smallChanges >= CHANGES_TO_TRUST;
  }
}
