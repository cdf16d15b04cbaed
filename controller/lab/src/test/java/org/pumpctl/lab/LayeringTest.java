package org.pumpctl.lab;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pumpctl.core.dispatch.Dispatcher;
import org.pumpctl.model.hydraulics.HeadCurve;
import org.pumpctl.model.hydraulics.Parabola;
import org.pumpctl.model.hydraulics.PumpCurve;
import org.pumpctl.model.hydraulics.SplineCurve;
import org.pumpctl.model.hydraulics.WorkingCurve;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SeriesChain;

/** The rules of the layout that the modules' boundaries do not already hold. */
class LayeringTest {
  private static final int MOST_FILES = 25;
  private static final List<Path> FILES = sourceFiles();
  private static final Set<String> SHIPPED =
      FILES.stream()
          .map(Path::toString)
          .filter(file -> file.contains("/src/main/java/"))
          .map(file -> file.replaceAll(".*/src/main/java/|\\.java$", "").replace('/', '.'))
          .collect(Collectors.toSet());
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(
              place ->
                  SHIPPED.contains(
                      place
                          .asURI()
                          .toString()
                          .replaceAll(".*/(?=org/pumpctl/)|(\\$.*)?\\.class$", "")
                          .replace('/', '.')))
          .importPackages("org.pumpctl");

  /** Each package under control, and the others there that it may know. */
  private static final Map<String, List<String>> CONTROL =
      Map.of(
          "estimate",
          List.of(),
          "limit",
          List.of("estimate", "condition"),
          "duty",
          List.of("estimate", "onoff"),
          "identify",
          List.of("estimate"),
          "stage",
          List.of("estimate"),
          "series",
          List.of("estimate"),
          "condition",
          List.of("estimate", "identify"),
          "tariff",
          List.of("estimate", "stage"),
          "speed",
          List.of("estimate", "identify", "stage"),
          "onoff",
          List.of("estimate", "limit", "stage", "tariff"));

  private static List<Path> sourceFiles() {
    try (Stream<Path> modules = Files.list(Examples.ROOT.resolve("controller"))) {
      List<Path> files = new ArrayList<>();
      for (Path module : Stream.concat(modules, Stream.of(Examples.ROOT.resolve("hal"))).toList()) {
        if (Files.isDirectory(module.resolve("src"))) {
          try (Stream<Path> all = Files.walk(module.resolve("src"))) {
            all.filter(Files::isRegularFile).forEach(files::add);
          }
        }
      }
      return files;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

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
  void dependenciesInTheCorePointOneWay() {
    check(
        "org.pumpctl.core.",
        Map.of(
            "signal",
            List.of(),
            "scan",
            List.of(),
            "dispatch",
            List.of("signal", "scan"),
            "control",
            List.of("signal", "scan", "dispatch"),
            "protection",
            List.of("signal", "scan", "dispatch")));
    check("org.pumpctl.core.control.", CONTROL);
  }

  /**
   * The compiler keeps a motor's commands inside their package, and this keeps their owner hidden.
   */
  @Test
  void noStrategyOrMonitorKnowsTheDispatcher() {
    noClasses()
        .that()
        .resideInAnyPackage("org.pumpctl.core.control..", "org.pumpctl.core.protection..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Dispatcher.class)
        .check(SOURCE);
  }

  @Test
  void noFilesDependOnEachOtherInACircle() {
    slices()
        .assignedFrom(
            new SliceAssignment() {
              @Override
              public SliceIdentifier getIdentifierOf(JavaClass type) {
                return SliceIdentifier.of(type.getName().replaceFirst("\\$.*", ""));
              }

              @Override
              public String getDescription() {
                return "files";
              }
            })
        .should()
        .beFreeOfCycles()
        .check(SOURCE);
  }

  @Test
  void noFolderIsCrowded() {
    Map<Path, Long> counts =
        FILES.stream().collect(Collectors.groupingBy(Path::getParent, Collectors.counting()));
    assertEquals(
        List.of(),
        counts.entrySet().stream().filter(folder -> folder.getValue() > MOST_FILES).toList());
  }

  @Test
  void theStepReadsNoClockDoesNoIoAndDrawsNoLots() {
    noClasses()
        .that()
        .resideInAnyPackage("org.pumpctl.core..", "org.pumpctl.model.hydraulics..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "java.io..", "java.nio..", "java.net..", "java.util.concurrent..", "org.slf4j..")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(
            System.class, Thread.class, Clock.class, Random.class, SplittableRandom.class)
        .orShould()
        .callMethodWhere(target(name("now")))
        .check(SOURCE);
  }

  @Test
  void theSimulatorNeverUsesTheControllersModel() {
    noClasses()
        .that()
        .resideInAPackage("org.pumpctl.sim..")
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
