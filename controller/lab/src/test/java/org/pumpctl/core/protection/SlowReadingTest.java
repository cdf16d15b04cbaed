package org.pumpctl.core.protection;

import static org.junit.jupiter.api.Assertions.*;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.lab.Examples;

/** A level that comes over the network, minutes apart, and may cease. */
class SlowReadingTest {
  private static final String PEER = "{ station = \"village-booster\", sensor = \"tank\" }";
  private static final String TOPIC = "{ topic = \"tank\", scale = \"1 m\" }";

  /** A pump crosses this band in 20 min, and the level comes once in five. */
  private static Scenario smallTank(double demandM3h, String... more) {
    return new Scenario(
            demandM3h, "village-wells", Examples.edits(List.of(PEER, TOPIC, "40 m2", "6 m2"), more))
        .keepingNoStates();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 4, 10, 16})
  void aLevelOnceInFiveMinutesIsCarriedForwardAndIsNoStuckSensor(double demandM3h) {
    Scenario wells = smallTank(demandM3h);
    wells.run(3600);
    wells.run(20 * 3600);
    assertEquals(List.of(), wells.raised());
    // Held as it came, the level would pass stop by up to 0.28 m.
    assertTrue(wells.highest < 3.47 && wells.lowest > 2.13, wells.lowest + " to " + wells.highest);
  }

  @Test
  void aScanThatDoesNotSayWhichMessagesAreNewDoesAsWell() {
    Scenario wells = smallTank(6);
    wells.garbling(inputs -> inputs.withFresh(List.of()));
    wells.run(3600);
    wells.run(10 * 3600);
    assertEquals(List.of(), wells.raised());
    assertTrue(wells.highest < 3.47 && wells.lowest > 2.13, wells.lowest + " to " + wells.highest);
  }

  @Test
  void aSumpIsCarriedForwardToo() {
    Scenario sump =
        new Scenario(
                0.2,
                "battery-sump",
                "{ ultrasonic = \"/dev/serial0\" }",
                "{ topic = \"pit\", scale = \"1 m\", max_age = \"3 min\" }\n[mqtt]\nurl = \"tcp://broker.invalid\"")
            .keepingNoStates();
    sump.run(3600);
    sump.run(6 * 3600);
    assertEquals(List.of(), sump.raised());
    // The pump would empty the pit between two messages.
    assertTrue(sump.lowest > 0.12 && sump.highest < 0.41, sump.lowest + " to " + sump.highest);
  }

  @Test
  void aGatewayThatRepeatsOneValueIsFoundBeforeTheTankSpills() {
    Scenario wells = new Scenario(8, "village-wells", PEER, TOPIC).keepingNoStates();
    wells.until(6 * 3600, () -> wells.running() == 1);
    wells.run(900);
    wells.freeze("tank");
    wells.untilAlarm(3 * 3600, "sensor-stuck");
    wells.run(3 * 3600);
    assertEquals(0, wells.plant.ledger().spilledM3());
  }

  @ParameterizedTest
  @ValueSource(strings = {"stop", "timed", "fixed-speed"})
  void aLostLinkOverfillsNoTankEvenIfTheDemandCeases(String fallback) {
    Scenario wells =
        smallTank(
            14,
            "\"timed\"",
            '"' + fallback + '"',
            "scale = \"1 m\"",
            "scale = \"1 m\", max_age = \"15 min\"");
    wells.demandM3h = 0;
    wells.run(2 * 3600);
    wells.demandM3h = 14;
    wells.run(3 * 3600);
    wells.until(
        3 * 3600,
        () ->
            wells.running() == 1 && wells.value() > 3 && !wells.state().inputs().fresh().isEmpty());
    // The last message holds until it expires.
    double lastRead = wells.state().inputs().value(wells.station.sensors().get(0));
    double cutS = wells.timeS();
    wells.garbling(
        inputs ->
            inputs
                .withFresh(List.of())
                .with(
                    wells.station.sensors().get(0),
                    wells.timeS() < cutS + 900 ? lastRead : Double.NaN));
    wells.demandM3h = 0;
    wells.run(6 * 3600);
    assertEquals(Alarm.Severity.CRITICAL, wells.alarm("sensor-fault").severity());
    assertTrue(wells.highest < 3.8, "it rose to " + wells.highest);
  }

  @Test
  void onATimerTheWaterStaysOnThroughALongOutage() {
    Scenario wells = smallTank(8);
    wells.run(5 * 3600);
    wells.silence("tank");
    wells.run(12 * 3600);
    assertTrue(wells.lowest > 1 && wells.highest < 3.8, wells.lowest + " to " + wells.highest);
    wells.garble("tank", null);
    wells.untilWell(10);
    wells.run(3600);
    assertTrue(wells.lowest > 1 && wells.highest < 3.8, wells.lowest + " to " + wells.highest);
  }

  @Test
  void theFirstMessageIsAwaitedWithNoAlarmUntilItIsOverdue() {
    Scenario wells = smallTank(1);
    wells.silence("tank");
    assertEquals(900, wells.until(1000, () -> wells.alarm("sensor-fault") != null), 3);
    assertTrue(wells.alarm("sensor-fault").message().contains("network"));
  }
}
