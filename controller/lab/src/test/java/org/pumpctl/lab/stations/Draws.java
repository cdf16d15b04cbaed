package org.pumpctl.lab.stations;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.SplittableRandom;

/** The seeded draws that every random station is made from. */
public final class Draws {
  private final SplittableRandom random;

  public Draws(long seed) {
    this(new SplittableRandom(seed));
  }

  /** Takes its draws from a sequence that the caller goes on with. */
  public Draws(SplittableRandom random) {
    this.random = random;
  }

  /** Rounded to three digits, so that a station file and a list of quirks read well. */
  public double between(double low, double high) {
    return rounded(low + (high - low) * random.nextDouble());
  }

  /** The same, unrounded. */
  double uniform(double low, double high) {
    return random.nextDouble(low, high);
  }

  /** Each doubling of the range is as likely as any other. */
  double logUniform(double least, double most) {
    return least * Math.pow(most / least, random.nextDouble());
  }

  /** The upper end is left out. */
  int whole(int from, int to) {
    return random.nextInt(from, to);
  }

  boolean coin() {
    return random.nextBoolean();
  }

  boolean oneIn(int count) {
    return whole(0, count) == 0;
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  public double oneOf(double... choices) {
    return choices[whole(0, choices.length)];
  }

  String oneOf(String... choices) {
    return choices[whole(0, choices.length)];
  }

  <T> T oneOf(List<T> choices) {
    return choices.get(whole(0, choices.size()));
  }

  long seed() {
    return random.nextLong();
  }

  static double rounded(double value) {
    return new BigDecimal(value).round(new MathContext(3)).doubleValue();
  }
}
