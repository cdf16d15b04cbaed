package org.pumpctl.model.key;

import org.pumpctl.model.units.Dimension;

/** The keys of [mqtt]. */
public final class MqttKeys {
  static final Keys KEYS = new Keys();

  public static final Key.Text URL =
      KEYS.key(
              "mqtt.url",
              "The [broker](mqtt.md), as `\"tcp://host:1883\"`, for TLS as `\"ssl://host:8883\"`, or for a WebSocket as `\"wss://host/mqtt\"`.")
          .needed("\"tcp://localhost:1883\"")
          .usually("no telemetry")
          .secret(Key.Secrecy.ADDRESS)
          .terms("SCADA")
          .text();
  public static final Key.Quantity INTERVAL =
      KEYS.key("mqtt.interval", "Between two states, while nothing changes.")
          .quantity(Dimension.TIME, "100 ms", "24 h", "5 s");
  public static final Key.Quantity MIN_INTERVAL =
      KEYS.key(
              "mqtt.min_interval",
              "How long the state of a start or a stop may wait, on a [metered link](mqtt.md#hosted-brokers-and-metered-links). An alarm never waits.")
          .quantity(Dimension.TIME, "0 s", "24 h", "0 s");
  public static final Key.Text CLIENT_ID =
      KEYS.key(
              "mqtt.client_id", "For a broker that prescribes one. A simulation adds `-simulated`.")
          .usually("`pumpctl-` and the station's id")
          .text();
  public static final Key.Prefix TOPIC_PREFIX =
      KEYS.key("mqtt.topic_prefix", "What comes before the station's id in each topic.")
          .prefix("pumpctl");
  public static final Key.Quantity KEEP_ALIVE =
      KEYS.key(
              "mqtt.keep_alive",
              "Between two pings. The broker marks a dead box as offline after one and a half times this.")
          .quantity(Dimension.TIME, "1 s", "18 h", "30 s");
  public static final Key.Real BACKLOG_RATE =
      KEYS.key("mqtt.backlog_rate", "The most events and missed states that go out in a second.")
          .real(0.1, 10_000, 50);
  public static final Key.Flag READ_BACK =
      KEYS.key(
              "mqtt.read_back",
              "Whether to [prove delivery](mqtt.md#proof-of-delivery). Set it to false for a login that may only write.")
          .flag(true);
  public static final Key.Flag COMMANDS =
      KEYS.key("mqtt.commands", "Whether to take [remote commands](mqtt.md#remote-commands).")
          .flag(false);
  public static final Key.Flag DISCOVERY =
      KEYS.key("mqtt.discovery", "Whether to announce the station to Home Assistant.").flag(true);
  public static final Key.Prefix DISCOVERY_PREFIX =
      KEYS.key("mqtt.discovery_prefix", "The start of Home Assistant's topics.")
          .prefix("homeassistant");
  public static final Key.Text USERNAME =
      KEYS.key("mqtt.username", "The name to log in with.").text();
  public static final Key.File PASSWORD_FILE =
      KEYS.key("mqtt.password_file", "A file whose first line is the password.")
          .secret(Key.Secrecy.FILE)
          .file();
  public static final Key.File CA_FILE =
      KEYS.key("mqtt.ca_file", "A PEM file of the authorities to trust instead.")
          .usually("the system's authorities")
          .file();
  public static final Key.File CERT_FILE =
      KEYS.key(
              "mqtt.cert_file",
              "A PEM file with this box's own certificate, and then any intermediate ones.")
          .file();
  public static final Key.File KEY_FILE =
      KEYS.key("mqtt.key_file", "A PEM file with its RSA or EC key, with no passphrase.")
          .usually("`cert_file`")
          .secret(Key.Secrecy.FILE)
          .file();

  private MqttKeys() {}
}
