package org.pumpctl.sim;

import java.time.Instant;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.plant.Plant;
import org.pumpctl.sim.plant.SharedTanks;
import org.pumpctl.sim.plant.Site;
import org.pumpctl.sim.quirk.Quirks;

/** Runs a controller against a plant, as fast as the machine allows. */
public final class Simulation {
  /** Sees every counted scan. */
  @FunctionalInterface
  public interface Observer {
    void scanned(double timeS, State state, Plant plant);
  }

  /** One station of a site. Its demand is a function of the time in seconds. */
  public record Part(Station station, DoubleUnaryOperator demandM3s, Observer observer) {}

  private Simulation() {}

  /** The head at the pumps' inlet, which the simulator assumes where the file does not give it. */
  public static double suctionM(Station station) {
    return new Site(station, Quirks.NONE).suctionM();
  }

  /** What all pumps give together by their catalogues, at the setpoint or in mid-band. */
  public static double capacityM3s(Station station) {
    return new Site(station, Quirks.NONE).capacityM3s();
  }

  /** With no wall clock, and so with no regard for a tariff. */
  public static Summary run(
      Station station,
      Conditions conditions,
      DoubleUnaryOperator demandM3s,
      double durationS,
      Observer observer) {
    return run(station, conditions, demandM3s, null, durationS, observer);
  }

  public static Summary run(
      Station station,
      Conditions conditions,
      DoubleUnaryOperator demandM3s,
      @Nullable Instant start,
      double durationS,
      Observer observer) {
    return run(
            List.of(new Part(station, demandM3s, observer)),
            new SharedTanks(List.of()),
            conditions,
            start,
            durationS)
        .get(0);
  }

  /** Runs the stations of a site together, each at its own scan, and sums up each. */
  public static List<Summary> run(
      List<Part> parts,
      SharedTanks tanks,
      Conditions conditions,
      @Nullable Instant start,
      double durationS) {
    List<Running> all =
        parts.stream().map(part -> new Running(part, tanks, conditions, start, durationS)).toList();
    for (Running next = earliest(all);
        next.dueS() < Double.POSITIVE_INFINITY;
        next = earliest(all)) {
      next.scan();
    }
    return all.stream().map(Running::finish).toList();
  }

  private static Running earliest(List<Running> all) {
    Running first = all.get(0);
    for (int i = 1; i < all.size(); i++) {
      first = all.get(i).dueS() < first.dueS() ? all.get(i) : first;
    }
    return first;
  }

  private static final class Running {
    private final Observer observer;
    private final ClosedLoop loop;
    private final RunTotals totals;
    private final double scanS;
    private final long scans;
    private long done;

    Running(
        Part part,
        SharedTanks tanks,
        Conditions conditions,
        @Nullable Instant start,
        double durationS) {
      Station station = part.station();
      observer = part.observer();
      loop =
          new ClosedLoop(
              station, conditions, part.demandM3s(), start, plant -> tanks.connect(station, plant));
      totals = new RunTotals(station, loop.plant());
      scanS = station.scanS();
      scans = Math.max(1, Math.round(durationS / scanS));
    }

    /** Infinite once it has had all its scans. */
    double dueS() {
      return done < scans ? done * scanS : Double.POSITIVE_INFINITY;
    }

    void scan() {
      double timeS = dueS();
      State state = loop.scan(timeS);
      totals.add(state.inputs(), pump -> state.pumps().get(pump).run(), state.alarms());
      observer.scanned(timeS, state, loop.plant());
      done++;
    }

    Summary finish() {
      loop.advanceTo(scans * scanS);
      return totals.summary(scans * scanS);
    }
  }
}
