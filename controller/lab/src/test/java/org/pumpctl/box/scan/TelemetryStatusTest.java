package org.pumpctl.box.scan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.pumpctl.box.json.OrderJson;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.Bench;
import org.pumpctl.lab.LongRun;
import org.pumpctl.model.station.AlarmCode;

class TelemetryStatusTest {
  private final TelemetryStatus status = new TelemetryStatus();
  private final Bench bench = new Bench(20, "sump");

  TelemetryStatusTest() {
    bench.listeners.add(state -> status.update(state.inputs().timeS(), bench.orderQueue));
  }

  @Test
  void troubleIsAWarningOnceItHasLastedAndChangesNoDecision() {
    Bench alone = new Bench(20, "sump");
    status.trouble("broker", "it is\naway", 20);
    assertEquals(List.of(), bench.run(19).alarms());
    assertEquals(
        List.of(
            new Alarm(
                AlarmCode.TELEMETRY,
                "broker",
                "it is\\u000aaway",
                false,
                false,
                Alarm.Severity.WARNING)),
        bench.run(3581).alarms());
    alone.run(3600);
    assertEquals(
        alone.states.stream().map(State::pumps).map(List::toString).toList(),
        bench.states.stream().map(State::pumps).map(List::toString).toList());
    status.ok("broker", "is back");
    assertEquals(List.of(), bench.run(2).alarms());
  }

  @Test
  @LongRun
  void aLinkThatFlapsAllDayMakesFewWritesAndIsNeverSilent() {
    for (int i = 0; i < 1440; i++) {
      status.trouble("broker", "cause " + i % 2, 20);
      assertFalse(bench.run(55).alarms().isEmpty());
      status.ok("broker", "is back");
      bench.run(5);
    }
    assertTrue(
        bench.states.stream().filter(state -> !state.inputs().orders().isEmpty()).count() < 150);
  }

  @Test
  void itsNoticeSurvivesARecording() {
    Order notice = new Order.Notice("broker", "is away", false, Order.Notice.Kind.TELEMETRY);
    assertEquals(
        notice, OrderJson.parse(bench.station(), OrderJson.toJson(notice).members().object()));
  }
}
