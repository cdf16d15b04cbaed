package org.pumpctl.core.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Instant;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.LongRun;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.Simulation;
import org.pumpctl.sim.Summary;
import org.pumpctl.sim.plant.Conditions;

@LongRun
class PricePlanTest {
  private static final double DAY_S = 86_400;
  private static final Instant MIDNIGHT = Instant.parse("2026-07-12T22:00:00Z");
  private static final List<String> RELAYS =
      List.of(
          "drive = { profile = \"delta-ms300\", bus = \"plant\", unit = 1",
          "relay = { gpio = 17, active = \"high\" } #",
          "drive = { profile = \"delta-ms300\", bus = \"plant\", unit = 2",
          "relay = { gpio = 18, active = \"high\" } #");

  private State last;

  private static double villageM3s(double timeS) {
    return (9 - 5 * Math.cos(2 * Math.PI * (timeS / DAY_S - 0.1))) / 3600;
  }

  private static Station tower(boolean relays, String... edits) {
    return Examples.station(
        "tower",
        Examples.edits(
            relays ? RELAYS : List.of(), Examples.edits(List.of("\"1 s\"", "\"4 s\""), edits)));
  }

  /** The table, with a price for each quarter hour, and a tariff that is never reached. */
  private static String market(IntToDoubleFunction price) {
    String rows =
        IntStream.range(0, 6 * 96)
            .mapToObj(i -> MIDNIGHT.plusSeconds(900L * i) + "," + price.applyAsDouble(i))
            .collect(Collectors.joining("|", "time,price (per kWh)|", ""));
    return "[prices]\nfile = \"" + Examples.csv(rows) + "\"\n[tariff]";
  }

  private Summary run(Station station, DoubleUnaryOperator demandM3s, double days) {
    Summary summary =
        Simulation.run(
            station,
            Conditions.USUAL,
            demandM3s,
            MIDNIGHT,
            days * DAY_S,
            (timeS, state, plant) -> last = state);
    assertEquals(List.of(), summary.alarms());
    return summary;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theTankIsFilledInATroughThatMovesAndGoesUnderZero(boolean relays) {
    IntToDoubleFunction price = i -> Math.abs(i % 96 - 30 - 12 * (i / 96)) < 10 ? -0.05 : 0.3;
    Summary summary = run(tower(relays, "[tariff]", market(price)), PricePlanTest::villageM3s, 3);
    double meanPrice = summary.cost() / (summary.ledger().energyJ() / 3.6e6);
    // The troughs take a fifth of the time, so pumping at random would cost 0.23.
    assertTrue(meanPrice < 0.1, "" + meanPrice);
    assertTrue(summary.min() > 1.48 && summary.max() < 3.72, summary.toString());
    assertEquals(summary.cost(), last.energyCost().cost(), 0.05 * summary.cost());
    assertTrue(last.energyCost().saving() > summary.cost(), last.energyCost().toString());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aReserveIsKept(boolean relays) {
    Summary summary =
        run(
            tower(relays, "stop = \"3.7 m\"", "stop = \"3.7 m\"\nreserve = \"2.4 m\""),
            PricePlanTest::villageM3s,
            3);
    assertTrue(summary.min() > 2.38 && summary.min() < 2.6, summary.toString());
    assertTrue(summary.max() > 3.6 && summary.starts() < 25, summary.toString());
  }

  /** A relay pump fills a fifth of the band in a quarter hour, and each day needs two runs. */
  @Test
  void noStartIsMadeToTrimTheLevel() {
    Station small =
        tower(true, "50 m2", "20 m2", "[control]", "[control]\nmax_running = 1", "= 6", "= 15");
    double[] m3h = {0.3, 0.3, 5, 2.5, 2.5, 2.5, 6, 0.6};
    Summary summary = run(small, t -> m3h[(int) (t % DAY_S / 10_800)] / 3600, 4);
    assertTrue(summary.starts() <= 9 && summary.busiestHourStarts() == 1, summary.toString());
  }

  @Test
  void atOnePriceThePlanSavesNothingAndSaysSo() {
    Summary summary = run(tower(true, "[tariff]", market(i -> 0.2)), PricePlanTest::villageM3s, 3);
    double perM3 = summary.cost() / summary.ledger().pumpedM3();
    assertEquals(
        -perM3 * summary.ledger().storedM3(), last.energyCost().saving(), 0.03 * summary.cost());
  }
}
