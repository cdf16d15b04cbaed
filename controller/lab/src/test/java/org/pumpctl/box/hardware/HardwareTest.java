package org.pumpctl.box.hardware;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.Await.eventually;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.cli.Output;
import org.pumpctl.core.Controller;
import org.pumpctl.core.state.State;
import org.pumpctl.hal.DeviceException;
import org.pumpctl.hal.gpio.Pins;
import org.pumpctl.hal.i2c.I2cPort;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.station.Station;

/** Station files wired up to a made-up header. */
class HardwareTest {
  private static final class Board implements PiHeader, Pins {
    final Map<Integer, List<Boolean>> levels = new TreeMap<>();
    final Map<Integer, Pull> pulls = new HashMap<>();
    final Set<Integer> broken = new HashSet<>();
    final Map<Integer, I2cPort> chips = new HashMap<>();
    volatile double inputV = 1.44;
    volatile boolean inputHigh;
    volatile Error crash;

    @Override
    public Pins pins() {
      return this;
    }

    @Override
    public Output output(int pin, boolean high) {
      List<Boolean> history = new ArrayList<>(List.of(high));
      levels.put(pin, history);
      return level -> {
        if (broken.contains(pin)) {
          throw new IllegalStateException("a broken line, on purpose");
        }
        history.add(level);
      };
    }

    boolean high(int pin) {
      return levels.get(pin).get(levels.get(pin).size() - 1);
    }

    @Override
    public BooleanSupplier input(int pin, Pull pull) {
      pulls.put(pin, pull);
      return () -> inputHigh;
    }

    @Override
    public void watch(int pin, Pull pull, Edges listener) {
      pulls.put(pin, pull);
    }

    @Override
    public IntFunction<I2cPort> i2cBus(int bus) {
      if (chips.isEmpty()) {
        throw new DeviceException("no I2C here");
      }
      return chips::get;
    }

    @Override
    public UnaryOperator<byte[]> spi(int bus, int chipSelect) {
      return sent -> {
        if (crash != null) {
          throw crash;
        }
        int code = (int) Math.round(inputV / 3.3 * 1024);
        return new byte[] {0, (byte) (code >> 8), (byte) code};
      };
    }
  }

  /** An I2C chip that reads back what was last written, as a PCF8574 does. */
  private static final class Chip implements I2cPort {
    volatile int last = 0xFF;
    volatile boolean unplugged;

    @Override
    public void write(int... values) {
      last = values[values.length - 1] & 0xFF;
      read(1);
    }

    @Override
    public byte[] read(int count) {
      if (unplugged) {
        throw new DeviceException("nothing answers");
      }
      return new byte[] {(byte) last};
    }
  }

  private final Board board = new Board();
  private final BlockingQueue<DeviceException> failures = new LinkedBlockingQueue<>();
  private Station station;
  private Hardware hardware;
  private Controller controller;
  private double timeS;

  private void start(String name, String... edits) throws InterruptedException {
    station =
        Examples.station(
            name,
            Stream.concat(
                    Stream.of(
                        "type = \"ads1115\"\ni2c_bus = 1\naddress = 0x48", "type = \"mcp3008\""),
                    Stream.of(edits))
                .toArray(String[]::new));
    controller = new Controller(station, false);
    hardware =
        new Hardware(station, ProfileReader.readAll(station), new Drivers(board), spec -> null);
    hardware.start(failures::add);
  }

  private State scan(int count) {
    State state = null;
    for (int i = 0; i < count; i++) {
      state = controller.step(hardware.devices().read(++timeS, null));
      hardware.devices().write(state);
      hardware.afterScan();
    }
    return state;
  }

  private double reading(int sensor) {
    return scan(1).inputs().value(station.sensors().get(sensor));
  }

  @AfterEach
  void end() {
    if (hardware != null) {
      hardware.switchOff();
    }
  }

  @Test
  void anActiveLowRelayIsClaimedHighAndStaysOffOnceRetired() throws InterruptedException {
    board.inputV = 0.8;
    start("well", "gpio = 17, active = \"high\"", "gpio = 17, active = \"low\"");
    assertEquals(List.of(true), board.levels.get(17));
    scan(3);
    assertFalse(board.high(17));
    assertEquals(Map.of(), hardware.switchOff().pumps());
    assertTrue(scan(1).pumps().get(0).run());
    assertTrue(board.high(17));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          signal = "4-20 mA"                       | shunt = "120 ohm" | 0.96 | 1.5
          signal = "4-20 mA"; mounted_at = "6.5 m" | shunt = "120 ohm" | 0.96 | 5
          signal = "4-20 mA"; mounted_at = "6 m"   | shunt = "120 ohm" | 2.46 | -0.1875
          signal = "0-10 V"                        | divider = 0.3     | 1.5  | 3
          signal = "0.5-4.5 V"                     | divider = 0.6     | 2.1  | 4.5
          signal = "0.5-4.5 V"                     | divider = 0.6     | 0    | NaN
          """)
  void aSignalBecomesALevel(String keys, String network, double volts, double levelM)
      throws InterruptedException {
    board.inputV = volts;
    start("well", "signal = \"4-20 mA\"", keys.replace(';', '\n'), "shunt = \"120 ohm\"", network);
    assertEquals(levelM, reading(0), 0.01);
  }

  @Test
  void anUnloadingValveIsEnergisedOnlyWhileItsPumpIdles() throws InterruptedException {
    board.inputV = 0.8;
    start(
        "well",
        "relay = {",
        "unloader = { gpio = 22, active = \"high\" }\nrelay = {",
        "max_starts_per_hour = ",
        "max_starts_per_hour = 1 #");
    scan(3);
    assertTrue(board.high(17));
    assertFalse(board.high(22));
    for (double levelM = 1; levelM < 5.6 && !board.high(22); levelM += 0.001) {
      hardware
          .devices()
          .write(
              controller.step(
                  hardware.devices().read(++timeS, null).with(station.control().sensor(), levelM)));
    }
    assertTrue(board.high(17) && board.high(22));
    assertEquals(Map.of(), hardware.switchOff().pumps());
    assertFalse(board.high(17) || board.high(22));
  }

  @Test
  void theHealthyContactClosesWithTheScansAndOpensForGoodAtTheEnd() throws InterruptedException {
    start(
        "well",
        "[protection]",
        "[outputs.healthy]\nshows = \"healthy\"\nrelay = { gpio = 6, active = \"low\" }\n[protection]");
    assertEquals(List.of(true), board.levels.get(6));
    scan(3);
    assertFalse(board.high(6));
    hardware.devices().stopAll();
    assertTrue(board.high(6));
    scan(1);
    assertTrue(hardware.switchOff().isEmpty());
    scan(1);
    assertTrue(board.high(6));
  }

  @Test
  void aContactHasItsPullAndItsPolarity() throws InterruptedException {
    start("well", "active = \"high\", pull = \"up\"", "active = \"low\", pull = \"down\"");
    assertEquals(Map.of(5, Pins.Pull.DOWN), board.pulls);
    assertEquals(1, reading(1));
    board.inputHigh = true;
    assertEquals(0, reading(1));
  }

  @Test
  void theHeartbeatMovesOnlyWithCompletedScans() throws InterruptedException {
    start("well", "[station]", "[station]\nheartbeat = { gpio = 21 }");
    assertEquals(List.of(false), board.levels.get(21));
    scan(3);
    hardware.switchOff();
    scan(2);
    assertEquals(List.of(false, true, false, true), board.levels.get(21));
  }

  @Test
  void oneBrokenLineKeepsNoOtherOn() throws InterruptedException {
    start("waterworks");
    scan(20);
    assertTrue(board.levels.keySet().stream().allMatch(board::high));
    board.broken.add(12);
    assertEquals(Set.of(station.pumps().get(0)), hardware.switchOff().pumps().keySet());
    assertEquals(List.of(12), board.levels.keySet().stream().filter(board::high).toList());
  }

  @Test
  void outputsOnChipsGoOffAndOneThatCannotIsNamed() throws InterruptedException {
    Chip expander = new Chip();
    Chip spare = new Chip();
    board.chips.putAll(Map.of(0x20, expander, 0x21, spare));
    board.inputV = 0.8;
    start(
        "well",
        "[protection]",
        """
        [devices.card]
        type = "pcf8574"
        [devices.spare]
        type = "pcf8574"
        address = 0x21
        [outputs.run]
        shows = "running"
        relay = { device = "card", pin = 0, active = "low" }
        [outputs.lamp]
        shows = "running"
        relay = { device = "spare", pin = 0, active = "low" }
        [protection]""");
    scan(3);
    eventually("the relay closes", () -> expander.last == 0xFE);
    spare.unplugged = true;
    assertEquals(
        new Outputs.NotOff(Map.of(), Map.of("lamp", "nothing answers")), hardware.switchOff());
    assertEquals(0xFF, expander.last);
    assertFalse(board.high(17));
  }

  @Test
  @Timeout(60)
  void aDeviceThreadThatDiesTurnsEverythingOff() throws InterruptedException {
    board.inputV = 0.8;
    start("well");
    scan(3);
    assertTrue(board.high(17));
    board.crash = new OutOfMemoryError("on purpose");
    assertEquals("a device's thread has failed", failures.take().reason());
    assertFalse(board.high(17));
  }

  @Test
  void theDeadmanWaitsForTheFirstScanAndThenForTenSeconds() {
    ScanWatchdog watchdog = new ScanWatchdog(1);
    assertTrue(IntStream.range(0, 1000).noneMatch(tick -> watchdog.tick()));
    watchdog.scanned();
    assertTrue(IntStream.range(0, 20).noneMatch(tick -> watchdog.tick()));
    assertTrue(watchdog.tick());
  }

  @Test
  void aDeviceThatCannotBeHadIsNamedWithItsOwner() {
    DeviceException failure =
        assertThrows(
            DeviceException.class,
            () ->
                new Hardware(Examples.station("well"), Map.of(), new Drivers(board), spec -> null));
    assertEquals("sensor tower: no I2C here", failure.reason());
    assertEquals(List.of(false), board.levels.get(17));
  }
}
