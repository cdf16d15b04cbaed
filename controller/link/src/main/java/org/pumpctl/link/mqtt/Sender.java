package org.pumpctl.link.mqtt;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.pumpctl.link.mqtt.client.BrokerLink;
import org.pumpctl.link.mqtt.client.BrokerLink.Message;

/** Publishes over one connection, and keeps clear of what the broker has hung up on. */
final class Sender {
  private final BrokerLink link;
  private final DisconnectCauses disconnects;
  private final OwnMessages own;
  private final DoubleSupplier timeS;

  Sender(BrokerLink link, DisconnectCauses disconnects, OwnMessages own, DoubleSupplier timeS) {
    this.link = link;
    this.disconnects = disconnects;
    this.own = own;
    this.timeS = timeS;
  }

  boolean admits(Message message) {
    return disconnects.admits(message.topic(), message.bytes(), timeS.getAsDouble());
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
        disconnects.hungUp(batch.get(0).topic(), batch.get(0).bytes(), policy, timeS.getAsDouble());
      }
      throw e;
    }
    batch.forEach(message -> disconnects.taken(message.topic(), message.bytes()));
    return batch.size();
  }
}
