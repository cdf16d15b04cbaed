package org.pumpctl.core.control.condition;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.support.Learned;
import org.pumpctl.core.support.LearnedParameters;

/**
 * Finds a leak by the minimum night flow. A leak adds the same flow to every hour, whereas a season
 * adds more to the day than to the night. So the night must rise nearly as much as the mean.
 */
@Learned(Learned.Of.READINGS)
public final class NightFlowLeakMonitor {

  /**
   * Six weeks hold the longest run and four weeks to compare it with. Saved state has this many
   * numbers.
   */
  private static final int DAYS = 42;

  /**
   * The runs of nights that are compared with those before them: three for a sudden leak, and
   * fourteen for one that grows.
   */
  private static final int[] RUNS = {3, 14};

  /** The rise that counts, as a share of the usual night. A warm week moves the night by less. */
  private static final double RISE = 0.3;

  /** The same while fewer than ten nights are on record, and their median is less certain. */
  private static final double EARLY_RISE = 0.4;

  /**
   * Nights swing with the weather when gardens are watered, so the rise must be this many of their
   * usual swings.
   */
  private static final double SWINGS = 2;

  /** The night must rise by this share of the mean's rise. A leak gives 1, less some noise. */
  private static final double LIKE_THE_MEAN = 0.8;

  private final String station;
  private final double leastRiseM3s;

  /** The latest day is last, and one that is not on record is NaN. */
  private final double[] nightsM3s = new double[DAYS];

  private final double[] meansM3s = new double[DAYS];
  private double hourS;
  private double hourM3;
  private int hours;
  private double dayM3s;
  private double nightM3s = Double.POSITIVE_INFINITY;

  /** The night flow at which the alarm clears; NaN while it does not stand. */
  private double clearsAtM3s = Double.NaN;

  public NightFlowLeakMonitor(String station, double unitFlowM3s) {
    this.station = station;
    // A smaller rise is within the error of the estimate of demand.
    leastRiseM3s = 0.02 * unitFlowM3s;
    Arrays.fill(nightsM3s, Double.NaN);
    Arrays.fill(meansM3s, Double.NaN);
  }

  /** The demand is NaN while it is not known. */
  public void update(double stepS, Inputs inputs, double demandM3s) {
    if (!Double.isNaN(clearsAtM3s) && inputs.orders().contains(new Order.Reset(null))) {
      clearsAtM3s = Double.NaN;
      Arrays.fill(nightsM3s, 0, DAYS - 1, Double.NaN);
    }
    if (Double.isNaN(demandM3s)) {
      return;
    }
    // One late scan may not stand for a large part of an hour.
    hourS += Math.min(60, stepS);
    hourM3 += Math.min(60, stepS) * demandM3s;
    if (hourS >= 3600) {
      nightM3s = Math.min(nightM3s, hourM3 / hourS);
      dayM3s += hourM3 / hourS / 24;
      hourS = 0;
      hourM3 = 0;
      if (++hours == 24) {
        endDay();
      }
    }
  }

  private void endDay() {
    append(nightsM3s, nightM3s);
    append(meansM3s, dayM3s);
    if (Double.isNaN(clearsAtM3s)) {
      Arrays.stream(RUNS).forEach(this::judge);
    } else if (nightM3s < clearsAtM3s) {
      clearsAtM3s = Double.NaN;
    }
    hours = 0;
    dayM3s = 0;
    nightM3s = Double.POSITIVE_INFINITY;
  }

  private static void append(double[] days, double value) {
    Arrays.setAll(days, i -> i < DAYS - 1 ? days[i + 1] : value);
  }

  private void judge(int run) {
    DescriptiveStatistics usual = known(nightsM3s, 0, DAYS - run);
    if (usual.getN() < run) {
      return;
    }
    DescriptiveStatistics lately = known(nightsM3s, DAYS - run, DAYS);
    double nightM3s = usual.getPercentile(50);
    double meanM3s = known(meansM3s, 0, DAYS - run).getPercentile(50);
    // Where nights are all but dry, a share of the mean stands in, or any tap would be a leak.
    double riseM3s =
        Math.max(
            leastRiseM3s,
            (usual.getN() < 10 ? EARLY_RISE : RISE) * Math.max(nightM3s, 0.3 * meanM3s));
    double swingM3s = usual.getPercentile(90) - nightM3s;
    if (lately.getMin() > nightM3s + Math.max(riseM3s, SWINGS * swingM3s)
        && lately.getMean() - nightM3s
            > LIKE_THE_MEAN * (known(meansM3s, DAYS - run, DAYS).getMean() - meanM3s)) {
      clearsAtM3s = nightM3s + riseM3s / 2;
    }
  }

  private static DescriptiveStatistics known(double[] days, int from, int to) {
    return new DescriptiveStatistics(
        Arrays.stream(days, from, to).filter(Double::isFinite).toArray());
  }

  /** The demand of the quietest hour of today and yesterday; 0 before an hour has been seen. */
  public double leastDemandM3s() {
    double leastM3s = nightsM3s[DAYS - 1] < nightM3s ? nightsM3s[DAYS - 1] : nightM3s;
    return Double.isFinite(leastM3s) ? leastM3s : 0;
  }

  public void report(List<Alarm> diagnostics) {
    if (!Double.isNaN(clearsAtM3s)) {
      diagnostics.add(
          Precedence.LEAK.alarm(
              station,
              "more water is drawn at night than there used to be; look for a leak or a tap left open, or run pumpctl reset if it has a known cause"));
    }
  }

  public void save(Map<String, List<Double>> numbers) {
    numbers.put("nights_m3s", LearnedParameters.listOf(nightsM3s));
    numbers.put("days_m3s", LearnedParameters.listOf(meansM3s));
    numbers.put("leak_mended_m3s", List.of(clearsAtM3s));
  }

  public void restore(LearnedParameters saved) {
    saved.into("nights_m3s", nightsM3s);
    saved.into("days_m3s", meansM3s);
    clearsAtM3s = saved.number("leak_mended_m3s");
  }
}
