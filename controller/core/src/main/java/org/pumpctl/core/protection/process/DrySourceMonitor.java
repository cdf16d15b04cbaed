package org.pumpctl.core.protection.process;

import java.util.ArrayList;
import java.util.List;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.dispatch.RunningPumps;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.signal.EvidenceCounter;
import org.pumpctl.core.support.Keyed;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Limits;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.SensorSpec;

/**
 * Watches the source, by a switch or by the suction. Only one that gives nothing, try after try,
 * latches.
 */
public final class DrySourceMonitor extends ProtectionBlock implements Keyed {
  /** A run has moved water once it has pumped for this long from a source that was not dry. */
  private static final double MOVED_S = 5;

  private final SensorSpec sensor;

  /** A bit for each pump whose own source it is; 0 for that of the whole station. */
  private final int pumps;

  private final EvidenceCounter dry;
  private final Precedence row;
  private final Lockout lockout;
  private final WellRecoveryTimer recovery;
  private boolean seemsDry;
  private double movedM3;

  private DrySourceMonitor(
      ProtectionBlock owner, SensorSpec sensor, int pumps, double delayS, String message) {
    super(owner);
    this.pumps = pumps;
    this.sensor = sensor;
    dry = new EvidenceCounter(delayS, delayS);
    // A pit that the pumps have drawn dry is as empty as it will get.
    row =
        control.direction() == Control.Direction.EMPTY
            ? Precedence.DRY_SUMP
            : Precedence.DRY_SOURCE;
    lockout =
        annunciator.add(
            row,
            sensor.name(),
            pumps,
            message,
            new Lockout.Policy(faultResponses.dryRestsS(), true, 0, true));
    recovery = new WellRecoveryTimer(this);
    // No pump starts on a switch that has never been read.
    seemsDry = sensor.measure() == Measure.SWITCH;
  }

  public static List<DrySourceMonitor> of(ProtectionBlock owner) {
    Limits limits = owner.limits;
    double delayS = owner.faultResponses.dryRunS();
    List<DrySourceMonitor> all = new ArrayList<>();
    for (SensorSpec sensor : owner.station.sensors()) {
      int own = sensor.equals(limits.dryRunSwitch()) ? 0 : owner.station.guardedBy(sensor);
      if (own != 0 || sensor.equals(limits.dryRunSwitch())) {
        String whose =
            own == 0 ? "" : " of " + new RunningPumps(owner.station.pumps(), own).names();
        all.add(
            new DrySourceMonitor(
                owner,
                sensor,
                own,
                delayS,
                "the source" + whose + " is dry; check its level and the switch's wiring"));
      }
    }
    SensorSpec suction = owner.pipework.suctionSensor();
    if (suction != null && Double.isFinite(limits.minSuction())) {
      // Suction dips for a moment as a pump starts, so it is given twice as long.
      String resting =
          Double.isFinite(limits.resumeSuction())
              ? ", and the pumps rest until it is back to " + suction.format(limits.resumeSuction())
              : "";
      all.add(
          new DrySourceMonitor(
              owner,
              suction,
              0,
              2 * delayS,
              "suction has fallen below "
                  + suction.format(limits.minSuction())
                  + resting
                  + "; check the supply and the inlet strainer"));
    }
    return List.copyOf(all);
  }

  @Override
  public String key() {
    return sensor.name();
  }

  public void update(Inputs inputs) {
    double value = inputs.value(sensor);
    boolean contact = sensor.measure() == Measure.SWITCH;
    boolean byLevel = !contact && Double.isFinite(limits.resumeSuction());
    boolean present =
        contact
            ? value == 1
            : value
                < (byLevel && lockout.inForce() && dry.tripped()
                    ? limits.resumeSuction()
                    : limits.minSuction());
    present &= !model.pumpedDown();
    seemsDry = Double.isNaN(value) ? seemsDry && (contact || dry.tripped()) : present;
    boolean was = dry.tripped();
    dry.update(model.stepS(), value, present);
    int drawing = group.count(motor -> motor.energised() && motor.isIn(pumps()));
    double share = pumps == 0 ? 1 : drawing / Math.max(1.0, model.called());
    double pumpedM3 = seemsDry || lockout.inForce() ? 0 : share * model.flowM3s() * model.stepS();
    movedM3 += pumpedM3;
    recovery.update(pumpedM3);
    boolean moved = movedM3 > MOVED_S * model.unitM3s;
    if (moved) {
      lockout.clearStrikes();
    }
    if (dry.tripped() && !was && drawing > 0) {
      lockout.rank(
          row == Precedence.DRY_SOURCE && recovery.ranDry(moved)
              ? Precedence.RECOVERING_SOURCE
              : row);
      lockout.strike("");
      movedM3 = 0;
    } else if (dry.tripped()) {
      lockout.hold("");
    }
    if (dry.tripped()) {
      lockout.rank(recovery.usual() ? lockout.row() : row);
      lockout.restAtLeast(byLevel ? 0 : recovery.leftS());
    }
  }

  /** A bit for each pump that draws from it. */
  public int pumps() {
    return pumps == 0 ? -1 : pumps;
  }

  /** No pump starts while a dry run is still being confirmed. */
  public boolean mayBeDry() {
    return seemsDry;
  }

  public boolean reads(Inputs inputs) {
    return inputs.reads(sensor);
  }
}
