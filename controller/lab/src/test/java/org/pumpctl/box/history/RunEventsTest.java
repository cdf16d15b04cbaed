package org.pumpctl.box.history;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.pumpctl.lab.WatchedSump.HIGH_M;
import static org.pumpctl.lab.WatchedSump.LOW_M;
import static org.pumpctl.lab.WatchedSump.MIDDLE_M;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.Script;
import org.pumpctl.lab.WatchedSump;

class RunEventsTest {
  private final WatchedSump sump = new WatchedSump();

  /** The starts and stops of p1. */
  private static List<String> runs(Script script) {
    EventJournal journal = new EventJournal();
    return script.states.stream()
        .flatMap(state -> journal.changes(state).stream())
        .filter(event -> Set.of("start", "stop").contains(event.type()))
        .map(Event::text)
        .filter(text -> text.startsWith("p1 "))
        .toList();
  }

  private List<String> ending(String... notOff) {
    EventJournal journal = new EventJournal();
    List<State> states = sump.script.states;
    states.forEach(journal::changes);
    return journal.ending(states.get(states.size() - 1), Set.of(notOff)).stream()
        .map(Event::text)
        .toList();
  }

  private String start() {
    String reason = sump.untilTold(true).reason();
    sump.hold(1, 1.41, false);
    sump.hold(15, 1.3, true);
    return "p1 started. " + reason;
  }

  @Test
  void aContactorThatLagsGivesOneStartAndOneStopWithTheCommandsReason() {
    String started = start();
    String stopped = "p1 stopped. " + sump.untilTold(false).reason();
    sump.hold(1, LOW_M, true);
    sump.hold(5, LOW_M, false);
    assertEquals(List.of(started, stopped), runs(sump.script));
    assertEquals(List.of("The controller has ended"), ending());
  }

  @Test
  void aDriveThatRampsDownStopsForTheReasonThatItWasGiven() {
    Script booster = new Script("booster");
    String others = ", 'p2': {'running': false}, 'p3': {'running': false}";
    String turning = "'p1': {'running': true}" + others;
    String standing = "'p1': {'running': false}" + others;
    State told;
    do {
      told = booster.hold(0.1, "'discharge': 3.0, 'suction': 1.5", standing);
    } while (!told.pumps().get(0).run() && booster.states.size() < 300);
    booster.hold(2, "'discharge': 3.5, 'suction': 1.5", turning);
    State stopped;
    do {
      stopped = booster.hold(0.1, "'discharge': 4.6, 'suction': 1.5", turning);
    } while (stopped.pumps().get(0).run() && booster.states.size() < 3000);
    booster.hold(4, "'discharge': 4.5, 'suction': 1.5", turning);
    assertEquals(List.of("p1 started. " + told.reason()), runs(booster));
    State stood = booster.hold(0.1, "'discharge': 3.9, 'suction': 1.5", standing);
    assertFalse(stood.reason().equals(stopped.reason()), stood.reason());
    assertEquals("p1 stopped. " + stopped.reason(), runs(booster).get(1));
  }

  @Test
  void aTryThatNeverRanIsNoStartAndNoStop() {
    sump.untilTold(true);
    assertEquals(List.of("The controller has ended"), ending());
    assertFalse(sump.hold(20, HIGH_M, false).pumps().get(0).run());
    assertEquals(List.of(), runs(sump.script));
    sump.hold(1, HIGH_M, true);
    assertEquals(List.of("p1 started. It was not told to run"), runs(sump.script));
  }

  @Test
  void aRunByHandAtThePanelIsNotPutDownToControlAndOutlastsTheController() {
    sump.inAuto = false;
    sump.hold(3, MIDDLE_M, false);
    sump.hold(3, MIDDLE_M, true);
    assertEquals(List.of("The controller has ended. p1 may still be running"), ending());
    sump.hold(3, MIDDLE_M, false);
    assertEquals(
        List.of(
            "p1 started at the panel. It was not told to run",
            "p1 stopped at the panel. It had not been told to run"),
        runs(sump.script));
  }

  @Test
  void aWeldedContactorStopsOnlyWhenItOpens() {
    String started = start();
    String reason = sump.untilTold(false).reason();
    assertEquals(List.of("p1 stopped. " + reason, "The controller has ended"), ending());
    sump.hold(119.5, LOW_M, true);
    assertEquals(List.of(started), runs(sump.script));
    assertEquals(List.of("The controller has ended. p1 may still be running"), ending());
    sump.hold(1, LOW_M, false);
    assertEquals("p1 stopped, 2 min after it was told to. " + reason, runs(sump.script).get(1));
  }

  @Test
  void aContactorThatDropsOutSaysSo() {
    String started = start();
    sump.hold(1, 1.3, false);
    sump.hold(1, 1.3, true);
    assertEquals(
        List.of(
            started,
            "p1 stopped, although it is told to run",
            "p1 started again. It is still told to run"),
        runs(sump.script));
  }

  @Test
  void atTheEndAPumpStopsOnlyIfItsOutputWentOff() {
    start();
    assertEquals(
        List.of("p1 stopped. The controller is ending", "The controller has ended"), ending());
    assertEquals(List.of("The controller has ended. p1 may still be running"), ending("p1"));
  }

  @Test
  void powerAloneShowsARunInTheEventsAndTheTrend() {
    Script metered =
        new Script(
            "sump",
            "[pumps.p1]",
            """
            [sensors.kw]
            measures = "power"
            signal = "4-20 mA"
            range = ["0 kW", "5 kW"]
            input = { bus = "io", unit = 1, input_register = 1, scale = "0.001 mA" }
            [pumps.p1]
            power_sensor = "kw"
            """);
    metered.hold(3, "'level': 1, 'high_float': false, 'kw': 0");
    metered.hold(3, "'level': 1, 'high_float': false, 'kw': 2.1");
    assertEquals(List.of("p1 started. It was not told to run"), runs(metered));
  }
}
