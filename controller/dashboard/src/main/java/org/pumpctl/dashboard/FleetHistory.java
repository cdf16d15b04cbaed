package org.pumpctl.dashboard;

import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.database.Database;
import org.pumpctl.box.history.HistoryQueries;
import org.pumpctl.box.history.Notes;
import org.pumpctl.box.history.StoredRun;
import org.pumpctl.box.store.StateFolder;
import org.pumpctl.hal.Clock;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;

/**
 * The past of the stations on a broker. Each has a history of its own, laid out as on a box, and
 * its simulation has another. It is written on a thread of its own, so that a slow disk holds up no
 * live state.
 */
public final class FleetHistory implements Past {
  private static final int MOST_WAITING = 5000;

  private final StateFolder folder;
  private final Executor thread;
  private final Clock clock;
  private final InstantSource wall;
  private final Semaphore room = new Semaphore(MOST_WAITING);
  private final Map<Path, StationRecorder> recorders = new ConcurrentHashMap<>();
  private volatile @Nullable String trouble;
  private boolean closed;
  private boolean away = true;

  /** When the link was lost; 0 until there has been one. */
  private long lostMs;

  /** The executor runs one task at a time, in order. */
  public FleetHistory(StateFolder folder, Executor thread, Clock clock, InstantSource wall) {
    this.folder = folder;
    this.thread = thread;
    this.clock = clock;
    this.wall = wall;
  }

  /**
   * Lists the stations that were known before, with none {@code chosen} all of them. It comes
   * before any message.
   */
  public void load(Fleet fleet, List<String> chosen) {
    for (StoredRun run : StoredRun.all(folder)) {
      StationRecorder recorder = new StationRecorder(run.id(), run.folder());
      StationRecorder.Listing listing = recorder.listing();
      if (listing.listed()
          && (chosen.isEmpty() || chosen.contains(listing.id()))
          && !fleet.remembers(listing.id())) {
        recorders.put(run.folder(), recorder);
        double ageS =
            listing.heardMs() == 0 ? Double.NaN : (wall.millis() - listing.heardMs()) / 1e3;
        fleet.update(
            listing.id(),
            station ->
                station.remember(
                    recorder.noted(Notes.Note.INFO),
                    recorder.noted(Notes.Note.STATE),
                    ageS,
                    listing.offline()));
      } else {
        recorder.history.close();
      }
    }
  }

  /**
   * Has a station's recorder do something, with the time of now. It is dropped if the disk is far
   * behind.
   */
  void record(String id, boolean simulated, ObjLongConsumer<StationRecorder> task) {
    long nowMs = wall.millis();
    if (room.tryAcquire()) {
      later(
          () -> {
            room.release();
            task.accept(
                recorders.computeIfAbsent(
                    folder.of(id, simulated), own -> new StationRecorder(id, own)),
                nowMs);
          });
    }
  }

  /** It is no longer listed, and its history stays on the disk. */
  void retire(String id, boolean simulated) {
    later(
        () ->
            Optional.ofNullable(recorders.remove(folder.of(id, simulated)))
                .ifPresent(
                    recorder -> {
                      recorder.list(false, false);
                      recorder.close();
                    }));
  }

  void connected() {
    long nowMs = wall.millis();
    later(
        () -> {
          away = false;
          recorders.values().stream()
              .filter(recorder -> lostMs > 0 || recorder.inherited)
              .forEach(recorder -> recorder.gap(lostMs, nowMs));
        });
  }

  void lost() {
    long nowMs = wall.millis();
    later(
        () -> {
          lostMs = away ? lostMs : nowMs;
          away = true;
          recorders.values().forEach(StationRecorder::interrupt);
        });
  }

  /** Saves what is due. It must be called each second. */
  public void tick() {
    later(
        () -> {
          recorders.values().forEach(recorder -> recorder.tick(clock.nowS(), wall.millis()));
          trouble =
              recorders.values().stream()
                  .map(recorder -> recorder.history.trouble())
                  .filter(why -> !why.isEmpty())
                  .findFirst()
                  .map(why -> "It cannot be saved in " + folder.root() + " (" + why + ").")
                  .or(
                      () ->
                          recorders.values().stream()
                              .filter(recorder -> recorder.history.damage() > 0)
                              .findFirst()
                              .map(
                                  recorder ->
                                      "A part of that of "
                                          + recorder.listing().id()
                                          + " was found damaged, and the rest is kept."))
                  .orElse(null);
        });
  }

  /** Saves everything. The result comes when that is done. */
  public CompletableFuture<?> close() {
    return CompletableFuture.runAsync(
        () -> {
          if (!closed) {
            closed = true;
            recorders.values().forEach(StationRecorder::close);
          }
        },
        thread);
  }

  private void later(Runnable task) {
    thread.execute(
        () -> {
          try {
            if (!closed) {
              task.run();
            }
          } catch (Database.Unusable e) {
            // Its next save fails too, and reports it.
          }
        });
  }

  @Override
  public Members ask(String id, boolean simulated, Json request) {
    StationRecorder recorder = recorders.get(folder.of(id, simulated));
    return (recorder == null
            ? new Json().put("page", List.of())
            : new HistoryQueries(recorder.history, recorder.zone()).answer(request.members()))
        .members();
  }

  @Override
  public @Nullable String trouble() {
    return trouble;
  }
}
