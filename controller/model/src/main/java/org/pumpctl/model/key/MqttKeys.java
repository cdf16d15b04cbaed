package org.pumpctl.model.key;

import org.pumpctl.model.units.Dimension;

/** The keys of [mqtt]. */
public final class MqttKeys {
  static final Keys KEYS = new Keys("mqtt.");

  public static final Key.Text URL =
      KEYS.key(
              "The [broker](mqtt.md), as `\"tcp://host:1883\"`, for TLS as `\"ssl://host:8883\"`, or for a WebSocket as `\"wss://host/mqtt\"`.")
          .needed("\"tcp://localhost:1883\"")
          .usually("no telemetry")
          .secret(Key.Secrecy.ADDRESS)
          .terms("SCADA")
          .text("url");
  public static final Key.Quantity INTERVAL =
      KEYS.key("Between two states, while nothing changes.")
          .quantity("interval", Dimension.TIME, "100 ms", "24 h", "5 s");
  public static final Key.Quantity MIN_INTERVAL =
      KEYS.key(
              "How long the state of a start or a stop may wait, on a [metered link](mqtt.md#hosted-brokers-and-metered-links). An alarm never waits.")
          .quantity("min_interval", Dimension.TIME, "0 s", "24 h", "0 s");
  public static final Key.Text CLIENT_ID =
      KEYS.key("For a broker that prescribes one. A simulation adds `-simulated`.")
          .usually("`pumpctl-` and the station's id")
          .text("client_id");
  public static final Key.Prefix TOPIC_PREFIX =
      KEYS.key("What comes before the station's id in each topic.")
          .prefix("topic_prefix", "pumpctl");
  public static final Key.Quantity KEEP_ALIVE =
      KEYS.key(
              "Between two pings. The broker marks a dead box as offline after one and a half times this.")
          .quantity("keep_alive", Dimension.TIME, "1 s", "18 h", "30 s");
  public static final Key.Real BACKLOG_RATE =
      KEYS.key("The most events and missed states that go out in a second.")
          .real("backlog_rate", 0.1, 10_000, 50);
  public static final Key.Flag READ_BACK =
      KEYS.key(
              "Whether to [prove delivery](mqtt.md#proof-of-delivery). Set it to false for a login that may only write.")
          .flag("read_back", true);
  public static final Key.Flag COMMANDS =
      KEYS.key("Whether to take [remote commands](mqtt.md#remote-commands).")
          .flag("commands", false);
  public static final Key.Flag DISCOVERY =
      KEYS.key("Whether to announce the station to Home Assistant.").flag("discovery", true);
  public static final Key.Prefix DISCOVERY_PREFIX =
      KEYS.key("The start of Home Assistant's topics.").prefix("discovery_prefix", "homeassistant");
  public static final Key.Text USERNAME =
      KEYS.key("The name to log in with.").usually("needed with `password_file`").text("username");
  public static final Key.File PASSWORD_FILE =
      KEYS.key("A file whose first line is the password.")
          .secret(Key.Secrecy.FILE)
          .file("password_file");
  public static final Key.File CA_FILE =
      KEYS.key("A PEM file of the authorities to trust instead.")
          .usually("the system's authorities")
          .file("ca_file");
  public static final Key.File CERT_FILE =
      KEYS.key("A PEM file with this box's own certificate, and then any intermediate ones.")
          .usually("needed with `key_file`")
          .file("cert_file");
  public static final Key.File KEY_FILE =
      KEYS.key("A PEM file with its RSA or EC key, with no passphrase.")
          .usually("`cert_file`")
          .secret(Key.Secrecy.FILE)
          .file("key_file");

  private MqttKeys() {}
}
