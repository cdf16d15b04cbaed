package org.pumpctl.dashboard;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.pumpctl.box.history.StoredRun;
import org.pumpctl.box.history.StoredSettings;
import org.pumpctl.box.socket.OfflineRequestHandler;
import org.pumpctl.box.store.StateFolder;
import org.pumpctl.box.support.Daemon;
import org.pumpctl.hal.Clock;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.BadInput;

/**
 * The stations on this box. It polls the control socket, and reads the state folder for those that
 * are not running.
 */
public final class ControllerFeed implements Past, AutoCloseable {
  private static final double POLL_S = 1;

  /** Simulations that ended this close together were run as one site. */
  private static final long TOGETHER_MS = 600_000;

  /** Sends a request to the controller. */
  public interface Controller {
    /** The exception's message says what is wrong, in words for the user. */
    Members ask(Json request) throws IOException;
  }

  private final Fleet fleet;
  private final Controller controller;
  private final StateFolder folder;
  private final List<String> chosen;
  private final Thread thread = Daemon.of("controller-feed", this::run);
  private volatile List<String> running = List.of();
  private Set<String> listed = new LinkedHashSet<>();
  private boolean polled;

  /** With none {@code chosen}, it reads every station. */
  public ControllerFeed(
      Fleet fleet, Controller controller, StateFolder folder, List<String> chosen) {
    this.fleet = fleet;
    this.controller = controller;
    this.folder = folder;
    this.chosen = chosen;
  }

  public void start() {
    thread.start();
  }

  private void run() {
    while (!Thread.currentThread().isInterrupted()) {
      poll();
      Clock.SYSTEM.pause(POLL_S);
    }
  }

  void poll() {
    List<String> now = List.of();
    boolean alone = false;
    try {
      Members site = controller.ask(new Json().put("command", "stations"));
      List<String> ids = site.texts("stations").stream().filter(this::wanted).toList();
      running = Stream.concat(running.stream(), ids.stream()).distinct().toList();
      for (String id : ids) {
        read(id);
      }
      alone = !site.flag("several") && !ids.isEmpty();
      now = ids;
      fleet.connected();
    } catch (IOException | BadInput e) {
      if (Thread.currentThread().isInterrupted()) {
        return;
      }
      fleet.lost(String.valueOf(e.getMessage()));
    }
    if (!polled || !now.equals(running) || !listed.containsAll(now)) {
      running = now;
      list(alone);
    }
    polled = true;
  }

  private boolean wanted(String id) {
    return chosen.isEmpty() || chosen.contains(id);
  }

  private void read(String id) throws IOException {
    Members status = controller.ask(new Json().put("command", "status").put("station", id));
    fleet.update(
        id,
        station -> {
          station.availability("online");
          station.describe(info(status));
          station.state(new Payload(status.child("state").object()), true);
        });
  }

  /** An answer holds the station's info too, but states come at the pace of the polls. */
  private static Payload info(Members status) {
    return new Payload(Json.of(status).put("interval_s", POLL_S).members().object());
  }

  /**
   * A controller that was given one station file has only that station. Otherwise one is listed for
   * as long as its station file is there.
   */
  private void list(boolean alone) {
    Set<String> ids = new LinkedHashSet<>(running);
    List<StoredRun> runs =
        alone ? List.of() : StoredRun.all(folder).stream().filter(run -> wanted(run.id())).toList();
    ids.addAll(alone ? List.of() : listed);
    for (StoredRun run : runs) {
      StoredRun last = runs.get(0);
      boolean current =
          run.equals(last)
              || (run.simulated()
                  ? last.simulated()
                      && running.isEmpty()
                      && last.writtenMs() - run.writtenMs() < TOGETHER_MS
                  : StoredSettings.fileExists(run));
      if (current && ids.add(run.id())) {
        remember(run);
      }
    }
    listed = ids;
    fleet.keepOnly(ids);
    ids.stream()
        .filter(id -> !running.contains(id))
        .forEach(id -> fleet.update(id, station -> station.availability("offline")));
  }

  private void remember(StoredRun run) {
    Members status = stored(run, new Json().put("command", "status"));
    Payload last = new Payload(status.object()).child("last_state");
    Instant clock = last.instant("clock");
    double ageS = clock == null ? Double.NaN : (fleet.nowMs() - clock.toEpochMilli()) / 1e3;
    fleet.update(run.id(), station -> station.remember(info(status), last, ageS, true));
  }

  private static Members stored(StoredRun run, Json request) {
    try (OfflineRequestHandler files = new OfflineRequestHandler(run)) {
      return files.answer(request.members());
    }
  }

  @Override
  public Members ask(String id, boolean simulated, Json request) {
    request.put("command", "history").put("station", id);
    if (!running.contains(id)) {
      StoredRun same = new StoredRun(folder, folder.of(id, simulated));
      return stored(same.writtenMs() > 0 ? same : StoredRun.of(folder, id).orElse(same), request);
    }
    try {
      return controller.ask(request);
    } catch (IOException | BadInput e) {
      return new Json().put("failed", e.getMessage()).members();
    }
  }

  @Override
  public void close() {
    thread.interrupt();
    Daemon.await(thread, Duration.ofSeconds(2));
  }
}
