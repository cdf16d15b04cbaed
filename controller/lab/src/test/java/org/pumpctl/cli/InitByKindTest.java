package org.pumpctl.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.stations.InitAnswers;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;

class InitByKindTest {
  private static final String WELL =
      "--kind house-well --relay-active high --flow 10gpm --power 1hp --head 220ft --depth 80ft"
          + " --cut-in 40psi --cut-out 60psi --range 100psi --volume 62gal";
  private static final String ON_VFD =
      WELL.replace("--relay-active high", "--drive delta-ms300")
          .replace("--cut-in 40psi --cut-out 60psi", "--setpoint 55psi");

  private final Shell shell = new Shell();
  private final Path file = shell.state().resolve("new.toml");

  private Shell.Result init(String flags) {
    return shell.run((Object[]) Shell.words("init \"" + file + "\" " + flags));
  }

  private Station written(String flags) {
    init(flags + " --no-simulation").ok();
    return StationReader.read(file).value();
  }

  @Test
  void aWellsDepthIsItsLiftAndItsMorningIsSimulated() {
    Members run = init(WELL + " --json").members().child("simulation");
    assertEquals("The water stayed on, with no alarm.", run.text("verdict"));
    assertTrue(run.number("starts") > 5 && run.number("min") > 2.7);
    assertEquals(
        24.384, StationReader.read(file).value().pipework().pipeline().staticHeadM(), 1e-6);
  }

  @Test
  void aPumpThatCannotReachItsCutOutIsRefusedInTheUsersUnits() {
    Shell.Result result = init(WELL.replace("--depth 80ft", "--depth 200ft"));
    result.assertBadInput("cannot reach that cut-out. That takes 338 ft of head (200 ft of it");
    init(WELL.replace("220ft", "500ft")).assertBadInput("maximum flow and the maximum head");
    init(WELL.replace(" --depth 80ft", "")).assertBadInput("--depth: is needed");
    init(WELL.replace("62gal", "62")).assertBadInput("such as 62 gal");
    assertFalse(Files.exists(file));
  }

  @Test
  void theMainsFrequencyIsNeverAssumedInSilence() throws IOException {
    init(ON_VFD).assertBadInput("--mains: is needed");
    Pump pump = written(ON_VFD + " --mains 60").pumps().get(0);
    assertEquals(60, pump.ratedHz());
    assertEquals(0.5, pump.minSpeed(), 1e-9);
    assertEquals(2, pump.rampS());
    Files.delete(file);
    Shell.Result byJob =
        init(
            ON_VFD
                .replace("--kind house-well", "--job pressure")
                .replace("--depth 80ft", "--no-simulation"));
    byJob.ok();
    assertTrue(byJob.err().contains("is 50 Hz, as no mains frequency was given"), byJob.err());
  }

  @ParameterizedTest
  @CsvSource({
    "submersible, 1, 3/4 hp, 60, 300",
    "submersible, 1, 1-1/2 hp, 30, 100",
    "submersible, 3, 1½ hp, 60, 300",
    "submersible, 3, 7.5 kW, 15, 100",
    "submersible, 3, 30 kW, 4, 100",
    "surface, 3, 3 kW, 20, 0",
    "surface, 3, 25 hp, 10, 0"
  })
  void theStartLimitGoesByTheMotor(String motor, int phases, String power, int hourly, int daily) {
    Pump.StartLimits limits =
        written(
                "--kind borehole --relay-active low --flow 2m3/h --head 40m --depth 6m --diameter 3m"
                    + " --height 2m --sensor floats --motor %s --phases %d --power \"%s\""
                        .formatted(motor, phases, power))
            .pumps()
            .get(0)
            .limits();
    assertEquals(List.of(hourly, daily), List.of(limits.perHour(), limits.perDay()));
    assertTrue(limits.hourlyGivesWay());
  }

  @Test
  void aTankThatIsTooSmallIsToldAndTheAdvisedOneCuresIt() throws IOException {
    String small = WELL.replace("62gal", "4gal");
    Shell.Result result = init(small);
    String out = result.ok().replaceAll("\\s+", " ");
    assertTrue(out.contains("The water stayed on, but pumpctl raised 1 alarm"), out);
    assertTrue(result.err().contains("needs 1 min to cool"), result.err());
    Matcher advised = Pattern.compile("Fit a pressure tank of ([\\d.]+) gal").matcher(out);
    assertTrue(advised.find(), out);
    Files.delete(file);
    assertTrue(
        init(small.replace("4gal", advised.group(1) + "gal")).ok().contains("with no alarm"));
  }

  @Test
  void aPumpTooWeakForAHouseIsSaidToLoseWater() {
    String out = init(WELL.replace("10gpm", "1gpm").replace("62gal", "20gal")).ok();
    assertTrue(out.contains("NO WATER") && out.contains("but the pump gives 1.2 gpm"), out);
  }

  @Test
  void theReleasedHouseWellOptionsKeepTheWaterOnUnderAHose() {
    written(
        "--job pressure --relay-active high --flow 10gpm --head 315ft --power 1hp --range 100psi"
            + " --start 40psi --stop 60psi --volume 32gal");
    Path hose = Examples.csv("time,flow (gpm)|00:00,6");
    Members run =
        shell.run("simulate", file, "--demand", hose, "--for", "90min", "--json").members();
    assertEquals(0, run.number("unmet_m3"));
    assertEquals(List.of(), run.children("alarms"));
  }

  @Test
  void questionsFollowTheTypedUnitsAndBackCorrectsAnAnswer() {
    Shell.Result result =
        shell.piped(
            "cellar|su|||high||350 gpm|back|35 gpm|1/3 hp||2 x 1.5 ft|2' 6\"|||||"
                .replace('|', '\n'),
            "init",
            file,
            "--no-simulation");
    result.ok();
    assertTrue(
        result.err().contains("such as 18 in?") && !result.err().contains(" cm"), result.err());
    assertTrue(result.err().lines().allMatch(line -> line.length() < 80), result.err());
    Station station = StationReader.read(file).value();
    assertEquals(35 * 3.785411784e-3 / 60, station.pumps().get(0).ratedFlowM3s(), 1e-9);
    assertEquals(248.5, station.pumps().get(0).ratedPowerW(), 0.1);
    Accumulator.Tank pit = (Accumulator.Tank) station.storage();
    assertEquals(0.2787, pit.areaM2(), 1e-4);
    assertEquals(0.762, pit.heightM(), 1e-9);
  }

  @Test
  void aTerminalIsAskedOnlyForWhatTheOptionsLeaveOut() {
    Shell terminal = new Shell(shell.state(), Map.of("PUMPCTL_TERMINAL", "1"));
    String flags = WELL.replace("--depth 80ft", "--no-simulation");
    Shell.Result result =
        terminal.piped(
            "\n".repeat(6) + "50 ft\n\n\n\n",
            (Object[]) Shell.words("init \"" + file + "\" " + flags));
    result.ok();
    assertTrue(result.err().contains("below ground") && !result.err().contains("cut-in"));
    assertEquals(15.24, StationReader.read(file).value().pipework().pipeline().staticHeadM(), 1e-6);
  }

  @Test
  void plausibleAnswersOfEveryKindGiveAFileThatChecks() throws IOException {
    for (long seed = 0; seed < 140; seed++) {
      List<Object> command = new ArrayList<>(List.of("init", file, "--no-simulation"));
      command.addAll(InitAnswers.of(seed));
      Shell.Result result = shell.run(command.toArray());
      if (result.code() == 0) {
        shell.run("check", file).ok();
        Files.delete(file);
      } else {
        result.assertBadInput("cannot reach");
      }
    }
  }
}
