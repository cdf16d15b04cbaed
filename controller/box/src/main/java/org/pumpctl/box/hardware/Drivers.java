package org.pumpctl.box.hardware;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.DeviceThread;
import org.pumpctl.hal.Sensor;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.Wiring;

/** The list of drivers. Every command reaches a station's devices through it. */
final class Drivers {
  /** Even a slow station polls this often, to stay well inside a drive's comm-loss time. */
  static final double LONGEST_PERIOD_S = 0.2;

  final ModbusDriver modbus;

  /** In the order in which they start, and turn their outputs off. */
  final List<Driver<?>> all;

  /** Buses and output chips are polled every {@code pollS}, or more often if that is long. */
  Drivers(Station station, double pollS, Map<Path, Profile> profiles, PiHeader header) {
    double periodS = Math.min(pollS, LONGEST_PERIOD_S);
    modbus = new ModbusDriver(station.wiring(), profiles, periodS);
    all =
        List.of(
            new GpioDriver(header),
            new ChipDriver(station.wiring(), header, periodS),
            modbus,
            new AdcDriver(station, header, Math.min(station.scanS(), LONGEST_PERIOD_S)));
  }

  /** A transmitter's signal, a register's value, a meter's flow, or whether a switch is active. */
  Sensor open(SensorSpec spec) {
    Wiring.Port port = Objects.requireNonNull(spec.input());
    return Objects.requireNonNull(find(port, driver -> driver.inputs)).apply(port, spec);
  }

  Driver.Opened open(Wiring.Output part) {
    return Objects.requireNonNull(find(part, driver -> driver.outputs)).apply(part);
  }

  /** Null for a kind that cannot be read back. */
  @Nullable Readback readBack(Wiring.Output part) {
    Function<Wiring.Output, Readback> reader = find(part, driver -> driver.readbacks);
    return reader == null ? null : reader.apply(part);
  }

  private <F> @Nullable F find(
      Wiring.Connection wiring, Function<Driver<?>, Map<Class<?>, F>> kinds) {
    return all.stream()
        .map(driver -> kinds.apply(driver).get(wiring.getClass()))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  List<DeviceThread> threads() {
    List<DeviceThread> threads = new ArrayList<>();
    all.forEach(driver -> threads.addAll(driver.threads.values()));
    return threads;
  }

  /** Starts the threads, and waits for their first readings. */
  void start(double patienceS) throws InterruptedException {
    threads().forEach(DeviceThread::start);
    double deadlineS = Clock.SYSTEM.nowS() + patienceS;
    for (DeviceThread thread : threads()) {
      thread.awaitFirstRound(deadlineS);
    }
  }

  /** Closes the drivers that have outputs. The others go on reading meanwhile. */
  void switchOff() {
    all.stream().filter(driver -> !driver.outputs.isEmpty()).forEach(Driver::close);
  }

  /** Closes the others. */
  void stopReading() {
    all.stream().filter(driver -> driver.outputs.isEmpty()).forEach(Driver::close);
  }
}
