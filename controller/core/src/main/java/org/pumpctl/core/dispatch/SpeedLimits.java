package org.pumpctl.core.dispatch;

import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SkipBands;

/**
 * The speeds that one pump may be given on this scan, by its range, its skip bands and the
 * limiters.
 */
public final class SpeedLimits {
  private final Pump pump;

  private double hydraulicLeast;
  private double opening;
  private double dutyLeast;
  private boolean mayCoast;
  private double sourceMost = Double.POSITIVE_INFINITY;
  private double fillMost = Double.POSITIVE_INFINITY;

  SpeedLimits(Pump pump) {
    this.pump = pump;
  }

  /**
   * Sets what the water allows.
   *
   * @param least the speed under which it may not pump
   * @param openingSpeed the speed that it needs for a moment, to open its check valve
   * @param coasts whether it may idle at its least speed, with no unloading valve
   */
  public void setHydraulic(double least, double openingSpeed, boolean coasts) {
    hydraulicLeast = least;
    opening = openingSpeed;
    mayCoast = coasts;
  }

  /**
   * Sets the least speed that a duty wants, to which the source and a soft fill still set limits.
   */
  public void setDutyFloor(double least) {
    dutyLeast = least;
  }

  /** Sets the highest speed that a falling source allows. */
  public void setSourceLimit(double most) {
    sourceMost = most;
  }

  /** Sets the highest speed at which an empty main may be filled. */
  public void setFillLimit(double most) {
    fillMost = most;
  }

  /**
   * By hand or on test, only its own limits hold. In a skip band it takes the edge nearer {@code
   * side}.
   */
  double own(double wanted, double side) {
    return bands().clear(withinRange(wanted), side);
  }

  /** Inside a skip band, the pump stays on the side that it is on, unless a limit forbids that. */
  double staged(double wanted, double command) {
    double least = Math.max(hydraulicLeast, opening);
    // A humped pump that is slowed past its peak would surge.
    double most = Math.min(fillMost, Math.max(sourceMost, least));
    double allowed = withinRange(Math.min(most, Math.max(least, Math.max(dutyLeast, wanted))));
    return bands()
        .clear(
            allowed, allowed >= most ? 0 : allowed <= least ? Double.POSITIVE_INFINITY : command);
  }

  /** The least speed at which it may run. */
  public double floor() {
    return floor(hydraulicLeast);
  }

  /** The least speed that it may hold, from a given one upwards. */
  public double floor(double from) {
    return bands().clear(withinRange(from), Double.POSITIVE_INFINITY);
  }

  public boolean atSurgeLimit(double command) {
    return hydraulicLeast > 0 && command <= floor();
  }

  public boolean atSourceLimit(double command) {
    return command >= sourceMost;
  }

  /**
   * Whether a surge limit or a skip band holds a speed. The value then cycles, and that is no
   * ringing.
   */
  public boolean pins(double command) {
    int range = bands().lane(command);
    return atSurgeLimit(command)
        || command == bands().top(range)
        || command == bands().bottom(range);
  }

  public boolean mayCoast() {
    return mayCoast;
  }

  private double withinRange(double wanted) {
    return Math.max(pump.minSpeed(), Math.min(pump.maxSpeed(), wanted));
  }

  private SkipBands bands() {
    return pump.options().skipBands();
  }
}
