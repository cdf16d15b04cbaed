package org.pumpctl.link.mqtt;

import java.nio.charset.StandardCharsets;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.BadInput;

/**
 * A state or an event that has come in on the station's own topic.
 *
 * @param hash tells one payload from another
 * @param seq 0 for a state
 */
record ReceivedMessage(Origin origin, boolean retained, int hash, long seq) {
  enum Origin {
    THIS_RUN,
    /** Another run on real devices: an earlier one of this box, or one of another box. */
    REAL_STATION,
    /** A simulation, or no station at all. */
    OTHER
  }

  static ReceivedMessage of(MqttMessage message, OwnMessages own) {
    String payload = text(message);
    try {
      Members json = Members.parse(payload);
      boolean real = json.has("simulated") && !json.flag("simulated");
      return new ReceivedMessage(
          own.contains(payload) ? Origin.THIS_RUN : real ? Origin.REAL_STATION : Origin.OTHER,
          message.isRetained(),
          payload.hashCode(),
          (long) json.number("seq", 0));
    } catch (BadInput e) {
      return new ReceivedMessage(Origin.OTHER, message.isRetained(), 0, 0);
    }
  }

  static String text(MqttMessage message) {
    return new String(message.getPayload(), StandardCharsets.UTF_8);
  }

  /** Whether it shows that the broker has just taken a message of this run, and passed it on. */
  boolean echo() {
    return origin == Origin.THIS_RUN && !retained;
  }
}
