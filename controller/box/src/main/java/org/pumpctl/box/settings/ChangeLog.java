package org.pumpctl.box.settings;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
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
import org.pumpctl.box.history.Event;
import org.pumpctl.box.store.LineLog;
import org.pumpctl.box.support.Daemon;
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

  private final LineLog log;
  private final Consumer<Event> events;
  private final ExecutorService writer =
      Executors.newSingleThreadExecutor(task -> Daemon.of("changes", task));
  private volatile List<Change> newestFirst;

  /** Oldest first. Only the writer's thread takes from it. */
  private final Queue<Change> unwritten = new ConcurrentLinkedQueue<>();

  public ChangeLog(Path folder, Consumer<Event> events) {
    this.events = events;
    log = new LineLog(folder, 64 << 10, 32);
    newestFirst = log.newestFirst(Change.class).limit(MOST_HELD).toList();
  }

  public List<Change> newestFirst() {
    return newestFirst;
  }

  /** Waits a little for the disk. A change that it does not take is kept for {@link #flush}. */
  Change add(Instant clock, String who, Change.How how, List<Edit> edits, int undoes) {
    Change change =
        new Change(
            newestFirst.isEmpty() ? 1 : newestFirst.get(0).number() + 1,
            clock.truncatedTo(ChronoUnit.SECONDS).toString(),
            who,
            how,
            edits,
            undoes);
    newestFirst = Stream.concat(Stream.of(change), newestFirst.stream()).limit(MOST_HELD).toList();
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
      for (Change next = unwritten.peek(); next != null; next = unwritten.peek()) {
        log.append(List.of(next.stored()));
        unwritten.remove();
      }
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of(Text.explain(e));
    }
  }

  /** The latest change that still stands. */
  Optional<Change> undoable() {
    Set<Integer> undone = newestFirst.stream().map(Change::undoes).collect(Collectors.toSet());
    return newestFirst.stream()
        .filter(change -> change.undoable() && !undone.contains(change.number()))
        .findFirst();
  }
}
