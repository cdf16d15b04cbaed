package org.pumpctl.lab.comparison;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.comparison.Sites.HOUR_S;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.LongRun;
import org.pumpctl.lab.stations.Demands;
import org.pumpctl.lab.stations.Draws;
import org.pumpctl.lab.stations.Installation;
import org.pumpctl.lab.stations.StationText;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.quirk.Quirk;
import org.pumpctl.sim.quirk.Quirks;
import org.pumpctl.sim.quirk.SensorQuirk;

/** Awkward installations that fill a tank. */
@LongRun
class TankCasesTest {
  private static final double DAY_S = 24 * HOUR_S;

  private static StationText cistern() {
    return new StationText("borehole", 2)
        .band("pulse", "level", 1.2, 1.8, "m")
        .transmitter("level", 2, "m")
        .tank(6, 2)
        .word("protection.high_level", "1.9 m")
        .nameplate(0.0006, 1100)
        .put("pump_defaults.max_starts_per_hour", "15")
        .word("pump_defaults.min_run", "10 s")
        .word("pump_defaults.min_rest", "30 s")
        .relays(1, false);
  }

  /** The well yields 0.12 l/s, which is three times the use and a fifth of the pump's flow. */
  private static void assertFillsAgainAndAgain(StationText file, Quirk sensorQuirk) {
    Quirk well = new Quirk.Well(30, 0.00012, 0.018, 3);
    Run run = Sites.pumpctl(Sites.of(file, timeS -> 0.00004, 5 * DAY_S, well, sensorQuirk));
    for (int fill = 0; fill < 2; fill++) {
      Cases.assertWithin(1.5 * DAY_S, run, "the start level", () -> run.value() < 1.22);
      Cases.assertWithin(DAY_S, run, "a full cistern", () -> run.value() > 1.78);
    }
    assertEquals(0, run.outcome().dryS());
    assertEquals(List.of(), run.outcome().offences());
  }

  @Test
  void aWeakWellOnAProbeRestsResumesAndFillsTheCistern() {
    assertFillsAgainAndAgain(
        cistern().contact("protection.dry_run_switch", "probe"),
        new SensorQuirk.Hysteresis("probe", 1));
  }

  @Test
  void aWeakWellOnALevelSensorRestsResumesAndFillsTheCistern() {
    assertFillsAgainAndAgain(
        cistern()
            .word("system.suction_sensor", "well")
            .transmitter("well", 50, "m")
            .word("protection.min_suction", "3 m"),
        new SensorQuirk.Turbulence("well", 0.05));
  }

  @Test
  void aTransmitterOnTheRiserThatReadsHighUnderFlowIsNoLeap() {
    StationText file =
        new StationText("tower", 1)
            .band("pulse", "level", 2, 4.5, "m")
            .transmitter("level", 6, "m")
            .tank(20, 5.5)
            .nameplate(0.01, 5500)
            .put("pump_defaults.max_starts_per_hour", "6")
            .relays(1, false);
    Quirk riser = new SensorQuirk.FlowOffset("level", 1, 0.01);
    Installation site = Sites.of(file, timeS -> 0.003, 30_000, riser);
    Outcome outcome = Cases.assertNoWorse(site);
    assertEquals(2, outcome.starts());
    assertTrue(outcome.alarms().isEmpty(), outcome::toString);
  }

  @Test
  void aDrySwitchThatChattersTrips() {
    Installation site = Sites.of(Sites.example("well"), timeS -> 0.004, DAY_S);
    SensorSpec probe = Cases.sensor(site, "well_dry");
    Run run = Sites.pumpctl(site).until(7000);
    assertEquals(1, run.running());
    run.garbling(inputs -> inputs.with(probe, inputs.timeS() % 2 < 1 ? 1 : 0));
    Cases.assertAlarmWithin(60, run, "dry-run");
    assertEquals(0, run.until(run.timeS() + 2).running());
  }

  /**
   * The plant has one tank, so the two that the sensor does not see are there as more area than the
   * file states.
   */
  @Test
  void pumpsThatAllSeemEquallyWeakAreNotWorn() {
    StationText file =
        new StationText("network", 10)
            .band("pulse", "level", 2, 3.5, "m")
            .transmitter("level", 5, "m")
            .tank(40, 4.5)
            .word(
                "pump_defaults.curve", Examples.data("curves/wilo-veroline-50-150.csv").toString())
            .word("system.static_head", "12 m")
            .word("system.design_flow", "45 m3/h")
            .word("system.design_head", "17 m")
            .relays(3, false);
    Installation site =
        new Installation(
            file.read(),
            new Conditions(1, 0, 1.5, 0.001, 0.1, 0.05, false),
            Quirks.NONE,
            Demands.daily(new Draws(1), 0.006),
            7 * DAY_S,
            null);
    Run run = Sites.pumpctl(site);
    assertFalse(run.finish().alarms().containsKey("wear"), () -> run.raised().toString());
  }
}
