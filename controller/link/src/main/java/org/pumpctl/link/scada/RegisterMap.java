package org.pumpctl.link.scada;

import static org.pumpctl.box.json.Channel.Encoding.LONG_HUNDREDTHS;
import static org.pumpctl.box.json.Channel.Encoding.LONG_MINUTES;
import static org.pumpctl.box.json.Channel.Encoding.LONG_THOUSANDTHS;
import static org.pumpctl.box.json.Channel.Encoding.LONG_WATTS;
import static org.pumpctl.box.json.Channel.Encoding.LONG_WHOLE;
import static org.pumpctl.box.json.Channel.Encoding.THOUSANDTHS;
import static org.pumpctl.box.json.Channel.Encoding.WHOLE;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.json.Channel;
import org.pumpctl.box.json.Channels;
import org.pumpctl.box.json.PumpChannels;
import org.pumpctl.box.json.StateChannels;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.scan.Feedback;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.panel.OperatingProfile;
import org.pumpctl.model.units.Unit;

/**
 * One state as registers: those of its channels, and those that only SCADA has. No address ever
 * moves.
 */
public final class RegisterMap {
  public static final int SIZE = 1000;
  public static final int ALARM_BITS = 8;
  public static final int ALARM_WORDS = 4;
  static final int ENABLE = 32;
  static final int RESET = 33;
  public static final int PUMPS = 100;
  public static final int EACH_PUMP = 20;
  public static final int SENSORS = 500;

  /** Read from the number of scans. */
  public static final List<Channel<Long>> HEADER = Channels.declare(RegisterMap::header);

  public static final List<Channel<State>> SUMMARY = Channels.declare(RegisterMap::summary);
  public static final List<Channel<PumpChannels.Subject>> PUMP_SUMMARY =
      Channels.declare(RegisterMap::pumpSummary);

  private static final int VERSION = 1;

  /** A counter begins again at 0, so that it never reads as unknown. */
  private static final long WORD_WRAP = 1L << 15;

  private static final long LONG_WRAP = 1L << 31;

  private final short[] registers = new short[SIZE];

  private RegisterMap() {
    Arrays.fill(registers, Short.MIN_VALUE);
  }

  private static void header(Channels<Long> c) {
    c.count("heartbeat", scans -> scans % WORD_WRAP)
        .means(
            "**Heartbeat.** It counts the scans from 0 to 32767, and begins again. If it stands still, all other values are stale.")
        .register(0, WHOLE);
    c.count("version", scans -> VERSION).means("The map's version: " + VERSION).register(1, WHOLE);
  }

  private static void summary(Channels<State> c) {
    c.count("status", RegisterMap::stationBits)
        .means(
            "Bits: 0 a critical alarm, 1 a warning, 2 a latched alarm, 3 one not acknowledged, 4 disabled, 5 paused, 6 simulated")
        .register(3, WHOLE);
    c.count("running", s -> s.pumps().stream().filter(State.PumpState::running).count())
        .means("Pumps running")
        .register(5, WHOLE);
    c.count("pumps", s -> s.pumps().size()).means("Pumps").register(6, WHOLE);
    c.count("sensors", s -> s.station().sensors().size()).means("Sensors").register(7, WHOLE);
    c.count("profile", RegisterMap::profileNumber)
        .means("The [profile](panel.md#profiles) that applies, from 1 in the file's order, or 0")
        .register(12, WHOLE);
    c.number("value", Channels.CONTROLLED, 4, s -> reading(s, s.station().control().sensor()))
        .means("The controlled value")
        .register(14, LONG_THOUSANDTHS);
    c.flag("enabled", s -> !s.panel().disabledByCommand())
        .means("No command has disabled the station")
        .register(ENABLE, WHOLE);
    c.count("reset", s -> 0)
        .means("Always 0. It is there to be [written](#writes)")
        .register(RESET, WHOLE);
  }

  private static void pumpSummary(Channels<PumpChannels.Subject> c) {
    c.count("status", RegisterMap::pumpBits)
        .means(
            "Bits: 0 it has an alarm, 1 its panel switch is not at auto, 2 it must rest, 3 it idles, 4 its device does not answer")
        .register(3, WHOLE);
  }

  static short[] of(State state, long scans) {
    RegisterMap map = new RegisterMap();
    map.putAll(0, HEADER, scans);
    map.putAll(0, SUMMARY, state);
    map.putAll(0, StateChannels.ALL, state);
    map.putAlarms(state.alarms());
    for (int i = 0; i < Pump.MAX_COUNT; i++) {
      PumpChannels.Subject pump =
          i < state.pumps().size() ? new PumpChannels.Subject(state, state.pumps().get(i)) : null;
      map.putAll(PUMPS + EACH_PUMP * i, PUMP_SUMMARY, pump);
      map.putAll(PUMPS + EACH_PUMP * i, PumpChannels.ALL, pump);
    }
    List<SensorSpec> sensors = state.station().sensors();
    for (int i = 0; SENSORS + 2 * i < SIZE; i++) {
      SensorSpec sensor = i < sensors.size() ? sensors.get(i) : null;
      boolean isSwitch = sensor != null && sensor.measure() == Measure.SWITCH;
      map.putLong(
          SENSORS + 2 * i, isSwitch ? state.inputs().value(sensor) : 1000 * reading(state, sensor));
    }
    return map.registers;
  }

  private static int stationBits(State state) {
    String inhibit = state.panel().inhibitWord();
    return bits(
        any(state, alarm -> alarm.severity() == Alarm.Severity.CRITICAL),
        any(state, alarm -> alarm.severity() == Alarm.Severity.WARNING),
        any(state, Alarm::latched),
        any(state, alarm -> !alarm.acknowledged()),
        "disabled".equals(inhibit),
        "paused".equals(inhibit),
        state.simulated());
  }

  private static int pumpBits(PumpChannels.Subject subject) {
    Feedback feedback = subject.feedback();
    return bits(
        any(subject.state(), alarm -> alarm.subject().equals(subject.pump().name())),
        !subject.state().panel().inAuto(subject.pump()),
        subject.now().resting() != null,
        subject.now().idling(),
        feedback != null && feedback.lost());
  }

  private static boolean any(State state, Predicate<Alarm> test) {
    return state.alarms().stream().anyMatch(test);
  }

  private static int bits(boolean... bits) {
    int word = 0;
    for (int i = 0; i < bits.length; i++) {
      word |= bits[i] ? 1 << i : 0;
    }
    return word;
  }

  private static int profileNumber(State state) {
    OperatingProfile profile = state.panel().profile();
    return profile == null ? 0 : state.station().panel().profiles().indexOf(profile) + 1;
  }

  /** In its usual unit. */
  private static double reading(State state, @Nullable SensorSpec sensor) {
    return sensor == null
        ? Double.NaN
        : sensor.measure().dimension().toUsual(state.inputs().value(sensor));
  }

  private void putAlarms(List<Alarm> alarms) {
    Arrays.fill(registers, ALARM_BITS, ALARM_BITS + ALARM_WORDS, (short) 0);
    for (Alarm alarm : alarms) {
      int bit = alarm.code().bit();
      int at = ALARM_BITS + bit / 15;
      registers[at] = (short) (registers[at] | 1 << bit % 15);
    }
  }

  /** With nothing to read them from, they are unknown. */
  private <S> void putAll(int first, List<Channel<S>> channels, @Nullable S subject) {
    for (Channel<S> channel : channels) {
      Channel.Register register = channel.register();
      if (register != null) {
        double value =
            encode(subject == null ? null : channel.read(subject), channel.unit(), register);
        if (register.encoding().width() == 1) {
          put(first + register.address(), value);
        } else {
          putLong(first + register.address(), value);
        }
      } else if (channel.type() == Channel.Type.GROUP) {
        putAll(first, channel.members(), subject == null ? null : channel.read(subject));
      }
    }
  }

  private static double encode(@Nullable Object value, Unit unit, Channel.Register register) {
    if (value instanceof Boolean flag) {
      return flag ? 1 : 0;
    }
    if (value instanceof String word) {
      return register.codes().indexOf(word);
    }
    double si = value instanceof Number number ? number.doubleValue() : Double.NaN;
    return switch (register.encoding()) {
      case WHOLE, LONG_WHOLE -> unit.of(si);
      case THOUSANDTHS, LONG_THOUSANDTHS -> 1000 * unit.of(si);
      case LONG_HUNDREDTHS -> Math.floor(unit.of(100 * si)) % LONG_WRAP;
      case LONG_WATTS -> si;
      case LONG_MINUTES -> Math.floor(si / 60);
    };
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
}
