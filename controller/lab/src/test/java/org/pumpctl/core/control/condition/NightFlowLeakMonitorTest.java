package org.pumpctl.core.control.condition;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.SyntheticDemand;
import org.pumpctl.model.data.demand.Demand;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.plant.Plant;

class NightFlowLeakMonitorTest {
  /** The day on which the alarm first stands, on a year of demand with a leak from a day on. */
  private static int leakFound(String name, Demand demand, int fromDay, double shareOfMean) {
    Station station = Examples.station(name);

    double meanM3s =
        IntStream.range(0, 8760)
            .mapToDouble(hour -> demand.flowM3s(hour * 3600.0))
            .average()
            .orElseThrow();
    NightFlowLeakMonitor watch =
        new NightFlowLeakMonitor(station.id(), new Circuit(station).unitFlowM3s());
    Inputs inputs = new Plant(station, Conditions.USUAL, t -> 0).devices().read(0, null);
    List<Alarm> diagnostics = new ArrayList<>();
    for (int minute = 0; minute < 365 * 1440; minute++) {
      watch.update(
          60,
          inputs,
          demand.flowM3s(60.0 * minute) + (minute >= 1440 * fromDay ? shareOfMean * meanM3s : 0));
      watch.report(diagnostics);
      if (!diagnostics.isEmpty()) {
        return minute / 1440;
      }
    }
    return -1;
  }

  @ParameterizedTest
  @CsvSource({"booster, TOWN", "tower, VILLAGE"})
  void aLeakIsFoundWithinDaysAndAYearOfSeasonsHasNone(String name, SyntheticDemand place) {
    Demand year = place.year();
    assertEquals(-1, leakFound(name, year, 0, 0));
    for (int day : new int[] {30, 120, 300}) {
      assertEquals(day + 3, leakFound(name, year, day, 0.4), 2);
    }
  }
}
