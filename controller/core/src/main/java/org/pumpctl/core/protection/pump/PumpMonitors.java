package org.pumpctl.core.protection.pump;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.protection.disc.BalanceDiscMonitor;
import org.pumpctl.core.protection.panel.MainsMonitor;
import org.pumpctl.core.protection.panel.Permissives;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.PumpActivity;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.PumpOptions;
import org.pumpctl.model.station.Station;

/** Everything that watches the pumps one by one for direct evidence. */
public final class PumpMonitors extends ProtectionBlock {
  private static final int ALL = -1;

  private record OfMotor(
      PumpActivity motor,
      RunFeedbackMonitor feedback,
      MotorSensorMonitor sensors,
      @Nullable BalanceDiscMonitor thrust) {}

  private final Station stated;
  private final boolean chained;
  private final MainsMonitor mains;
  private final Permissives permissives;
  private final List<OfMotor> motors = new ArrayList<>();
  private final List<DeliveryMonitor> units = new ArrayList<>();

  public PumpMonitors(
      ProtectionBlock owner,
      Station stated,
      List<? extends PumpActivity> realMotors,
      MainsMonitor mains,
      Permissives permissives) {
    super(owner);
    this.stated = stated;
    this.mains = mains;
    this.permissives = permissives;
    chained = model.motors.size() < realMotors.size();
    for (PumpActivity motor : realMotors) {
      PumpOptions.Disc disc = motor.pump().options().disc();
      motors.add(
          new OfMotor(
              motor,
              new RunFeedbackMonitor(this, motor, chained),
              new MotorSensorMonitor(this, motor.pump()),
              disc == null ? null : new BalanceDiscMonitor(this, realMotors, motor, disc)));
    }
    for (PumpActivity unit : model.motors) {
      units.add(new DeliveryMonitor(this, unit, barred(unit.bit())));
    }
  }

  /** Gives a bit for each pump that may not start just now, although no alarm stands yet. */
  public int update(Inputs inputs, boolean sourceSeen, boolean mayBeDry, boolean frozen) {
    int unready = 0;
    for (OfMotor each : motors) {
      boolean inAuto = !each.motor().isIn(permissives.notInAuto());
      if (inAuto && !mains.outage()) {
        each.feedback().update(inputs);
      } else {
        each.feedback().suspend(inputs, inAuto && !mains.off());
      }
      each.sensors().update(inputs, mains.off());
      if (each.thrust() != null) {
        each.thrust().update(inputs);
      }
      unready |=
          !each.motor().powered() && (mayBeDry || each.feedback().inDoubt())
              ? each.motor().bit()
              : 0;
    }
    Inputs ofUnits = chained ? inputs.asChain(stated, 1) : inputs;
    units.forEach(unit -> unit.update(ofUnits, sourceSeen, frozen));
    // A chain that has begun to start waits for a link, and is not stopped by one doubtful scan.
    return unready != 0 && motors.stream().noneMatch(each -> each.motor().powered())
        ? barred(unready)
        : unready;
  }

  /** The pumps that are out with some: a chain fails with any link. */
  public int barred(int pumps) {
    return chained && pumps != 0 ? ALL : pumps;
  }

  /** A bit for each pump whose drive is to be reset on this scan. */
  public int resets() {
    int resets = 0;
    for (OfMotor each : motors) {
      resets |= each.feedback().resetsNow() ? each.motor().bit() : 0;
    }
    return resets;
  }

  public double discGapM(Pump pump) {
    BalanceDiscMonitor thrust = motors.get(pump.index()).thrust();
    return thrust == null ? Double.NaN : thrust.gapM();
  }
}
