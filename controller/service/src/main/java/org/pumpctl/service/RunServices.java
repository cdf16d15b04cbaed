package org.pumpctl.service;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.hardware.NetworkInputs;
import org.pumpctl.box.history.Historian;
import org.pumpctl.box.recorder.Recorder;
import org.pumpctl.box.scan.BumplessTransfer;
import org.pumpctl.box.scan.ClockAlarm;
import org.pumpctl.box.scan.HealthCounters;
import org.pumpctl.box.scan.OrderQueue;
import org.pumpctl.box.settings.ChangeLog;
import org.pumpctl.box.settings.PriceFileWatcher;
import org.pumpctl.box.settings.SettingsEditor;
import org.pumpctl.box.settings.StartupSettings;
import org.pumpctl.box.socket.RequestHandler;
import org.pumpctl.box.store.Boot;
import org.pumpctl.box.store.ExitNote;
import org.pumpctl.box.store.LastGood;
import org.pumpctl.box.store.Saver;
import org.pumpctl.box.store.StateFile;
import org.pumpctl.box.store.StateFolder;
import org.pumpctl.box.support.Daemon;
import org.pumpctl.core.Controller;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.state.RetainedState;
import org.pumpctl.core.state.State;
import org.pumpctl.link.mqtt.Publisher;
import org.pumpctl.link.notify.TestMessage;
import org.pumpctl.link.scada.ScadaServer;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.Text;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What a live run keeps in the state folder: saved state, recordings and history. None of that is
 * needed to pump, so each failure here is only an alarm or a warning.
 */
public final class RunServices implements Consumer<State> {
  private static final Logger LOG = LoggerFactory.getLogger(RunServices.class);

  final Host host;
  private final StateFolder folder;
  private final OrderQueue orderQueue = new OrderQueue();
  private final List<Consumer<State>> listeners = new ArrayList<>();
  private final Deque<AutoCloseable> held = new ArrayDeque<>();
  private final boolean simulated;
  private @Nullable StartupSettings settings;
  private Set<String> notOff = Set.of();
  private @Nullable Saver saver;
  private @Nullable StationInputs network;
  private boolean ending = true;
  private ExitNote.@Nullable Exit lastExit;

  public RunServices(Host host) {
    this.host = host;
    folder = host.folder;
    simulated = host.simulated;
    Daemon.reportErrorsTo(orderQueue::post);
  }

  /**
   * What opens a real station's sensors on the network. They are read from the beginning of the
   * run.
   */
  public NetworkInputs network(Station station) {
    StationInputs inputs = new StationInputs(host, station);
    network = inputs;
    held.push(inputs);
    listen("network inputs", inputs::scanned);
    return inputs;
  }

  /** It is closed after all that is opened later. */
  public void closeLast(AutoCloseable resource) {
    held.push(resource);
  }

  OrderQueue orderQueue() {
    return orderQueue;
  }

  /** A controller that carries on from the saved state, and is saved and recorded from now on. */
  public BumplessTransfer resume(StartupSettings settings) {
    this.settings = settings;
    Station station = settings.configuration().station();
    Path own = folder.of(station, simulated);
    lastExit = host.begin();
    StateFile file = new StateFile(own);
    StateFile.Found found = file.load();
    Controller controller =
        new Controller(
            station,
            simulated,
            found.saved() == null ? RetainedState.NONE : found.saved().resume(station, Boot.now()));
    if (!found.damage().isEmpty()) {
      orderQueue.post(new Order.Notice("saved-state", Text.printable(found.damage()), true));
    }
    if (!settings.alarm().isEmpty()) {
      orderQueue.post(
          new Order.Notice(
              StartupSettings.SUBJECT,
              Text.printable(settings.alarm()),
              false,
              Order.Notice.Kind.SETTINGS));
    }
    BumplessTransfer transfer = new BumplessTransfer(settings.configuration(), controller);
    saver = new Saver(station, () -> transfer.active().controller().retained(), file, orderQueue);
    Recorder recorder = new Recorder(transfer, own.resolve("recordings"));
    listen("saving", saver);
    listen("recording", recorder);
    held.push(recorder::close);
    return transfer;
  }

  /**
   * Keeps a run's history under {@code place}, publishes it, and takes commands if the folder is
   * this run's.
   */
  void attend(BumplessTransfer transfer, StateFolder place, HealthCounters counters) {
    Path own = place.of(transfer.configuration().station(), simulated);
    Historian historian = new Historian(own, orderQueue::post);
    historian.logAs(host.several() ? transfer.configuration().station().id() + ": " : "");
    ChangeLog changes = new ChangeLog(own, historian.history(), historian::audit);
    SettingsEditor editor =
        new SettingsEditor(
            transfer, changes, new LastGood(place, transfer.configuration().file()), Instant::now);
    RequestHandler handler =
        new RequestHandler(
            orderQueue,
            () -> saver == null ? CompletableFuture.completedFuture("") : saver.latest(),
            editor,
            historian);
    handler.delegate("status", () -> status(counters));
    handler.delegate(
        "notify", () -> TestMessage.send(transfer.configuration().station(), simulated));
    Reporters reporters =
        new Reporters(
            transfer.configuration().station(),
            own,
            historian.events(),
            counters.telemetry(),
            orderQueue,
            () ->
                new ScadaServer(
                    counters.telemetry(), handler, () -> transfer.configuration().station()));
    Publisher publisher = new Publisher(own, historian, handler, counters);
    listen("history", historian);
    listen("settings", editor);
    listen("prices", new PriceFileWatcher(editor));
    listen("clock", new ClockAlarm(orderQueue));
    listen("commands", handler);
    listen("telemetry", publisher);
    listen("notifications and SCADA", reporters);
    listeners.add(transfer::scanned);
    Optional.ofNullable(network).ifPresent(StationInputs::start);
    held.push(historian.history());
    held.push(reporters);
    held.push(publisher);
    held.push(() -> historian.close(notOff));
    Optional.ofNullable(settings).ifPresent(editor::begin);
    String id = transfer.configuration().station().id();
    host.admit(id, handler);
    held.push(() -> host.leave(id, ending));
    held.push(new Upkeep(editor, host::serve));
  }

  /** What {@code status} shows beside the state. */
  private Json status(HealthCounters counters) {
    List<Json> telemetry = counters.telemetry().json();
    Json status = new Json().putObject("last_exit", lastExit == null ? null : lastExit.json());
    return (telemetry.isEmpty() ? status : status.putList("telemetry", telemetry.stream())).terse();
  }

  private void listen(String part, Consumer<State> listener) {
    Daemon.Guard guard = new Daemon.Guard(part);
    listeners.add(state -> guard.run(() -> listener.accept(state)));
  }

  /** Those who sent orders hear of it last, when the save that they wait for is under way. */
  @Override
  public void accept(State state) {
    listeners.forEach(listener -> listener.accept(state));
    orderQueue.accept(state);
  }

  /**
   * Only the scan's thread may call it, after its last scan.
   *
   * @param notOff the pumps whose outputs could not be switched off
   */
  public void close(boolean save, Set<String> notOff) {
    this.notOff = notOff;
    if (saver != null && save) {
      saver.close(notOff.isEmpty());
    }
    while (!held.isEmpty()) {
      try {
        held.pop().close();
      } catch (Exception e) {
        LOG.warn("The state folder could not be tidied: {}", e.toString());
      }
    }
  }

  /** The same after an error in its scan, in a process that goes on for its other stations. */
  void closeAfterError() {
    ending = false;
    close(false, Set.of());
  }
}
