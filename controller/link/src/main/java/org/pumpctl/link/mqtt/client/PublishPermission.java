package org.pumpctl.link.mqtt.client;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.eclipse.paho.mqttv5.client.IMqttToken;
import org.eclipse.paho.mqttv5.client.MqttAsyncClient;
import org.eclipse.paho.mqttv5.client.MqttConnectionOptions;
import org.eclipse.paho.mqttv5.client.persist.MemoryPersistence;
import org.eclipse.paho.mqttv5.common.MqttException;
import org.eclipse.paho.mqttv5.common.packet.MqttReturnCode;
import org.pumpctl.link.net.Credentials;
import org.pumpctl.model.station.reporting.Mqtt;

/**
 * Asks a broker in MQTT 5 whether a login may publish. Unlike 3.1.1, that version's acknowledgement
 * says so, which tells a login that may not write from one that may not read.
 */
public final class PublishPermission {
  private static final int WAIT_S = 5;

  private PublishPermission() {}

  /** False too if the broker does not say, as one that has no MQTT 5. */
  public static boolean denied(Mqtt mqtt, String clientId, String topic, byte[] payload) {
    BrokerSockets sockets = new BrokerSockets(new CountDownLatch(0), mqtt);
    MqttConnectionOptions options = new MqttConnectionOptions();
    options.setSocketFactory(sockets);
    options.setConnectionTimeout(WAIT_S);
    Optional.ofNullable(mqtt.login().username()).ifPresent(options::setUserName);
    Path passwordFile = mqtt.login().passwordFile();
    if (passwordFile != null) {
      options.setPassword(Credentials.password(passwordFile).getBytes(StandardCharsets.UTF_8));
    }
    try {
      MqttAsyncClient client =
          new MqttAsyncClient(BrokerSockets.ANY_ADDRESS, clientId, new MemoryPersistence());
      try {
        client.connect(options).waitForCompletion(1000L * WAIT_S);
        IMqttToken sent = client.publish(topic, payload, 1, false);
        sent.waitForCompletion(1000L * WAIT_S);
        int[] codes = sent.getReasonCodes();
        client.disconnect(0).waitForCompletion(1000L * WAIT_S);
        return codes != null
            && codes.length > 0
            && codes[0] == MqttReturnCode.RETURN_CODE_NOT_AUTHORIZED;
      } finally {
        sockets.cut();
      }
    } catch (MqttException | IOException noAnswer) {
      return false;
    }
  }
}
