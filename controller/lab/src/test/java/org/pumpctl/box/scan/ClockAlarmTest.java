package org.pumpctl.box.scan;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pumpctl.lab.Bench;

class ClockAlarmTest {
  @Test
  void anUnsetClockWarnsUntilItIsSet() {
    Bench sump = new Bench(20, "sump");
    sump.listeners.add(new ClockAlarm(sump.orderQueue));
    assertEquals(List.of(), sump.run(60).alarms());
    sump.epoch = Instant.EPOCH;
    assertEquals(
        List.of("clock"),
        sump.run(10).alarms().stream().map(alarm -> alarm.code().word()).toList());
    sump.epoch = Bench.EPOCH;
    assertEquals(List.of(), sump.run(2).alarms());
  }
}
