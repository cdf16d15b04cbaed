package org.pumpctl.service;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pumpctl.runtime.ClockAlarm;
import org.pumpctl.runtime.Controller;
import org.pumpctl.runtime.Daemon;
import org.pumpctl.runtime.Helm;
import org.pumpctl.runtime.Inbox;
import org.pumpctl.runtime.Json;
import org.pumpctl.runtime.Memory;
import org.pumpctl.runtime.State;
import org.pumpctl.runtime.Vitals;
import org.pumpctl.runtime.history.Chronicle;
import org.pumpctl.runtime.recorder.Recorder;
import org.pumpctl.runtime.settings.ChangeLog;
import org.pumpctl.runtime.settings.PriceFileWatcher;
import org.pumpctl.runtime.settings.StartupSettings;
import org.pumpctl.runtime.settings.Tuner;
import org.pumpctl.runtime.socket.ControlSocket;
import org.pumpctl.runtime.socket.Desk;
import org.pumpctl.runtime.store.Boot;
import org.pumpctl.runtime.store.Claim;
import org.pumpctl.runtime.store.ExitNote;
import org.pumpctl.runtime.store.LastGood;
import org.pumpctl.runtime.store.LogDamage;
import org.pumpctl.runtime.store.Privacy;
import org.pumpctl.runtime.store.Saver;
import org.pumpctl.runtime.store.StateFile;
import org.pumpctl.runtime.store.StateFolder;
import org.pumpctl.station.BadInput;
import org.pumpctl.station.Order;
import org.pumpctl.station.Station;
import org.pumpctl.station.Text;
import org.pumpctl.telemetry.Publisher;
import org.pumpctl.telemetry.notify.TestMessage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What a live run keeps in the state folder: its claim on it, saved state, recordings, history and
 * the control socket. None of that is needed to pump, so each failure here is only an alarm or a
 * warning.
 */
public final class RunServices implements Consumer<State> {
  private static final Logger LOG = LoggerFactory.getLogger(RunServices.class);

  private final StateFolder folder;
  private final Inbox inbox = new Inbox();
  private final List<Consumer<State>> listeners = new ArrayList<>();
  private final Deque<AutoCloseable> held = new ArrayDeque<>();
  private final boolean simulated;
  private final boolean claimed;
  private @Nullable StartupSettings source;
  private @Nullable Saver saver;
  private @Nullable ExitNote exitNote;
  private ExitNote.@Nullable Exit lastExit;

  public RunServices(StateFolder folder, boolean simulated) {
    this.folder = folder;
    this.simulated = simulated;
    Claim claim = folder.claim(simulated);
    Optional.ofNullable(claim).ifPresent(held::push);
    claimed = claim != null;
  }

  /** False if another controller is running on this folder. */
  public boolean claimed() {
    return claimed;
  }

  /** It is closed after all that is opened later. */
  public void closeLast(AutoCloseable resource) {
    held.push(resource);
  }

  Inbox inbox() {
    return inbox;
  }

  /** A controller that carries on from the saved state, and is saved and recorded from now on. */
  public Helm resume(StartupSettings source) {
    this.source = source;
    Station station = source.edition().station();
    Path own = folder.of(station, simulated);
    Privacy.closeState(folder);
    exitNote = new ExitNote(folder);
    lastExit = exitNote.begin();
    if (lastExit != null) {
      LOG.info("The last run ended because {}", lastExit.reason());
    }
    StateFile file = new StateFile(own);
    StateFile.Found found = file.load();
    Controller controller =
        new Controller(
            station,
            simulated,
            found.saved() == null ? Memory.NONE : found.saved().resume(station, Boot.now()));
    if (!found.damage().isEmpty()) {
      inbox.post(new Order.Notice("saved-state", Text.printable(found.damage()), true));
    }
    if (!source.alarm().isEmpty()) {
      inbox.post(
          new Order.Notice(
              StartupSettings.SUBJECT,
              Text.printable(source.alarm()),
              false,
              Order.Notice.Kind.SETTINGS));
    }
    Helm helm = new Helm(source.edition(), controller);
    saver = new Saver(station, () -> helm.active().controller().memory(), file, inbox);
    Recorder recorder = new Recorder(helm, own.resolve("recordings"));
    listen("saving", saver);
    listen("recording", recorder);
    held.push(recorder::close);
    return helm;
  }

  /**
   * Keeps a run's history under {@code place}, publishes it, and takes commands if the folder is
   * this run's.
   */
  void attend(Helm helm, StateFolder place, Vitals vitals) {
    Path own = place.of(helm.edition().station(), simulated);
    Chronicle chronicle = new Chronicle(own);
    ChangeLog changes = new ChangeLog(own.resolve("changes"), chronicle::note);
    Tuner tuner =
        new Tuner(helm, changes, new LastGood(place, helm.edition().file()), Instant::now);
    Desk desk =
        new Desk(
            inbox,
            () -> saver == null ? CompletableFuture.completedFuture("") : saver.latest(),
            tuner,
            changes,
            chronicle);
    desk.delegate("status", () -> status(vitals));
    desk.delegate("notify", () -> TestMessage.send(helm.edition().station(), simulated));
    Reporters reporters =
        new Reporters(helm.edition().station(), own, chronicle.events(), vitals.telemetry(), inbox);
    Publisher publisher = new Publisher(own, chronicle, desk, vitals);
    listen("history", chronicle);
    listen("settings", tuner);
    listen("prices", new PriceFileWatcher(tuner));
    listen("clock", new ClockAlarm(inbox));
    listen("commands", desk);
    listen("telemetry", publisher);
    listen("notifications and SCADA", reporters);
    listeners.add(helm::scanned);
    Daemon.reportErrorsTo(inbox::post);
    held.push(reporters);
    held.push(publisher);
    held.push(chronicle::close);
    Optional.ofNullable(source).ifPresent(tuner::begin);
    HangupSignal.unlessOnATerminal(() -> reload(desk));
    ControlSocket socket = new ControlSocket(folder.socket(), desk);
    held.push(socket);
    // The real pumps have the first right to the socket.
    held.push(
        new Upkeep(
            tuner,
            socket,
            () -> claimed && !(simulated && folder.runsRealPumps()),
            () -> checkLogs(own)));
    if (chronicle.events().damaged()) {
      reportLostHistory(own);
    }
  }

  private void checkLogs(Path own) {
    for (String log : List.of("events", "days", "changes")) {
      if (LogDamage.setAside(own.resolve(log))) {
        reportLostHistory(own);
      }
    }
  }

  private void reportLostHistory(Path own) {
    String message = "a part of the history in " + own + " is damaged or gone; check the SD card";
    inbox.post(new Order.Notice("history", Text.printable(message), true));
  }

  /** What {@code status} shows beside the state. */
  private Json status(Vitals vitals) {
    List<Json> telemetry = vitals.telemetry().json();
    Json status = new Json().putObject("last_exit", lastExit == null ? null : lastExit.json());
    return (telemetry.isEmpty() ? status : status.putList("telemetry", telemetry.stream())).terse();
  }

  private void listen(String part, Consumer<State> listener) {
    Daemon.Guard guard = new Daemon.Guard(part);
    listeners.add(state -> guard.run(() -> listener.accept(state)));
  }

  private static void reload(Desk desk) {
    try {
      desk.apply(new Json().put("command", "reload").members(), "SIGHUP");
    } catch (BadInput e) {
      e.problems().forEach(problem -> LOG.error("Not reloaded: {}", problem));
    }
  }

  /** Those who sent orders hear of it last, when the save that they wait for is under way. */
  @Override
  public void accept(State state) {
    listeners.forEach(listener -> listener.accept(state));
    inbox.accept(state);
  }

  /** Keeps the reason for the end of a run that was resumed, for the next to show. */
  void noteExit(String reason) {
    if (exitNote != null) {
      exitNote.end(reason, Instant.now());
    }
  }

  /** Only the scan's thread may call it, after its last scan. */
  public void close(boolean save, boolean allOff) {
    if (saver != null && save) {
      saver.close(allOff);
    }
    while (!held.isEmpty()) {
      try {
        held.pop().close();
      } catch (Exception e) {
        LOG.warn("The state folder could not be tidied: {}", e.toString());
      }
    }
  }
}
