package org.pumpctl.box.history;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.json.StateJson;
import org.pumpctl.box.socket.StationInfo;
import org.pumpctl.box.store.StateFile;
import org.pumpctl.box.support.Worker;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.signal.WallClockCheck;
import org.pumpctl.core.state.RetainedState;
import org.pumpctl.core.state.State;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.text.Text;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The historian: it turns states into readings, events and daily totals, and saves them, on a
 * thread of its own. The scan never waits for it.
 */
public final class Historian implements Consumer<State> {
  private static final Logger LOG = LoggerFactory.getLogger(Historian.class);

  private static final double LEAST_STEP_S = 5;

  /**
   * A clock that has stood through a power cut is behind by less. After a larger step, the readings
   * so far keep their time.
   */
  private static final double LONGEST_CORRECTION_S = 30 * 86_400;

  /** A whole state with every save would wear the card for little gain. */
  private static final double NOTE_EVERY_S = 3600;

  private static final Duration LAST_WRITE = Duration.ofSeconds(2);

  private final History history;
  private final EventLog events;
  private final HistoryAlarms alarms;
  private final Averager averager = new Averager();
  private final EventJournal journal = new EventJournal();

  /** Its name is the subject of the alarm for an internal error here. */
  private final Worker work = new Worker("chronicle");

  private final AtomicLong missed = new AtomicLong();

  private final List<Event> early = new ArrayList<>();
  private volatile String logPrefix = "";
  private volatile @Nullable State latest;
  private @Nullable ScanChannels channels;
  private @Nullable State passed;
  private long tickedS;
  private double notedS;
  private @Nullable State recorded;

  /**
   * The folder is the station's own. It must be made before the first scan, as its totals go on
   * from the saved state.
   */
  public Historian(Path folder, Consumer<Order.Notice> notices) {
    history = History.toKeep(folder);
    events = new EventLog(history);
    alarms = new HistoryAlarms(history, notices);
    RetainedState saved = StateFile.memoryIn(folder);
    submit(() -> begin(saved));
  }

  private void begin(RetainedState saved) {
    early.add(new Event("startup", "The controller has started"));
    if (events.past().cutShort()) {
      early.add(new Event("loss", "Events of the last minutes before a crash may be missing"));
    }
    if (events.past().lost()) {
      alarms.lost();
    }
    history.days.resume(saved);
  }

  public History history() {
    return history;
  }

  public EventLog events() {
    return events;
  }

  public DayLog days() {
    return history.days;
  }

  @Override
  public void accept(State state) {
    double timeS = state.inputs().timeS();
    State before = latest;
    latest = state;
    channels = channels == null ? new ScanChannels(state.station()) : channels;
    channels.add(
        state,
        before == null ? state.station().scanS() : Math.max(1e-3, timeS - before.inputs().timeS()),
        averager);
    // Plain ticks leave the room in the queue to changes.
    boolean tick = passed == null || ((long) timeS > tickedS && work.idle());
    if (tick) {
      tickedS = (long) timeS;
    }
    if (tick || (passed != null && state.differsFrom(passed))) {
      passed = state;
      Averager.Interval interval = tick ? averager.take() : null;
      submit(() -> record(state, interval));
    }
  }

  /** Begins each of its lines in the log, where several stations share that. */
  public void logAs(String prefix) {
    logPrefix = prefix;
  }

  /** Notes what somebody has commanded or changed, and logs it. It is saved whatever the ration. */
  public void audit(Event entry) {
    note(entry, EventLog.Urgency.AT_ONCE);
    LOG.info("{}{}", logPrefix, entry.text());
  }

  /** Adds an event that no state shows. Any thread may call it. */
  public void note(Event entry) {
    note(entry, EventLog.Urgency.RATIONED);
  }

  private void note(Event entry, EventLog.Urgency urgency) {
    State now = latest;
    submit(
        () -> {
          if (recorded == null || now == null) {
            early.add(entry);
          } else {
            events.add(
                now.inputs().timeS() > recorded.inputs().timeS() ? now : recorded,
                List.of(entry),
                urgency);
          }
        });
  }

  private void submit(Runnable task) {
    if (!work.offer(task)) {
      missed.incrementAndGet();
    }
  }

  private void record(State state, Averager.@Nullable Interval interval) {
    List<Event> entries = new ArrayList<>(early);
    early.clear();
    long lost = missed.getAndSet(0) + events.takeDropped();
    if (lost > 0) {
      entries.add(
          new Event(
              "loss",
              Text.count(lost, "event") + " went unrecorded while the disk hung or failed",
              new Json().put("count", lost)));
    }
    followClock(state).ifPresent(entries::add);
    entries.addAll(journal.changes(state));
    Instant clock = state.inputs().clock();
    ZoneId zone = DayLog.zone(state.station());
    if (interval != null) {
      history.readings.add(
          clock == null ? (long) state.inputs().timeS() : clock.getEpochSecond(), interval, zone);
    }
    boolean dated = clock != null && WallClockCheck.isSet(state.inputs().epochS());
    history.days.count(Totals.of(state, dated ? LocalDate.ofInstant(clock, zone).toString() : ""));
    boolean due = history.due(state.inputs().timeS());
    if ((due && state.inputs().timeS() - notedS >= NOTE_EVERY_S)
        || recorded == null
        || entries.stream().anyMatch(Event::alarming)) {
      noteState(state);
    }
    events.add(state, entries, EventLog.Urgency.RATIONED);
    if (due) {
      history.save(true);
    }
    alarms.update(state.inputs().timeS());
    recorded = state;
  }

  /** For a dashboard, and the commands, while the controller is stopped. */
  private void noteState(State state) {
    notedS = state.inputs().timeS();
    history.notes.put(Notes.Note.INFO, StationInfo.of(state.station()).toString());
    history.notes.put(Notes.Note.STATE, StateJson.of(state));
  }

  /** Notices where the wall clock has been set, as the times of the events then leap or go back. */
  private Optional<Event> followClock(State state) {
    double byS =
        recorded == null
            ? Double.NaN
            : state.inputs().epochS()
                - recorded.inputs().epochS()
                - (state.inputs().timeS() - recorded.inputs().timeS());
    if (!(Math.abs(byS) >= LEAST_STEP_S)) {
      return Optional.empty();
    }
    if (recorded != null
        && WallClockCheck.isSet(recorded.inputs().epochS())
        && Math.abs(byS) > LONGEST_CORRECTION_S) {
      history.save(true);
    }
    history.readings.shift(Math.round(byS));
    return Optional.of(
        new Event(
            "clock",
            "The clock was set "
                + (byS > 0 ? "forward" : "back")
                + " by "
                + Text.duration(Math.abs(byS)),
            new Json().put("by_s", byS, 0)));
  }

  /** Completes once all that was given before has been taken in, or at once if the disk hangs. */
  public CompletableFuture<Boolean> caughtUp() {
    CompletableFuture<Boolean> done = new CompletableFuture<>();
    return work.offer(() -> done.complete(true)) ? done : CompletableFuture.completedFuture(false);
  }

  /** Waits for that, but not for a disk that hangs. */
  public void awaitCaughtUp() {
    caughtUp().completeOnTimeout(false, 2, TimeUnit.SECONDS).join();
  }

  /**
   * Records the end of the run. The history stays open, for the events that are still to be sent.
   *
   * @param notOff the pumps whose outputs could not be switched off
   */
  public void close(Set<String> notOff) {
    work.finish(() -> finish(notOff), LAST_WRITE);
  }

  private void finish(Set<String> notOff) {
    if (recorded != null) {
      noteState(recorded);
      events.add(recorded, journal.ending(recorded, notOff), EventLog.Urgency.LAST);
    }
  }
}
