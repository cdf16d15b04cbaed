package org.pumpctl.box.hardware;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.Await.eventually;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.PumpStatus;
import org.pumpctl.hal.Reading;
import org.pumpctl.hal.Sensor;
import org.pumpctl.hal.modbus.CoilRelay;
import org.pumpctl.hal.modbus.Field;
import org.pumpctl.hal.modbus.Poller;
import org.pumpctl.hal.modbus.link.Table;

/** What goes wrong on a bus, against pymodbus. Each fault must fail a reading, and then pass. */
class BusFaultsIT {
  @TempDir Path folder;
  private Peer peer;
  private Poller poller;
  private CoilRelay relay;
  private final Map<Integer, Sensor> sensors = new LinkedHashMap<>();

  private void connect(Peer.Transport transport) {
    peer = new Peer(transport, folder, "1=io", "2=io");
    fill();
    poller = new Poller(peer.link(0.15), Clock.SYSTEM);
    sensors.put(111, poller.unit(1).sensor(Field.of(Table.INPUT_REGISTER, 0)));
    sensors.put(222, poller.unit(1).sensor(Field.of(Table.INPUT_REGISTER, 9)));
    sensors.put(333, poller.unit(2).sensor(Field.of(Table.INPUT_REGISTER, 0)));
    relay = new CoilRelay(4, true, Clock.SYSTEM, () -> {});
    poller.unit(2).attach(relay);
    pollUntil("all is well", this::allWell);
  }

  private void fill() {
    peer.ask("set 1 input 0 111");
    peer.ask("set 1 input 9 222");
    peer.ask("set 2 input 0 333");
  }

  @AfterEach
  void disconnect() {
    poller.switchOff(0, (output, fault) -> {});
    peer.close();
  }

  private static boolean good(Sensor sensor) {
    return sensor.read().quality() == Reading.Quality.GOOD;
  }

  private boolean allWell() {
    return sensors.values().stream().allMatch(BusFaultsIT::good)
        && relay.status().orElseThrow().health() == PumpStatus.Health.HEALTHY;
  }

  private void pollUntil(String what, BooleanSupplier condition) {
    eventually(
        what,
        () -> {
          poller.round(() -> false);
          sensors.forEach(
              (truth, sensor) ->
                  assertTrue(
                      !good(sensor) || sensor.read().value() == truth,
                      truth + " read as " + sensor.read()));
          return condition.getAsBoolean();
        });
  }

  static Stream<Arguments> faults() {
    Map<String, String> causes =
        new TreeMap<>(
            Map.of(
                "bad-crc 2", "corrupt",
                "late 2 1", "does not answer",
                "late 3 0.6", "does not answer",
                "truncated 2", "cut short",
                "fewer 2", "reply of unit 1",
                "exception 2 4", "exception 4",
                "exception 2 11", "gateway",
                "wrong-unit 2", "unit 1",
                "noise 2", "unit 1",
                "silent 3", "does not answer"));
    return Stream.of(Peer.Transport.values())
        .flatMap(
            transport ->
                causes.entrySet().stream()
                    .filter(
                        fault ->
                            transport != Peer.Transport.TCP
                                || !fault.getKey().startsWith("bad-crc"))
                    .map(fault -> Arguments.of(transport, fault.getKey(), fault.getValue())));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aSpoiltReplyFailsItsReadingAndNeverGivesAWrongValue(
      Peer.Transport transport, String fault, String cause) {
    connect(transport);
    peer.ask("spoil 1 " + fault);
    pollUntil("the reading fails", () -> !good(sensors.get(111)));
    assertTrue(sensors.get(111).read().cause().contains(cause), sensors.get(111).read().cause());
    pollUntil("it recovers", () -> peer.number("spoiled 1", "left") == 0 && allWell());
    if (transport != Peer.Transport.SERIAL) {
      assertEquals(
          1, peer.number("connections", "accepted"), "one device's fault disturbed the others");
    }
  }

  @ParameterizedTest
  @EnumSource(Peer.Transport.class)
  void aWrongEchoIsNoAcknowledgement(Peer.Transport transport) {
    connect(transport);
    peer.ask("spoil 2 wrong-echo -1");
    relay.run(1);
    pollUntil(
        "the relay is lost", () -> relay.status().orElseThrow().cause().contains("did not match"));
    assertEquals(PumpStatus.Health.LOST, relay.status().orElseThrow().health());
    peer.ask("mend 2");
    pollUntil("the relay closes", () -> relay.status().orElseThrow().running());
    assertTrue(peer.coil(2, 4));
  }

  @ParameterizedTest
  @EnumSource(Peer.Transport.class)
  void aVanishedPortIsReopenedWhenItReturns(Peer.Transport transport) {
    connect(transport);
    for (int time = 0; time < 2; time++) {
      peer.unplug();
      pollUntil(
          "the port is missed",
          () ->
              sensors.values().stream()
                  .allMatch(sensor -> sensor.read().cause().contains("cannot be opened")));
      peer.plugIn();
      fill();
      pollUntil("it recovers", this::allWell);
    }
  }
}
