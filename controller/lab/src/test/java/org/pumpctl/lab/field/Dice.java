package org.pumpctl.lab.field;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.SplittableRandom;

/** Seeded draws, rounded to three digits so that a station file and a list of quirks read well. */
final class Dice {
  private final SplittableRandom random;

  Dice(long seed) {
    random = new SplittableRandom(seed);
  }

  double between(double low, double high) {
    return rounded(low + (high - low) * random.nextDouble());
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  double oneOf(double... choices) {
    return choices[random.nextInt(choices.length)];
  }

  long seed() {
    return random.nextLong();
  }

  static double rounded(double value) {
    return new BigDecimal(value).round(new MathContext(3)).doubleValue();
  }
}
