package org.pumpctl.box.settings;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.AlarmCode;
import org.pumpctl.model.station.Calibration;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.toml.TomlText;

/**
 * Works out a sensor's gain and offset from a gauge beside it, and from its readings of the last
 * seconds.
 */
public final class Calibrator implements Consumer<State> {
  private static final double WINDOW_S = 3;
  private static final int LEAST_SAMPLES = 2;
  private static final double FIRST_POINT_KEEPS_S = 86_400;

  /** Shares of the sensor's range. */
  private static final double STEADY = 0.005;

  private static final double LEAST_APART = 0.1;
  private static final double MOST_CORRECTION = 0.1;

  /** What the gauge showed, and what the sensor then gave before any correction. In SI. */
  private record Point(double gauge, double given, double timeS) {}

  private final Deque<State> recent = new ArrayDeque<>();
  private final Map<String, Point> firstPoints = new ConcurrentHashMap<>();

  @Override
  public synchronized void accept(State state) {
    double timeS = state.inputs().timeS();
    recent.addLast(state);
    while (recent.size() > LEAST_SAMPLES && recent.getFirst().inputs().timeS() < timeS - WINDOW_S) {
      recent.removeFirst();
    }
  }

  private synchronized List<State> window() {
    return List.copyOf(recent);
  }

  public static SensorSpec sensor(Station station, String name) {
    List<SensorSpec> analog =
        station.sensors().stream().filter(s -> s.measure() != Measure.SWITCH).toList();
    return analog.stream()
        .filter(sensor -> sensor.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInput(
                    "there is no analog sensor "
                        + Text.quote(name)
                        + "; "
                        + Text.suggest(name, analog.stream().map(SensorSpec::name).toList())));
  }

  /** Remembers the first of two points, and changes nothing. */
  public void first(SensorSpec sensor, double gauge) {
    Point point = point(sensor, gauge);
    believable(sensor, new Calibration(1, gauge - point.given()), point);
    firstPoints.put(sensor.name(), point);
  }

  /** The values to set so that the sensor agrees with the gauge at this point and at the first. */
  public Map<String, @Nullable String> second(SensorSpec sensor, double gauge) {
    Point second = point(sensor, gauge);
    Point first = firstPoints.get(sensor.name());
    if (first == null || second.timeS() - first.timeS() > FIRST_POINT_KEEPS_S) {
      throw new BadInput(
          "take the first point with --first; it is kept for a day, and not over a restart");
    }
    double least = LEAST_APART * span(sensor, Math.max(first.gauge(), gauge));
    if (Math.abs(second.given() - first.given()) < least) {
      throw new BadInput(
          "the sensor has moved by "
              + sensor.formatDifference(Math.abs(second.given() - first.given()))
              + " since the first point; take the second at least "
              + sensor.formatDifference(least)
              + " from it");
    }
    double gain = (gauge - first.gauge()) / (second.given() - first.given());
    return values(
        sensor, believable(sensor, new Calibration(gain, gauge - gain * second.given()), second));
  }

  /** The values to set so that the sensor agrees with the gauge now, with the gain that it has. */
  public Map<String, @Nullable String> shift(SensorSpec sensor, double gauge) {
    Point point = point(sensor, gauge);
    double gain = sensor.calibration().gain();
    return values(
        sensor, believable(sensor, new Calibration(gain, gauge - gain * point.given()), point));
  }

  public static Map<String, @Nullable String> values(SensorSpec sensor, Calibration calibration) {
    Map<String, @Nullable String> values = new LinkedHashMap<>();
    values.put(
        TomlText.key(List.of("sensors", sensor.name(), "offset")),
        calibration.offset() == 0
            ? null
            : Objects.requireNonNull(sensor.unit()).ofDifferences().exact(calibration.offset()));
    values.put(
        TomlText.key(List.of("sensors", sensor.name(), "gain")),
        calibration.gain() == 1 ? null : Text.number(calibration.gain(), 5));
    return values;
  }

  private Point point(SensorSpec sensor, double gauge) {
    List<State> states = window();
    SimpleRegression line = new SimpleRegression();
    for (State state : states) {
      SensorSpec then = state.station().sensors().get(sensor.index());
      double given = then.calibration().undo(state.inputs().value(then));
      if (Double.isNaN(given)
          || state.alarms().stream().anyMatch(alarm -> distrusts(alarm, sensor))) {
        throw new BadInput(
            sensor.name() + " gives no reading that can be trusted; see pumpctl alarms");
      }
      line.addData(state.inputs().timeS(), given);
    }
    if (states.size() < LEAST_SAMPLES) {
      throw new BadInput("the controller has only just started; try again in a moment");
    }
    double fromS = states.get(0).inputs().timeS();
    double toS = states.get(states.size() - 1).inputs().timeS();
    double mean = line.predict((fromS + toS) / 2);
    double drift = Math.abs(line.getSlope()) * (toS - fromS);
    if (drift > STEADY * span(sensor, mean)) {
      throw new BadInput(
          sensor.name()
              + " has moved by "
              + sensor.formatDifference(drift)
              + " in the last "
              + Text.duration(toS - fromS)
              + "; wait until it is steady");
    }
    return new Point(gauge, mean, toS);
  }

  private static boolean distrusts(Alarm alarm, SensorSpec sensor) {
    return alarm.subject().equals(sensor.name())
        && (alarm.code() == AlarmCode.SENSOR_FAULT || alarm.code() == AlarmCode.SENSOR_STUCK);
  }

  /** A sensor with no range is taken to work at the middle of it. */
  private static double span(SensorSpec sensor, double value) {
    return Double.isFinite(sensor.high()) ? sensor.high() - sensor.low() : 2 * Math.abs(value);
  }

  /** A large correction is far more often a wrong unit, gauge or range than a sensor's error. */
  private static Calibration believable(SensorSpec sensor, Calibration wanted, Point point) {
    double worst =
        DoubleStream.of(point.given(), sensor.low(), sensor.high())
            .filter(Double::isFinite)
            .map(value -> Math.abs(wanted.apply(value) - value))
            .max()
            .orElseThrow();
    if (!(worst <= MOST_CORRECTION * span(sensor, Math.max(point.gauge(), point.given())))) {
      throw new BadInput(
          sensor.name()
              + " gives "
              + sensor.format(point.given())
              + " against the gauge's "
              + sensor.format(point.gauge())
              + ", which needs a correction of over a tenth of its range; check the gauge, the unit and the sensor's range, or set its offset and gain yourself");
    }
    return wanted;
  }
}
