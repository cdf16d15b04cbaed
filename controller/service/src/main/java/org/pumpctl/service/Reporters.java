package org.pumpctl.service;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.history.EventLog;
import org.pumpctl.box.scan.OrderQueue;
import org.pumpctl.box.scan.TelemetryStatus;
import org.pumpctl.core.state.State;
import org.pumpctl.link.notify.AlarmNotifier;
import org.pumpctl.link.notify.Pinger;
import org.pumpctl.link.scada.ScadaServer;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.reporting.Reporting;

/**
 * Notifications, pings and SCADA, none of which is even loaded until the settings call for it, and
 * the warnings of all telemetry.
 */
final class Reporters implements Consumer<State>, AutoCloseable {
  private final Path folder;
  private final EventLog events;
  private final TelemetryStatus status;
  private final OrderQueue orderQueue;
  private final Supplier<ScadaServer> scadaFactory;
  private @Nullable AlarmNotifier notifier;
  private @Nullable Pinger pinger;
  private @Nullable ScadaServer scada;

  /** The folder is the station's own. */
  Reporters(
      Station station,
      Path folder,
      EventLog events,
      TelemetryStatus status,
      OrderQueue orderQueue,
      Supplier<ScadaServer> scadaFactory) {
    this.scadaFactory = scadaFactory;
    this.folder = folder;
    this.events = events;
    this.status = status;
    this.orderQueue = orderQueue;
    if (station.reporting().webhook() == null) {
      folder.resolve(AlarmNotifier.FILE).toFile().delete();
    }
  }

  @Override
  public void accept(State state) {
    Reporting wanted = state.station().reporting();
    if (notifier == null && wanted.webhook() != null) {
      notifier = new AlarmNotifier(folder, events, status);
    }
    if (pinger == null && wanted.ping() != null) {
      pinger = new Pinger(status);
    }
    if (pinger != null) {
      pinger.accept(state);
    }
    if (scada == null && wanted.scada() != null) {
      scada = scadaFactory.get();
    }
    if (notifier != null) {
      notifier.accept(state);
    }
    if (scada != null) {
      scada.accept(state);
    }
    status.update(state.inputs().timeS(), orderQueue);
  }

  @Override
  public void close() {
    if (notifier != null) {
      notifier.close();
    }
    if (scada != null) {
      scada.close();
    }
  }
}
