package org.pumpctl.lab;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.Random;
import org.pumpctl.model.data.demand.Demand;
import org.pumpctl.model.data.demand.DemandReader;

/**
 * Makes up the hourly demand of a settlement: a morning and an evening peak over a night flow, a
 * later morning at weekends, a summer rise, and seeded noise. It is fitted to no measurement.
 */
public enum SyntheticDemand {
  /** Few consumers, so high peaks and much noise. It suits the well and the tower. */
  VILLAGE(3.8, 0.45, 0.07, 1),
  /** It suits the booster. */
  TOWN(26, 0.65, 0.025, 2);

  /** A month, and enough more for five whole weeks. */
  static final int SHIPPED_DAYS = 35;

  /** A Saturday. */
  private static final LocalDateTime START = LocalDateTime.of(2028, 1, 1, 0, 0);

  private final double meanLs;
  private final double nightShare;
  private final double noise;
  private final long seed;

  SyntheticDemand(double meanLs, double nightShare, double noise, long seed) {
    this.meanLs = meanLs;
    this.nightShare = nightShare;
    this.noise = noise;
    this.seed = seed;
  }

  /** Writes the shipped files. See scripts/synthetic-demand. */
  public static void main(String[] args) throws IOException {
    for (SyntheticDemand place : values()) {
      Files.writeString(place.shipped(), place.csv(SHIPPED_DAYS));
    }
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  Path shipped() {
    return Examples.data("demand/synthetic-" + word() + ".csv");
  }

  /** 365 days, of which the shipped file is the beginning. */
  public Demand year() {
    return DemandReader.read(Examples.csv(csv(365))).value();
  }

  /** {@link Random} and {@link StrictMath} give the same numbers on every Java. */
  String csv(int days) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder("time,flow (l/s)\n");
    double weather = 0;
    for (int day = 0; day < days; day++) {
      weather = 0.7 * weather + 0.04 * random.nextGaussian();
      double season = 1 - 0.1 * StrictMath.cos(2 * Math.PI * (day - 15) / 365);
      for (int hour = 0; hour < 24; hour++) {
        double use = (1 - nightShare) * (1 + weather) * season * pattern(hour + 0.5, day % 7 < 2);
        double flowLs = meanLs * (nightShare + use) * (1 + noise * random.nextGaussian());
        text.append(
            String.format(Locale.ROOT, "%s,%.2f\n", START.plusDays(day).plusHours(hour), flowLs));
      }
    }
    return text.toString();
  }

  /** Its mean over a day is about 1. */
  private static double pattern(double hour, boolean weekend) {
    return 1.7 * peak(hour, weekend ? 9.5 : 7.5, 1.4)
        + 1.3 * peak(hour, 13, 3)
        + 1.7 * peak(hour, 19.5, 1.9);
  }

  private static double peak(double hour, double at, double widthH) {
    return StrictMath.exp(-(hour - at) * (hour - at) / (2 * widthH * widthH));
  }
}
