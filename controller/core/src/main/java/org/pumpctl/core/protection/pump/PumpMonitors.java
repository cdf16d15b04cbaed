package org.pumpctl.core.protection.pump;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.protection.disc.BalanceDiscMonitor;
import org.pumpctl.core.protection.panel.Permissives;
import org.pumpctl.core.protection.process.UsualCycle;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.support.LearnedParameters;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.PumpOptions;
import org.pumpctl.model.station.Station;

/** Everything that watches the pumps one by one for direct evidence. */
public final class PumpMonitors extends ProtectionBlock {
  private static final int ALL = -1;

  private record OfMotor(
      Motor motor,
      RunFeedbackMonitor feedback,
      MotorSensorMonitor sensors,
      PowerLimits power,
      @Nullable BalanceDiscMonitor thrust) {}

  private final Station stated;
  private final boolean chained;

  private final Permissives permissives;
  private final List<OfMotor> motors = new ArrayList<>();
  private final List<DeliveryMonitor> units = new ArrayList<>();

  public PumpMonitors(
      ProtectionBlock owner,
      Station stated,
      Permissives permissives,
      PumpEffect effect,
      UsualCycle usual) {
    super(owner);
    this.stated = stated;

    this.permissives = permissives;
    chained = group.chain != null;
    for (Motor motor : group.motors()) {
      PumpOptions.Disc disc = motor.pump().options().disc();
      motors.add(
          new OfMotor(
              motor,
              new RunFeedbackMonitor(this, motor, chained),
              new MotorSensorMonitor(this, motor.pump()),
              new PowerLimits(this, motor, chained ? group.all().get(0) : motor, effect, usual),
              disc == null ? null : new BalanceDiscMonitor(this, motor, disc)));
    }
    for (Motor unit : group.all()) {
      units.add(new DeliveryMonitor(this, unit, barred(unit.bit())));
    }
  }

  /**
   * Gives a bit for each pump that may not start just now, although no alarm stands yet. It takes
   * the same of the pumps whose source is watched, and of those whose source may be dry.
   */
  public int update(Inputs inputs, int sourceSeen, int mayBeDry, boolean frozen) {
    int unready = 0;
    for (OfMotor each : motors) {
      boolean inAuto = !each.motor().isIn(permissives.notInAuto());
      boolean onMains = !dutyRules.onBattery(each.motor().pump());
      boolean unsupplied = onMains && permissives.mainsOff();
      if (inAuto && !(onMains && permissives.outage())) {
        each.feedback().update(inputs);
      } else {
        each.feedback().suspend(inputs, inAuto && !unsupplied);
      }
      each.sensors().update(inputs, unsupplied);
      each.power().update(inputs);
      if (each.thrust() != null) {
        each.thrust().update(inputs);
      }
      unready |=
          !each.motor().powered() && (each.motor().isIn(mayBeDry) || each.feedback().inDoubt())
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

  /** Whether its drive is to be reset on this scan. */
  public boolean resetsNow(Pump pump) {
    return motors.get(pump.index()).feedback().resetsNow();
  }

  public void save(Map<String, List<Double>> numbers) {
    motors.forEach(each -> each.power().save(numbers));
  }

  public void restore(LearnedParameters saved) {
    motors.forEach(each -> each.power().restore(saved));
  }

  /** NaN for a pump with no balance disc, and while its gap is not known. */
  public double discGapM(Pump pump) {
    BalanceDiscMonitor thrust = motors.get(pump.index()).thrust();
    return thrust == null ? Double.NaN : thrust.gapM();
  }
}
