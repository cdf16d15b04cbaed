package org.pumpctl.link.mqtt;

import java.nio.file.Path;
import java.util.List;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.pumpctl.box.history.EventLog;
import org.pumpctl.link.mqtt.client.BrokerLink;
import org.pumpctl.link.net.ConnectErrorText;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.reporting.Mqtt;
import org.pumpctl.model.text.BadInput;
import org.slf4j.LoggerFactory;

/** Publishes the events that the broker is still owed, for a controller that is not running. */
public final class EventDelivery {
  private EventDelivery() {}

  /** The folder is the station's own. It waits for the broker, within the link's limits. */
  public static void publish(Path folder, EventLog events, Mqtt mqtt, String id) {
    EventCursor cursor = new EventCursor(folder.resolve("mqtt/sent.json"), events, lost -> {});
    List<Members> owed = cursor.next(BrokerLink.BATCH);
    if (owed.isEmpty()) {
      return;
    }
    String topic = Topics.of(mqtt, id).event();
    try (BrokerLink link = new BrokerLink(mqtt, Publisher.clientId(mqtt, id), () -> true)) {
      link.connect(null);
      for (; !owed.isEmpty(); owed = cursor.next(BrokerLink.BATCH)) {
        link.publish(
            owed.stream()
                .map(event -> new BrokerLink.Message(topic, Json.text(event.object()), false))
                .toList());
        owed.forEach(cursor::sent);
      }
      link.disconnect();
    } catch (MqttException | BadInput e) {
      LoggerFactory.getLogger(EventDelivery.class)
          .warn("{} cannot be told ({})", mqtt.address(), ConnectErrorText.of(e));
    }
    cursor.save();
  }
}
