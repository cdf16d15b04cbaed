package org.pumpctl.box.hardware;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pumpctl.hal.DeviceThread;
import org.pumpctl.hal.PumpOutput;
import org.pumpctl.hal.Sensor;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.Wiring;

/**
 * The device side of one family of inputs and outputs, for every station in the process. Its
 * constructor declares each kind, and touches no device.
 *
 * @param <T> the thread of each of its buses or chips
 */
abstract class Driver<T extends DeviceThread> {
  /** Even a slow station polls this often, to stay well inside a drive's comm-loss time. */
  static final double LONGEST_PERIOD_S = 0.2;

  /**
   * A station that opens something, with its drives' profiles and how often it wants its buses and
   * chips polled.
   */
  record User(Station station, Map<Path, Profile> profiles, double periodS) {
    /** One that does not scan. */
    User(Station station, Map<Path, Profile> profiles) {
      this(station, profiles, LONGEST_PERIOD_S);
    }

    Wiring.Bus bus(String name) {
      return Objects.requireNonNull(station.wiring().buses().get(name));
    }

    Wiring.Converter chip(String name) {
      return Objects.requireNonNull(station.wiring().converters().get(name));
    }
  }

  /**
   * An output that has been claimed, and is off until it is told otherwise.
   *
   * @param notOff asked at the end, and gives why it is not known to be off, or null
   * @param direct whether no thread writes it, so that {@code notOff} must itself turn it off
   */
  record Opened(PumpOutput output, Supplier<@Nullable String> notOff, boolean direct) {}

  /** Opens one kind of input. Its sensor gives a signal, a value in SI, or 1 for active. */
  interface InputOpener<W> {
    Sensor open(User user, W port, SensorSpec spec);
  }

  final Map<Class<?>, InputOpener<Wiring.Port>> inputs = new HashMap<>();
  final Map<Class<?>, BiFunction<User, Wiring.Output, Opened>> outputs = new HashMap<>();
  final Map<Class<?>, BiFunction<User, Wiring.Output, Readback>> readbacks = new HashMap<>();

  /**
   * By the line, chip or file that each serves, whatever a station calls it. Each is started,
   * watched and closed from here.
   */
  final Map<Object, T> threads = new ConcurrentHashMap<>();

  /** Declares a kind of input. */
  final <W extends Wiring.Port> void input(Class<W> kind, InputOpener<W> opener) {
    inputs.put(kind, (user, port, spec) -> opener.open(user, kind.cast(port), spec));
  }

  /** Declares a kind of output. */
  final <W extends Wiring.Output> void output(Class<W> kind, BiFunction<User, W, Opened> open) {
    outputs.put(kind, (user, output) -> open.apply(user, kind.cast(output)));
  }

  /** The same, for one that can be read without being claimed or written. */
  final <W extends Wiring.Output> void output(
      Class<W> kind, BiFunction<User, W, Opened> open, BiFunction<User, W, Readback> readBack) {
    output(kind, open);
    readbacks.put(kind, (user, output) -> readBack.apply(user, kind.cast(output)));
  }

  /** Has its threads turn their outputs off and end. */
  void close() {
    threads.values().forEach(DeviceThread::close);
  }
}
