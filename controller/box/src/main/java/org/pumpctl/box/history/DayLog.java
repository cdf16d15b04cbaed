package org.pumpctl.box.history;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.store.LineLog;
import org.pumpctl.core.state.RetainedState;
import org.pumpctl.core.state.State;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.json.RecordJson;
import org.pumpctl.model.json.RecordJson.Decimals;
import org.pumpctl.model.json.RecordJson.IfNull;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.units.Unit;

/**
 * Each day's energy and its cost, water, starts and run time. It stores only the counters as each
 * day begins, which is one write a day, and takes differences.
 */
public final class DayLog {
  /**
   * The counters at one moment, or their growth over a day. Energy, cost and saving are NaN where
   * they are not known.
   */
  public record Totals(
      String date,
      @IfNull(Double.NaN) double energyKwh,
      double volumeM3,
      Map<String, Use> pumps,
      @IfNull(Double.NaN) double cost,
      @IfNull(Double.NaN) double saving) {

    static Totals of(State state, LocalDate date) {
      Map<String, Use> pumps = new LinkedHashMap<>();
      state
          .pumps()
          .forEach(
              pump -> pumps.put(pump.pump().name(), new Use(pump.starts(), pump.runS() / 3600)));
      return new Totals(
          date.toString(),
          state.energyJ() / Unit.JOULES_PER_KWH,
          state.volumeM3(),
          pumps,
          state.energyCost().cost(),
          state.energyCost().saving());
    }

    public static Totals parse(Members json) {
      return RecordJson.parse(Totals.class, json);
    }

    public Json json() {
      return new Json()
          .put("date", date)
          .put("energy_kwh", energyKwh, 4)
          .put("volume_m3", volumeM3, 4)
          .put("cost", cost, 4)
          .put("saving", saving, 4)
          .putAll(RecordJson.of(all()))
          .put("pumps", RecordJson.plain(pumps));
    }

    public Use all() {
      return pumps.values().stream().reduce(Use.NONE, Use::plus);
    }

    /** A counter that has gone back was lost with the saved state, and adds nothing. */
    Totals until(Totals later) {
      Map<String, Use> grown = new LinkedHashMap<>();
      later.pumps.forEach(
          (name, use) -> {
            Use was = pumps.getOrDefault(name, Use.NONE);
            grown.put(
                name,
                new Use(
                    Math.max(0, use.starts() - was.starts()),
                    Math.max(0, use.runHours() - was.runHours())));
          });
      return new Totals(
          date,
          Math.max(0, later.energyKwh - (Double.isNaN(energyKwh) ? 0 : energyKwh)),
          Math.max(0, later.volumeM3 - volumeM3),
          grown,
          growth(cost, later.cost, later),
          growth(saving, later.saving, later));
    }

    /** Money may run backwards at a negative price, so the water shows whether it was lost. */
    private double growth(double from, double to, Totals later) {
      return later.wentBackFrom(this) ? 0 * to : to - (Double.isNaN(from) ? 0 : from);
    }

    boolean wentBackFrom(Totals earlier) {
      return volumeM3 < earlier.volumeM3 - 1e-3;
    }

    private static double known(double one, double other) {
      return Double.isNaN(one) ? other : Double.isNaN(other) ? one : one + other;
    }

    Totals plus(Totals other) {
      Map<String, Use> both = new LinkedHashMap<>(pumps);
      other.pumps.forEach((name, use) -> both.merge(name, use, Use::plus));
      return new Totals(
          date,
          energyKwh + other.energyKwh,
          volumeM3 + other.volumeM3,
          both,
          known(cost, other.cost),
          known(saving, other.saving));
    }
  }

  public record Use(int starts, @Decimals(4) double runHours) {
    public static final Use NONE = new Use(0, 0);

    Use plus(Use other) {
      return new Use(starts + other.starts, runHours + other.runHours);
    }
  }

  /** A clock that flaps between two dates must not wear the card. */
  private static final double LEAST_APART_S = 600;

  private final LineLog log;
  private volatile @Nullable Totals now;
  private @Nullable Totals mark;
  private double triedS = Double.NEGATIVE_INFINITY;

  public DayLog(Path folder) {
    log = new LineLog(folder, 128 << 10, 40);
    mark = log.newestFirst(Totals.class).findFirst().orElse(null);
  }

  /** The station's own zone, or else the box's. */
  public static ZoneId zone(Station station) {
    return Objects.requireNonNullElseGet(station.timezone(), ZoneId::systemDefault);
  }

  void update(State state) {
    Instant clock = state.inputs().clock();
    if (clock == null) {
      return;
    }
    Totals totals = Totals.of(state, LocalDate.ofInstant(clock, zone(state.station())));
    boolean due = mark == null || !mark.date().equals(totals.date()) || totals.wentBackFrom(mark);
    if (due && state.inputs().timeS() - triedS >= LEAST_APART_S) {
      triedS = state.inputs().timeS();
      try {
        log.append(List.of(totals.json().toString()));
        mark = totals;
      } catch (IOException alreadyAlarmed) {
        // The day before goes on until the disk is back, so the sum stays right.
      }
    }
    now = totals;
  }

  /** Ends the last day at the counters that a stopped controller has saved. */
  void endAt(RetainedState saved) {
    if (mark != null) {
      Map<String, Use> pumps = new LinkedHashMap<>();
      saved.pumps().forEach((name, p) -> pumps.put(name, new Use(p.starts(), p.runS() / 3600)));
      boolean unknown = Double.isNaN(mark.energyKwh()) && saved.energyJ() == 0;
      now =
          new Totals(
              mark.date(),
              unknown ? Double.NaN : saved.energyJ() / Unit.JOULES_PER_KWH,
              saved.volumeM3(),
              pumps,
              saved.energyCost().cost(),
              saved.energyCost().saving());
    }
  }

  /** Up to so many days, today's unfinished one last. */
  public List<Totals> latest(int most) {
    List<Totals> marks =
        Stream.concat(Stream.ofNullable(now), log.newestFirst(Totals.class).limit(2L * most + 10))
            .toList();
    Map<String, Totals> days = new LinkedHashMap<>();
    for (int i = 1; i < marks.size(); i++) {
      days.merge(marks.get(i).date(), marks.get(i).until(marks.get(i - 1)), Totals::plus);
    }
    return days.values().stream().limit(most).sorted(Comparator.comparing(Totals::date)).toList();
  }
}
