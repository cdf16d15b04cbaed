package org.pumpctl.lab;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pumpctl.model.hydraulics.HeadCurve;
import org.pumpctl.model.hydraulics.Parabola;
import org.pumpctl.model.hydraulics.PumpCurve;
import org.pumpctl.model.hydraulics.SplineCurve;
import org.pumpctl.model.hydraulics.WorkingCurve;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SeriesChain;

class LayeringTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.pumpctl");

  /** Each package, and the others that it may know. */
  private static final Map<String, List<String>> LAYERS =
      Map.ofEntries(
          Map.entry("hal", List.of()),
          Map.entry("hydraulics", List.of()),
          Map.entry("signal", List.of()),
          Map.entry("station", List.of("hydraulics")),
          Map.entry("control", List.of("signal", "hydraulics", "station")),
          Map.entry("protection", List.of("signal", "hydraulics", "station")),
          Map.entry(
              "runtime",
              List.of("hal", "signal", "hydraulics", "station", "control", "protection")),
          Map.entry("telemetry", List.of("station", "control", "protection", "runtime")),
          Map.entry("simulator", List.of("hal", "hydraulics", "station", "protection", "runtime")),
          Map.entry("service", List.of("hal", "station", "runtime", "telemetry", "simulator")),
          Map.entry("commissioning", List.of("hal", "hydraulics", "station", "runtime")),
          Map.entry(
              "design", List.of("hydraulics", "station", "protection", "runtime", "simulator")),
          Map.entry("dashboard", List.of("hal", "station", "protection", "runtime", "telemetry")),
          Map.entry(
              "cli",
              List.of(
                  "dashboard",
                  "service",
                  "design",
                  "commissioning",
                  "hal",
                  "hydraulics",
                  "station",
                  "control",
                  "protection",
                  "runtime",
                  "telemetry",
                  "simulator")));

  private static String[] packages(Stream<String> layers) {
    return layers.map(layer -> "org.pumpctl." + layer + "..").toArray(String[]::new);
  }

  /**
   * The same for the packages under control. All of them know the released types in control itself,
   * which cannot move.
   */
  private static final Map<String, List<String>> CONTROL =
      Map.of(
          "estimate", List.of(),
          "pump", List.of("estimate"),
          "identify", List.of("estimate", "pump"),
          "stage", List.of("estimate", "pump"),
          "series", List.of("estimate", "pump"),
          "condition", List.of("estimate", "pump", "identify"),
          "tariff", List.of("estimate", "pump", "stage"),
          "speed", List.of("estimate", "pump", "identify", "stage"),
          "onoff", List.of("estimate", "pump", "stage", "tariff"));

  private static void check(String root, Map<String, List<String>> layers) {
    layers.forEach(
        (layer, known) ->
            noClasses()
                .that()
                .resideInAPackage(root + layer + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                    layers.keySet().stream()
                        .filter(other -> !other.equals(layer) && !known.contains(other))
                        .map(other -> root + other + "..")
                        .toArray(String[]::new))
                .check(SOURCE));
  }

  @Test
  void dependenciesPointOneWay() {
    classes().should().resideInAnyPackage(packages(LAYERS.keySet().stream())).check(SOURCE);
    check("org.pumpctl.", LAYERS);
    check("org.pumpctl.control.", CONTROL);
  }

  @Test
  void theStepReadsNoClockDoesNoIoAndDrawsNoLots() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(Stream.of("signal", "hydraulics", "control", "protection")))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "java.io..",
            "java.nio..",
            "java.net..",
            "java.time..",
            "java.util.concurrent..",
            "org.slf4j..")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(System.class, Thread.class, Random.class, SplittableRandom.class)
        .check(SOURCE);
  }

  @Test
  void theSimulatorNeverUsesTheControllersModel() {
    noClasses()
        .that()
        .resideInAPackage("org.pumpctl.simulator..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(HeadCurve.class, WorkingCurve.class, Parabola.class, SplineCurve.class)
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Circuit.class, SeriesChain.class)
        .orShould()
        .callMethod(PumpCurve.class, "bestFlowM3s")
        .orShould()
        .callMethod(Pump.class, "flowM3s", double.class, double.class)
        .check(SOURCE);
  }
}
