package org.pumpctl.box.history;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.store.LineLog;
import org.pumpctl.box.store.StateFile;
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
 * Each day's energy and its cost, water, starts and run time. It stores only the counters, and
 * takes differences. They are stored as each day begins, as a run ends, and on both sides of a
 * break: where they begin again, or a pump is added, removed or renamed.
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

    static Totals of(State state, String date) {
      Map<String, Use> pumps = new LinkedHashMap<>();
      state
          .pumps()
          .forEach(
              pump -> pumps.put(pump.pump().name(), new Use(pump.starts(), pump.runS() / 3600)));
      return new Totals(
          date,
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

    /** Whether these are the same pumps' counters, and none has gone back. */
    boolean continues(Totals earlier) {
      return !wentBackFrom(earlier)
          && pumps.keySet().equals(earlier.pumps.keySet())
          && earlier.pumps.entrySet().stream()
              .allMatch(was -> pumps.getOrDefault(was.getKey(), Use.NONE).reaches(was.getValue()));
    }

    /** Leaves out the pumps' use since just before, so that a start belongs to the day it opens. */
    Totals withPumpsAsIn(Totals last) {
      Map<String, Use> before = new LinkedHashMap<>(pumps);
      before.replaceAll(
          (name, use) -> {
            Use was = last.pumps.getOrDefault(name, Use.NONE);
            return use.reaches(was) ? was : use;
          });
      return new Totals(date, energyKwh, volumeM3, before, cost, saving);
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

    boolean reaches(Use earlier) {
      return starts >= earlier.starts && runHours >= earlier.runHours - 1e-3;
    }

    Use plus(Use other) {
      return new Use(starts + other.starts, runHours + other.runHours);
    }
  }

  /** A clock that flaps between two dates must not wear the card. */
  private static final double LEAST_APART_S = 600;

  private final LineLog log;
  private volatile @Nullable Totals now;
  private @Nullable Totals mark;

  /** The last counters before a break, until they are stored. */
  private @Nullable Totals beforeBreak;

  private double firstS = Double.NaN;
  private double triedS = Double.NEGATIVE_INFINITY;

  public DayLog(Path folder) {
    log = new LineLog(folder, 128 << 10, 40);
    mark = log.newestFirst(Totals.class).findFirst().orElse(null);
  }

  /** That in a station's folder. Until it is updated, its last day ends with the last save. */
  static DayLog asLeftIn(Path station) {
    DayLog days = new DayLog(station.resolve("days"));
    new StateFile(station).peek().ifPresent(saved -> days.endAt(saved.memory()));
    return days;
  }

  /** The station's own zone, or else the box's. */
  public static ZoneId zone(Station station) {
    return Objects.requireNonNullElseGet(station.timezone(), ZoneId::systemDefault);
  }

  /** While there is no clock, the last day goes on. */
  void update(State state) {
    Instant clock = state.inputs().clock();
    double timeS = state.inputs().timeS();
    firstS = Double.isNaN(firstS) ? timeS : firstS;
    Totals totals;
    if (clock != null) {
      totals = Totals.of(state, LocalDate.ofInstant(clock, zone(state.station())).toString());
    } else if (mark != null) {
      totals = Totals.of(state, mark.date());
    } else {
      return;
    }
    Totals last = now;
    if (last != null && !totals.continues(last)) {
      beforeBreak = last;
    }
    boolean due =
        beforeBreak != null
            || mark == null
            || !mark.date().equals(totals.date())
            || !totals.continues(mark);
    if (due && timeS - triedS >= LEAST_APART_S) {
      triedS = timeS;
      store(last == null ? totals : totals.withPumpsAsIn(last));
    }
    now = totals;
  }

  /**
   * Keeps the day so far, in case the saved state is lost before the next run. A short run stores
   * nothing, or a controller that keeps restarting would push out the older days.
   */
  void close(State last) {
    Totals totals = now;
    if (totals != null && last.inputs().timeS() - firstS >= LEAST_APART_S) {
      store(totals);
    }
  }

  private void store(Totals totals) {
    try {
      log.append(
          Stream.concat(Stream.ofNullable(beforeBreak), Stream.of(totals))
              .map(each -> each.json().toString())
              .toList());
      mark = totals;
      beforeBreak = null;
    } catch (IOException alreadyAlarmed) {
      // The day before goes on until the disk is back, so the sum stays right.
    }
  }

  /** Ends the last day at the counters that were saved, unless those are older than the mark. */
  private void endAt(RetainedState saved) {
    if (mark != null) {
      Map<String, Use> pumps = new LinkedHashMap<>();
      saved.pumps().forEach((name, p) -> pumps.put(name, new Use(p.starts(), p.runS() / 3600)));
      boolean unknown = Double.isNaN(mark.energyKwh()) && saved.energyJ() == 0;
      Totals ended =
          new Totals(
              mark.date(),
              unknown ? Double.NaN : saved.energyJ() / Unit.JOULES_PER_KWH,
              saved.volumeM3(),
              pumps,
              saved.energyCost().cost(),
              saved.energyCost().saving());
      now = ended.continues(mark) || mark.wentBackFrom(ended) ? ended : mark;
    }
  }

  /** Up to so many days, today's unfinished one last. */
  public List<Totals> latest(int most) {
    Iterator<Totals> marks =
        Stream.concat(Stream.ofNullable(now), log.newestFirst(Totals.class)).iterator();
    Map<String, Totals> days = new LinkedHashMap<>();
    // A clock that was set back leaves a part of a day behind some others.
    for (Totals later = null; marks.hasNext() && days.size() < most + 10L; ) {
      Totals earlier = marks.next();
      if (later != null) {
        days.merge(earlier.date(), earlier.until(later), Totals::plus);
      }
      later = earlier;
    }
    return days.values().stream().limit(most).sorted(Comparator.comparing(Totals::date)).toList();
  }
}
