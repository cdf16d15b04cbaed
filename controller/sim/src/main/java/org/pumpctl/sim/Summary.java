package org.pumpctl.sim;

import java.util.List;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.model.station.Measure;
import org.pumpctl.sim.plant.Ledger;

/**
 * What a simulated run came to, by the plant's own account and not the controller's.
 *
 * @param min of the true controlled value, in SI, as are {@code mean} and {@code max}
 * @param cost of the energy by the tariff or the dated prices; NaN with none, or with no clock
 * @param busiestHourStarts the most starts across the station in any sliding hour
 */
public record Summary(
    double durationS,
    Measure measure,
    double min,
    double mean,
    double max,
    Ledger ledger,
    double cost,
    List<PumpUse> pumps,
    int busiestHourStarts,
    List<Raised> alarms) {

  public record PumpUse(String name, int starts, double runS) {}

  /** An alarm, when it was first raised, and how often. */
  public record Raised(Alarm alarm, double firstS, int times) {}

  public int starts() {
    return pumps.stream().mapToInt(PumpUse::starts).sum();
  }
}
