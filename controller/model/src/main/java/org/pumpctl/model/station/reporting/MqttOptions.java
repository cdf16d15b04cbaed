package org.pumpctl.model.station.reporting;

import org.jspecify.annotations.Nullable;
import org.pumpctl.model.key.MqttKeys;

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
  public static final MqttOptions USUAL =
      new MqttOptions(
          null,
          MqttKeys.TOPIC_PREFIX.usual(),
          (int) MqttKeys.KEEP_ALIVE.absent(),
          MqttKeys.BACKLOG_RATE.usual(),
          MqttKeys.MIN_INTERVAL.absent(),
          MqttKeys.READ_BACK.usual());
}
