package org.pumpctl.link.mqtt;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.pumpctl.box.history.Event;
import org.pumpctl.box.history.EventLog;
import org.pumpctl.box.history.Historian;
import org.pumpctl.box.scan.HealthCounters;
import org.pumpctl.core.state.State;
import org.pumpctl.link.mqtt.client.BrokerLink.Message;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.Text;

/**
 * What the broker is still owed: the events that it has not had, and the states that it has missed.
 */
final class Outbox {
  private static final int READ_AHEAD = 400;

  /** Only a change of many settings makes an event longer than this. */
  private static final int LONG_EVENT_BYTES = 1000;

  private static final int SHORTENED_MESSAGE = 200;

  private final Historian historian;
  private final HealthCounters counters;
  private final Backlog backlog;
  private final EventCursor cursor;
  private final Deque<Members> events = new ArrayDeque<>();
  private long thinned;

  Outbox(Path folder, Historian historian, HealthCounters counters) {
    this.historian = historian;
    this.counters = counters;
    backlog = new Backlog(folder.resolve("backlog"), this::countThinned);
    cursor = new EventCursor(folder.resolve("sent.json"), historian.events(), this::countLost);
  }

  EventCursor cursor() {
    return cursor;
  }

  /** The cursor has gone back, so what was read ahead of it is no longer next. */
  void rewound() {
    events.clear();
  }

  void countThinned(long states) {
    thinned += states;
    counters.lose(0, states);
  }

  private void countLost(long count) {
    noteLoss(
        count,
        "Up to " + Text.count(count, "event") + " had left the store before the broker came back");
  }

  void countDropped(long count) {
    noteLoss(count, "The broker dropped " + Text.count(count, "event") + ", and took later ones");
  }

  private void noteLoss(long count, String text) {
    counters.lose(count, 0);
    historian.note(new Event("loss", text, new Json().put("count", count)));
  }

  void keep(State state) {
    backlog.add(state);
  }

  /** Whether the broker has had every event so far. */
  boolean eventsSent(double timeS) {
    if (events.isEmpty()) {
      events.addAll(cursor.next(READ_AHEAD));
    }
    if (events.isEmpty()) {
      cursor.saveIfAffordable(timeS);
    }
    return events.isEmpty();
  }

  /** Sends up to so many events in one batch, tells of each by its seq, and gives how many. */
  int sendEvents(Sender sender, String topic, int most, LongConsumer sent) throws MqttException {
    int count =
        sender.send(
            events.stream().limit(most).map(event -> message(sender, topic, event)).toList(),
            DisconnectCauses.Policy.NEEDED);
    for (int i = 0; i < count; i++) {
      Members event = events.removeFirst();
      cursor.sent(event);
      sent.accept(EventLog.seq(event));
    }
    return count;
  }

  /** Sends the oldest event that is not proven once more, and tells of its seq. */
  void sendAgain(Sender sender, String topic, LongConsumer sent) throws MqttException {
    Optional<Members> oldest = cursor.oldestUnproven();
    if (oldest.isPresent()
        && sender.send(message(sender, topic, oldest.get()), DisconnectCauses.Policy.NEEDED)) {
      sent.accept(EventLog.seq(oldest.get()));
    }
  }

  /** An event that is too large for the broker is cut down, so that those behind it can follow. */
  private static Message message(Sender sender, String topic, Members event) {
    Message whole = new Message(topic, Json.text(event.object()), false);
    if (whole.bytes() <= LONG_EVENT_BYTES || sender.admits(whole)) {
      return whole;
    }
    Json shortened = new Json();
    event.names().stream()
        .filter(name -> !name.equals("changes"))
        .forEach(name -> shortened.put(name, event.object().get(name)));
    shortened.put("message", Text.shorten(event.text("message"), SHORTENED_MESSAGE));
    return new Message(topic, shortened.toString(), false);
  }

  /** The same for states. After the last, it reports those that were thinned away. */
  int sendStates(Sender sender, String topic, int most) throws MqttException {
    List<Message> batch =
        backlog.next(most).stream().map(state -> new Message(topic, state, false)).toList();
    if (!batch.isEmpty() && !sender.admits(batch.get(0)) && sender.hopeless(batch.get(0))) {
      backlog.sent(1);
      countThinned(1);
      return 1;
    }
    int count = sender.send(batch, DisconnectCauses.Policy.NEEDED);
    backlog.sent(count);
    if (batch.isEmpty() && thinned > 0) {
      historian.note(
          new Event(
              "thinned",
              Text.count(thinned, "state") + " from the time without the broker were left out",
              new Json().put("count", thinned)));
      thinned = 0;
    }
    return count;
  }

  void save() {
    backlog.save();
    cursor.save();
  }
}
