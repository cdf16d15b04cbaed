package org.pumpctl.core.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.Examples.file;
import static org.pumpctl.lab.Examples.station;
import static org.pumpctl.lab.Examples.steps;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.LongRun;
import org.pumpctl.lab.Trace;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SkipBands;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.BadInput;

@LongRun
class SkipBandsTest {
  private static Station skipping(String name, String bands) {
    return station(name, "min_speed", "skip_bands = [" + bands + "]\nmin_speed");
  }

  /**
   * No command lies in a band, and the share of the time in which a drive passes through one is
   * returned.
   */
  private static double passing(Trace trace) {
    return trace
        .over(
            0,
            1e9,
            scan -> {
              boolean inside = false;
              for (State.PumpState pump : scan.state().pumps()) {
                SkipBands bands = pump.pump().options().skipBands();
                assertNull(bands.around(pump.speed()), () -> "at " + scan.timeS());
                double speed = scan.state().inputs().feedback(pump.pump()).speed();
                inside |= bands.around(speed - 1e-3) != null && bands.around(speed + 1e-3) != null;
              }
              return inside ? 1 : 0;
            })
        .getAverage();
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 20, 35, 42, 50, 70, 85, 100, 125, 150})
  void thePressureIsHeldAroundABand(double demandM3h) {
    Trace trace =
        Trace.of(skipping("booster", "\"87 % to 92 %\""), steps(1, demandM3h), 900).withinLimits();
    assertTrue(passing(trace) < 0.04, "" + passing(trace));
    trace.assertWithin(0, 900, demandM3h < 10 ? 3.45 : 3.57, demandM3h < 10 ? 4.1 : 3.9);
    assertTrue(demandM3h < 10 || trace.at(899).starts() - trace.at(0).starts() <= 1);
    assertEquals(List.of(), trace.alarms());
  }

  @Test
  void twoDrivesStraddleABandAndHoldThePressureStill() {
    Trace plain = Trace.of(station("booster"), steps(1, 90), 300);
    double speed =
        plain.over(100, 300, s -> Math.max(s.pump(0).speed(), s.pump(1).speed())).getAverage();
    Trace trace =
        Trace.of(
            skipping(
                "booster",
                "\"" + Math.round(100 * speed - 2) + "-" + Math.round(100 * speed + 2) + " %\""),
            steps(1, 90),
            600);
    assertTrue(passing(trace) < 0.005);
    trace.assertWithin(60, 600, 3.67, 3.73);
  }

  @Test
  void stagingWorksThroughSeveralBands() {
    Trace trace =
        Trace.of(
                skipping(
                    "booster", "\"50 % to 60 %\", \"2450 to 2520 rpm\", \"46.5 Hz to 47.5 Hz\""),
                steps(300, 40, 80, 140, 80, 30),
                1500)
            .withinLimits();
    assertTrue(passing(trace) < 0.04);
    for (int t = 0; t < 1500; t += 300) {
      trace.assertWithin(t + 20, t + 300, 3.57, 3.9);
    }
  }

  @Test
  void aTankIsFilledAroundABand() {
    Trace trace =
        Trace.of(skipping("tower", "\"70 % to 90 %\""), steps(1, 20), 86_400).withinLimits();
    assertTrue(passing(trace) < 0.002);
    trace.assertWithin(0, 86_400, 1.48, 3.72);
  }

  @Test
  void bandsJoinAndMoveTheEndsOfTheRange() {
    Pump pump =
        skipping("booster", "\"95 % to 105 %\", \"60-65 %\", \"63 % to 70 %\", \"35 % to 45 %\"")
            .pumps()
            .get(0);
    assertEquals(0.45, pump.minSpeed(), 1e-9);
    assertEquals(0.95, pump.maxSpeed(), 1e-9);
    assertEquals(1, pump.options().skipBands().bands().size());
    assertEquals(0.7, pump.options().skipBands().clear(0.64, 1), 1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'\"70 % to 60 %\"'|from the lower speed",
        "'\"60 to 70\"'|is not a band",
        "60, 70|a list in brackets",
        "'\"30 % to 110 %\"'|leaves no speed"
      })
  void aWrongBandIsRefusedWithItsCause(String bands, String cause) {
    Path wrong = file("booster", "min_speed", "skip_bands = [" + bands + "]\nmin_speed");
    String message = assertThrows(BadInput.class, () -> StationReader.read(wrong)).getMessage();
    assertTrue(message.contains("skip_bands") && message.contains(cause), message);
  }
}
