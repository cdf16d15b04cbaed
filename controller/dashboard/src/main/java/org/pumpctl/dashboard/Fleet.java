package org.pumpctl.dashboard;

import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.hal.Clock;
import org.pumpctl.model.json.Json;

/** The stations that a feed has told of, and whether that feed works. Any thread may use it. */
public final class Fleet {
  static final int MOST_STATIONS = 500;
  private static final int MOST_REFUSED_NAMES = 5;

  private final String source;
  private final boolean local;
  private final Clock clock;
  private final InstantSource wall;
  private final Consumer<String> warnings;
  private final Map<String, WatchedStation> stations = new LinkedHashMap<>();
  private final Deque<String> refused = new ArrayDeque<>();
  private boolean fed;
  private @Nullable String trouble;

  /**
   * An empty one, whose feed has not yet connected.
   *
   * @param source where its data comes from, in words
   * @param local whether that is the controller on this box
   * @param warnings told of each new trouble
   */
  public Fleet(
      String source, boolean local, Clock clock, InstantSource wall, Consumer<String> warnings) {
    this.source = source;
    this.local = local;
    this.clock = clock;
    this.wall = wall;
    this.warnings = warnings;
  }

  synchronized void connected() {
    fed = true;
    trouble = null;
  }

  void lost(String cause) {
    boolean news;
    synchronized (this) {
      news = !cause.equals(trouble);
      fed = false;
      trouble = cause;
      stations.values().forEach(WatchedStation::interrupted);
    }
    if (news) {
      warnings.accept(cause + "; it is tried again");
    }
  }

  /**
   * Changes a station, which is added if there is room. One that is listed never makes way for
   * another, and the page names those that are turned away.
   */
  void update(String id, Consumer<WatchedStation> change) {
    boolean firstRefusal;
    synchronized (this) {
      if (stations.containsKey(id) || makeRoom()) {
        change.accept(stations.computeIfAbsent(id, any -> new WatchedStation(id, clock, wall)));
        if (!refused.isEmpty()) {
          refused.remove(Payload.shown(id, Payload.LONGEST_NAME));
        }
        return;
      }
      firstRefusal = refused.isEmpty();
      String name = Payload.shown(id, Payload.LONGEST_NAME);
      if (!refused.contains(name)) {
        refused.addLast(name);
      }
      if (refused.size() > MOST_REFUSED_NAMES) {
        refused.removeFirst();
      }
    }
    if (firstRefusal) {
      warnings.accept(
          "the broker has more than "
              + MOST_STATIONS
              + " stations, so some are not shown; choose yours with --station");
    }
  }

  /** Drops a station that is not listed, if one must go. */
  private boolean makeRoom() {
    if (stations.size() >= MOST_STATIONS) {
      stations.values().stream()
          .filter(station -> !station.listed())
          .findFirst()
          .ifPresent(station -> stations.remove(station.id()));
    }
    return stations.size() < MOST_STATIONS;
  }

  /** Lists a station, whether it is heard from or not. */
  public void expect(String id) {
    update(id, WatchedStation::expect);
  }

  synchronized boolean remembers(String id) {
    return read(id, WatchedStation::heardOf).orElse(false);
  }

  /** Forgets every other station. One that is expected stays listed. */
  synchronized void keepOnly(Collection<String> ids) {
    stations.values().removeIf(station -> !ids.contains(station.id()) && !station.expected());
  }

  /** Empty if it is not listed. A box's only one needs no id. */
  synchronized <T> Optional<T> read(String id, Function<WatchedStation, T> reader) {
    return Optional.ofNullable(
            id.isEmpty() && single()
                ? stations.values().stream().findFirst().orElse(null)
                : stations.get(id))
        .filter(WatchedStation::listed)
        .map(reader);
  }

  long nowMs() {
    return wall.millis();
  }

  synchronized String metrics() {
    Metrics metrics = new Metrics(fed);
    stations.values().stream().filter(WatchedStation::listed).forEach(metrics::add);
    return metrics.toString();
  }

  /** Every station in brief, the worst first. */
  synchronized Json overview() {
    record Row(WatchedStation station, StationCondition condition) {}
    return header()
        .putList(
            "stations",
            stations.values().stream()
                .filter(WatchedStation::listed)
                .map(station -> new Row(station, station.condition(fed)))
                .sorted(
                    Comparator.comparing(Row::condition, StationCondition.WORST_FIRST)
                        .thenComparing(row -> row.station().id(), String.CASE_INSENSITIVE_ORDER))
                .map(row -> row.station().summary(row.condition())));
  }

  /** One station in full, which is null if it is not known, and the others that are critical. */
  synchronized Json detail(String id) {
    return header()
        .putObject(
            "station", read(id, station -> station.detail(station.condition(fed))).orElse(null))
        .putList(
            "critical",
            stations.values().stream()
                .filter(
                    station ->
                        !single()
                            && !station.id().equals(id)
                            && station.condition(fed).severity() == Alarm.Severity.CRITICAL)
                .map(WatchedStation::headline));
  }

  private boolean single() {
    return local && stations.size() <= 1;
  }

  private Json header() {
    return new Json()
        .put("source", source)
        .put("now", nowMs())
        .put("local", local)
        .put("single", single())
        .put("connected", fed)
        .put("trouble", trouble)
        .put("most_stations", MOST_STATIONS)
        .put("refused", List.copyOf(refused));
  }
}
