package org.pumpctl.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.StartChecker;
import org.pumpctl.model.data.demand.Demand;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.Simulation;
import org.pumpctl.sim.Summary;
import org.pumpctl.sim.plant.Conditions;

/** The shipped stations on the shipped demand, each against its stated limits. */
class ExampleStationsIT {
  private static Summary run(Station station, String demandFile, int days) {
    Demand demand = Examples.demand(demandFile);
    Summary summary =
        Simulation.run(
            station,
            Conditions.USUAL,
            demand::flowM3s,
            station.panel().profiles().isEmpty() ? null : demand.start(station.tariff().zone()),
            days * 86_400.0,
            new StartChecker(station));
    assertEquals(List.of(), summary.alarms());
    assertEquals(0, summary.ledger().unmetM3(), 1e-6);
    assertEquals(0, summary.ledger().spilledM3());
    return summary;
  }

  @Test
  void theWaterworksComesWithinReachOfTheEnergyFloor() {
    Summary day = run(Examples.station("waterworks"), "waterworks-day.csv", 1);
    assertEquals(67_440, day.ledger().demandM3(), 0.01);
    assertEquals(67_440, day.ledger().pumpedM3(), 20);
    double kwh = day.ledger().energyJ() / 3.6e6;
    assertTrue(kwh > 6965 && kwh <= 6980, kwh + " kWh");
    assertTrue(day.starts() <= 9 * 24, day.starts() + " starts");
    assertTrue(day.min() >= 18.5 && day.max() <= 23.5, day.toString());
  }

  @Test
  void theHighLiftChainSuppliesAVillage() {
    Summary days = run(Examples.station("highlift"), "synthetic-village.csv", 1);
    assertTrue(days.min() > 6.05e5 && days.max() < 7e5, days.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "basement, rain, 0.12, 0.4",
    "house-well, house, 2.7e5, 4.2e5",
    "constant-pressure-well, house, 3.65e5, 4.55e5",
    "lift-station, sewage, 0.55, 1.25",
    "borehole, farm, 0.7, 1.77",
    "irrigation, irrigation, 2.35e5, 4.9e5"
  })
  void eachPanelExampleRunsAWeekWithNoAlarm(String name, String demand, double low, double high) {
    Summary week = run(Examples.station(name), "synthetic-" + demand + ".csv", 7);
    assertTrue(week.min() >= low && week.max() <= high && week.starts() >= 7, week.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "booster, synthetic-town.csv, 3.5e5, 4e5",
    "well, synthetic-village.csv, 2.97, 5.53",
    "tower, synthetic-village.csv, 1.47, 3.73"
  })
  void aWeekOfDemandStaysInsideTheBandAndBalances(String name, String file, double low, double high)
      throws IOException {
    Summary week = run(Examples.station(name), file, 7);
    assertTrue(week.min() >= low && week.max() <= high, week.toString());

    double askedM3 = 0;
    for (String row : Files.readAllLines(Examples.data("demand/" + file)).subList(1, 169)) {
      askedM3 += 3.6 * Double.parseDouble(row.substring(17));
    }
    assertEquals(askedM3, week.ledger().pumpedM3() - week.ledger().storedM3(), 0.001 * askedM3);
    var hours = week.pumps().stream().mapToDouble(pump -> pump.runS() / 3600).summaryStatistics();
    assertTrue(hours.getMax() - hours.getMin() <= 13, week.pumps().toString());
  }
}
