package org.pumpctl.box.scan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.box.json.StateJson;
import org.pumpctl.box.recorder.Recorder;
import org.pumpctl.cli.Main;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.Bench;
import org.pumpctl.lab.LongRun;
import org.pumpctl.model.config.StationReader;

class BumplessTransferTest {
  private static int starts(State state) {
    return state.pumps().stream().mapToInt(State.PumpState::starts).sum();
  }

  private static boolean running(State state) {
    return state.activity() == State.Activity.RUNNING;
  }

  @ParameterizedTest
  @CsvSource({"booster, 70", "booster, 3", "sump, 20", "tower, 12", "well, 15", "waterworks, 3000"})
  @LongRun
  void aChangeThatMeansNothingLeavesEveryLaterStateAsItWouldHaveBeen(
      String name, double demandM3h) {
    Bench left = new Bench(demandM3h, name);
    Bench changed = new Bench(demandM3h, name);
    for (int scan = 0; scan < 8000; scan++) {
      if (scan % 173 == 0) {
        assertFalse(
            changed
                .transfer
                .transferTo(
                    StationReader.edited(
                        changed.transfer.configuration(),
                        changed.transfer.configuration().text() + "# again\n"))
                .isDone());
      }
      assertEquals(StateJson.of(left.scan()), StateJson.of(changed.scan()));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "control.start, 3.3 bar", "control.stop, 4.4 bar", "protection.max_pressure,",
        "protection.min_suction,",
    "storage.volume, 1200 l", "storage.precharge, 2.5 bar", "pump_defaults.ramp, 6 s",
        "system.density, 1050 kg/m3",
    "pump_defaults.max_starts_per_day, 200", "pumps.p2.min_speed, 50 %",
        "sensors.suction.offset, 0.02 bar", "mqtt.interval, 1 min"
  })
  @LongRun
  void aChangeBesideTheSetpointDoesNotDisturbThePressure(String key, String value)
      throws IOException {
    Bench booster = new Bench(70, "booster");
    int starts = starts(booster.run(300));
    booster.set(key, value);
    for (int scan = 0; scan < 1200; scan++) {
      assertEquals(List.of(), booster.scan().alarms());
      assertEquals(3.7, booster.value(), 0.025);
    }
    assertEquals(starts, starts(booster.state()));
  }

  @Test
  void aNewSetpointIsInForceAtTheNextScanAndIsReachedWithoutOvershoot() throws IOException {
    Bench booster = new Bench(60, "booster");
    int starts = starts(booster.run(300));
    booster.set("control.setpoint", "3.85 bar");
    assertTrue(booster.scan().reason().startsWith("Holding 3.85 bar"));
    for (int scan = 0; scan < 600; scan++) {
      booster.scan();
      assertTrue(booster.value() > 3.68 && booster.value() < 3.89, "" + booster.value());
    }
    assertEquals(3.85, booster.value(), 0.015);
    assertEquals(starts, starts(booster.state()));
  }

  @Test
  void theModeCanChangeBothWaysWithThePumpsRunning() throws IOException {
    Bench booster = new Bench(70, "booster");
    booster.run(300);
    booster.set("control.mode", "pulse", "control.setpoint", null);
    assertTrue(running(booster.scan()));
    booster.run(30);
    booster.set("control.mode", "speed", "control.setpoint", "3.7 bar");
    booster.run(120);
    assertEquals(3.7, booster.value(), 0.03);
    assertTrue(booster.states.stream().allMatch(state -> state.alarms().isEmpty()));
  }

  @Test
  void aNewResponseToABurstIsInForceAtOnce() throws IOException {
    Bench booster = new Bench(40, "booster");
    booster.run(60);
    booster.set("protection.on_pipe_burst", "stop");
    booster.demandM3h = 500;
    booster.until(180, state -> state.activity() == State.Activity.FAULT);
    assertTrue(
        booster.state().reason().startsWith("Stopped by pipe-burst"), booster.state().reason());
  }

  @Test
  void aStartMovedBehindAFallingSumpCallsNoSecondPump() throws IOException {
    Bench sump = new Bench(15, "sump");
    sump.until(3600, state -> running(state) && sump.value() < 1.1);
    sump.set("control.start", "0.9 m");
    sump.until(600, state -> !running(state));
    assertEquals(1, starts(sump.state()));
    assertEquals(0.5, sump.value(), 0.03);
  }

  @Test
  void latchesModesAndTheStartLimitOutliveAnyChange() throws IOException {
    Bench well =
        new Bench(
            25, "well", "[protection]", "[protection]\ndry_run_rests = []", "hour = 6", "hour = 1");
    well.until(20_000, BumplessTransferTest::running);
    well.plant.setDry(true);
    well.run(5);
    well.plant.setDry(false);
    well.set(
        "protection.low_level",
        null,
        "pumps.p1.max_starts_per_day",
        "100",
        "storage.area",
        "25 m2");
    assertTrue(well.run(200).alarms().get(0).latched());
    well.orderQueue.post(new Order.Reset(null));
    assertEquals("start limit", well.run(60).pumps().get(0).resting().cause());
    well.orderQueue.post(new Order.Off(well.station().pumps().get(0)));
    well.scan();
    well.set("pumps.p1.max_starts_per_hour", "10");
    assertEquals(Motor.Mode.OFF, well.run(60).pumps().get(0).mode());
    assertEquals(1, starts(well.state()));
  }

  @Test
  void aRecordingReplaysExactlyAcrossAChange() throws IOException {
    Bench sump = new Bench(20, "sump");
    Recorder recorder = new Recorder(sump.transfer, sump.folder);
    sump.listeners.add(recorder);
    sump.run(100);
    sump.set("control.start", "0.95 m", "sensors.level.offset", "5 cm");
    sump.run(200);
    recorder.close();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Main.run(
        InputStream.nullInputStream(),
        out,
        OutputStream.nullOutputStream(),
        Map.of(),
        "replay",
        sump.file.toString(),
        sump.folder.resolve("recent.jsonl.gz").toString());
    assertEquals(
        sump.states.stream().map(StateJson::of).toList(),
        out.toString(StandardCharsets.UTF_8).lines().toList());
    assertTrue(starts(sump.state()) > 0);
  }
}
