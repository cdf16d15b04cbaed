package org.pumpctl.lab.comparison;

import static org.junit.jupiter.api.Assertions.assertEquals;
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
    PlantController sound = match.installation().plainSwitch();
    PlantController planted =
        new PlantController() {
          private double timeS;

          @Override
          public void scan(Inputs inputs, Plant plant) {
            timeS = inputs.timeS();
            sound.scan(inputs, plant);
            vice.accept(inputs, plant);
          }

          @Override
          public List<Alert> alerts() {
            return alert != null && timeS >= fromS ? List.of(alert) : List.of();
          }
        };
    return String.join("; ", match.play(installation -> planted, null).faults());
  }

  private static BiConsumer<Inputs, Plant> givesUpAt(double timeS) {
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
        List.of("no-flow", "wear", "no-start", "no-stop", "dry-run", "drive-lost", "drive-fault")) {
      assertEquals("blames a sound pump with " + code, faults(WET_WELL, code, false, 600));
    }
    assertEquals("", faults(WET_WELL, "high-level", false, 600));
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
