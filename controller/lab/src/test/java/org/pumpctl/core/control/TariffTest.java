package org.pumpctl.core.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.Examples.station;

import java.time.Instant;
import java.time.ZoneId;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.LongRun;
import org.pumpctl.lab.rig.Box;
import org.pumpctl.lab.rig.Rig;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.plant.Plant;

@LongRun
class TariffTest {
  private static final double DAY_S = 86_400;

  /** The energy of a run's last two days by the true local price, and the level throughout. */
  private record Bill(double cheapShare, DoubleSummaryStatistics levels, String reason) {}

  /** The clock that the box reads may differ from the true one. */
  private static Bill run(
      Station station, String begins, UnaryOperator<Instant> read, double surprise) {
    Instant epoch = Instant.parse(begins);
    Box box = new Box(station);
    Rig rig =
        new Rig(
                station,
                t ->
                    (t > 3.4 * DAY_S && t < 3.6 * DAY_S ? surprise : 1)
                        * (9 - 5 * Math.cos(2 * Math.PI * (t / DAY_S - 0.1)))
                        / 3600,
                box)
            .withClock(t -> read.apply(epoch.plusSeconds((long) t)));
    Plant plant = rig.plant;
    DoubleSummaryStatistics levels = new DoubleSummaryStatistics();
    double[] joules = new double[2];
    double beforeJ = 0;
    for (long t = 0; t < 4 * DAY_S; t = (long) rig.timeS()) {
      rig.scan();
      assertEquals(List.of(), box.state().alarms());
      levels.accept(plant.value());
      if (t % 60 == 0) {
        int hour = epoch.plusSeconds(t - 30).atZone(ZoneId.of("Europe/Rome")).getHour();
        joules[hour >= 7 && hour < 23 ? 0 : 1] +=
            t > 2 * DAY_S ? plant.ledger().energyJ() - beforeJ : 0;
        beforeJ = plant.ledger().energyJ();
      }
    }
    assertTrue(levels.getMin() > 1.48 && levels.getMax() < 3.72, levels.toString());
    return new Bill(joules[1] / (joules[0] + joules[1]), levels, box.reason());
  }

  private static Station tower(String... edits) {
    return station("tower", Examples.edits(List.of("\"1 s\"", "\"2 s\""), edits));
  }

  /**
   * The days take 181 of the 216 m³ and the tank holds 110, so at best two thirds is pumped at
   * night.
   */
  @ParameterizedTest
  @ValueSource(strings = {"2026-01-04T23:00:00Z", "2026-03-26T23:00:00Z", "2026-10-22T22:00:00Z"})
  void theTankIsFilledAtNightAlsoWhenTheClocksChange(String begins) {
    Bill bill = run(tower(), begins, now -> now, 1);
    assertTrue(bill.cheapShare() > 0.64, bill.toString());
  }

  @Test
  void soItIsByRelays() {
    Bill bill =
        run(
            tower(
                "drive = { profile = \"delta-ms300\", bus = \"plant\", unit = 1",
                "relay = { gpio = 17, active = \"high\" } #",
                "drive = { profile = \"delta-ms300\", bus = \"plant\", unit = 2",
                "relay = { gpio = 18, active = \"high\" } #"),
            "2026-01-04T23:00:00Z",
            now -> now,
            1);
    assertTrue(bill.cheapShare() > 0.62, bill.toString());
  }

  @Test
  void aDemandFarOverTheForecastIsStillMet() {
    assertTrue(run(tower(), "2026-01-04T23:00:00Z", now -> now, 3.5).levels().getMin() > 1.48);
  }

  @Test
  void withNoBelievableClockItPulsesPlainlyAndSaysSo() {
    Bill none = run(tower(), "2026-01-04T23:00:00Z", now -> null, 1);
    Bill unset =
        run(tower(), "2026-01-04T23:00:00Z", now -> now.minusSeconds(56L * 365 * 86_400), 1);
    assertTrue(
        none.cheapShare() < 0.5 && none.reason().contains("until the clock can be believed"),
        none.toString());
    assertEquals(none.toString(), unset.toString());
  }
}
