package org.pumpctl.dashboard;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.history.EventTable;
import org.pumpctl.box.history.History;
import org.pumpctl.box.history.Notes;
import org.pumpctl.box.history.Totals;
import org.pumpctl.box.settings.OldSecrets;
import org.pumpctl.core.signal.WallClockCheck;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.json.RecordJson;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;

/**
 * Keeps the history of one station, real or simulated, from its messages. One thread uses it, and
 * any may read its history.
 */
final class StationRecorder {
  /**
   * Between the positions of two events, there is room for this many notes of the dashboard's own.
   */
  private static final int ROOM = 256;

  private static final double HIGHEST_SEQ = 1e10;

  /** A backlog has a state in each 30 s. */
  private static final double BACKLOG_GAP_S = 60;

  /** A backlog is saved after so many of its states, to bound the memory that it takes. */
  private static final int BACKLOG_BATCH = 200;

  private static final int MOST_DAYS = 14;

  /**
   * What is stored beside the state.
   *
   * @param heardMs when its last state was made; 0 if that is not known
   * @param base the position of an event with a {@code seq} of 0, which moves on when the box's
   *     numbers begin again
   */
  record Listing(String id, boolean listed, boolean offline, long heardMs, long base) {}

  final History history;

  /** Whether it was listed before this run. */
  final boolean inherited;

  private final BoxClock clock = new BoxClock();
  private final StateSampler live;
  private final StateSampler backlog;
  private Listing listing;
  private volatile Description description;

  /** The counters of its latest {@code days}, under the last date in that. */
  private @Nullable Totals stated;

  private boolean urgent = true;
  private int missed;

  StationRecorder(String id, Path folder) {
    history = History.toKeep(folder);
    listing =
        history
            .notes
            .get(Notes.Note.LISTING)
            .flatMap(json -> BadInput.attempt(() -> RecordJson.parse(Listing.class, json)))
            .orElse(new Listing(id, false, false, 0, 0));
    inherited = listing.listed();
    description = Description.of(noted(Notes.Note.INFO));
    live = new StateSampler((timeS, interval) -> history.readings.add(timeS, interval, zone()));
    backlog = new StateSampler((timeS, interval) -> history.readings.add(timeS, interval, zone()));
  }

  Payload noted(Notes.Note note) {
    return history.notes.get(note).map(json -> new Payload(json.object())).orElse(Payload.EMPTY);
  }

  Listing listing() {
    return listing;
  }

  ZoneId zone() {
    return Objects.requireNonNullElseGet(description.zone(), ZoneId::systemDefault);
  }

  void list(boolean listed, boolean offline) {
    urgent |= listed != listing.listed();
    note(new Listing(listing.id(), listed, offline, listing.heardMs(), listing.base()));
    if (offline || !listed) {
      live.interrupt();
    }
  }

  private void note(Listing changed) {
    listing = changed;
    history.notes.put(Notes.Note.LISTING, RecordJson.of(changed).toString());
  }

  void describe(Payload info) {
    description = Description.of(info);
    history.notes.put(Notes.Note.INFO, Json.text(info.object()));
  }

  /**
   * One that is not {@code news} was made at some earlier time. Later than {@code limitS} after the
   * last, a state is overdue.
   */
  void state(Payload state, String text, boolean news, long nowMs, double limitS) {
    if (news) {
      clock.arrived(state, nowMs);
      live.add(nowMs, state, description.drives(), limitS);
    }
    Instant claimed = state.instant("clock");
    long madeMs =
        news
            ? nowMs
            : claimed != null && WallClockCheck.isSet((double) claimed.getEpochSecond())
                ? Math.min(nowMs, claimed.toEpochMilli())
                : 0;
    history.notes.put(Notes.Note.STATE, text);
    note(new Listing(listing.id(), listing.listed(), listing.offline(), madeMs, listing.base()));
    // Over a time with no news, the counters' growth may be that of many days.
    Totals counters = amounts(state, LocalDate.ofInstant(Instant.ofEpochMilli(nowMs), zone()));
    if (news) {
      history.days.count(counters);
    } else if (stated == null) {
      history.days.state(List.of(), counters);
    } else {
      catchUp(stated, state);
    }
  }

  /**
   * A station states its days as each begins, so a state that is further on belongs to the last of
   * them.
   */
  private void catchUp(Totals then, Payload state) {
    if (state.number("volume_m3") >= then.volumeM3()) {
      history.days.count(amounts(state, LocalDate.parse(then.date())));
    }
  }

  private static Totals amounts(Payload payload, LocalDate date) {
    return new Totals(
        date.toString(),
        payload.number("energy_kwh"),
        payload.number("volume_m3"),
        Map.of(),
        Double.NaN,
        Double.NaN);
  }

  /** The station's own totals replace those that were counted here. */
  void days(Payload message) {
    NavigableMap<LocalDate, Totals> days = new TreeMap<>();
    message
        .children("days")
        .limit(2 * MOST_DAYS)
        .forEach(
            day ->
                Optional.ofNullable(day.date("date"))
                    .ifPresent(date -> days.put(date, amounts(day, date))));
    if (!days.isEmpty()) {
      stated = amounts(message, days.lastKey());
      history.days.state(List.copyOf(days.values()), stated);
      catchUp(stated, noted(Notes.Note.STATE));
    }
  }

  /** Takes a state of the backlog. */
  void missed(Payload state, long nowMs, double limitS) {
    double madeMs = clock.timeMs(state);
    if (madeMs <= nowMs && madeMs > 0) {
      backlog.add((long) madeMs, state, description.drives(), Math.max(BACKLOG_GAP_S, limitS));
      if (++missed % BACKLOG_BATCH == 0) {
        history.save(true);
      }
    }
  }

  /** One that comes twice, as some do after a lost connection, is kept once. */
  void event(Payload given, long nowMs) {
    Members event = bounded(new Payload(OldSecrets.hide(new Members(given.object())).object()));
    if (!event.has("message")) {
      return;
    }
    double madeMs = clock.timeMs(given);
    long timeMs = madeMs <= nowMs && madeMs > 0 ? (long) madeMs : nowMs;
    double seq = given.number("seq");
    if (!(seq >= 1 && seq < HIGHEST_SEQ)) {
      addOwn(event, timeMs);
      return;
    }
    long position = listing.base() + ROOM * (long) seq;
    EventTable.Entry next = history.events.after(position - 1, 1).stream().findFirst().orElse(null);
    if (next != null && begunAgain(event, next, position)) {
      position = (lastPosition() / ROOM + 1) * ROOM;
      note(
          new Listing(
              listing.id(),
              listing.listed(),
              listing.offline(),
              listing.heardMs(),
              position - ROOM * (long) seq));
      urgent = true;
    }
    history.events.add(new EventTable.Entry(position, timeMs, event));
    urgent |= "alarm".equals(event.textOrNull("type"));
  }

  /**
   * Whether the box's numbers have gone back: another event has this one's, or a later number has
   * an earlier time.
   */
  private static boolean begunAgain(Members event, EventTable.Entry next, long position) {
    return next.position() == position
        ? !Objects.equals(event.textOrNull("clock"), next.json().textOrNull("clock"))
            || !event.text("message").equals(next.json().textOrNull("message"))
        : next.json().has("seq")
            && EventTable.Entry.of(0, event).timeMs()
                > EventTable.Entry.of(0, next.json()).timeMs();
  }

  /** With only the members that the page and the views use, each cut to a size. */
  private static Members bounded(Payload event) {
    Json json =
        new Json()
            .put(
                "seq", Double.isNaN(event.number("seq")) ? null : (Long) (long) event.number("seq"))
            .put("clock", Objects.toString(event.instant("clock"), null));
    Stream.of("type", "pump", "code", "subject", "severity", "who")
        .forEach(name -> json.put(name, event.name(name)));
    return json.put("message", event.sentence("message")).terse().members();
  }

  private long lastPosition() {
    return history.events.latest(EventTable.Kinds.ALL, 1).stream()
        .mapToLong(EventTable.Entry::position)
        .sum();
  }

  private void addOwn(Members event, long timeMs) {
    long position = lastPosition() + 1;
    if (position % ROOM != 0) {
      history.events.add(new EventTable.Entry(position, timeMs, event));
    }
  }

  void interrupt() {
    live.interrupt();
  }

  /** Notes that the dashboard was away, since a time or else since the last state. */
  void gap(long sinceMs, long nowMs) {
    long fromMs = sinceMs > 0 ? sinceMs : listing.heardMs();
    String howLong =
        fromMs > 0 && fromMs < nowMs
            ? " for " + Text.duration(Math.ceil((nowMs - fromMs) / 1e3))
            : "";
    addOwn(
        new Json()
            .put("type", "gap")
            .put(
                "message",
                "The dashboard was "
                    + (sinceMs > 0 ? "cut off from the broker" : "not running")
                    + howLong
                    + ". Readings of that time are missing, and events may be")
            .members(),
        nowMs);
  }

  /** Comes each second. */
  void tick(double nowS, long nowMs) {
    live.close(nowMs);
    backlog.close(0);
    boolean all = history.due(nowS) || urgent;
    if (all || (history.events.unsaved() > 0 && history.trouble().isEmpty())) {
      urgent = false;
      history.save(all);
    }
  }

  void close() {
    live.interrupt();
    backlog.interrupt();
    history.save(true);
    history.close();
  }
}
