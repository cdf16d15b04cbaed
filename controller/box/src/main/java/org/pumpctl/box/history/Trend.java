package org.pumpctl.box.history;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.pumpctl.core.state.State;
import org.pumpctl.model.json.RecordJson.Decimals;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Station;

/**
 * The controlled value, the pumps and the demand: by the second for a while, and by the minute for
 * a day.
 */
public final class Trend implements Consumer<State> {
  public static final double LONGEST_S = 86_400;
  private static final List<Integer> SPANS_MIN = List.of(1, 2, 5, 10, 15, 60, 180, 360, 720, 1440);

  /** A stretch of time. Its values are in SI, and NaN where there was no reading. */
  public record Point(@Decimals(9) double low, @Decimals(9) double high, int pumps) {
    /** From before the controller began. */
    public static final Point NONE = new Point(Double.NaN, Double.NaN, -1);

    Point with(Point other) {
      return Double.isNaN(low) || Double.isNaN(other.low)
          ? new Point(
              Double.isNaN(low) ? other.low : low,
              Double.isNaN(low) ? other.high : high,
              Math.max(pumps, other.pumps))
          : new Point(
              Math.min(low, other.low), Math.max(high, other.high), Math.max(pumps, other.pumps));
    }
  }

  /** Means over equal steps, oldest first. */
  public record Flows(double stepS, List<Double> flowsM3s) {}

  private static final class Ring {
    final double stepS;
    final Point[] points;
    final double[] demandsM3s;
    long first = -1;
    long last = -1;
    int samples;

    Ring(double stepS, int size) {
      this.stepS = stepS;
      points = new Point[size];
      demandsM3s = new double[size];
    }

    int at(long step) {
      return Math.floorMod(step, points.length);
    }

    void add(double timeS, Point point, double demandM3s) {
      long step = (long) (timeS / stepS);
      if (first < 0) {
        first = step;
        last = step - 1;
      }
      for (; last < step; samples = 0) {
        points[at(++last)] = point;
        demandsM3s[at(last)] = demandM3s;
      }
      first = Math.max(first, last - points.length + 1);
      points[at(last)] = points[at(last)].with(point);
      if (!Double.isNaN(demandM3s)) {
        double mean = samples++ == 0 ? demandM3s : demandsM3s[at(last)];
        demandsM3s[at(last)] = mean + (demandM3s - mean) / samples;
      }
    }

    double lengthS() {
      return (last - first + 1) * stepS;
    }
  }

  private final Ring fine = new Ring(1, 900);
  private final Ring coarse = new Ring(60, 1440);

  @Override
  public synchronized void accept(State state) {
    double value = state.inputs().value(state.station().control().sensor());
    int running = 0;
    for (State.PumpState pump : state.pumps()) {
      running += pump.running() ? 1 : 0;
    }
    Point point = new Point(value, value, running);
    fine.add(state.inputs().timeS(), point, state.demandM3s());
    coarse.add(state.inputs().timeS(), point, state.demandM3s());
  }

  /** A round span that shows a few cycles of a station, or as much of them as there has been. */
  public double usualSpanS(Station station) {
    Circuit circuit = new Circuit(station);
    double cyclesS = 8 * circuit.bandM3() / circuit.unitFlowM3s();
    double wantedS =
        Math.min(coarse.lengthS(), cyclesS > 120 ? cyclesS : Double.isNaN(cyclesS) ? 3600 : 120);
    return 60.0 * SPANS_MIN.stream().filter(min -> 60 * min >= wantedS).findFirst().orElse(1440);
  }

  /** The time up to now in equal columns. */
  public synchronized List<Point> columns(double spanS, int count) {
    Ring ring = spanS <= fine.points.length ? fine : coarse;
    double steps = spanS / ring.stepS / count;
    // Columns lie on fixed times, so that a chart moves along and does not shimmer.
    long newest = (long) (ring.last / steps);
    List<Point> columns = new ArrayList<>();
    for (long column = newest - count + 1; column <= newest; column++) {
      Point point = Point.NONE;
      for (long step = Math.max(ring.first, (long) Math.floor(column * steps));
          step <= ring.last && step < (column + 1) * steps;
          step++) {
        point = step < 0 ? point : point.with(ring.points[ring.at(step)]);
      }
      columns.add(point);
    }
    return columns;
  }

  /** The demand that has been estimated, without the stretches in which it was not known. */
  public synchronized Flows demand() {
    Ring ring = coarse.lengthS() <= fine.points.length ? fine : coarse;
    List<Double> flowsM3s = new ArrayList<>();
    for (long step = Math.max(0, ring.first); step <= ring.last; step++) {
      if (!Double.isNaN(ring.demandsM3s[ring.at(step)])) {
        flowsM3s.add(ring.demandsM3s[ring.at(step)]);
      }
    }
    return new Flows(ring.stepS, flowsM3s);
  }
}
