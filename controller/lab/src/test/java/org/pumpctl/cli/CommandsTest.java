package org.pumpctl.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.cli.Shell.Result;
import org.pumpctl.cli.run.Progress;
import org.pumpctl.cli.view.DemoView;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.Trace;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.demand.DemandSweep;

class CommandsTest {
  private static final String SCAN =
      "{\"t\": 1, \"sensors\": {\"tower\": 2.5, \"well_dry\": false}}\n";

  private static Result piped(String stdin, Object... args) {
    return new Shell().piped(stdin, args);
  }

  private static Result run(Object... args) {
    return piped("", args);
  }

  private static Result operatingPoint(String staticHead, String flow, String head) {
    return run(
        "calc",
        "operating-point",
        "--curve",
        Examples.data("curves/3k-6a.csv"),
        "--rated-speed",
        "2900 rpm",
        "--static-head",
        staticHead,
        "--flow",
        flow,
        "--head",
        head,
        "--impeller",
        "192 mm",
        "--json");
  }

  @Test
  void operatingPointGivesTheWorkedCase() throws IOException {
    Result result = operatingPoint("18 m", "8.69 l/s", "40.73 m");
    assertEquals(9.64 * 3.6, result.number("free_flow_m3h"), 0.02);
    assertEquals(45.97, result.number("free_head_m"), 0.01);
    assertEquals(5.87, result.number("throttle_head_m"), 0.01);
    assertEquals(4.85 * 3.6, result.number("bypass_flow_m3h"), 0.03);
    assertEquals(2721, result.number("speed_rpm"), 0.5);
    assertEquals(180.2, result.number("impeller_mm"), 0.05);
  }

  @Test
  void operatingPointSaysWhyADutyHasNoSolution() {
    operatingPoint("60 m", "5 l/s", "65 m")
        .assertBadInput("out of reach: the static head is above");
    operatingPoint("18 m", "14 l/s", "60 m").assertBadInput("out of reach: it needs");
    operatingPoint("18 m", "0 l/s", "40 m").assertBadInput("--flow: must be above zero");
    operatingPoint("18", "5 l/s", "40 m").assertBadInput("--static-head: 18 needs a unit");
  }

  @Test
  void checkGivesItsVerdictAsTextAndAsJson() throws IOException {
    assertTrue(run("check", Examples.file("well")).out().startsWith("Station well is valid."));
    assertEquals(true, run("check", Examples.file("well"), "--json").json().get("ok"));
    Result bad = run("check", Examples.file("well", "\"3 m\"", "3"), "--json");
    bad.assertBadInput(".toml:11: control.start: 3 needs a unit");
    assertEquals(11, ((Map<?, ?>) ((List<?>) bad.json().get("errors")).get(0)).get("line"));
  }

  @Test
  void mistakesOnTheCommandLineAreBadInput() {
    run().assertBadInput("Commands:");
    run("calc").assertBadInput("subcommand");
    run("chekc").assertBadInput("check");
    run("check", "absent.toml")
        .assertBadInput("absent.toml: cannot be read: there is no such file");
    run("check", Examples.ROOT).assertBadInput("is a folder with no station file in it");
    run("replay", Examples.file("well"), "absent.jsonl")
        .assertBadInput("absent.jsonl: cannot be read");
    run("demo", "--for", "20").assertBadInput("--for: 20 needs a unit");
    run("demo", "--mqtt", "localhost").assertBadInput("tcp://host:1883");
    run("simulate", Examples.file("well"), "--demand", Examples.csv("time,flow (l/s)|00:00,x"))
        .assertBadInput(".csv:2: flow (l/s)");
  }

  @Test
  void aStationOnPinsFailsOnAnotherMachineRatherThanPretends() {
    assumeFalse(
        Files.exists(Path.of("/dev/gpiochip0")), "real pins must not be switched by a test");
    Result result = run("run", Examples.file("well"));
    assertEquals(1, result.code());
    assertTrue(result.err().contains("pump p1: GPIO needs a Raspberry Pi"), result.err());
  }

  @Test
  void simulateKeepsWarningsOffItsResult() throws IOException {
    Result result =
        run(
            "simulate",
            Examples.file("sump"),
            "--demand",
            Examples.csv("time,flow (m3/h)|00:00,18|01:00,"),
            "--for",
            "2h",
            "--json");
    assertTrue(result.err().contains("1 blank row"), result.err());
    assertEquals(36, result.number("demand_m3"), 1e-6);
    assertEquals(36, result.number("pumped_m3"), 2.7);
    assertEquals(result.number("pumped_m3") / 43.2 * 2.2, result.number("energy_kwh"), 0.01);
    assertEquals(0.5, result.number("min"), 0.02);
    assertEquals(1.4, result.number("max"), 0.02);
    assertEquals(8, result.number("starts"), 1);
    assertEquals(List.of(), result.json().get("alarms"));
  }

  @Test
  void simulateBillsByTheDemandFilesClockAndPumpsWhenItIsCheap() throws IOException {
    Result night =
        run(
            "simulate",
            Examples.file("tower"),
            "--demand",
            Examples.csv("time,flow (m3/h)|2022-07-01T21:00Z,30"),
            "--for",
            "7h",
            "--json");
    assertEquals(0.12 * night.number("energy_kwh"), night.number("cost"), 1e-3);
    assertTrue(night.number("stored_m3") > 0);
    Result day =
        run(
            "simulate",
            Examples.file("tower"),
            "--demand",
            Examples.csv("time,flow (m3/h)|2022-07-01T21:00,30"),
            "--for",
            "2h",
            "--json");
    assertEquals(0.28 * day.number("energy_kwh"), day.number("cost"), 1e-3);
    assertTrue(day.number("stored_m3") < -40);
  }

  @Test
  void replayWritesTheWholeStateWithNullForWhatIsUnknown() throws IOException {
    String scan = SCAN.replace("1,", "12.3, \"clock\": \"2026-07-12T08:00:00+02:00\",");
    Map<String, Object> state =
        piped(
                "\ufeff\r\n" + scan,
                "replay",
                Examples.file("well", "[pumps.p1]", "[pumps.'Süd \"1\"']"),
                "-")
            .json();
    assertEquals(12.3, state.get("t"));
    assertEquals("2026-07-12T06:00:00Z", state.get("clock"));
    assertEquals("well", state.get("station"));
    assertEquals("running", state.get("state"));
    assertEquals(Map.of("tower", 2.5, "well_dry", false), state.get("sensors"));
    assertTrue(state.containsKey("demand_m3h") && state.get("demand_m3h") == null);
    Map<String, Object> pump =
        new HashMap<>(
            Map.of("mode", "auto", "run", true, "speed", 1.0, "starts", 1, "run_hours", 0.0));
    pump.put("feedback", null);
    pump.put("idling", false);
    pump.put("in_auto", true);
    pump.put("standby", false);
    pump.put("running", true);
    pump.put("running_by", "command");
    List.of("hand_left_s", "rest_s", "rest_cause", "disc_gap_mm", "moving", "moving_by")
        .forEach(name -> pump.put(name, null));
    pump.put("starts_last_hour", 1);
    pump.put("strength", 1.0);
    assertEquals(Map.of("Süd \"1\"", pump), state.get("pumps"));
    assertTrue(state.keySet().containsAll(List.of("reason", "power_kw", "energy_kwh", "alarms")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {"t": 2,                                    | is not valid JSON
      {"t": NaN}                                  | is not valid JSON
      {"t": 2, "t": 3}                            | Duplicate
      {"t": 2} {"t": 3}                           | is not one JSON object
      [2]                                         | is not one JSON object
      {"sensors": {}}                             | t: is missing
      {"t": 0.5}                                  | t: goes back
      {"t": 2, "clock": "noon"}                   | clock: must be a time
      {"t": 2, "sensors": []}                     | sensors: must be a JSON object
      {"t": 2, "sensors": {"tower": "3 m"}}       | sensors.tower: must be a finite number
      {"t": 2, "sensors": {"tower": 1e999}}       | sensors.tower: must be a finite number
      {"t": 2, "sensors": {"well_dry": 0}}        | sensors.well_dry: must be true, false or null
      {"t": 2, "pumps": {"p1": {"speed": 91}}}    | pumps.p1.speed: must be a fraction
      """)
  void aBadReplayLineNamesItsPlaceAndKeepsTheStatesBeforeIt(String line, String cause) {
    Result result = piped(SCAN + line + "\n", "replay", Examples.file("well"), "-");
    result.assertBadInput(cause);
    assertTrue(result.err().contains("stdin:2: "), result.err());
    assertEquals(1, result.out().lines().count());
  }

  @Test
  void aMisspeltSensorWarnsOnceAndCannotForgeALogLine() {
    Result result =
        piped(SCAN.replace("tower", "tower\\n").repeat(3), "replay", Examples.file("well"), "-");
    assertEquals(3, result.out().lines().count());
    assertEquals(1, result.err().lines().count());
    assertTrue(result.err().contains("did you mean tower?"), result.err());
  }

  @Test
  void progressIsSilentAtFirstAndThenForetellsTheEnd() {
    StringWriter err = new StringWriter();
    long[] nanos = {0};
    Progress progress = new Progress(new PrintWriter(err), 4 * 86_400, () -> nanos[0]);
    IntStream.range(0, 10_000).forEach(i -> progress.reached(3600));
    assertEquals("", err.toString());
    nanos[0] = 10_000_000_000L;
    IntStream.range(0, 10_000).forEach(i -> progress.reached(86_400));
    assertEquals("simulated 24 h of 4 d (25 %), about 30 s to go", err.toString().strip());
  }

  @Test
  void theDemoScreenFitsATerminalAllThroughItsTour() {
    Station booster = Examples.station("booster");
    DemandSweep tour = new DemandSweep(booster);
    DemoView view = new DemoView(tour);
    Trace trace = Trace.of(booster, tour, 420);
    for (Trace.Scan scan : trace.scans()) {
      List<String> lines = view.screen(scan.state());
      assertTrue(
          lines.size() < 24 && lines.stream().allMatch(line -> line.length() < 80),
          String.join("\n", lines));
    }
    assertEquals(3, trace.at(0).running());
    trace.assertWithin(0, 110, 3.64, 3.76);
    assertEquals(State.Activity.SLEEPING, trace.at(170).state().activity());
  }
}
