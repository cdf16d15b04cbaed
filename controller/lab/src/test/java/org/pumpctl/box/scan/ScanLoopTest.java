package org.pumpctl.box.scan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.junit.jupiter.api.Test;
import org.pumpctl.box.json.StateJson;
import org.pumpctl.core.Controller;
import org.pumpctl.core.state.State;
import org.pumpctl.hal.PumpOutput;
import org.pumpctl.hal.PumpStatus;
import org.pumpctl.hal.Reading;
import org.pumpctl.hal.Sensor;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.station.Station;

class ScanLoopTest {
  private final Station sump = Examples.station("sump");
  private final List<State> states = new ArrayList<>();
  private final Relay first = new Relay();
  private final Relay second = new Relay();
  private double nowS;
  private Reading level = Reading.good(1.6, 0);

  private static final class Relay implements PumpOutput {
    boolean closed;
    boolean broken;

    @Override
    public void run(double speed) {
      closed = true;
    }

    @Override
    public void stop() {
      if (broken) {
        throw new IllegalStateException("a broken relay, on purpose");
      }
      closed = false;
    }

    @Override
    public void reset() {}

    @Override
    public Optional<PumpStatus> status() {
      return Optional.empty();
    }
  }

  private void run(double durationS, Reading highFloat, DoubleConsumer beforeScan) {
    Timebase time =
        new Timebase() {
          @Override
          public double monotonicS() {
            return nowS;
          }

          @Override
          public Instant wallClock() {
            return Instant.EPOCH;
          }

          @Override
          public void sleepUntil(double monotonicS) {
            nowS = Math.max(nowS, monotonicS);
          }
        };
    Devices devices =
        new Devices(
            sump,
            List.<Sensor>of(() -> level, () -> highFloat),
            List.of(first, second),
            List.of(),
            0);
    Controller controller = new Controller(sump, false);
    new ScanLoop(sump, () -> controller, devices, List::of, states::add)
        .run(time, durationS, beforeScan, new HealthCounters(() -> 7));
  }

  @Test
  void aLateScanSkipsTheOnesThatItMissed() {
    run(3, Reading.good(0, 0), t -> nowS += t == 0.5 ? 1.2 : 0);
    assertEquals(
        List.of(0.0, 0.5, 2.0, 2.5), states.stream().map(s -> s.inputs().timeS()).toList());
    assertTrue(states.get(3).pumps().get(0).run());
    assertFalse(first.closed);
  }

  @Test
  void aCrashLeavesEveryOutputOffEvenIfOneThrows() {
    DoubleConsumer crash =
        t -> {
          if (t == 5) {
            assertTrue(first.closed && second.closed);
            first.broken = true;
            throw new ArithmeticException();
          }
        };
    assertThrows(ArithmeticException.class, () -> run(10, Reading.good(1, 0), crash));
    assertFalse(second.closed);
  }

  @Test
  void aStaleReadingCountsAsFailed() {
    run(70, Reading.good(0, 0), t -> level = Reading.good(1.6, t));
    State last = states.get(states.size() - 1);
    assertEquals(State.Activity.FAULT, last.activity());
    assertTrue(StateJson.of(last).contains("\"level\":null"));
  }

  @Test
  void aFeedPassesChangesAtOnceAndNeverFillsUp() throws InterruptedException {
    run(200, Reading.good(0, 0), t -> level = Reading.good(t < 7 ? 1.39 : 1.41, 0));
    StateFeed feed = new StateFeed(5);
    states.subList(0, 24).forEach(feed);
    assertEquals(0, feed.poll(Duration.ZERO).inputs().timeS());
    assertEquals(5, feed.poll(Duration.ZERO).inputs().timeS());
    assertEquals(
        states.stream().filter(s -> s.pumps().get(0).run()).findFirst().orElseThrow(),
        feed.poll(Duration.ZERO));
    StateFeed unread = new StateFeed(0);
    states.forEach(unread);
    assertEquals(states.get(states.size() - 256), unread.poll(Duration.ZERO));
  }
}
