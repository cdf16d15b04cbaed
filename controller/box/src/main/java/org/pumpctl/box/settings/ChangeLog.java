package org.pumpctl.box.settings;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.database.Database;
import org.pumpctl.box.history.Event;
import org.pumpctl.box.history.EventTable;
import org.pumpctl.box.history.History;
import org.pumpctl.box.support.Daemon;
import org.pumpctl.model.json.RecordJson;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Every change of a setting, kept on disk so that it can be looked up and undone after a restart.
 */
public final class ChangeLog {
  private static final Logger LOG = LoggerFactory.getLogger(ChangeLog.class);
  private static final int MOST_HELD = 1000;
  private static final int DISK_WAIT_S = 3;

  private final History history;
  private final SecretChanges secrets;
  private final Consumer<Event> events;
  private final ExecutorService writer =
      Executors.newSingleThreadExecutor(task -> Daemon.of("changes", task));
  private @Nullable List<Change> newestFirst;
  private int number;

  /** Oldest first. Only the writer's thread takes from it. */
  private final Queue<Change> unwritten = new ConcurrentLinkedQueue<>();

  /** The folder is the station's own. */
  public ChangeLog(Path folder, History history, Consumer<Event> events) {
    this.history = history;
    this.events = events;
    secrets = new SecretChanges(folder);
  }

  /** They are read at the first call. None are while the history cannot be read. */
  public synchronized List<Change> newestFirst() {
    if (newestFirst == null) {
      newestFirst = List.of();
      try {
        List<EventTable.Entry> kept = history.changes.latest(EventTable.Kinds.ALL, MOST_HELD);
        newestFirst =
            Stream.concat(
                    kept.stream()
                        .flatMap(
                            entry ->
                                BadInput.attempt(
                                    () ->
                                        RecordJson.parse(
                                            Change.class, entry.json().child(Change.FOR_UNDO)))
                                    .stream()),
                    secrets.read().stream())
                .sorted(Comparator.comparing(Change::number).reversed())
                .toList();
        number =
            Math.max(
                kept.isEmpty() ? 0 : (int) kept.get(0).position(),
                newestFirst.isEmpty() ? 0 : newestFirst.get(0).number());
      } catch (Database.Unusable e) {
        // The next number must still be above any that the file holds.
        number = (int) (System.currentTimeMillis() / 60_000);
      }
    }
    return newestFirst;
  }

  /** Waits a little for the disk. A change that it does not take is kept for {@link #flush}. */
  synchronized Change add(Instant clock, String who, Change.How how, List<Edit> edits, int undoes) {
    List<Change> earlier = newestFirst();
    Change change =
        new Change(
            ++number, clock.truncatedTo(ChronoUnit.SECONDS).toString(), who, how, edits, undoes);
    newestFirst = Stream.concat(Stream.of(change), earlier.stream()).limit(MOST_HELD).toList();
    history.changes.add(change.toKeep());
    events.accept(change.entry());
    unwritten.add(change);
    awaitWriter(
        () -> write().ifPresent(why -> LOG.warn("A change cannot be put on record yet ({})", why)));
    return change;
  }

  /** Tries again to write what the disk has not taken. */
  void flush() {
    if (!unwritten.isEmpty()) {
      awaitWriter(this::write);
    }
  }

  private void awaitWriter(Runnable task) {
    CompletableFuture.runAsync(task, writer)
        .completeOnTimeout(null, DISK_WAIT_S, TimeUnit.SECONDS)
        .join();
  }

  /** Gives why it failed. */
  private Optional<String> write() {
    try {
      List<Change> waiting = List.copyOf(unwritten);
      secrets.keep(waiting);
      if (!history.save(false)) {
        return Optional.of(history.trouble());
      }
      unwritten.removeAll(waiting);
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of(Text.explain(e));
    }
  }

  /** The latest change that still stands. */
  Optional<Change> undoable() {
    Set<Integer> undone = newestFirst().stream().map(Change::undoes).collect(Collectors.toSet());
    return newestFirst().stream()
        .filter(change -> change.undoable() && !undone.contains(change.number()))
        .findFirst();
  }
}
