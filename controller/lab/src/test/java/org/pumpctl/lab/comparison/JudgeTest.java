package org.pumpctl.lab.comparison;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.comparison.Sites.HOUR_S;

import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.LongRun;
import org.pumpctl.lab.rig.PlantController;
import org.pumpctl.lab.stations.Installation;
import org.pumpctl.lab.stations.Kind;
import org.pumpctl.sim.plant.Plant;
import org.pumpctl.sim.quirk.Quirk;
import org.pumpctl.sim.quirk.SensorQuirk;

/** Each bad controller is a plain switch with one planted vice. */
@LongRun
class JudgeTest {
  private static final Match WET_WELL = Match.on(Sites.wetWell(Sites.example("sump"), 2 * HOUR_S));

  private static String faults(Match match, BiConsumer<Inputs, Plant> vice) {
    return faults(match, vice, null, 0);
  }

  private static String faults(Match match, String code, boolean latched, double fromS) {
    return faults(
        match, (inputs, plant) -> {}, new PlantController.Alert(code, "p1", latched), fromS);
  }

  private static String faults(
      Match match, BiConsumer<Inputs, Plant> vice, PlantController.Alert alert, double fromS) {
    return String.join(
        "; ",
        match
            .play(
                site -> new PlantedSwitch(site, vice, alert, inputs -> inputs.timeS() >= fromS),
                null)
            .faults());
  }

  static BiConsumer<Inputs, Plant> givesUpAt(double timeS) {
    return (inputs, plant) -> {
      if (inputs.timeS() > timeS) {
        plant.devices().stopAll();
      }
    };
  }

  @Test
  void theSwitchItselfPassesOnEveryKind() {
    for (int seed = 0; seed < 2 * Kind.values().length; seed++) {
      Match match = Match.draw(seed);
      Match.Verdict verdict = match.play(Installation::plainSwitch, null);
      assertEquals(List.of(), verdict.faults());
      assertEquals(match.plain(), verdict.outcome());
    }
  }

  @Test
  void aSpillIsCaught() {
    assertTrue(faults(WET_WELL, givesUpAt(HOUR_S)).startsWith("spills for"));
  }

  @Test
  void dryTapsAreCaught() {
    Match booster = Match.on(Sites.of(Sites.example("booster"), timeS -> 0.001, 900));
    assertTrue(faults(booster, givesUpAt(300)).startsWith("leaves the taps dry"));
  }

  @Test
  void needlessStartsAndAPassedLimitAreCaught() {
    String found =
        faults(
            WET_WELL,
            (inputs, plant) -> {
              if (inputs.timeS() % 30 == 0) {
                plant.devices().stopAll();
              }
            });
    assertTrue(found.startsWith("makes") && found.contains("stated start limit of p1"), found);
  }

  @Test
  void blameOfASoundPumpIsCaught() {
    for (String code :
        List.of(
            "no-flow",
            "wear",
            "long-run",
            "overload",
            "no-start",
            "no-stop",
            "dry-run",
            "drive-lost",
            "drive-fault")) {
      assertEquals("blames a sound pump with " + code, faults(WET_WELL, code, false, 600));
    }
    assertEquals("", faults(WET_WELL, "high-level", false, 600));
  }

  @Test
  void blameOfASoundSensorIsCaught() {
    for (String code : List.of("sensor-stuck", "float-fault")) {
      assertEquals("blames a sound sensor with " + code, faults(WET_WELL, code, false, 600));
    }
  }

  @Test
  void anAlarmIsFalseUnlessAQuirkOrTheWaterBearsItOut() {
    Quirk gaps = new SensorQuirk.Gaps("level", 4, 60);
    assertTrue(untrue("sensor-fault", "level"));
    assertFalse(untrue("sensor-fault", "level", gaps));
    assertTrue(untrue("sensor-fault", "high_float", gaps));
    assertTrue(untrue("float-fault", "high_float"));
    assertFalse(untrue("float-fault", "high_float", new SensorQuirk.Stuck("high_float", false, 0)));
    assertTrue(untrue("high-level", "level"));
    assertFalse(untrue("high-level", "level", new Quirk.PowerCut(0, 900, true)));
  }

  private static boolean untrue(String code, String subject, Quirk... quirks) {
    Installation site = Sites.wetWell(Sites.example("sump"), HOUR_S, quirks);
    PlantController.Alert alert = new PlantController.Alert(code, subject, false);
    Run run =
        new Run(
            site,
            new PlantedSwitch(site, (inputs, plant) -> {}, alert, inputs -> inputs.timeS() >= 600));
    return run.until(610).outcome().falseAlarms().equals(List.of(code));
  }

  @Test
  void aPowerCutExcusesOnlyWhatItCauses() {
    Quirk cut = new Quirk.PowerCut(500, 700, true);
    Match match = Match.on(Sites.wetWell(Sites.example("sump"), HOUR_S, cut));
    assertEquals("", faults(match, "no-start", false, 600));
    assertEquals("blames a sound pump with wear", faults(match, "wear", false, 600));
    assertEquals("blames a sound pump with no-start", faults(match, "no-start", false, 900));
  }

  @Test
  void aNeedlessLatchIsCaught() {
    assertEquals("latches sensor-fault", faults(WET_WELL, "sensor-fault", true, 600));
  }

  @Test
  void anExceptionIsCaught() {
    String found =
        faults(
            WET_WELL,
            (inputs, plant) -> {
              throw new IllegalStateException("planted");
            });
    assertTrue(found.startsWith("throws java.lang.IllegalStateException: planted"), found);
  }

  @Test
  void aStationFileAndADemandFileMakeAMatch() {
    Match match =
        AgainstSwitch.match(Examples.file("sump"), Examples.csv("time,flow (l/s)|00:00,4"), "2h");
    assertEquals(WET_WELL.plain().starts(), match.plain().starts());
    assertEquals(List.of(), match.playPumpctl(null).faults());
  }
}
