package org.pumpctl.box.history;

import static org.pumpctl.box.store.SavePolicy.LEAST_WEAR;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.database.Database;
import org.pumpctl.box.support.TokenBucket;
import org.pumpctl.core.state.State;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;

/**
 * A box's own events. It gives each a {@code seq} that rises over restarts too, and rations their
 * saves. The latest are at hand in memory, so alarms are sent whatever becomes of the history. One
 * thread adds them, and any may read.
 */
public final class EventLog {

  private static final double BYTES_PER_DAY = 3e6;
  private static final int AT_HAND = 100;

  /** In a flood, the events count for more than the ration. */
  private static final int FLOOD = 1000;

  /**
   * While saves are rationed, so many numbers are set aside, as a crash would forget those in use.
   */
  private static final int RESERVE = 10_000;

  /** How soon events must be on the disk. */
  enum Urgency {
    RATIONED,
    /** Somebody is about to be told that they are on record. */
    AT_ONCE,
    /** The same, and no more will follow. */
    LAST
  }

  /**
   * Where the run before has left off.
   *
   * @param seq the highest that it may have used
   * @param cutShort whether it crashed while events may have been waiting for the disk
   * @param lost whether its latest events are gone
   */
  record Inherited(long seq, boolean cutShort, boolean lost) {}

  private final History history;
  private final Path markFile;
  private final TokenBucket budget = new TokenBucket(BYTES_PER_DAY, BYTES_PER_DAY / 2);
  private volatile List<Members> atHand = List.of();
  private volatile @Nullable Inherited inherited;
  private long seq;
  private long markedTo;
  private long dropped;
  private double unsavedBytes;
  private double retryS = Double.NEGATIVE_INFINITY;

  public EventLog(History history) {
    this.history = history;
    markFile = history.folder.resolve("events.seq.json");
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

  /** It is looked up at its first use, so that the disk does not hold up the first scan. */
  Inherited past() {
    Inherited known = inherited;
    return known != null ? known : lookUp();
  }

  private synchronized Inherited lookUp() {
    if (inherited == null) {
      history.check();
      long logged =
          stored(() -> history.events.latest(EventTable.Kinds.ALL, 1))
              .mapToLong(EventLog::seq)
              .sum();
      long reserved =
          history
              .notes
              .get(Notes.Note.NUMBERING)
              .map(note -> (long) note.number(Notes.RESERVED, 0))
              .orElse(0L);
      SeqMark mark = SeqMark.read(markFile);
      boolean lost = logged < mark.logged() || history.damage() > 0;
      seq =
          Math.max(
              Math.max(logged, reserved),
              !lost ? 0 : mark.limit() > 0 ? mark.limit() : logged + RESERVE);
      inherited = new Inherited(seq, reserved > logged, logged < mark.logged());
    }
    return inherited;
  }

  /** The highest {@code seq} that an earlier run may have used. */
  public long inherited() {
    return past().seq();
  }

  /** Adds events at the time of a state. */
  void add(State state, List<Event> entries, Urgency urgency) {
    past();
    add(
        entries.stream().map(entry -> event(header(++seq, state), entry)).toList(),
        state.inputs().timeS(),
        urgency);
  }

  /**
   * Adds an event while no controller runs, unless that is the latest already.
   *
   * @param leap how many numbers to leave out before it
   * @return whether the disk has it
   */
  public boolean addOnce(String station, boolean simulated, Event entry, long leap) {
    past();
    if (latest(EventTable.Kinds.ALL, 1).stream()
        .noneMatch(last -> last.text("message").equals(entry.text()))) {
      seq += leap;
      Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
      add(List.of(event(header(++seq, 0, now, station, simulated), entry)), 0, Urgency.LAST);
    }
    return history.events.unsaved() == 0;
  }

  private void add(List<Members> added, double timeS, Urgency urgency) {
    for (Members event : added) {
      dropped += history.events.add(EventTable.Entry.of(seq(event), event)) ? 0 : 1;
      unsavedBytes += 2 * event.text("message").length() + 300;
    }
    int unsaved = history.events.unsaved();
    boolean due = timeS >= retryS && (budget.left(timeS) >= LEAST_WEAR || unsaved >= FLOOD);
    if (urgency == Urgency.LAST || (unsaved > 0 && (due || urgency == Urgency.AT_ONCE))) {
      // The readings that led up to an alarm are the ones that a power cut must not take.
      boolean all =
          added.stream()
              .anyMatch(event -> List.of("alarm", "startup").contains(event.text("type")));
      save(timeS, all || urgency == Urgency.LAST, urgency);
    }
    if (!added.isEmpty()) {
      List<Members> all = Stream.concat(atHand.stream(), added.stream()).toList();
      atHand =
          all.subList(
              Math.max(0, all.size() - Math.max(AT_HAND, history.events.unsaved())), all.size());
    }
  }

  private void save(double timeS, boolean all, Urgency urgency) {
    boolean last = urgency == Urgency.LAST;
    double cost = (all ? 3 : 1) * LEAST_WEAR + unsavedBytes;
    boolean rationed = !last && budget.left(timeS) - cost < LEAST_WEAR;
    history.notes.put(
        Notes.Note.NUMBERING,
        new Json().put(Notes.RESERVED, rationed ? seq + RESERVE : 0).toString());
    if (!history.save(all)) {
      retryS = timeS + 60;
      return;
    }
    budget.spend(
        urgency != Urgency.RATIONED
            ? 0
            : Math.min(cost, Math.max(0, budget.left(timeS)) + LEAST_WEAR));
    unsavedBytes = 0;
    retryS = Double.NEGATIVE_INFINITY;
    try {
      if (last || seq + RESERVE / 2 > markedTo) {
        new SeqMark(seq, last ? seq : seq + RESERVE).write(markFile);
        markedTo = last ? seq : seq + RESERVE;
      }
    } catch (IOException e) {
      // It is needed only if the history is lost, and the next save tries again.
    }
  }

  /** How many the disk did not take in time, once it works again, and only once. */
  long takeDropped() {
    long count = Double.isInfinite(retryS) ? dropped : 0;
    dropped -= count;
    return count;
  }

  /** Up to so many of those that follow a {@code seq}, oldest first. */
  public List<Members> after(long past, int most) {
    List<Members> held = atHand;
    long heldFrom = held.isEmpty() ? inherited() + 1 : seq(held.get(0));
    Stream<Members> earlier =
        heldFrom <= past + 1
            ? Stream.empty()
            : stored(() -> history.events.after(past, most)).filter(event -> seq(event) < heldFrom);
    return Stream.concat(earlier, held.stream().filter(event -> seq(event) > past))
        .limit(most)
        .toList();
  }

  /** Up to so many of the latest of some kinds, oldest first. */
  public List<Members> latest(EventTable.Kinds kinds, int most) {
    return stored(() -> history.events.latest(kinds, most))
        .sorted(Comparator.comparing(EventLog::seq))
        .toList();
  }

  /** The lowest {@code seq} that is still kept; 0 if there is none. */
  public long oldest() {
    return stored(() -> history.events.after(0, 1)).mapToLong(EventLog::seq).sum();
  }

  /** None while the history cannot be read. */
  private static Stream<Members> stored(Supplier<List<EventTable.Entry>> query) {
    try {
      return query.get().stream().map(EventTable.Entry::json).filter(EventTable::isEvent);
    } catch (Database.Unusable e) {
      return Stream.empty();
    }
  }
}
