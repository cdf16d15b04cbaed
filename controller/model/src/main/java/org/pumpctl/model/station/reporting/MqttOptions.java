package org.pumpctl.model.station.reporting;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.toml.Section;
import org.pumpctl.model.units.Dimension;

/**
 * The keys of [mqtt] that suit it to a hosted broker or a metered link.
 *
 * @param clientId null for one made from the station's id
 * @param backlogPerS how many events and missed states go out in a second, at most
 * @param minIntervalS how long the state of a start or a stop may wait
 * @param readBack whether delivery is proven by subscribing to the station's own topics
 */
public record MqttOptions(
    @Nullable String clientId,
    String topicPrefix,
    int keepAliveS,
    double backlogPerS,
    double minIntervalS,
    boolean readBack) {
  public static final MqttOptions USUAL = new MqttOptions(null, "pumpctl", 30, 50, 0, true);

  public static MqttOptions read(Section table, double intervalS) {
    String clientId = table.text("client_id");
    if (clientId != null && !clientId.matches("[!-~]{1,118}")) {
      table.error("client_id", "must be up to 118 plain letters, digits and signs, with no space");
    }
    double minIntervalS =
        table.quantity("min_interval", Dimension.TIME, "0 s", "24 h", USUAL.minIntervalS);
    if (minIntervalS > intervalS) {
      table.error("min_interval", "is longer than mqtt.interval; raise that too");
    }
    return new MqttOptions(
        clientId,
        prefix(table, "topic_prefix", USUAL.topicPrefix),
        (int) table.quantity("keep_alive", Dimension.TIME, "1 s", "18 h", USUAL.keepAliveS),
        table.number("backlog_rate", 0.1, 10_000, USUAL.backlogPerS),
        minIntervalS,
        table.usually("read_back", true).flag("read_back") || !table.has("read_back"));
  }

  /** The start of some topics. */
  public static String prefix(Section table, String key, String usual) {
    String prefix = Objects.requireNonNullElse(table.usually(key, usual).text(key), usual);
    if (!isPrefix(prefix)) {
      table.error(
          key,
          "is the start of a topic, as in \"town/water\", so it has only plain letters, digits and _ - . @ : between its slashes");
    }
    return prefix;
  }

  public static boolean isPrefix(String text) {
    return text.matches("[\\w.@:-]{1,64}(/[\\w.@:-]{1,64}){0,4}");
  }
}
