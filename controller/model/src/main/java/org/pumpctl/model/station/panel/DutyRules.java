package org.pumpctl.model.station.panel;

import java.util.List;
import java.util.stream.Stream;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;

/**
 * Which pumps may run together, and where the lag pumps join.
 *
 * @param standby a bit for each pump that runs only in place of one that is out, or for a level
 *     alarm
 * @param battery a bit for each of those that needs no mains
 * @param jockeys a bit for each pump that carries small demand alone
 * @param lagSwitches for the second pump, the third and so on, as are {@code lagStarts}
 * @param lagStarts in the controlled sensor's SI unit
 * @param lagDelayStated whether the file gives {@code lag_delay}, which then applies beside the lag
 *     switches
 */
public record DutyRules(
    int maxRunning,
    int standby,
    int battery,
    int jockeys,
    double stopGapS,
    List<SensorSpec> lagSwitches,
    List<Double> lagStarts,
    boolean lagDelayStated) {
  public boolean isStandby(Pump pump) {
    return (standby & pump.bit()) != 0;
  }

  public boolean onBattery(Pump pump) {
    return (battery & pump.bit()) != 0;
  }

  public boolean isJockey(Pump pump) {
    return (jockeys & pump.bit()) != 0;
  }

  /** The pumps that take turns while none is out. */
  public Stream<Pump> dutyPumps(List<Pump> pumps) {
    return pumps.stream().filter(pump -> !isStandby(pump) && !isJockey(pump));
  }

  /** How many of them may run at once. */
  public int mostAtOnce(List<Pump> pumps) {
    return (int) Math.min(maxRunning, dutyPumps(pumps).count());
  }
}
