package org.pumpctl.core.control.pump;

import org.pumpctl.core.scan.OverrideRequest;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SkipBands;

/**
 * The speeds that one pump may be given on this scan. They follow from its own range and skip
 * bands, from its surge limit, and from any limit that protection has set for a test or a soft
 * fill.
 */
public final class SpeedLimits {
  private final Pump pump;

  private double hydraulicLeast;
  private double opening;
  private boolean mayCoast;
  private double sourceMost = Double.POSITIVE_INFINITY;
  private double protectionLeast;
  private double protectionMost = Double.POSITIVE_INFINITY;

  public SpeedLimits(Pump pump) {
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

  /** Sets the highest speed that a falling source allows. */
  void setSourceLimit(double most) {
    sourceMost = most;
  }

  /** A pump that is on test gets the least speed that the test asks for, and the others do not. */
  public void follow(OverrideRequest override) {
    boolean applies =
        override.tried() == null
            || pump.equals(override.tried())
            || Double.isInfinite(override.leastSpeed());
    protectionLeast = applies ? override.leastSpeed() : 0;
    protectionMost = override.mostSpeed();
  }

  /** The nearest speed to the one that a regulator wants, for a pump that has the given command. */
  public double regulated(double wanted, double command) {
    return nearest(wanted, Math.max(protectionLeast, Math.max(hydraulicLeast, opening)), command);
  }

  public double onTest(double command) {
    return nearest(0, Math.max(protectionLeast, 0), command);
  }

  public double byHand(double wanted) {
    return bands().clear(withinRange(wanted), wanted);
  }

  /** Inside a skip band, the pump stays on the side that it is on, unless a limit forbids that. */
  private double nearest(double wanted, double least, double command) {
    // A humped pump that is slowed past its peak would surge.
    double most = Math.min(protectionMost, Math.max(sourceMost, Math.max(hydraulicLeast, opening)));
    double allowed = withinRange(Math.min(most, Math.max(least, wanted)));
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

  public boolean atSkipBand(double command) {
    int range = bands().lane(command);
    return command == bands().top(range) || command == bands().bottom(range);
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
