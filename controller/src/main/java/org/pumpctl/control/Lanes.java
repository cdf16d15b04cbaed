package org.pumpctl.control;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.pumpctl.station.Pump;
import org.pumpctl.station.SkipBands;

/**
 * Chooses on which side of its skip bands each drive runs. Where no choice gives the flow, a drive
 * stays at a band's edge until the controlled value has plainly strayed, and then crosses.
 */
final class Lanes {
  /** A drive goes back to the lane of its even share once that is this far inside. */
  private static final double INSIDE = 0.04;

  /** It stays in a lane for this many times the time that it took to get there, and this long. */
  private static final double STAYING = 10;

  private static final double LEAST_STAY_S = 2;

  private final Fleet fleet;
  private final PumpModel model;
  private final boolean any;
  private final int[] lanes;
  private double waitS;

  Lanes(Parts parts) {
    fleet = parts.fleet();
    model = parts.model();
    any = fleet.count(motor -> bands(motor).any()) > 0;
    lanes = new int[fleet.all().size()];
  }

  private static SkipBands bands(Motor motor) {
    return motor.pump().fittings().skipBands();
  }

  /**
   * A drive that is leaving goes down through its lanes with the part of its share that it has
   * kept.
   */
  void choose(double stepS, Stager.Need need, @Nullable Motor leaving, double kept) {
    if (!any) {
      return;
    }
    waitS -= stepS;
    double headM = need.headM();
    double share =
        (need.flowM3s() - model.fixedFlowM3s(headM))
            / Math.max(
                1e-9,
                model.flowM3s(
                        m -> m.running() && m.pump().hasDrive() ? m.pump().maxSpeed() : 0, headM)
                    - (leaving == null
                        ? 0
                        : (1 - Math.max(0, kept)) * model.capacityM3s(leaving.pump(), headM)));
    for (Motor motor : fleet.all()) {
      if (motor.running() && bands(motor).any()) {
        follow(
            motor,
            motor.equals(leaving) ? share * Math.max(0, kept) : share,
            need,
            motor.equals(leaving));
      }
    }
    int way =
        flowM3s(this::top, headM) < need.flowM3s() || need.lacking()
            ? 1
            : flowM3s(this::bottom, headM) > need.flowM3s() || need.surplus() ? -1 : 0;
    if (way != 0 && waitS <= 0) {
      cross(way, need, leaving);
    }
  }

  /** Takes the lane in which the drive would carry an even share, if that is clear of the bands. */
  private void follow(Motor motor, double share, Stager.Need need, boolean leaving) {
    Pump pump = motor.pump();
    SkipBands bands = bands(motor);
    double capacityM3s = model.capacityM3s(pump, need.headM());
    DoubleUnaryOperator speed =
        part ->
            Math.max(
                motor.floor(),
                Math.min(pump.maxSpeed(), model.speedFor(pump, part * capacityM3s, need.headM())));
    int i = pump.index();
    int even = bands.lane(speed.applyAsDouble(share));
    if (motor.sinceSwitchS() == 0 || leaving) {
      lanes[i] = even;
    } else if (even > lanes[i]
        ? !need.surplus() && speed.applyAsDouble(share - INSIDE) >= bands.bottom(even)
        : !need.lacking() && speed.applyAsDouble(share + INSIDE) <= bands.top(even)) {
      lanes[i] = even;
    }
    lanes[i] = Math.min(bands.bands().size(), Math.max(lanes[i], bands.lane(motor.floor())));
  }

  /** Moves one drive by one lane, if that gives the flow or the value has strayed. */
  private void cross(int way, Stager.Need need, @Nullable Motor leaving) {
    for (Motor motor : fleet.all()) {
      int i = motor.pump().index();
      SkipBands bands = bands(motor);
      boolean pinned =
          way > 0
              ? motor.command() >= bands.top(lanes[i])
              : motor.command() <= bands.bottom(lanes[i]) && lanes[i] > bands.lane(motor.floor());
      if (motor.running() && !motor.equals(leaving) && pinned) {
        lanes[i] += way;
        if (way > 0
            ? need.lacking() || flowM3s(this::bottom, need.headM()) <= need.flowM3s()
            : need.surplus() || flowM3s(this::top, need.headM()) >= need.flowM3s()) {
          double widthS =
              motor.pump().rampS()
                  * Math.abs((way > 0 ? bottom(motor) : top(motor)) - motor.command());
          waitS = Math.max(LEAST_STAY_S, STAYING * widthS);
          return;
        }
        lanes[i] -= way;
      }
    }
  }

  private double flowM3s(ToDoubleFunction<Motor> speed, double headM) {
    return model.flowM3s(motor -> motor.running() ? speed.applyAsDouble(motor) : 0, headM);
  }

  /** The least speed of a drive in its lane. */
  double bottom(Motor motor) {
    return any ? Math.max(motor.floor(), bands(motor).bottom(lane(motor))) : motor.floor();
  }

  double top(Motor motor) {
    return any
        ? Math.min(motor.pump().maxSpeed(), bands(motor).top(lane(motor)))
        : motor.pump().maxSpeed();
  }

  /** New settings may have taken a band away. */
  private int lane(Motor motor) {
    return Math.min(bands(motor).bands().size(), lanes[motor.pump().index()]);
  }
}
