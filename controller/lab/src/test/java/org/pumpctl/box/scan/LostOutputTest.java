package org.pumpctl.box.scan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pumpctl.box.json.ScanJson;
import org.pumpctl.box.json.ScanParser;
import org.pumpctl.box.json.StateJson;
import org.pumpctl.core.Controller;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.state.State;
import org.pumpctl.hal.PumpOutput;
import org.pumpctl.hal.PumpStatus;
import org.pumpctl.hal.Reading;
import org.pumpctl.hal.Sensor;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.station.AlarmCode;
import org.pumpctl.model.station.Station;

/** Each way in which a pin, an expander or a Modbus coil reports that it has failed. */
class LostOutputTest {
  private static final class Relay implements PumpOutput {
    PumpStatus status;

    @Override
    public void run(double speed) {}

    @Override
    public void stop() {}

    @Override
    public void reset() {}

    @Override
    public Optional<PumpStatus> status() {
      return Optional.ofNullable(status);
    }
  }

  private final Station sump =
      Examples.station(
          "sump",
          "[protection]",
          "[outputs.horn]\nshows = \"horn\"\nrelay = { gpio = 22, active = \"high\" }\n[protection]");
  private final Relay horn = new Relay();
  private final Devices devices =
      new Devices(
          sump,
          List.<Sensor>of(() -> Reading.good(1, 0), () -> Reading.good(0, 0)),
          List.of(new Relay(), new Relay()),
          List.of(horn),
          0);
  private final Controller live = new Controller(sump, false);
  private final Controller replay = new Controller(sump, false);
  private final ScanParser parser =
      new ScanParser(sump, "recording", problem -> fail(problem.toString()));
  private int scans;

  /** Each scan is also recorded and replayed, and must give the same state. */
  private State run(int count) {
    State state = null;
    for (int end = scans + count; scans < end; scans++) {
      Inputs inputs = devices.read(scans * sump.scanS(), null);
      state = live.step(inputs);
      assertEquals(
          StateJson.of(state),
          StateJson.of(replay.step(parser.parse(ScanJson.of(sump, inputs).toString(), scans))));
    }
    return state;
  }

  static Stream<PumpStatus> failures() {
    return Stream.of(
        PumpStatus.lost("nothing answers at address 0x20"),
        PumpStatus.healthy(false).aged(5),
        new PumpStatus(
            PumpStatus.Health.HEALTHY,
            true,
            Double.NaN,
            Double.NaN,
            Double.NaN,
            0,
            "its module does not follow writes"));
  }

  @ParameterizedTest
  @MethodSource("failures")
  void itIsUnknownAtOnceAndACriticalAlarmIfThatLasts(PumpStatus failure) {
    run(4);
    horn.status = failure;
    State state = run(2);
    assertTrue(StateJson.of(state).contains("\"outputs\":{\"horn\":null}"), StateJson.of(state));
    assertEquals(List.of(), state.alarms());
    Alarm alarm = run(6).alarms().get(0);
    assertEquals(
        List.of(AlarmCode.OUTPUT_LOST, "horn", Alarm.Severity.CRITICAL),
        List.of(alarm.code(), alarm.subject(), alarm.severity()));
    assertTrue(alarm.message().contains(failure.cause()), alarm.message());
    horn.status = PumpStatus.healthy(false);
    state = run(6);
    assertEquals(List.of(), state.alarms());
    assertEquals(
        Map.of("horn", false), StateJson.object(state).members().child("outputs").object());
  }
}
