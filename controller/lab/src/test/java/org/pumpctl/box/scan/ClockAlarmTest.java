package org.pumpctl.box.scan;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.lab.Bench;

class ClockAlarmTest {
  @ParameterizedTest
  @CsvSource({"'[profiles.day]\nfrom = \"06:00\"\nto = \"22:00\"\nmax_running = 1', 1", "'', 0"})
  void anUnsetClockWarnsOnlyWhereItMattersAndUntilItIsSet(String table, int alarms) {
    Bench sump = new Bench(20, "sump", "[buses.io]", table + "\n[buses.io]");
    sump.listeners.add(new ClockAlarm(sump.orderQueue));
    sump.epoch = Instant.EPOCH;
    assertEquals(List.of(), sump.run(590).alarms());
    assertEquals(
        alarms,
        sump.run(20).alarms().stream().filter(a -> a.code().word().equals("clock")).count());
    sump.epoch = Bench.EPOCH;
    assertEquals(List.of(), sump.run(2).alarms());
  }
}
