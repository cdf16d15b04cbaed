package org.pumpctl.core.control.stage;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SkipBands;

/**
 * Chooses the speed range between skip bands, or <em>lane</em>, in which each drive runs. Where no
 * choice gives the flow, a drive stays at a band's edge until the controlled value has deviated
 * significantly, and then crosses.
 */
final class SkipBandSelector extends ControlBlock {

  /**
   * The hysteresis: a drive goes back to the lane of its even share once that share is this far
   * inside.
   */
  private static final double INSIDE = 0.04;

  /**
   * It stays in a lane for this many times the time of the crossing, so it spends at most a tenth
   * of its time in a band.
   */
  private static final double STAYING = 10;

  /** The least stay, which lets the flow settle after a narrow band. */
  private static final double LEAST_STAY_S = 2;

  private final boolean any;
  private final int[] ranges;
  private double waitS;

  SkipBandSelector(ControlBlock owner) {
    super(owner);
    any = group.any(motor -> bands(motor).any());
    ranges = new int[group.all().size()];
  }

  private static SkipBands bands(Motor motor) {
    return motor.pump().options().skipBands();
  }

  /**
   * A drive that is leaving goes down through its lanes with the part of its share that it has
   * kept.
   */
  void choose(double stepS, FlowRequest need, @Nullable Motor leaving, double kept) {
    if (!any) {
      return;
    }
    waitS -= stepS;
    double headM = need.headM();
    double shedM3s =
        leaving == null ? 0 : (1 - Math.max(0, kept)) * model.capacityM3s(leaving.pump(), headM);
    double drivesM3s = Math.max(1e-9, model.capacityM3s(Motor::regulating, headM) - shedM3s);
    double share = (need.flowM3s() - model.fixedFlowM3s(headM)) / drivesM3s;
    for (Motor motor : group.all()) {
      if (motor.staged() && bands(motor).any()) {
        boolean leaves = motor.equals(leaving);
        follow(motor, leaves ? share * Math.max(0, kept) : share, need, leaves);
      }
    }
    int way =
        flowM3s(this::top, headM) < need.flowM3s() || need.undershoot()
            ? 1
            : flowM3s(this::bottom, headM) > need.flowM3s() || need.overshoot() ? -1 : 0;
    // A lone drive that may not stop yet must not drive the pressure on for the sake of the wait.
    boolean urgent = way < 0 && need.overshoot() && group.staged() == 1;
    if (way != 0 && (waitS <= 0 || urgent)) {
      cross(way, need, leaving);
    }
  }

  /** Takes the lane in which the drive would carry an even share, if that is clear of the bands. */
  private void follow(Motor motor, double share, FlowRequest need, boolean leaving) {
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
      ranges[i] = even;
    } else if (even > ranges[i]
        ? !need.overshoot() && speed.applyAsDouble(share - INSIDE) >= bands.bottom(even)
        : !need.undershoot() && speed.applyAsDouble(share + INSIDE) <= bands.top(even)) {
      ranges[i] = even;
    }
    ranges[i] = Math.min(bands.bands().size(), Math.max(ranges[i], bands.lane(motor.floor())));
  }

  /** Moves one drive by one lane, if that gives the flow or the value has strayed. */
  private void cross(int way, FlowRequest need, @Nullable Motor leaving) {
    for (Motor motor : group.all()) {
      int i = motor.index();
      SkipBands bands = bands(motor);
      boolean pinned =
          way > 0
              ? motor.command() >= bands.top(ranges[i])
              : motor.command() <= bands.bottom(ranges[i]) && ranges[i] > bands.lane(motor.floor());
      if (motor.staged() && !motor.equals(leaving) && pinned) {
        ranges[i] += way;
        if (way > 0
            ? need.undershoot() || flowM3s(this::bottom, need.headM()) <= need.flowM3s()
            : need.overshoot() || flowM3s(this::top, need.headM()) >= need.flowM3s()) {
          double edge = way > 0 ? bottom(motor) : top(motor);
          double widthS = motor.pump().rampS() * Math.abs(edge - motor.command());
          waitS = Math.max(LEAST_STAY_S, STAYING * widthS);
          return;
        }
        ranges[i] -= way;
      }
    }
  }

  private double flowM3s(ToDoubleFunction<Motor> speed, double headM) {
    return model.flowM3s(motor -> motor.staged() ? speed.applyAsDouble(motor) : 0, headM);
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
    return Math.min(bands(motor).bands().size(), ranges[motor.index()]);
  }
}
