package org.pumpctl.hal.modbus;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.hal.ManualClock;
import org.pumpctl.hal.PumpStatus;
import org.pumpctl.hal.Reading;
import org.pumpctl.hal.Sensor;
import org.pumpctl.hal.modbus.link.Link;
import org.pumpctl.hal.modbus.link.Table;

class PollerTest {
  private static final double PERIOD_S = 0.2;

  private final ManualClock clock = new ManualClock();
  private final ScriptedLine line = new ScriptedLine(clock);
  private final Poller poller = new Poller(new Link(line, true, false, 0.5, clock), clock);

  private Sensor sensor(int unit, int address) {
    return poller.unit(unit).sensor(Field.of(Table.HOLDING_REGISTER, address));
  }

  private CoilRelay relay(int unit, int coil) {
    CoilRelay relay = new CoilRelay(coil, true, clock, () -> {});
    poller.unit(unit).attach(relay);
    return relay;
  }

  private void poll(double forS, Runnable afterEachRound) {
    for (double endS = clock.nowS() + forS; clock.nowS() < endS; ) {
      double dueS = clock.nowS() + PERIOD_S;
      poller.round(() -> false);
      afterEachRound.run();
      clock.pause(dueS - clock.nowS());
    }
  }

  private void poll(double forS) {
    poll(forS, () -> {});
  }

  private static boolean good(Sensor sensor) {
    return sensor.read().quality() == Reading.Quality.GOOD;
  }

  @Test
  void writesGoBeforeReadsAndNeighboursShareOne() {
    List<Sensor> sensors = List.of(sensor(1, 4), sensor(1, 5), sensor(1, 7));
    relay(2, 0);
    poller.round(() -> false);
    assertEquals(
        List.of("2:5@0", "1:3@4", "1:3@7", "2:1@0"),
        line.sent.stream().map(s -> s.unit() + ":" + s.function() + "@" + s.address()).toList());
    assertEquals(
        List.of(1004.0, 1005.0, 1007.0), sensors.stream().map(s -> s.read().value()).toList());
  }

  @Test
  void aStopOvertakesTheRestOfARound() {
    CoilRelay relay = relay(9, 0);
    IntStream.rangeClosed(1, 5).forEach(unit -> sensor(unit, 0));
    relay.run(1);
    line.delayS =
        request -> {
          if (request.unit() == 2) {
            relay.stop();
          }
          return 0.01;
        };
    poller.round(() -> false);
    assertEquals(
        List.of(9, 9, 1, 2, 9, 3, 4, 5), line.sent.stream().map(ScriptedLine.Sent::unit).toList());
    assertEquals(List.of(5, 0), List.of(line.sent.get(4).function(), line.sent.get(4).value()));
  }

  @Test
  void silentDevicesDoNotStarveTheOneThatAnswers() {
    List<Sensor> dead = IntStream.rangeClosed(1, 6).mapToObj(unit -> sensor(unit, 0)).toList();
    Sensor alive = sensor(7, 0);
    line.delayS = request -> request.unit() == 7 ? 0.01 : ScriptedLine.NEVER;
    poll(5);
    poll(120, () -> assertTrue(alive.read().usable(0.7), alive.read().toString()));
    assertTrue(line.sent.stream().filter(s -> s.unit() == 1).count() < 40);
    assertTrue(dead.get(0).read().cause().contains("does not answer"));
    line.delayS = request -> 0.01;
    poll(5);
    assertTrue(dead.stream().allMatch(PollerTest::good));
  }

  @Test
  void aWrongAddressDoesNotTakeItsNeighbourWithIt() {
    Sensor right = sensor(1, 4);
    Sensor wrong = sensor(1, 5);
    line.refuses = request -> request.address() + request.value() > 5;
    poller.round(() -> false);
    assertEquals(1004, right.read().value());
    assertTrue(
        wrong.read().cause().contains("holding register 5 with exception 2"), wrong.read().cause());
  }

  @Test
  void aLostPortIsTriedForEverWithoutSpinning() {
    Sensor sensor = sensor(1, 0);
    poll(1);
    line.present = false;
    poll(86_400, () -> assertFalse(good(sensor)));
    assertTrue(line.opens > 30_000 && line.opens < 44_000, "opens: " + line.opens);
    line.present = true;
    poll(2.5);
    assertTrue(good(sensor));
  }

  @Test
  void aLineThatFallsWhollySilentIsReopened() {
    sensor(1, 0);
    line.delayS = request -> ScriptedLine.NEVER;
    poll(15);
    assertTrue(line.opens > 1);
  }

  /** Two reads of one size, and nothing else, are the worst case: their replies look the same. */
  @ParameterizedTest
  @CsvSource({"1, false, false", "2, true, false", "3, false, true", "4, true, true"})
  void noPatternOfLateAndLostRepliesPutsAValueInTheWrongPlace(
      long seed, boolean withRelay, boolean refusesLongerReads) {
    SplittableRandom random = new SplittableRandom(seed);
    Map<Integer, Sensor> sensors =
        Map.of(1000, sensor(1, 0), 1010, sensor(1, 10), 1020, sensor(1, 20), 2000, sensor(2, 0));
    if (withRelay) {
      relay(1, 0);
    }
    line.refuses = request -> refusesLongerReads && request.function() == 3 && request.value() > 1;
    ToDoubleFunction<ScriptedLine.Sent> healthy = request -> 0.01;
    line.delayS =
        request -> {
          double luck = random.nextDouble();
          return healthy.applyAsDouble(request)
              + (luck < 0.05 ? ScriptedLine.NEVER : luck < 0.25 ? random.nextDouble(0.4, 2.9) : 0);
        };
    int[] totals = new int[2];
    poll(
        500,
        () ->
            sensors.forEach(
                (truth, sensor) -> {
                  totals[good(sensor) ? 0 : 1]++;
                  assertTrue(
                      !good(sensor) || sensor.read().value() == truth,
                      truth + " read as " + sensor.read());
                }));
    assertTrue(totals[0] > 50 && totals[1] > 50, Arrays.toString(totals));
    line.delayS = healthy;
    poll(10);
    poll(
        2,
        () ->
            sensors.forEach(
                (truth, sensor) -> assertEquals((double) truth, sensor.read().value())));
  }

  @Test
  void oneLostFrameCostsNoReading() {
    List<Sensor> sensors = List.of(sensor(1, 0), sensor(1, 10));
    line.delayS = request -> line.sent.size() == 2 ? ScriptedLine.NEVER : 0.01;
    for (int round = 0; round < 3; round++) {
      line.sent.subList(0, round == 2 ? line.sent.size() - 2 : 0).clear();
      poller.round(() -> false);
      assertEquals(List.of(1000.0, 1010.0), sensors.stream().map(s -> s.read().value()).toList());
    }
    assertEquals(4, line.sent.size(), "the guard has ended, and a round is two requests again");
  }

  @Test
  void aDriveThatIsOnlyReadIsAskedForNoOtherAddress() {
    List<Sensor> sensors = List.of(sensor(1, 0), sensor(1, 10));
    poller.unit(1).declareDrive(Map.of());
    line.delayS = request -> line.sent.size() == 2 ? ScriptedLine.NEVER : 0.01;
    poll(2);
    assertEquals(List.of(1000.0, 1010.0), sensors.stream().map(s -> s.read().value()).toList());
    assertTrue(line.sent.stream().allMatch(request -> request.value() == 1));
  }

  @Test
  void aDevicesOwnMeaningOfAnExceptionIsGiven() {
    Sensor sensor = sensor(1, 0);
    poller.unit(1).declareDrive(Map.of(2, "it is locked"));
    line.refuses = request -> true;
    poller.round(() -> false);
    assertTrue(sensor.read().cause().endsWith("exception 2: it is locked"), sensor.read().cause());
  }

  @ParameterizedTest
  @CsvSource({"1", "2", "3"})
  void anHourOfNoiseBringsNoForeignRequestNoWrongValueAndNoLongGap(long seed) {
    Map<Integer, Sensor> sensors =
        Map.of(
            1000,
            sensor(1, 0),
            1010,
            sensor(1, 10),
            1020,
            sensor(1, 20),
            2000,
            sensor(2, 0),
            2005,
            sensor(2, 5));
    poller
        .unit(1)
        .attach(new AnalogRegister(Field.of(Table.HOLDING_REGISTER, 40), 7, 99, clock, () -> {}));
    SplittableRandom random = new SplittableRandom(seed);
    int[] spoilt = new int[1];
    line.noise =
        frame -> {
          if (random.nextDouble() >= 0.05) {
            return frame;
          }
          spoilt[0]++;
          int at = random.nextInt(frame.limit());
          return random.nextBoolean()
              ? frame.limit(at)
              : frame.put(at, (byte) (frame.get(at) ^ 1 << random.nextInt(8)));
        };
    Map<Sensor, Double> goodS = new HashMap<>();
    poll(
        3600,
        () ->
            sensors.forEach(
                (truth, sensor) -> {
                  assertTrue(
                      clock.nowS() - goodS.getOrDefault(sensor, 0.0) < 6, "at " + clock.nowS());
                  if (good(sensor)) {
                    assertEquals((double) truth, sensor.read().value());
                    goodS.put(sensor, clock.nowS());
                  }
                }));
    assertTrue(spoilt[0] > 2000, "spoilt: " + spoilt[0]);
    assertEquals(
        Set.of("3@0:1", "3@10:1", "3@20:1", "6@40:7"),
        line.sent.stream()
            .filter(s -> s.unit() == 1)
            .map(s -> s.function() + "@" + s.address() + ":" + s.value())
            .collect(Collectors.toSet()));
    assertTrue(line.sent.stream().filter(s -> s.unit() == 2).allMatch(s -> s.function() == 3));
  }

  @Test
  void switchingOffReachesEveryDeviceThatCanBeReached() {
    List<CoilRelay> relays = List.of(relay(1, 0), relay(2, 0), relay(3, 0), relay(4, 0));
    relays.forEach(relay -> relay.run(1));
    poller.round(() -> false);
    line.sent.clear();
    line.delayS =
        request -> {
          if (request.unit() == 2) {
            throw new IllegalStateException("a broken driver, on purpose");
          }
          return request.unit() == 1 || (request.unit() == 3 && line.sent.size() < 4)
              ? ScriptedLine.NEVER
              : 0.01;
        };
    Map<Actuator, String> outcomes = new HashMap<>();
    poller.switchOff(2.5, outcomes::put);
    assertEquals(
        List.of(false, false, true, true),
        relays.stream()
            .map(relay -> outcomes.containsKey(relay) && outcomes.get(relay) == null)
            .toList());
    assertTrue(line.sent.stream().allMatch(s -> s.function() == 5 && s.value() == 0));
  }

  @Test
  void aModuleThatEchoesAWriteAndIgnoresItIsFoundOut() {
    CoilRelay relay = relay(1, 3);
    relay.run(1);
    poller.round(() -> false);
    PumpStatus status = relay.status().orElseThrow();
    assertFalse(status.running());
    assertEquals("its module does not follow writes to coil 3", status.cause());
  }
}
