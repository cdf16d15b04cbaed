package org.pumpctl.dashboard;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.pumpctl.box.json.StateJson;
import org.pumpctl.box.socket.StationInfo;
import org.pumpctl.core.state.State;
import org.pumpctl.link.mqtt.Mosquitto;
import org.pumpctl.model.json.Json;

/** Publishes for any number of stations over one connection. */
final class Sender implements AutoCloseable {
  private final MqttClient client;

  Sender(Mosquitto broker) throws MqttException {
    client = new MqttClient(broker.url(), MqttClient.generateClientId(), new MemoryPersistence());
    MqttConnectOptions options = new MqttConnectOptions();
    // Paho may not yet have counted off messages whose answers have come.
    options.setMaxInflight(1000);
    client.connect(options);
  }

  /** Each leaf is retained or not as a box would have it. */
  void send(String id, String leaf, Object payload) throws MqttException {
    client.publish(
        "pumpctl/" + id + "/" + leaf,
        payload.toString().getBytes(StandardCharsets.UTF_8),
        1,
        !List.of("event", "history").contains(leaf));
  }

  /** What a box sends as it connects. */
  void announce(String id, State state, double intervalS) throws MqttException {
    send(id, "info", StationInfo.of(state.station()).put("interval_s", intervalS));
    send(id, "availability", "online");
    send(id, "state", now(state));
  }

  /** A simulated state with the real clock. */
  static Json now(State state) {
    return StateJson.object(state).put("clock", Instant.now().toString());
  }

  @Override
  public void close() throws MqttException {
    client.disconnectForcibly(0, 100);
    client.close(true);
  }
}
