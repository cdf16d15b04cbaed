package org.pumpctl.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.Launcher;
import org.pumpctl.lab.StartChecker;
import org.pumpctl.model.data.demand.Demand;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.Simulation;
import org.pumpctl.sim.Summary;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.plant.SharedTanks;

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

  /** On its typical week, as {@code simulate} runs it. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "village-wells village-booster",
        "sewage-drives",
        "building",
        "solar-well",
        "battery-sump"
      })
  void eachSiteRunsAWeekWithNoLossAndNoAlarm(String names) throws Exception {
    List<String> command = new ArrayList<>(List.of("simulate", "--for", "7d", "--no-switch"));
    Stream.of(names.split(" ")).forEach(name -> command.add(Examples.file(name).toString()));
    Process process = Launcher.start(command.toArray(String[]::new));
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(
        names.split(" ").length,
        said.lines()
            .filter(
                line -> line.matches("(The water stayed on|Nothing overflowed), with no alarm."))
            .count(),
        said);
  }

  @Test
  void theBoosterDrawsFromTheTankThatTheWellsFill() {
    List<Station> site =
        List.of(
            Examples.station(
                "village-wells", "40 m2", "4 m2", "[control]", "[control]\nmax_running = 1"),
            Examples.station("village-booster"));
    SharedTanks tanks = new SharedTanks(site);
    // It is more than one well gives, so the tank runs down until the booster must slow.
    List<Summary> runs =
        Simulation.run(
            site.stream()
                .map(
                    station ->
                        new Simulation.Part(
                            station,
                            tanks.demandM3s(station).orElse(t -> (t < 3600 ? 10 : 30) / 3600.0),
                            (t, state, plant) -> {}))
                .toList(),
            tanks,
            Conditions.USUAL,
            null,
            3 * 3600);
    assertEquals(runs.get(1).ledger().pumpedM3(), runs.get(0).ledger().demandM3(), 0.05);
    assertTrue(runs.get(0).min() > 0.3 && runs.get(0).min() < 0.9, runs.get(0).toString());
    assertTrue(runs.get(1).ledger().unmetM3() > 1, runs.get(1).toString());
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
