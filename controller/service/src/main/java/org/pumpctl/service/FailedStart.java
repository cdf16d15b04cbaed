package org.pumpctl.service;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pumpctl.box.hardware.OutputClaims;
import org.pumpctl.box.history.DayLog;
import org.pumpctl.box.history.Event;
import org.pumpctl.box.history.EventJournal;
import org.pumpctl.box.history.EventLog;
import org.pumpctl.box.history.History;
import org.pumpctl.box.settings.SettingsChoice;
import org.pumpctl.box.store.ExitNote;
import org.pumpctl.box.store.StateFolder;
import org.pumpctl.link.mqtt.EventDelivery;
import org.pumpctl.link.notify.AlarmNotifier;
import org.pumpctl.model.config.KnownOutputs;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.reporting.Mqtt;
import org.pumpctl.model.station.reporting.Webhook;

/**
 * Tells a person that the controller cannot start. The service tries again every few seconds, and
 * each try sends only what has not arrived yet.
 */
public record FailedStart(SettingsChoice choice, Host host, Map<String, String> environment) {
  /**
   * The cause is published, so it must quote no secret.
   *
   * @param drivenElsewhere whether another process has some outputs
   */
  public void report(String cause, Predicate<OutputClaims> drivenElsewhere) {
    KnownOutputs known = choice.forAlarm().orElse(null);
    // Where another controller has the pumps, the folder or the id, the station is not standing
    // still.
    if (known != null
        && host.claimed()
        && !host.runs(known.station().id())
        && (host.simulated || !drivenElsewhere.test(new OutputClaims(known)))) {
      tell(known, cause);
    }
  }

  private void tell(KnownOutputs known, String cause) {
    Station station = known.station();
    boolean simulated = host.simulated;
    String id = station.id().isEmpty() ? "unnamed" : station.id();
    host.noteFailure(id, cause);
    if (!host.several()) {
      new ExitNote(host.folder).failedToStart(cause, Instant.now());
    }
    Event alarm = EventJournal.cannotStart(cause);
    // Where the card cannot remember what has been sent, the service has a folder in memory.
    String memory = environment.get("RUNTIME_DIRECTORY");
    Iterator<Path> folders =
        Stream.concat(
                Stream.of(host.folder.of(id, simulated)),
                Stream.ofNullable(memory)
                    .map(Path::of)
                    .map(
                        place -> host.several() ? new StateFolder(place).of(id, simulated) : place))
            .iterator();
    for (boolean sent = false; !sent; ) {
      Path own = folders.next();
      try (History history = History.toRead(own)) {
        EventLog events = new EventLog(history);
        sent = events.addOnce(id, simulated, alarm, 0) || !folders.hasNext();
        if (sent) {
          send(known, id, own, events);
        }
      }
    }
  }

  private void send(KnownOutputs known, String id, Path own, EventLog events) {
    Station station = known.station();
    Webhook webhook = station.reporting().webhook();
    if (webhook != null) {
      AlarmNotifier.sendWhatWaits(own, events, webhook, DayLog.zone(station));
    }
    Mqtt mqtt = station.mqtt();
    if (mqtt != null && !host.simulated && known.trusts("mqtt") && known.trusts("station.id")) {
      EventDelivery.publish(own, events, mqtt, id);
    }
  }
}
