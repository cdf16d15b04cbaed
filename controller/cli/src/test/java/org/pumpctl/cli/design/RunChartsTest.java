package org.pumpctl.cli.design;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.ZonedDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pumpctl.cli.design.trial.RunClock;
import org.pumpctl.model.hydraulics.Point;

class RunChartsTest {
  @Test
  void ticksKeepToTheLocalClockWhenItChanges() {
    RunClock clock = new RunClock(ZonedDateTime.parse("2026-03-27T18:30+01:00[Europe/Rome]"), true);
    List<RunClock.Tick> ticks = clock.ticks(5 * 86_400);
    assertEquals(new RunClock.Tick(5.5 * 3600, "28 Mar 00:00"), ticks.get(0));
    assertEquals(23 * 3600, ticks.get(2).timeS() - ticks.get(1).timeS());
    assertEquals("30 Mar 00:00", ticks.get(2).label());
  }

  @Test
  void aLongTraceJoinsItsShortestRestsAndKeepsTheLongOnes() {
    OnOffTrace trace = new OnOffTrace();
    for (int timeS = 0; timeS < 500_000; timeS += 5) {
      trace.add(timeS, timeS % 10_000 < 5000 && timeS % 20 < 10);
    }
    List<Point> steps = trace.steps(0, 500_000);
    assertEquals(50, steps.stream().filter(point -> point.value() == 1).count());
    assertTrue(trace.joinedS() > 10 && trace.joinedS() < 60);
  }
}
