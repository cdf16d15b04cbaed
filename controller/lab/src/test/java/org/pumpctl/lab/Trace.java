package org.pumpctl.lab;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.Simulation;
import org.pumpctl.sim.Summary;
import org.pumpctl.sim.plant.Conditions;

/** Every scan of a short simulated run, in the units of JSON. */
public record Trace(Summary summary, List<Scan> scans) {
  /** The flows are each pump's true one, in m³/s. */
  public record Scan(double timeS, double value, State state, List<Double> flowsM3s) {
    public State.PumpState pump(int index) {
      return state.pumps().get(index);
    }

    public long running() {
      return state.pumps().stream().filter(State.PumpState::run).count();
    }

    public double demandM3h() {
      return state.demandM3s() * 3600;
    }

    public int starts() {
      return state.pumps().stream().mapToInt(State.PumpState::starts).sum();
    }
  }

  public static Trace of(Station station, DoubleUnaryOperator demand, double durationS) {
    return of(station, Conditions.USUAL, demand, durationS);
  }

  public static Trace of(
      Station station, Conditions conditions, DoubleUnaryOperator demand, double durationS) {
    List<Scan> scans = new ArrayList<>();
    Summary summary =
        Simulation.run(
            station,
            conditions,
            demand,
            durationS,
            (t, state, plant) ->
                scans.add(
                    new Scan(
                        t,
                        plant.measure().dimension().toUsual(plant.value()),
                        state,
                        station.pumps().stream().map(plant::flowM3s).toList())));
    return new Trace(summary, scans);
  }

  /** The codes of the alarms that were raised. */
  public List<String> alarms() {
    return summary.alarms().stream().map(raised -> raised.alarm().code().word()).toList();
  }

  /** The same run, once an outside observer has found the start limits kept. */
  public Trace withinLimits() {
    StartChecker checker = new StartChecker(scans.get(0).state().station());
    scans.forEach(scan -> checker.scanned(scan.timeS(), scan.state(), null));
    return this;
  }

  public Scan at(double timeS) {
    return first(timeS, scan -> true);
  }

  public Scan first(double fromS, Predicate<Scan> test) {
    return scans.stream()
        .filter(scan -> scan.timeS() >= fromS && test.test(scan))
        .findFirst()
        .orElseThrow();
  }

  public DoubleSummaryStatistics over(double fromS, double toS, ToDoubleFunction<Scan> what) {
    DoubleSummaryStatistics found =
        scans.stream()
            .filter(scan -> scan.timeS() >= fromS && scan.timeS() < toS)
            .mapToDouble(what)
            .summaryStatistics();
    assertTrue(found.getCount() > 0);
    return found;
  }

  public void assertWithin(double fromS, double toS, double low, double high) {
    DoubleSummaryStatistics values = over(fromS, toS, Scan::value);
    assertTrue(
        values.getMin() >= low && values.getMax() <= high,
        fromS + " s to " + toS + " s: " + values);
  }
}
