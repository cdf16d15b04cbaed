package org.pumpctl.box.history;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.support.Worker;
import org.pumpctl.core.state.State;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.text.Text;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The historian: it turns states into events and daily totals, on a thread of its own. The scan
 * never waits for it.
 */
public final class Historian implements Consumer<State> {
  private static final Logger LOG = LoggerFactory.getLogger(Historian.class);

  private static final double INTERVAL_S = 1;
  private static final double LEAST_STEP_S = 5;
  private static final Duration LAST_WRITE = Duration.ofSeconds(2);

  private final EventLog events;
  private final DayLog days;
  private final EventJournal journal = new EventJournal();

  /** Its name is the subject of the alarm for an internal error here. */
  private final Worker work = new Worker("chronicle");

  private final AtomicLong missed = new AtomicLong();

  private final List<Event> early = new ArrayList<>();
  private volatile String logPrefix = "";
  private volatile @Nullable State latest;
  private @Nullable State passed;
  private @Nullable State recorded;

  public Historian(Path folder) {
    events = new EventLog(folder.resolve("events"));
    days = DayLog.asLeftIn(folder);
    early.add(new Event("startup", "The controller has started"));
    if (events.cutShort()) {
      early.add(new Event("loss", "Events of the last minutes before a crash may be missing"));
    }
  }

  public EventLog events() {
    return events;
  }

  public DayLog days() {
    return days;
  }

  @Override
  public void accept(State state) {
    latest = state;
    boolean changed = passed == null || state.differsFrom(passed);
    // Plain ticks leave the room in the queue to changes.
    if (changed
        || (passed != null
            && state.inputs().timeS() - passed.inputs().timeS() >= INTERVAL_S
            && work.idle())) {
      passed = state;
      submit(() -> record(state));
    }
  }

  /** Begins each of its lines in the log, where several stations share that. */
  public void logAs(String prefix) {
    logPrefix = prefix;
  }

  /** Notes what somebody has commanded or changed, and logs it. */
  public void audit(Event entry) {
    note(entry);
    LOG.info("{}{}", logPrefix, entry.text());
  }

  /** Adds an event that no state shows. Any thread may call it. */
  public void note(Event entry) {
    State now = latest;
    submit(
        () -> {
          if (recorded == null || now == null) {
            early.add(entry);
          } else {
            events.add(
                now.inputs().timeS() > recorded.inputs().timeS() ? now : recorded,
                List.of(entry),
                false);
          }
        });
  }

  private void submit(Runnable task) {
    if (!work.offer(task)) {
      missed.incrementAndGet();
    }
  }

  private void record(State state) {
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
    clockStep(state).ifPresent(entries::add);
    entries.addAll(journal.changes(state));
    events.add(state, entries, false);
    days.update(state);
    recorded = state;
  }

  /** Says so where the wall clock has been set, as the times of the events then leap or go back. */
  private Optional<Event> clockStep(State state) {
    Instant now = state.inputs().clock();
    Instant then = recorded == null ? null : recorded.inputs().clock();
    double byS =
        recorded == null || now == null || then == null
            ? 0
            : (now.toEpochMilli() - then.toEpochMilli()) / 1e3
                - (state.inputs().timeS() - recorded.inputs().timeS());
    return Math.abs(byS) < LEAST_STEP_S
        ? Optional.empty()
        : Optional.of(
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
   * Records the end of the run.
   *
   * @param notOff the pumps whose outputs could not be switched off
   */
  public void close(Set<String> notOff) {
    work.finish(() -> finish(notOff), LAST_WRITE);
  }

  private void finish(Set<String> notOff) {
    if (recorded != null) {
      events.add(recorded, journal.ending(recorded, notOff), true);
      days.close(recorded);
    }
  }
}
