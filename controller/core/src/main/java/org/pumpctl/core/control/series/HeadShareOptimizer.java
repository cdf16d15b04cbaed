package org.pumpctl.core.control.series;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.support.Learned;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.hydraulics.Roots;
import org.pumpctl.model.hydraulics.WorkingCurve;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SeriesChain;
import org.pumpctl.model.station.SkipBands;

/**
 * Shares a head among pumps in series, which all carry one flow, so that it takes the least power.
 * It descends the gradient until a metre of head costs the same from each.
 */
@Learned(Learned.Of.PUMPS)
final class HeadShareOptimizer {

  /**
   * The time constant of the descent. It is far slower than the pressure loop, so the two do not
   * interact.
   */
  private static final double ADAPTING_S = 20;

  /**
   * No drive runs under this share of the fastest one's speed, about where drives have their least.
   */
  private static final double LEAST_WEIGHT = 0.4;

  /** No link is let add less than this share of an even part, or it would brake the flow. */
  private static final double LEAST_PART = 0.1;

  /** The step of the numerical derivative. */
  private static final double SPEED_STEP = 0.005;

  private final List<Motor> links;
  private final Fluid fluid;

  /** With a humped link, the one ratio whose surge limit is known is kept. */
  private final boolean adapts;

  private final double[] weights;

  HeadShareOptimizer(List<Motor> links, Fluid fluid) {
    this.links = links;
    this.fluid = fluid;
    adapts = links.stream().noneMatch(link -> link.pump().isHumped());
    weights = new double[links.size()];
    Arrays.fill(weights, 1);
  }

  private static double headM(Pump link, double speed, double flowM3s) {
    return SeriesChain.curveOf(link).working().headM(Math.max(1e-3, speed), flowM3s);
  }

  double powerW(Pump link, double speed, double flowM3s) {
    return link.powerW(
        speed, flowM3s, fluid.hydraulicPowerW(flowM3s, Math.max(0, headM(link, speed, flowM3s))));
  }

  /** Lowers the drives whose head costs most. */
  void adapt(double stepS, double flowM3s) {
    if (!adapts || flowM3s <= 0) {
      return;
    }
    double[] prices =
        links.stream()
            .mapToDouble(link -> link.hasDrive() ? wattsPerM(link, flowM3s) : Double.NaN)
            .toArray();
    double mean = Arrays.stream(prices).filter(price -> price > 0).average().orElse(Double.NaN);
    double most = 0;
    for (int i = 0; i < weights.length; i++) {
      if (prices[i] > 0) {
        // The gradient is clipped, as it is very steep near a pump's shut-off.
        weights[i] *=
            1 - Math.max(-0.3, Math.min(0.3, prices[i] / mean - 1)) * stepS / (stepS + ADAPTING_S);
        most = Math.max(most, weights[i]);
      }
    }
    for (int i = 0; i < weights.length; i++) {
      weights[i] = prices[i] > 0 ? Math.max(LEAST_WEIGHT, weights[i] / most) : weights[i];
    }
  }

  private double wattsPerM(Motor link, double flowM3s) {
    Pump pump = link.pump();
    double speed = link.command();
    return (powerW(pump, speed, flowM3s) - powerW(pump, speed - SPEED_STEP, flowM3s))
        / (headM(pump, speed, flowM3s) - headM(pump, speed - SPEED_STEP, flowM3s));
  }

  /** Each link's speed, clear of its skip bands where the others can make up for that. */
  double[] speeds(double flowM3s, double headM) {
    double[] near = around(flowM3s, headM, false);
    if (give(near, flowM3s, headM)) {
      return near;
    }
    double[] far = around(flowM3s, headM, true);
    return give(far, flowM3s, headM) ? far : near;
  }

  private boolean give(double[] speeds, double flowM3s, double headM) {
    return Math.abs(totalM(link -> speeds[link.index()], flowM3s) - headM) < 1e-3 * headM;
  }

  /**
   * Pins each drive that falls in a band to the edge on its side; the first, if asked, to the
   * other.
   */
  private double[] around(double flowM3s, double headM, boolean crossing) {
    double[] pinned = new double[links.size()];
    double[] speeds = solve(pinned, flowM3s, headM);
    boolean first = crossing;
    for (int pass = 0; pass < 2; pass++) {
      for (Motor link : links) {
        int i = link.index();
        SkipBands bands = link.pump().options().skipBands();
        if (bands.around(speeds[i]) != null) {
          double own = bands.clear(speeds[i], link.command());
          pinned[i] =
              first ? bands.clear(speeds[i], own > speeds[i] ? 0 : Double.POSITIVE_INFINITY) : own;
          first = false;
          speeds = solve(pinned, flowM3s, headM);
        }
      }
    }
    return speeds;
  }

  private double[] solve(double[] pinned, double flowM3s, double headM) {
    double[] least = new double[pinned.length];
    for (Motor link : links) {
      WorkingCurve curve = SeriesChain.curveOf(link.pump()).working();
      double adding = curve.speedFor(flowM3s, LEAST_PART * headM / links.size());
      least[link.index()] = Math.max(link.pump().minSpeed(), adding);
    }
    DoubleFunction<ToDoubleFunction<Motor>> at =
        common -> link -> speed(link, common, least, pinned);
    double found =
        Roots.ofFalling(common -> headM - totalM(at.apply(common), flowM3s), 0, 1 / LEAST_WEIGHT);
    return links.stream().mapToDouble(at.apply(found)).toArray();
  }

  private double speed(Motor link, double common, double[] least, double[] pinned) {
    int i = link.index();
    double most = link.pump().maxSpeed();
    return pinned[i] > 0
        ? pinned[i]
        : Math.min(most, Math.max(least[i], common * weights[i] * most));
  }

  /** The head of all links, each at the speed that a function gives it. */
  double totalM(ToDoubleFunction<Motor> speed, double flowM3s) {
    double sumM = 0;
    for (Motor link : links) {
      sumM += headM(link.pump(), speed.applyAsDouble(link), flowM3s);
    }
    return sumM;
  }
}
