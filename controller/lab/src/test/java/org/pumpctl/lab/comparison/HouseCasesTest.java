package org.pumpctl.lab.comparison;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.comparison.Sites.HOUR_S;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.pumpctl.lab.LongRun;
import org.pumpctl.lab.stations.Demands;
import org.pumpctl.lab.stations.Draws;
import org.pumpctl.lab.stations.Installation;
import org.pumpctl.lab.stations.StationText;
import org.pumpctl.sim.quirk.Quirk;

/** Awkward house wells, each with one submersible on a relay and only a pressure transmitter. */
@LongRun
class HouseCasesTest {
  private static final double PUMP_M3S = 2.5 / 3600;
  private static final Quirk PUMP = new Quirk.TruePump(PUMP_M3S, 55, 85);
  private static final Quirk RISER = new Quirk.ForceMain(18, 2, PUMP_M3S);

  private static StationText house(double vesselM3) {
    return new StationText("house", 0.5)
        .band("pulse", "pressure", 2.8, 4.1, "bar")
        .transmitter("pressure", 10, "bar")
        .vessel(vesselM3, 2.6)
        .nameplate(PUMP_M3S, 750)
        .relays(1, false);
  }

  @Test
  void sprinklersThatTakeAllThatThePumpGivesKeepItRunning() {
    Installation site =
        Sites.of(
            house(0.024),
            timeS -> timeS < 60 ? 0 : PUMP_M3S,
            2400,
            PUMP,
            RISER,
            new Quirk.Sprinklers(29));
    Outcome outcome = Cases.assertNoWorse(site);
    assertEquals(0, outcome.dryS());
    assertTrue(outcome.alarms().isEmpty(), outcome::toString);
  }

  @Test
  void aValveThatMatchesThePumpToTheTapsKeepsItRunning() {
    Quirk valve = new Quirk.RegulatingValve(35, 6e-5);
    for (int seed = 1; seed <= 4; seed++) {
      DoubleUnaryOperator taps = Demands.household(new Draws(seed), 2 * HOUR_S, PUMP_M3S);
      Outcome outcome =
          Cases.assertNoWorse(Sites.of(house(0.12), taps, 2 * HOUR_S, PUMP, RISER, valve));
      assertTrue(outcome.alarms().isEmpty(), outcome::toString);
    }
  }

  @Test
  void aWellThatGivesOutStopsThePumpWithinMinutesAndIsTriedAgain() {
    Run run = Sites.pumpctl(Sites.of(house(0.1), timeS -> 0.5 * PUMP_M3S, HOUR_S, PUMP, RISER));
    run.until(900).plant.setDry(true);
    Cases.assertWithin(120, run, "a pump in air", () -> run.running() == 1 && run.value() < 1);
    Cases.assertWithin(300, run, "a stop", () -> run.running() == 0);
    int starts = run.outcome().starts();
    Outcome outcome = run.finish();
    assertTrue(outcome.starts() > starts && outcome.airS() < 900, outcome::toString);
    assertTrue(outcome.alarms().containsKey("dry-run"), outcome::toString);
    run.plant.setDry(false);
    Cases.assertWithin(HOUR_S, run, "pressure again", () -> run.value() > 2.8);
  }

  @Test
  void aStatedStartLimitThatHoldsBackThePumpRaisesAnAlarm() {
    double gpm = 6.309e-5;
    StationText file =
        new StationText("house", 0.5)
            .band("pulse", "pressure", 40, 60, "psi")
            .transmitter("pressure", 100, "psi")
            .vessel(0.121, 2.48)
            .word("system.suction_pressure", "0 bar")
            .word("protection.max_pressure", "80 psi")
            .nameplate(10 * gpm, 746)
            .word("pump_defaults.rated_head", "315 ft")
            .put("pump_defaults.max_starts_per_hour", "15")
            .word("pump_defaults.min_run", "10 s")
            .word("pump_defaults.min_rest", "10 s")
            .relays(1, false);
    Run run = Sites.pumpctl(Sites.of(file, timeS -> timeS < HOUR_S ? 5 * gpm : 0, 2 * HOUR_S));
    Outcome outcome = run.finish();
    assertTrue(outcome.alarms().containsKey("start-limit"), outcome::toString);
    assertTrue(outcome.offences().isEmpty(), () -> outcome.offences().toString());
  }
}
