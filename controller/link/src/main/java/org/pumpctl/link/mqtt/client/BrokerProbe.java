package org.pumpctl.link.mqtt.client;

import java.util.Optional;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.pumpctl.link.net.ConnectErrorText;
import org.pumpctl.model.station.reporting.Mqtt;
import org.pumpctl.model.text.BadInput;

/** Tries a broker without publishing, and without ousting the station's own connection. */
public final class BrokerProbe {
  private BrokerProbe() {}

  public static String clientId() {
    return "pumpctl-doctor-" + ProcessHandle.current().pid();
  }

  /** Why it cannot be used, if so. */
  public static Optional<String> trouble(Mqtt mqtt) {
    try (BrokerLink link = new BrokerLink(mqtt, clientId(), () -> true)) {
      link.connect(null);
      link.disconnect();
      return Optional.empty();
    } catch (MqttException | BadInput e) {
      return Optional.of(ConnectErrorText.of(e));
    }
  }
}
