package org.pumpctl.box.hardware;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pumpctl.hal.DeviceThread;
import org.pumpctl.hal.PumpOutput;
import org.pumpctl.hal.Sensor;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Wiring;

/**
 * The device side of one family of inputs and outputs. Its constructor declares each kind, and
 * touches no device.
 *
 * @param <T> the thread of each of its buses or chips
 */
abstract class Driver<T extends DeviceThread> {
  /**
   * An output that has been claimed, and is off until it is told otherwise.
   *
   * @param notOff asked at the end, and gives why it is not known to be off, or null
   * @param direct whether no thread writes it, so that {@code notOff} must itself turn it off
   */
  record Opened(PumpOutput output, Supplier<@Nullable String> notOff, boolean direct) {}

  final Map<Class<?>, BiFunction<Wiring.Port, SensorSpec, Sensor>> inputs = new HashMap<>();
  final Map<Class<?>, Function<Wiring.Output, Opened>> outputs = new HashMap<>();
  final Map<Class<?>, Function<Wiring.Output, Readback>> readbacks = new HashMap<>();

  /** Those that something is wired to, by name. Each is started, watched and closed from here. */
  final Map<String, T> threads = new LinkedHashMap<>();

  /** Declares a kind of input. Its sensor gives a signal, a value in SI, or 1 for active. */
  final <W extends Wiring.Port> void input(Class<W> kind, BiFunction<W, SensorSpec, Sensor> open) {
    inputs.put(kind, (port, spec) -> open.apply(kind.cast(port), spec));
  }

  /** Declares a kind of output. */
  final <W extends Wiring.Output> void output(Class<W> kind, Function<W, Opened> open) {
    outputs.put(kind, output -> open.apply(kind.cast(output)));
  }

  /** The same, for one that can be read without being claimed or written. */
  final <W extends Wiring.Output> void output(
      Class<W> kind, Function<W, Opened> open, Function<W, Readback> readBack) {
    output(kind, open);
    readbacks.put(kind, output -> readBack.apply(kind.cast(output)));
  }

  /** Has its threads turn their outputs off and end. */
  void close() {
    threads.values().forEach(DeviceThread::close);
  }
}
