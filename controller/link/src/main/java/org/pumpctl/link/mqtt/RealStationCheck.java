package org.pumpctl.link.mqtt;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.pumpctl.link.mqtt.client.BrokerLink;

/** A simulation's look at its topics, before it takes them. */
final class RealStationCheck {
  /** A retained message follows the answer to its subscription at once, if there is one. */
  private static final long RETAINED_MS = 500;

  private RealStationCheck() {}

  /**
   * Whether a real station is online on them. It connects with no will, which would mark that
   * station as offline.
   */
  static boolean online(BrokerLink link, Topics topics, Subscriptions subscriptions)
      throws MqttException {
    CompletableFuture<Boolean> online = new CompletableFuture<>();
    CompletableFuture<Boolean> real = new CompletableFuture<>();
    OwnMessages none = new OwnMessages();
    link.connect(null);
    subscriptions.reset();
    subscriptions.keep(
        link,
        topics.availability(),
        BrokerLink.Qos.AT_MOST_ONCE,
        message -> online.complete(ReceivedMessage.text(message).equals("online")));
    subscriptions.keep(
        link,
        topics.state(),
        BrokerLink.Qos.AT_MOST_ONCE,
        message ->
            real.complete(
                ReceivedMessage.of(message, none).origin() == ReceivedMessage.Origin.REAL_STATION));
    // Its answer comes after both retained messages, however slow the link.
    link.roundTrip();
    boolean found = answer(online) && answer(real);
    link.disconnect();
    return found;
  }

  private static boolean answer(CompletableFuture<Boolean> heard) {
    return heard.completeOnTimeout(false, RETAINED_MS, TimeUnit.MILLISECONDS).join();
  }
}
