package org.pumpctl.dashboard;

import java.time.InstantSource;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.hal.Clock;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.station.Measure;

/** The present of one station. Its size has a bound, and {@link Fleet} guards it. */
final class WatchedStation {
  private final String id;
  private final Clock clock;
  private final InstantSource wall;
  private final Freshness freshness = new Freshness();
  private Description description = Description.NONE;
  private @Nullable StateSummary latest;
  private Payload state = Payload.EMPTY;
  private boolean announced;
  private boolean unreadable;
  private boolean expected;

  /** The latest of each, until there is a state to tell whether they are of a simulation. */
  Payload info = Payload.EMPTY;

  Payload days = Payload.EMPTY;

  WatchedStation(String id, Clock clock, InstantSource wall) {
    this.id = id;
    this.clock = clock;
    this.wall = wall;
  }

  String id() {
    return id;
  }

  /** One whose state and availability are cleared from the broker has been retired. */
  boolean heardOf() {
    return latest != null || announced || unreadable;
  }

  boolean listed() {
    return expected || heardOf();
  }

  void expect() {
    expected = true;
    if (!heardOf()) {
      freshness.remembered(clock.nowS(), Double.NaN);
    }
  }

  boolean expected() {
    return expected;
  }

  boolean simulated() {
    return latest != null && latest.simulated();
  }

  boolean offline() {
    return condition(true).link() == Freshness.Link.OFFLINE;
  }

  /** Its latest, whole. */
  Payload state() {
    return state;
  }

  Description description() {
    return description;
  }

  /** The age at which a state is overdue. */
  double limitS() {
    return freshness.limitS(description.intervalS());
  }

  /** NaN where it is not known. */
  double ageS() {
    return freshness.ageS(clock.nowS());
  }

  void availability(String word) {
    announced = word.equals("online") || word.equals("offline");
    freshness.availability(announced ? word.equals("online") : null);
  }

  void interrupted() {
    freshness.interrupted();
  }

  void describe(Payload stated) {
    info = stated;
    description = Description.of(stated);
  }

  /** Takes what was stored of it. The state may be empty, and its age NaN. */
  void remember(Payload stated, Payload last, double ageS, boolean offline) {
    describe(stated);
    availability(offline ? "offline" : "online");
    latest = StateSummary.of(last).orElse(null);
    state = last;
    freshness.remembered(clock.nowS(), ageS);
  }

  void forgetState() {
    latest = null;
    state = Payload.EMPTY;
    unreadable = false;
  }

  /**
   * Gives whether it is another state than the last. A payload that is none leaves the last one to
   * grow old.
   *
   * @param news whether it was published after the link came
   */
  boolean state(Payload given, boolean news) {
    StateSummary next = StateSummary.of(given).orElse(null);
    unreadable = next == null;
    if (next == null || (latest != null && next.repeats(latest))) {
      return false;
    }
    latest = next;
    state = given;
    if (news) {
      freshness.arrivedLive(clock.nowS());
    } else {
      freshness.arrivedRetained(
          clock.nowS(),
          next.clock() == null ? Double.NaN : (wall.millis() - next.clock().toEpochMilli()) / 1e3);
    }
    return true;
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
        .put("age_s", ageS(), 0)
        .put("unreadable", unreadable)
        .put("measure", measure == null ? null : measure.word())
        .put("unit", measure == null ? null : units.members().object().get(measure.word()))
        .putObject("mimic", description.mimic())
        .putObject("state", latest == null ? null : latest.brief());
  }

  /** For the banner that names the stations in trouble. */
  Json headline() {
    return new Json()
        .put("id", id)
        .put("name", Payload.shown(id, Payload.LONGEST_NAME))
        .put("alarm", latest == null ? null : latest.brief().members().object().get("alarm"));
  }

  /** For the station's view. */
  Json detail(StationCondition condition) {
    Json measures = new Json();
    description.measures().forEach((sensor, measure) -> measures.put(sensor, measure.word()));
    return summary(condition)
        .putObject(
            "state",
            latest == null ? null : new Json().putAll(latest.brief()).putAll(latest.rest()))
        .put("zone", Objects.toString(description.zone(), null))
        .put("limit_s", limitS(), 0)
        .put("scan_s", description.scanS(), 1)
        .putObject("units", description.units())
        .putObject("measures", measures);
  }
}
