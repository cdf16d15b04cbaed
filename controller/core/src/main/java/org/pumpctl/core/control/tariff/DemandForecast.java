package org.pumpctl.core.control.tariff;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.pumpctl.core.signal.LowPass;
import org.pumpctl.core.support.Learned;
import org.pumpctl.core.support.LearnedParameters;
import org.pumpctl.model.station.Tariff;

/**
 * Forecasts the demand by exponential smoothing with two seasons: a profile of the day, and what
 * each hour of the week adds to it. The present departure from those is added, and fades with the
 * lead time.
 */
@Learned(Learned.Of.READINGS)
public final class DemandForecast {
  private static final double HOUR_S = 3600;

  /** The weight of the latest day, so the profile follows a change of season within a week. */
  private static final double DAILY = 0.3;

  /** The weight of the latest week, in what the daily profile leaves unexplained. */
  private static final double WEEKLY = 0.3;

  /** The present departure is smoothed over this time, so that one draw does not move the plan. */
  private static final double NOTICING_S = 1800;

  /** At this lead time, half of the departure is expected to be left. */
  private static final double FADING_S = 4 * HOUR_S;

  private final double[] dailyM3s = new double[24];
  private final double[] weeklyM3s = new double[7 * 24];
  private int hour;
  private double hourS;
  private double hourM3;
  private final LowPass lately = new LowPass(2 * NOTICING_S);
  private final LowPass excess = new LowPass(NOTICING_S, 0);

  public DemandForecast() {
    Arrays.fill(dailyM3s, Double.NaN);
  }

  /** Local times are as {@link Tariff#weekS} gives them. */
  void observe(double stepS, double weekS, double demandM3s) {
    if (hour != (int) (weekS / HOUR_S)) {
      learn();
      hour = (int) (weekS / HOUR_S);
    }
    hourS += stepS;
    hourM3 += demandM3s * stepS;
    lately.update(stepS, demandM3s);
    excess.update(stepS, demandM3s - usualM3s(weekS));
  }

  private void learn() {
    if (hourS > HOUR_S / 4) {
      double meanM3s = hourM3 / hourS;
      double usualM3s = dailyM3s[hour % 24];
      if (Double.isNaN(usualM3s)) {
        dailyM3s[hour % 24] = meanM3s;
      } else {
        double residualM3s = meanM3s - usualM3s - weeklyM3s[hour];
        dailyM3s[hour % 24] += DAILY * residualM3s;
        weeklyM3s[hour] += WEEKLY * (1 - DAILY) * residualM3s;
      }
    }
    hourS = 0;
    hourM3 = 0;
  }

  boolean ready() {
    return !Double.isNaN(lately.value());
  }

  boolean knowsTheDay() {
    return Arrays.stream(dailyM3s).noneMatch(Double::isNaN);
  }

  private double usualM3s(double weekS) {
    int at = (int) (weekS / HOUR_S);
    return Double.isNaN(dailyM3s[at % 24]) ? lately.value() : dailyM3s[at % 24] + weeklyM3s[at];
  }

  double demandM3s(double weekS, double aheadS) {
    return Math.max(
        0,
        usualM3s(weekS)
            + excess.value() * FADING_S * FADING_S / (FADING_S * FADING_S + aheadS * aheadS));
  }

  public void save(Map<String, List<Double>> numbers) {
    numbers.put("daily_m3s", LearnedParameters.listOf(dailyM3s));
    numbers.put("weekly_m3s", LearnedParameters.listOf(weeklyM3s));
  }

  public void restore(LearnedParameters saved) {
    saved.into("daily_m3s", dailyM3s);
    saved.into("weekly_m3s", weeklyM3s);
    Arrays.setAll(weeklyM3s, i -> Double.isFinite(weeklyM3s[i]) ? weeklyM3s[i] : 0);
  }
}
