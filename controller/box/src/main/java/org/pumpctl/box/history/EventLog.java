package org.pumpctl.box.history;

import static org.pumpctl.box.store.SavePolicy.LEAST_WEAR;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.settings.OldSecrets;
import org.pumpctl.box.store.LineLog;
import org.pumpctl.box.store.LogDamage;
import org.pumpctl.box.support.TokenBucket;
import org.pumpctl.core.state.State;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.Text;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The station's events, each with a {@code seq} that rises over restarts too. One thread adds them,
 * and any may read.
 */
public final class EventLog {
  private static final Logger LOG = LoggerFactory.getLogger(EventLog.class);
  private static final int FILE_BYTES = 128 << 10;
  private static final int MOST_FILES = 160;
  private static final double BYTES_PER_DAY = 3e6;
  private static final int MOST_UNSAVED = 2000;
  private static final int AT_HAND = 100;

  /**
   * While writes are limited, so many numbers are set aside, as a crash would forget those in use.
   */
  private static final int RESERVE = 10_000;

  private static final String RESERVED = "reserved_to";

  private final LineLog log;
  private final TokenBucket budget = new TokenBucket(BYTES_PER_DAY, 40 * LEAST_WEAR);
  private final Deque<Members> unsaved = new ArrayDeque<>();
  private volatile List<Members> atHand = List.of();
  private final Path markFile;
  private final boolean damaged;
  private final boolean cutShort;
  private final long inherited;
  private long seq;
  private long markedTo;
  private long dropped;
  private double retryS = Double.NEGATIVE_INFINITY;

  public EventLog(Path folder) {
    log = new LineLog(folder, FILE_BYTES, MOST_FILES);
    Members last =
        log.newestFirst()
            .filter(line -> isEvent(line) || line.object().get(RESERVED) instanceof Number)
            .findFirst()
            .orElse(null);
    cutShort = last != null && !isEvent(last);
    long logged = last == null ? 0 : (long) last.number(cutShort ? RESERVED : "seq");
    markFile = folder.resolveSibling(folder.getFileName() + ".seq.json");
    SeqMark mark = SeqMark.read(markFile);
    damaged = LogDamage.atEnd(folder) || logged < mark.logged();
    seq = !damaged ? logged : mark.limit() > 0 ? Math.max(logged, mark.limit()) : logged + RESERVE;
    inherited = seq;
  }

  private static boolean isEvent(Members line) {
    return line.object().get("seq") instanceof Number
        && line.object().get("type") instanceof String
        && line.object().get("message") instanceof String;
  }

  public static long seq(Members event) {
    return (long) event.number("seq");
  }

  /** Whether it raises an alarm or clears one. */
  public static boolean aboutAnAlarm(Members event) {
    return List.of("alarm", "cleared").contains(event.text("type"));
  }

  /** What every event begins with. */
  public static Json header(long seq, State state) {
    return header(
        seq,
        state.inputs().timeS(),
        state.inputs().clock(),
        state.station().id(),
        state.simulated());
  }

  private static Json header(
      long seq, double timeS, @Nullable Instant clock, String station, boolean simulated) {
    return new Json()
        .put("seq", seq)
        .put("t", timeS, 3)
        .put("clock", clock == null ? null : clock.toString())
        .put("station", station)
        .put("simulated", simulated);
  }

  private static Members event(Json header, Event entry) {
    return header
        .put("type", entry.type())
        .putAll(entry.facts())
        .put("message", entry.text())
        .members();
  }

  /** Whether its latest events were found zeroed, cut off or deleted. */
  public boolean damaged() {
    return damaged;
  }

  /** Whether the run before ended in a crash while events may have been waiting for the disk. */
  boolean cutShort() {
    return cutShort;
  }

  /**
   * Adds entries at the time of a state, and writes what the budget allows, or with {@code last}
   * all.
   */
  void add(State state, List<Event> entries, boolean last) {
    add(
        entries.stream().map(entry -> event(header(++seq, state), entry)).toList(),
        state.inputs().timeS(),
        last);
  }

  /**
   * Adds the event of a controller that has made no scan, unless that is the latest already.
   *
   * @return whether the disk has it
   */
  public boolean addOnce(String station, boolean simulated, Event entry) {
    if (newestFirst().limit(1).noneMatch(last -> last.text("message").equals(entry.text()))) {
      Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
      add(List.of(event(header(++seq, 0, now, station, simulated), entry)), 0, true);
    }
    return unsaved.isEmpty();
  }

  private void add(List<Members> added, double timeS, boolean last) {
    unsaved.addAll(added);
    // In a flood, the events count for more than the budget.
    boolean due = budget.left(timeS) >= LEAST_WEAR || unsaved.size() >= MOST_UNSAVED / 2;
    if (!unsaved.isEmpty() && (last || (due && timeS >= retryS))) {
      save(timeS, last);
    }
    for (; unsaved.size() > MOST_UNSAVED; dropped++) {
      unsaved.removeFirst();
    }
    List<Members> all = Stream.concat(atHand.stream(), added.stream()).toList();
    atHand = all.subList(Math.max(0, all.size() - Math.max(AT_HAND, unsaved.size())), all.size());
  }

  /** How many the disk did not take in time, once it works again, and only once. */
  long takeDropped() {
    long count = Double.isInfinite(retryS) ? dropped : 0;
    dropped -= count;
    return count;
  }

  private void save(double timeS, boolean last) {
    List<String> lines =
        new ArrayList<>(unsaved.stream().map(event -> Json.text(event.object())).toList());
    double cost = LEAST_WEAR + lines.stream().mapToInt(String::length).sum();
    if (!last && budget.left(timeS) - cost < LEAST_WEAR) {
      lines.add(new Json().put(RESERVED, seq + RESERVE).toString());
    }
    try {
      log.append(lines);
      budget.spend(cost);
      unsaved.clear();
      retryS = Double.NEGATIVE_INFINITY;
      if (last || seq + RESERVE / 2 > markedTo) {
        new SeqMark(seq, last ? seq : seq + RESERVE).write(markFile);
        markedTo = last ? seq : seq + RESERVE;
      }
    } catch (IOException e) {
      if (Double.isInfinite(retryS)) {
        LOG.warn("Events cannot be written ({}); the latest are kept in memory", Text.explain(e));
      }
      retryS = timeS + 60;
    }
  }

  /** Up to so many of those that follow a {@code seq}, oldest first. */
  public List<Members> after(long past, int most) {
    List<Members> held = atHand;
    long heldFrom = held.isEmpty() ? Long.MAX_VALUE : seq(held.get(0));
    Stream<Members> stored =
        heldFrom <= past + 1 || (held.isEmpty() && past >= inherited)
            ? Stream.empty()
            : eventsBefore(heldFrom, log.oldestFirst(line -> isEvent(line) && seq(line) <= past));
    return Stream.concat(stored, held.stream())
        .filter(event -> seq(event) > past)
        .limit(most)
        .toList();
  }

  /** Up to so many of the latest that pass a test, oldest first. */
  public List<Members> latest(Predicate<Members> wanted, int most) {
    return LineLog.reversed(newestFirst().filter(wanted).limit(most).toList());
  }

  /** The {@code seq} after which so many are left; 0 if there are no more than that. */
  public long before(int count) {
    return newestFirst().skip(count).mapToLong(EventLog::seq).findFirst().orElse(0);
  }

  Stream<Members> newestFirst() {
    List<Members> held = atHand;
    long heldFrom = held.isEmpty() ? Long.MAX_VALUE : seq(held.get(0));
    return Stream.concat(
        LineLog.reversed(held).stream(), eventsBefore(heldFrom, log.newestFirst()));
  }

  private static Stream<Members> eventsBefore(long seq, Stream<Members> lines) {
    return lines.filter(line -> isEvent(line) && seq(line) < seq).map(OldSecrets::hide);
  }

  /** The highest {@code seq} that an earlier run may have used. */
  public long inherited() {
    return inherited;
  }

  /** The lowest that is still kept; 0 if none is on the disk. */
  public long oldest() {
    return log.oldestFirst(any -> false)
        .filter(EventLog::isEvent)
        .mapToLong(EventLog::seq)
        .findFirst()
        .orElse(0);
  }
}
