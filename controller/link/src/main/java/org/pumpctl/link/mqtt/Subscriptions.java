package org.pumpctl.link.mqtt;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.pumpctl.hal.Clock;
import org.pumpctl.link.mqtt.client.BrokerLink;

/**
 * A station's subscriptions over its connections to one broker. One that is refused, in words or by
 * hanging up, is asked for again later.
 */
final class Subscriptions {
  /** Soon enough for somebody who has just mended the broker's ACL. */
  private static final double FIRST_RETRY_S = 10;

  private static final double LONGEST_RETRY_S = 900;

  private record Refusal(double waitS, double untilS) {}

  private final DisconnectCauses disconnects = new DisconnectCauses();
  private final Set<String> active = new HashSet<>();
  private final Map<String, Refusal> refusals = new HashMap<>();

  /** A new connection has none. */
  void reset() {
    active.clear();
    refusals.clear();
  }

  /** Subscribes, unless that is done or was lately refused. Gives whether it stands. */
  boolean keep(BrokerLink link, String topic, BrokerLink.Qos qos, Consumer<MqttMessage> listener)
      throws MqttException {
    double nowS = Clock.SYSTEM.nowS();
    Refusal last = refusals.get(topic);
    if (!active.contains(topic)
        && (last == null || nowS >= last.untilS())
        && disconnects.admits(topic, 0, nowS)) {
      if (ask(link, topic, qos, listener)) {
        active.add(topic);
        refusals.remove(topic);
      } else {
        double waitS = last == null ? FIRST_RETRY_S : Math.min(LONGEST_RETRY_S, 2 * last.waitS());
        refusals.put(topic, new Refusal(waitS, nowS + waitS));
      }
    }
    return active.contains(topic);
  }

  private boolean ask(
      BrokerLink link, String topic, BrokerLink.Qos qos, Consumer<MqttMessage> listener)
      throws MqttException {
    link.requireConnected();
    try {
      boolean granted = link.subscribe(topic, qos, (from, message) -> listener.accept(message));
      disconnects.taken(topic, 0);
      return granted;
    } catch (MqttException e) {
      if (BrokerLink.hungUp(e)) {
        disconnects.hungUp(topic, 0, DisconnectCauses.Policy.OPTIONAL, Clock.SYSTEM.nowS());
      }
      throw e;
    }
  }

  void drop(BrokerLink link, String topic) throws MqttException {
    if (active.remove(topic)) {
      link.unsubscribe(topic);
    }
  }
}
