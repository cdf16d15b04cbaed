package org.pumpctl.dashboard;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.pumpctl.link.mqtt.client.Subscriber;
import org.pumpctl.model.text.Addresses;

/** Fills a fleet from the messages on a broker. */
public final class BrokerFeed implements Subscriber.Listener {
  /** A retained state then comes after the {@code info} that gives its units. */
  private static final List<String> LEAVES =
      List.of("info", "state", "availability", "days", "event", "history");

  private final Fleet fleet;
  private final String prefix;
  private final Function<String, String> explain;

  /** The function words the cause of an outage for the user. */
  public BrokerFeed(Fleet fleet, String prefix, Function<String, String> explain) {
    this.fleet = fleet;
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
    fleet.connected();
  }

  @Override
  public void lost(String cause) {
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
    Payload payload = Payload.parse(Addresses.hideBrokers(text));
    Consumer<WatchedStation> change =
        switch (levels[1]) {
          case "state" ->
              text.isEmpty()
                  ? WatchedStation::forgetState
                  : station -> station.state(payload, retained);
          case "availability" -> station -> station.availability(text);
          case "info" -> station -> station.describe(payload);
          case "days" -> station -> station.days(payload);
          case "event" -> station -> station.event(payload);
          case "history" -> station -> station.missed(payload);
          default -> null;
        };
    if (change != null) {
      fleet.update(levels[0], change);
    }
  }
}
