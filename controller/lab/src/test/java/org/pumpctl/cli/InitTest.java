package org.pumpctl.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pumpctl.cli.commissioning.Finding;
import org.pumpctl.cli.commissioning.PinChecks;
import org.pumpctl.cli.commissioning.SystemFiles;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.LongRun;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.Simulation;
import org.pumpctl.sim.Summary;
import org.pumpctl.sim.plant.Conditions;

@LongRun
class InitTest {
  private static final String TANK =
      "--area \"20 m2\" --height \"6 m\" --start \"3 m\" --stop \"5.5 m\" --job fill";
  private static final String VESSEL = "--job pressure --range \"145 psi\" --volume \"1000 gal\"";
  private static final String PLATE = " --flow \"20 m3/h\" --power \"4 kW\"";

  private final Shell shell = new Shell();
  private final Path file = shell.state().resolve("new.toml");

  private Shell.Result init(String flags) {
    return shell.run((Object[]) Shell.words("init \"" + file + "\" " + flags));
  }

  static Stream<String> stations() {
    String curve = " --curve \"" + Examples.data("curves/3k-6a.csv") + "\"";
    return Stream.of(
        TANK + PLATE + " --relay-active high",
        TANK + curve + " --lift \"35 m\" --drive invt --name \"Süd 2\"",
        "--job empty --pumps 5 --relay-active low --area \"30 ft2\" --height \"8 ft\" --start \"5 ft\" --stop \"1 ft\""
            + PLATE,
        VESSEL
            + PLATE
            + " --head \"45 m\" --relay-active high --start \"40 psi\" --stop \"60 psi\"",
        VESSEL
            + curve
            + " --pumps 2 --drive delta-ms300 --setpoint \"50 psi\" --broker tcp://broker.example");
  }

  @ParameterizedTest
  @MethodSource("stations")
  void eachKindOfStationRunsWithNoAlarmAndOnSafePins(String flags) {
    init(flags + " --no-simulation").ok();
    Station station = StationReader.read(file).value();
    Summary run =
        Simulation.run(
            station,
            Conditions.USUAL,
            Examples.steps(3600, 8, 1, 14),
            4 * 3600,
            (t, state, plant) -> {});
    assertEquals(List.of(), run.alarms());
    assertTrue(
        run.starts() > 0 && run.ledger().unmetM3() + run.ledger().spilledM3() < 0.01,
        run.toString());
    assertTrue(
        new PinChecks(new SystemFiles(shell.state()))
            .run(station).stream()
                .allMatch(
                    f -> f.level() == Finding.Level.OK || f.subject().equals("strict_gpiod")));
  }

  @Test
  void aBadAnswerIsAskedAgainAndEnterTakesTheDefault() {
    Shell.Result result =
        shell.piped(
            "\r\ncellar\ne\n\n\nhigh\n\n12\n12 l/s\n2,2 kW\n3 m2\n2.5 m\n\n1.4 m\n0.5 m\n\n",
            "init",
            file);
    result.ok();
    assertTrue(
        result.err().contains("is not a choice") && result.err().contains("12 needs a unit"));
    assertEquals(Control.Direction.EMPTY, StationReader.read(file).value().control().direction());
  }

  @Test
  void whatIsMissingOrContradictoryWritesNothingAndNoFileIsOverwritten() throws IOException {
    init("").assertBadInput("nothing is written");
    init(TANK + PLATE).assertBadInput("--relay-active: is needed");
    init(TANK.replace("fill", "empty") + PLATE + " --relay-active high").assertBadInput("--stop");
    init(TANK.replace("5.5 m", "7 m") + PLATE + " --relay-active high")
        .assertBadInput("control.stop");
    init(TANK + PLATE + " --relay-active high --volume 3l")
        .assertBadInput("--volume has no meaning");
    assertFalse(Files.exists(file));
    Files.writeString(file, "mine");
    init(TANK + PLATE + " --relay-active high").assertBadInput("exists already");
    assertEquals("mine", Files.readString(file));
  }
}
