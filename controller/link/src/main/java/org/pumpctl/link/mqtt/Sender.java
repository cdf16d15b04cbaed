package org.pumpctl.link.mqtt;

import java.util.List;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.pumpctl.hal.Clock;
import org.pumpctl.link.mqtt.client.BrokerLink;
import org.pumpctl.link.mqtt.client.BrokerLink.Message;

/** Publishes over one connection, and keeps clear of what the broker has hung up on. */
record Sender(BrokerLink link, DisconnectCauses disconnects, OwnMessages own) {
  boolean admits(Message message) {
    return disconnects.admits(message.topic(), message.bytes(), Clock.SYSTEM.nowS());
  }

  boolean hopeless(Message message) {
    return disconnects.hopeless(message.topic(), message.bytes());
  }

  /** False if it is held back. */
  boolean send(Message message, DisconnectCauses.Policy policy) throws MqttException {
    return send(List.of(message), policy) == 1;
  }

  /**
   * Sends the first of some messages in one round trip, and gives how many. That is none if the
   * very first is held back. One of a new size goes alone, so that a hang-up has one suspect.
   */
  int send(List<Message> messages, DisconnectCauses.Policy policy) throws MqttException {
    if (messages.isEmpty() || !admits(messages.get(0))) {
      return 0;
    }
    long familiar =
        messages.stream()
            .limit(BrokerLink.BATCH)
            .takeWhile(message -> disconnects.familiar(message.topic(), message.bytes()))
            .count();
    List<Message> batch = messages.subList(0, (int) Math.max(1, familiar));
    link.requireConnected();
    batch.forEach(message -> own.add(message.payload()));
    try {
      link.publish(batch);
    } catch (MqttException e) {
      if (BrokerLink.hungUp(e)) {
        disconnects.hungUp(batch.get(0).topic(), batch.get(0).bytes(), policy, Clock.SYSTEM.nowS());
      }
      throw e;
    }
    batch.forEach(message -> disconnects.taken(message.topic(), message.bytes()));
    return batch.size();
  }
}
