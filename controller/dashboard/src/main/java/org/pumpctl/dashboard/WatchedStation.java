package org.pumpctl.dashboard;

import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.settings.OldSecrets;
import org.pumpctl.hal.Clock;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.units.Dimension;

/** All that is kept of one station. Its size has a bound, and {@link Fleet} guards it. */
final class WatchedStation {
  private final String id;
  private final Clock clock;
  private final InstantSource wall;
  private final Freshness freshness = new Freshness();
  private final DailyTotals totals = new DailyTotals();
  private final RecentEvents events = new RecentEvents();
  private final List<TrendBuffer> trends =
      TrendBuffer.SPANS_S.stream().map(TrendBuffer::new).toList();
  private Description description = Description.NONE;
  private @Nullable StateSummary latest;
  private boolean announced;
  private boolean unreadable;

  WatchedStation(String id, Clock clock, InstantSource wall) {
    this.id = id;
    this.clock = clock;
    this.wall = wall;
  }

  String id() {
    return id;
  }

  /** One whose state and availability are cleared from the broker has been retired. */
  boolean listed() {
    return latest != null || announced || unreadable;
  }

  void availability(String word) {
    announced = word.equals("online") || word.equals("offline");
    freshness.availability(announced ? word.equals("online") : null);
  }

  void interrupted() {
    freshness.interrupted();
  }

  void describe(Payload info) {
    description = Description.of(info);
  }

  void days(Payload days) {
    totals.state(days);
  }

  void event(Payload event) {
    events.add(new Payload(OldSecrets.hide(new Members(event.object())).object()));
  }

  void forgetState() {
    latest = null;
    unreadable = false;
  }

  /** A payload that is not a state leaves the last one to grow old. */
  void state(Payload state, boolean retained) {
    StateSummary next = StateSummary.of(state).orElse(null);
    unreadable = next == null;
    if (next == null || (latest != null && next.repeats(latest))) {
      return;
    }
    if (latest != null && !Objects.equals(next.sensor(), latest.sensor())) {
      trends.forEach(TrendBuffer::clear);
    }
    latest = next;
    ZoneId zone = Objects.requireNonNullElseGet(description.zone(), ZoneId::systemDefault);
    totals.count(next, LocalDate.ofInstant(wall.instant(), zone), retained);
    if (retained) {
      freshness.arrivedRetained(clock.nowS(), secondsBetween(next.clock(), wall.instant()));
    } else {
      freshness.arrivedLive(clock.nowS());
      plot(next, 0);
    }
  }

  /** Takes a state of the backlog. It is placed by the box's own clock, which may then be wrong. */
  void missed(Payload state) {
    StateSummary old = StateSummary.of(state).orElse(null);
    if (old != null && latest != null && Objects.equals(old.sensor(), latest.sensor())) {
      double agoS = secondsBetween(old.clock(), latest.clock()) + freshness.ageS(clock.nowS());
      if (agoS >= 0) {
        plot(old, agoS);
      }
    }
  }

  private void plot(StateSummary state, double agoS) {
    trends.forEach(
        trend -> trend.add(clock.nowS() - agoS, state.value(), state.value(), state.running()));
  }

  /** Adds the controller's own trend over a span, whose values are in SI. */
  void trend(int spanS, List<Payload> columns) {
    Measure measure = measure();
    Dimension kind = measure == null ? Dimension.LENGTH : measure.dimension();
    TrendBuffer trend = trends.get(TrendBuffer.SPANS_S.indexOf(spanS));
    double nowS = clock.nowS();
    for (int i = 0; i < columns.size(); i++) {
      Payload column = columns.get(i);
      if (column.number("pumps") >= 0) {
        trend.add(
            nowS - (double) spanS * (columns.size() - 1 - i) / columns.size(),
            kind.toUsual(column.number("low")),
            kind.toUsual(column.number("high")),
            (int) column.number("pumps"));
      }
    }
  }

  private static double secondsBetween(@Nullable Instant earlier, @Nullable Instant later) {
    return earlier == null || later == null
        ? Double.NaN
        : (later.toEpochMilli() - earlier.toEpochMilli()) / 1e3;
  }

  /** What the controlled sensor measures, if that is known. */
  private @Nullable Measure measure() {
    Measure stated = latest == null ? null : description.measures().get(latest.sensor());
    return stated == Measure.SWITCH ? null : stated;
  }

  /** With no feed, nothing is live. */
  StationCondition condition(boolean fed) {
    Freshness.Link link = freshness.link(clock.nowS(), description.intervalS());
    return new StationCondition(
        fed || link == Freshness.Link.OFFLINE ? link : Freshness.Link.STALE,
        latest == null ? null : latest.severity());
  }

  /** For the fleet's view. */
  Json summary(StationCondition condition) {
    Measure measure = measure();
    Json units = description.units();
    return new Json()
        .put("id", id)
        .put("name", Payload.shown(id, Payload.LONGEST_NAME))
        .put("link", condition.link().word)
        .put("severity", condition.severity() == null ? null : condition.severity().word())
        .put("age_s", freshness.ageS(clock.nowS()), 0)
        .put("unreadable", unreadable)
        .put("measure", measure == null ? null : measure.word())
        .put("unit", measure == null ? null : units.members().object().get(measure.word()))
        .putObject("mimic", description.mimic())
        .putObject("state", latest == null ? null : latest.brief());
  }

  /**
   * For the station's view. The span is one of {@link TrendBuffer#SPANS_S}, or null for the
   * shortest that holds several states.
   */
  Json detail(StationCondition condition, @Nullable Integer chosenS) {
    double limitS = freshness.limitS(description.intervalS());
    int spanS = chosenS != null ? chosenS : TrendBuffer.spanFor(limitS);
    Json measures = new Json();
    description.measures().forEach((sensor, measure) -> measures.put(sensor, measure.word()));
    return summary(condition)
        .putObject(
            "state",
            latest == null ? null : new Json().putAll(latest.brief()).putAll(latest.rest()))
        .put("zone", Objects.toString(description.zone(), null))
        .putObject("units", description.units())
        .putObject("measures", measures)
        .putObject(
            "trend",
            trends
                .get(TrendBuffer.SPANS_S.indexOf(spanS))
                .json(clock.nowS())
                .put("gap_s", limitS, 0))
        .putObject("totals", totals.json())
        .putList("events", events.json());
  }
}
