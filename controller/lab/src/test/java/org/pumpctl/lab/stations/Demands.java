package org.pumpctl.lab.stations;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Made-up demands, in m³/s over the time in seconds. */
public final class Demands {
  private Demands() {}

  /** It holds a level for each period, and is shut off for a share of them. */
  public static DoubleUnaryOperator levels(
      Draws random,
      double durationS,
      double periodS,
      double rampS,
      double peakM3s,
      double offShare) {
    double[] flowsM3s = new double[(int) (durationS / periodS) + 3];
    for (int i = 1; i < flowsM3s.length; i++) {
      flowsM3s[i] = random.chance(offShare) ? 0 : peakM3s * Math.pow(random.between(0.2, 1), 2);
    }
    return timeS -> {
      int i = (int) (timeS / periodS);
      return flowsM3s[i] + (flowsM3s[i + 1] - flowsM3s[i]) * Math.min(1, timeS % periodS / rampS);
    };
  }

  /** A base flow, and a storm that builds up to a peak and ebbs. */
  public static DoubleUnaryOperator storm(
      Draws random, double durationS, double baseM3s, double peakM3s) {
    DoubleUnaryOperator base =
        levels(random, durationS, random.between(600, 1800), 300, baseM3s, 0.05);
    double peakS = random.between(0.3, 0.8) * durationS;
    double widthS = random.between(0.06, 0.2) * durationS;
    return timeS -> {
      double away = (timeS - peakS) / widthS;
      return Math.max(base.applyAsDouble(timeS), peakM3s * (1 - away * away));
    };
  }

  /** A settlement's day: little at night, and peaks of 1.6 times the mean. */
  public static DoubleUnaryOperator daily(Draws random, double meanM3s) {
    double[] shares = {0.35, 0.3, 0.5, 1.5, 1.4, 1.1, 1.2, 1.0, 1.2, 1.6, 1.2, 0.65, 0.35};
    double offsetS = random.between(0, 86_400);
    return timeS -> {
      double at = (timeS + offsetS) % 86_400 / 7200;
      int i = (int) at;
      return meanM3s * (shares[i] + (shares[i + 1] - shares[i]) * (at - i));
    };
  }

  /** Taps that open and shut, and perhaps a hose that takes about all that the pump gives. */
  public static DoubleUnaryOperator household(Draws random, double durationS, double pumpM3s) {
    double[] flowsM3s = new double[(int) durationS + 3600];
    double pauseS = random.between(200, 900);
    for (int atS = 30; atS < durationS; atS += (int) random.between(5, pauseS)) {
      int lastingS = (int) (random.chance(0.25) ? random.between(200, 600) : random.between(8, 90));
      Arrays.fill(flowsM3s, atS, atS + lastingS, pumpM3s * random.between(0.08, 0.6));
      atS += lastingS;
    }
    if (random.chance(0.5)) {
      int fromS = (int) (random.between(0.2, 0.7) * durationS);
      int toS = fromS + (int) random.between(600, 2400);
      Arrays.fill(flowsM3s, fromS, toS, pumpM3s * random.between(0.8, 1.05));
    }
    return timeS -> flowsM3s[(int) timeS];
  }
}
