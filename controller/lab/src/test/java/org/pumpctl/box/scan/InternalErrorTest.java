package org.pumpctl.box.scan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Field;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.box.support.Daemon;
import org.pumpctl.box.support.Worker;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.support.Bulkhead;
import org.pumpctl.lab.Bench;

class InternalErrorTest {
  /** Plants a bug: the field at the end of a path becomes null. */
  private static void spoil(Object root, String path) throws ReflectiveOperationException {
    Object owner = root;
    List<String> names = List.of(path.split("\\.", -1));
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      Field field =
          Stream.<Class<?>>iterate(owner.getClass(), Objects::nonNull, Class::getSuperclass)
              .flatMap(type -> Stream.of(type.getDeclaredFields()))
              .filter(each -> each.getName().equals(name))
              .findFirst()
              .orElseThrow();
      field.setAccessible(true);
      if (i == names.size() - 1) {
        field.set(owner, null);
      } else {
        owner = field.get(owner);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "sump, 15, estimation.identifier, learning, 0.45, 1.45",
    "sump, 15, protection.effect.water.netFlow, fault-finding, 0.45, 1.45",
    "sump, 15, protection.exercise.faultResponses, tests and exercise, 0.45, 1.45",
    "tower, 30, strategies.plan.planner.forecast, speed and tariff control, 1.45, 3.75",
    "booster, 40, strategies.speed.controller, speed and tariff control, 3, 4.6"
  })
  void plainControlGoesOnWithoutAPartThatFails(
      String name, double demandM3h, String path, String part, double low, double high)
      throws ReflectiveOperationException {
    Bench station = new Bench(demandM3h, name);
    station.run(60);
    spoil(station.transfer.active().controller(), path);
    for (double leftS = name.equals("tower") ? 20_000 : 900; leftS > 0; leftS -= 10) {
      station.run(10);
      assertTrue(
          station.value() > low && station.value() < high,
          station.value() + ": " + station.state().reason());
    }
    assertTrue(
        station.state().alarms().toString().contains("internal on " + part + ": "),
        station.state().alarms().toString());
    assertTrue(station.state().pumps().stream().anyMatch(pump -> pump.starts() > 0));
  }

  @Test
  void aPartIsTriedAgainAfterAnHourAndItsAlarmClearsAfterAnother() {
    Bulkhead bulkhead = new Bulkhead("part");
    assertFalse(
        bulkhead.run(
            1,
            () -> {
              throw new IllegalStateException();
            }));
    assertFalse(bulkhead.run(3599, () -> {}));
    assertTrue(bulkhead.run(1, () -> {}));
    List<Alarm> diagnostics = new ArrayList<>();
    bulkhead.report(diagnostics);
    assertTrue(
        diagnostics.get(0).message().contains("IllegalStateException at InternalErrorTest.java"));
    bulkhead.run(3600, () -> {});
    bulkhead.report(diagnostics);
    assertEquals(1, diagnostics.size());
  }

  @Test
  void aWorkerOutlivesATaskThatFailsAndAThreadThatDiesRaisesAnAlarm() throws Exception {
    Thread.UncaughtExceptionHandler before = Thread.getDefaultUncaughtExceptionHandler();
    Bench sump = new Bench(15, "sump");
    Daemon.reportErrorsTo(sump.orderQueue::post);
    try {
      Runnable bug =
          () -> {
            throw new IllegalStateException("on purpose");
          };
      Thread doomed = Daemon.of("doomed", bug);
      doomed.start();
      doomed.join();
      Worker worker = new Worker("worker");
      CompletableFuture<Boolean> later = new CompletableFuture<>();
      worker.offer(bug);
      worker.finish(() -> later.complete(true), Duration.ofMinutes(1));
      assertTrue(later.getNow(false));
      assertEquals(
          List.of("internal doomed", "internal worker"),
          sump.scan().alarms().stream()
              .map(alarm -> alarm.code().word() + " " + alarm.subject())
              .toList());
      sump.orderQueue.post(new Order.Reset(null));
      assertEquals(List.of(), sump.scan().alarms());
    } finally {
      Daemon.reportErrorsTo(notice -> {});
      Thread.setDefaultUncaughtExceptionHandler(before);
    }
  }
}
