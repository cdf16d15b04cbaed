package org.pumpctl.core.protection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.lab.LongRun;
import org.pumpctl.sim.plant.Conditions;

@LongRun
class SensorStoriesTest {

  private static final String SPARE =
      """
      [sensors.spare]
      measures = "level"
      signal = "4-20 mA"
      range = ["0 m", "8 m"]
      input = { device = "adc", channel = 1, shunt = "120 ohm" }
      [control]
      backup_sensor = "spare"
      """;

  private static Scenario mishap(boolean quiet, double demandM3h, String name, String... edits) {
    return new Scenario(quiet ? Scenario.QUIET : Conditions.USUAL, demandM3h, name, edits);
  }

  @ParameterizedTest
  @CsvSource({
    "well, tower, 15, false, 600",
    "well, tower, 15, true, 600",
    "well, tower, 15, true, 0",
    "tower, level, 30, false, 900",
    "tower, level, 30, true, 0",
    "sump, level, 15, false, 40",
    "sump, level, 15, true, 40",
    "sump, level, 15, true, 0",
    "waterworks, level, 2100, false, 20",
    "waterworks, level, 2100, true, 20",
    "booster, discharge, 40, false, 300",
    "booster, discharge, 40, true, 300",
    "booster, discharge, 120, true, 300"
  })
  void aReadingThatFreezesWhilePumpingIsFoundInTenMinutes(
      String name, String sensor, double demandM3h, boolean quiet, double intoRunS) {
    Scenario station = mishap(quiet, demandM3h, name);
    station.until(86_400, () -> station.running() > 0);
    station.run(intoRunS);
    station.freeze(sensor);
    assertEquals(sensor, station.untilAlarm(600, "sensor-stuck").subject());
    // A suspicion stops no pump, unless a float can take over. The sump has one.
    station.run(150);
    assertEquals(!name.equals("sump"), station.running() > 0, station.state().reason());
    station.run(60);
    station.garble(sensor, null);
    station.until(60, () -> station.alarm("sensor-stuck") == null);
    station.until(86_400, () -> station.running() > 0);
  }

  @ParameterizedTest
  @CsvSource({"well, tower, 15", "sump, level, 2", "booster, discharge, 1"})
  void aLiveSignalThatFreezesInThePauseIsTestedAndFound(
      String name, String sensor, double demandM3h) {
    Scenario station = new Scenario(demandM3h, name);
    station.until(86_400, () -> station.running() > 0);
    station.until(86_400, () -> station.running() == 0);
    station.run(40);
    station.freeze(sensor);
    station.untilAlarm(600, "sensor-stuck");
    assertTrue(station.raised().stream().noneMatch(alarm -> alarm.startsWith("overpressure")));
  }

  @Test
  void aBlockedTappingThatStillJittersIsFoundToo() {
    Scenario well = new Scenario(15, "well");
    well.until(86_400, () -> well.running() > 0);
    SplittableRandom noise = new SplittableRandom(1);
    well.garble("tower", value -> 3.1 + 0.006 * noise.nextGaussian());
    well.untilAlarm(4200, "sensor-stuck");
    assertTrue(well.highest < 5.8, "" + well.highest);
  }

  @ParameterizedTest
  @CsvSource({
    "well, 0",
    "sump, 0",
    "booster, 0",
    "booster, 40",
    "waterworks, 1800",
    "sump, 43.2",
    "well, 200",
    "sump, 200",
    "booster, 150"
  })
  void aTrueReadingThatStandsStillIsNotCalledStuck(String name, double demandM3h) {
    Scenario station = mishap(true, demandM3h, name);
    station.run(5 * 3600);
    assertEquals(
        List.of(),
        station.raised().stream()
            .filter(alarm -> !alarm.matches(".*-level.*|long-run.*"))
            .toList());
    assertTrue(station.starts() <= 12, "starts: " + station.starts());
  }

  @Test
  void aFloatThatContradictsTheLevelKeepsTheSumpFromFlooding() {
    Scenario sump = new Scenario(30, "sump");
    sump.garble("level", value -> 0.8);
    sump.run(6 * 3600);
    assertTrue(sump.highest < 2 && sump.lowest > 0.4, sump.lowest + " to " + sump.highest);
    assertEquals(
        1, Collections.frequency(sump.raised(), "sensor-stuck level"), sump.raised().toString());
  }

  @Test
  void aLevelThatLeapsAndStaysIsNamedUntilItLeapsBackAndStillControls() {
    Scenario well = new Scenario(5, "well");
    well.run(300);
    well.garble("tower", value -> value - 2);
    assertTrue(well.untilAlarm(8, "sensor-fault").message().contains("jumped"));
    well.run(600);
    well.restart();
    well.run(600);
    assertEquals(List.of(1L, true), List.of(well.running(), well.alarm("sensor-fault").latched()));
    well.garble("tower", null);
    well.untilWell(5);
  }

  @Test
  void aStormIsNoLeap() {
    Scenario sump = new Scenario(10, "sump");
    sump.run(600);
    sump.demandM3h = 600;
    sump.run(600);
    assertEquals(
        List.of("high-level high_float", "high-level level"),
        sump.raised().stream().sorted().toList());
    assertEquals(2, sump.running());
  }

  @Test
  void aSumpWhoseSensorLosesItsEchoAtTheTopIsPumpedAllTheSame() {
    Scenario sump = new Scenario(10, "sump", "high_level_switch = \"high_float\"", "");
    sump.run(300);
    sump.garble("level", value -> value > 2 ? Double.NaN : value);
    sump.demandM3h = 110;
    sump.untilAlarm(900, "sensor-fault");
    sump.run(60);
    assertEquals(2, sump.running());
    sump.demandM3h = 10;
    sump.untilWell(300);
  }

  @Test
  void aBackupSensorTakesOverWithoutAPause() {
    Scenario well = new Scenario(15, "well", "[control]", SPARE);
    well.until(86_400, () -> well.running() > 0);
    well.garble("tower", value -> Double.NaN);
    well.until(86_400, () -> well.running() == 0);
    assertEquals(5.5, well.value(), 0.05);
    assertEquals(List.of("sensor-fault tower"), well.raised());
  }

  @ParameterizedTest
  @CsvSource({
    "sump, level, 20, 1800, 0.2, 1.9",
    "well, tower, 20, 30000, 2.5, 5.8",
    "booster, discharge, 60, 1800, 3.5, 4"
  })
  void timedModeRepeatsTheLastGoodDuty(
      String name, String sensor, double demandM3h, double blindS, double low, double high) {
    Scenario station =
        new Scenario(demandM3h, name, "[protection]", "[protection]\non_sensor_fault = \"timed\"");
    station.run(2 * blindS);
    station.garble(sensor, value -> Double.NaN);
    station.run(blindS);
    assertTrue(
        station.lowest > low && station.highest < high, station.lowest + " to " + station.highest);
    assertTrue(station.state().reason().contains("last good duty"), station.state().reason());
  }

  @Test
  void fixedSpeedKeepsWaterInTheTapsWithoutOverpressure() {
    Scenario booster =
        new Scenario(20, "booster", "[control]", "[control]\non_sensor_fault = \"fixed-speed\"");
    booster.run(120);
    booster.garble("discharge", value -> Double.NaN);
    booster.run(300);
    booster.demandM3h = 0;
    booster.run(300);
    assertEquals(1, booster.running());
    assertTrue(
        booster.lowest > 3.5 && booster.highest < 4.1, booster.lowest + " to " + booster.highest);
  }

  @Test
  void aMeterWithACutWireIsSetAsideAndThePumpRunsOn() {
    Scenario well =
        new Scenario(
            15,
            "well",
            "[storage]",
            "[sensors.meter]\nmeasures = \"flow\"\ninput = { gpio = 6, per_pulse = \"1 l\" }\n[storage]");
    well.garble("meter", value -> 0);
    well.until(86_400, () -> well.running() > 0);
    well.run(1800);
    assertEquals(List.of("sensor-stuck meter"), well.raised());
    assertEquals(15, well.state().demandM3s() * 3600, 3);
    assertEquals(1, well.starts());
  }
}
