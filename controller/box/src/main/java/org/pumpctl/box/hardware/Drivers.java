package org.pumpctl.box.hardware;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.DeviceThread;
import org.pumpctl.hal.Sensor;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Wiring;

/**
 * The list of drivers. Every command reaches its devices through it, and the stations of one
 * process share it.
 */
public final class Drivers {
  final PiHeader header;
  final ModbusDriver modbus = new ModbusDriver();

  /** In the order in which they start, and turn their outputs off. */
  final List<Driver<?>> all;

  /** A pin can be opened only once, so a station that starts again is given what it had. */
  private final Map<List<?>, Object> opened = new HashMap<>();

  private final List<Driver.Opened> direct = new CopyOnWriteArrayList<>();

  public Drivers(PiHeader header) {
    this.header = header;
    all =
        List.of(
            new GpioDriver(header),
            new ChipDriver(header),
            modbus,
            new AdcDriver(header),
            new OwnThreadDriver());
  }

  /** A transmitter's signal, a register's value, a meter's flow, or whether a switch is active. */
  Sensor open(Driver.User user, SensorSpec spec) {
    Wiring.Port port = Objects.requireNonNull(spec.input());
    return once(
        Sensor.class,
        user,
        List.of(spec.name(), port),
        () -> Objects.requireNonNull(find(port, driver -> driver.inputs)).open(user, port, spec));
  }

  Driver.Opened open(Driver.User user, Wiring.Output part) {
    return once(
        Driver.Opened.class,
        user,
        part,
        () -> {
          Driver.Opened output =
              Objects.requireNonNull(find(part, driver -> driver.outputs)).apply(user, part);
          if (output.direct()) {
            direct.add(output);
          }
          return output;
        });
  }

  synchronized <T> T once(Class<T> type, Driver.User user, Object wiring, Supplier<T> opener) {
    return type.cast(
        opened.computeIfAbsent(List.of(user.station().id(), wiring), any -> opener.get()));
  }

  /** Null for a kind that cannot be read back. */
  @Nullable Readback readBack(Driver.User user, Wiring.Output part) {
    BiFunction<Driver.User, Wiring.Output, Readback> reader =
        find(part, driver -> driver.readbacks);
    return reader == null ? null : reader.apply(user, part);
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

  /**
   * Turns the outputs of every station off for good, and stops reading. Those that need no thread
   * go first.
   */
  public void close() {
    for (Driver.Opened output : direct) {
      // A station that ran has reported its own outputs, and any other never turned one on.
      String unused = output.notOff().get();
    }

    all.forEach(Driver::close);
  }
}
