package org.pumpctl.link.scada;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.scan.Feedback;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.panel.OperatingProfile;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.model.units.Unit;

/** One state as registers. The manual's page on SCADA has the map, and no address ever moves. */
final class RegisterMap {
  static final int SIZE = 1000;

  private static final int VERSION = 1;
  private static final int ALARM_BITS = 8;
  private static final int PUMPS = 100;
  private static final int EACH_PUMP = 20;
  private static final int SENSORS = 500;

  /** A counter begins again at 0, so that it never reads as unknown. */
  private static final long WORD_WRAP = 1L << 15;

  private static final long LONG_WRAP = 1L << 31;

  private final short[] registers = new short[SIZE];
  private final State state;

  private RegisterMap(State state) {
    this.state = state;
    Arrays.fill(registers, Short.MIN_VALUE);
  }

  static short[] of(State state, long scans) {
    RegisterMap map = new RegisterMap(state);
    map.summary(scans);
    map.process();
    for (int i = 0; i < Pump.MAX_COUNT; i++) {
      map.pump(PUMPS + EACH_PUMP * i, i < state.pumps().size() ? state.pumps().get(i) : null);
    }
    List<SensorSpec> sensors = state.station().sensors();
    for (int i = 0; SENSORS + 2 * i < SIZE; i++) {
      map.putLong(SENSORS + 2 * i, i < sensors.size() ? map.reading(sensors.get(i)) : Double.NaN);
    }
    return map.registers;
  }

  private void summary(long scans) {
    String inhibit = state.panel().inhibitWord();
    OperatingProfile profile = state.panel().profile();
    put(0, (double) (scans % WORD_WRAP));
    put(1, VERSION);
    put(
        2,
        switch (state.activity()) {
          case IDLE -> 0;
          case RUNNING -> 1;
          case SLEEPING -> 2;
          case FAULT -> 3;
        });
    putBits(
        3,
        any(alarm -> alarm.severity() == Alarm.Severity.CRITICAL),
        any(alarm -> alarm.severity() == Alarm.Severity.WARNING),
        any(Alarm::latched),
        any(alarm -> !alarm.acknowledged()),
        "disabled".equals(inhibit),
        "paused".equals(inhibit),
        state.simulated());
    put(4, state.alarms().size());
    put(5, (double) state.pumps().stream().filter(State.PumpState::run).count());
    put(6, state.pumps().size());
    put(7, state.station().sensors().size());
    Arrays.fill(registers, ALARM_BITS, ALARM_BITS + 4, (short) 0);
    for (Alarm alarm : state.alarms()) {
      int bit = alarm.code().bit();
      int at = ALARM_BITS + bit / 15;
      registers[at] = (short) (registers[at] | 1 << bit % 15);
    }
    put(12, profile == null ? 0 : state.station().panel().profiles().indexOf(profile) + 1);
    put(13, state.pumps().stream().mapToInt(State.PumpState::startsInLastHour).sum());
  }

  private boolean any(Predicate<Alarm> test) {
    return state.alarms().stream().anyMatch(test);
  }

  private void process() {
    Control control = state.station().control();
    SensorSpec sensor = control.sensor();
    Control.Band band = control.band();
    Dimension kind = sensor == null ? Dimension.LENGTH : sensor.measure().dimension();
    putLong(14, sensor == null ? Double.NaN : reading(sensor));
    putLong(16, thousandths(kind, control.setpoint()));
    putLong(18, band == null ? Double.NaN : thousandths(kind, band.start()));
    putLong(20, band == null ? Double.NaN : thousandths(kind, band.stop()));
    putLong(22, thousandths(Dimension.FLOW, state.demandM3s()));
    putLong(24, thousandths(Dimension.FLOW, state.flowM3s().value()));
    putLong(26, state.powerW().value());
    putLong(28, Math.floor(100 * state.volumeM3()) % LONG_WRAP);
    putLong(30, Math.floor(100 * state.energyJ() / Unit.JOULES_PER_KWH) % LONG_WRAP);
  }

  private void pump(int at, State.@Nullable PumpState pump) {
    Feedback feedback = pump == null ? null : state.inputs().feedback(pump.pump());
    boolean answers = feedback != null && !feedback.lost();
    putLong(at + 10, feedback == null ? Double.NaN : feedback.powerW());
    putLong(at + 12, feedback == null ? Double.NaN : 1000 * feedback.currentA());
    putLong(at + 14, pump == null ? Double.NaN : pump.starts());
    putLong(at + 16, pump == null ? Double.NaN : Math.floor(pump.runS() / 60));
    if (pump == null) {
      return;
    }
    put(at, pump.run() ? 1 : 0);
    put(
        at + 1,
        switch (pump.mode()) {
          case AUTO -> 0;
          case HAND -> 1;
          case OFF -> 2;
        });
    put(at + 2, 1000 * pump.speed());
    putBits(
        at + 3,
        any(alarm -> alarm.subject().equals(pump.pump().name())),
        !state.panel().inAuto(pump.pump()),
        pump.resting() != null,
        pump.idling(),
        feedback != null && feedback.lost());
    put(at + 4, pump.startsInLastHour());
    if (feedback != null && answers) {
      Boolean running = feedback.running();
      put(at + 5, running == null ? Double.NaN : running ? 1 : 0);
      put(at + 6, feedback.fault() ? 1 : 0);
      put(at + 7, 1000 * feedback.speed());
    }
  }

  private double reading(SensorSpec sensor) {
    double value = state.inputs().value(sensor);
    return sensor.measure() == Measure.SWITCH
        ? value
        : thousandths(sensor.measure().dimension(), value);
  }

  private static double thousandths(Dimension kind, double value) {
    return 1000 * kind.toUsual(value);
  }

  /** A value that is NaN or does not fit is unknown. */
  private void put(int at, double value) {
    registers[at] =
        Math.abs(value) <= Short.MAX_VALUE ? (short) Math.round(value) : Short.MIN_VALUE;
  }

  /** The same in two registers, with the high word first. */
  private void putLong(int at, double value) {
    int whole = Math.abs(value) <= Integer.MAX_VALUE ? (int) Math.round(value) : Integer.MIN_VALUE;
    registers[at] = (short) (whole >> 16);
    registers[at + 1] = (short) whole;
  }

  private void putBits(int at, boolean... bits) {
    int word = 0;
    for (int i = 0; i < bits.length; i++) {
      word |= bits[i] ? 1 << i : 0;
    }
    put(at, word);
  }
}
