package org.pumpctl.dashboard;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.pumpctl.link.mqtt.client.Subscriber;
import org.pumpctl.model.text.Addresses;

/** Fills a fleet and its history from the messages on a broker. */
public final class BrokerFeed implements Subscriber.Listener {
  /** A retained state then comes after the {@code info} that gives its units. */
  private static final List<String> LEAVES =
      List.of("info", "state", "availability", "days", "event", "history");

  private final Fleet fleet;
  private final FleetHistory history;
  private final String prefix;
  private final Function<String, String> explain;

  /** What comes before every subscription stands may have waited at the broker. */
  private volatile boolean linked;

  /** The function words the cause of an outage for the user. */
  public BrokerFeed(
      Fleet fleet, FleetHistory history, String prefix, Function<String, String> explain) {
    this.fleet = fleet;
    this.history = history;
    this.prefix = prefix + "/";
    this.explain = explain;
  }

  /** What to subscribe to. With no ids, that is every station. */
  public List<String> filters(List<String> ids) {
    List<String> levels = ids.isEmpty() ? List.of("+") : ids;
    return LEAVES.stream()
        .flatMap(leaf -> levels.stream().distinct().map(id -> prefix + id + "/" + leaf))
        .toList();
  }

  @Override
  public void connected() {
    history.connected();
    linked = true;
    fleet.connected();
  }

  @Override
  public void lost(String cause) {
    linked = false;
    history.lost();
    fleet.lost(explain.apply(cause));
  }

  /** An empty payload is how a retained message is cleared. */
  @Override
  public void message(String topic, String text, boolean retained) {
    String[] levels = topic.substring(Math.min(prefix.length(), topic.length())).split("/", -1);
    if (!topic.startsWith(prefix)
        || levels.length != 2
        || levels[0].isEmpty()
        || levels[0].length() > Payload.LONGEST_NAME) {
      return;
    }
    if (LEAVES.contains(levels[1])) {
      String shown = Addresses.hideBrokers(text);
      Payload payload = Payload.parse(shown);
      fleet.update(
          levels[0], station -> take(station, levels[1], shown, payload, linked && !retained));
    }
  }

  private void take(
      WatchedStation station, String leaf, String text, Payload payload, boolean news) {
    boolean wasKnown = station.heardOf();
    boolean wasSimulated = station.simulated();
    boolean newState = leaf.equals("state") && !text.isEmpty() && station.state(payload, news);
    switch (leaf) {
      case "availability" -> station.availability(text);
      case "info" -> station.describe(payload);
      case "days" -> station.days = payload;
      default -> {
        if (leaf.equals("state") && text.isEmpty()) {
          station.forgetState();
        }
      }
    }
    boolean moved = !wasKnown || station.simulated() != wasSimulated;
    if (wasKnown && (moved || !station.heardOf())) {
      history.retire(station.id(), wasSimulated);
    }
    if (station.heardOf()) {
      keep(station, leaf, moved);
      double limitS = station.limitS();
      if (newState) {
        history.record(
            station.id(),
            station.simulated(),
            (recorder, nowMs) -> recorder.state(payload, text, news, nowMs, limitS));
      } else if (leaf.equals("event")) {
        history.record(
            station.id(),
            simulated(payload, station),
            (recorder, nowMs) -> recorder.event(payload, nowMs));
      } else if (leaf.equals("history") && StateSummary.of(payload).isPresent()) {
        history.record(
            station.id(),
            payload.is("simulated"),
            (recorder, nowMs) -> recorder.missed(payload, nowMs, limitS));
      }
    }
  }

  /** A history that has just become the station's gets all that came before. */
  private void keep(WatchedStation station, String leaf, boolean all) {
    Payload info = station.info;
    Payload days = station.days;
    boolean offline = station.offline();
    if (all || leaf.equals("availability")) {
      history.record(
          station.id(), station.simulated(), (recorder, nowMs) -> recorder.list(true, offline));
    }
    if (leaf.equals("info") || (all && !info.equals(Payload.EMPTY))) {
      history.record(
          station.id(), station.simulated(), (recorder, nowMs) -> recorder.describe(info));
    }
    if (!station.state().equals(Payload.EMPTY)
        && !days.equals(Payload.EMPTY)
        && simulated(days, station) == station.simulated()) {
      station.days = Payload.EMPTY;
      history.record(station.id(), station.simulated(), (recorder, nowMs) -> recorder.days(days));
    }
  }

  private static boolean simulated(Payload message, WatchedStation station) {
    return Objects.requireNonNullElse(message.flag("simulated"), station.simulated());
  }
}
