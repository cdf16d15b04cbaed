package org.pumpctl.model.config.table;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.key.Key;
import org.pumpctl.model.key.MqttKeys;
import org.pumpctl.model.station.reporting.Mqtt;
import org.pumpctl.model.station.reporting.Mqtt.Address;
import org.pumpctl.model.station.reporting.Mqtt.Login;
import org.pumpctl.model.station.reporting.MqttOptions;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Url;
import org.pumpctl.model.toml.Section;

/** Reads [mqtt]. */
public final class MqttReader {
  private static final String WITHOUT = "the broker cannot be used";

  private MqttReader() {}

  public static @Nullable Mqtt read(Section table) {
    if (!table.exists()) {
      return null;
    }
    Address address = address(table);
    double intervalS = table.get(MqttKeys.INTERVAL);
    boolean commands = table.get(MqttKeys.COMMANDS);
    boolean discovery = table.get(MqttKeys.DISCOVERY);
    String prefix = prefix(table, MqttKeys.DISCOVERY_PREFIX);
    MqttOptions options = options(table, intervalS);
    Login login = login(table, address);
    if (commands && inTheClear(address)) {
      table.warn(
          MqttKeys.COMMANDS,
          "without TLS, anyone on the way to the broker can run the pumps; use ssl://");
    }
    return address == null
        ? null
        : new Mqtt(address, intervalS, commands, discovery ? prefix : null, login, options);
  }

  private static @Nullable Address address(Section table) {
    String url = table.get(MqttKeys.URL);
    try {
      return url == null ? null : Address.parse(url);
    } catch (BadInput e) {
      table.error(MqttKeys.URL, e.reason());
      return null;
    }
  }

  /** Whether others on the way to the broker can read along. */
  private static boolean inTheClear(@Nullable Address address) {
    return address != null && !address.tls() && !Url.isLoopback(address.host());
  }

  private static Login login(Section table, @Nullable Address address) {
    table.forbid(
        "would end up in every copy of this file; put it in a file, and name that in password_file",
        "password");
    if (table.has(MqttKeys.PASSWORD_FILE)) {
      table.need(MqttKeys.USERNAME, "the name to log in with, in quotes");
      if (inTheClear(address)) {
        table.warn(
            MqttKeys.PASSWORD_FILE,
            "without TLS, the password crosses the network in the clear; use ssl://");
      }
    }
    if (address != null && !address.tls()) {
      Stream.of(MqttKeys.CA_FILE, MqttKeys.CERT_FILE, MqttKeys.KEY_FILE)
          .filter(table::has)
          .forEach(key -> table.error(key, "needs TLS; begin the url with ssl:// or wss://"));
    }
    if (table.has(MqttKeys.KEY_FILE)) {
      table.need(MqttKeys.CERT_FILE, "the path of the certificate that goes with the key");
    }
    return new Login(
        table.get(MqttKeys.USERNAME),
        SecretFiles.read(table, MqttKeys.PASSWORD_FILE, WITHOUT),
        SecretFiles.read(table, MqttKeys.CA_FILE, WITHOUT),
        SecretFiles.read(table, MqttKeys.CERT_FILE, WITHOUT),
        SecretFiles.read(table, MqttKeys.KEY_FILE, WITHOUT));
  }

  private static MqttOptions options(Section table, double intervalS) {
    String clientId = table.get(MqttKeys.CLIENT_ID);
    if (clientId != null && !clientId.matches("[!-~]{1,118}")) {
      table.error(
          MqttKeys.CLIENT_ID, "must be up to 118 plain letters, digits and signs, with no space");
    }
    double minIntervalS = table.get(MqttKeys.MIN_INTERVAL);
    if (minIntervalS > intervalS) {
      table.error(MqttKeys.MIN_INTERVAL, "is longer than mqtt.interval; raise that too");
    }
    return new MqttOptions(
        clientId,
        prefix(table, MqttKeys.TOPIC_PREFIX),
        (int) table.get(MqttKeys.KEEP_ALIVE),
        table.get(MqttKeys.BACKLOG_RATE),
        minIntervalS,
        table.get(MqttKeys.READ_BACK));
  }

  private static String prefix(Section table, Key.Prefix key) {
    String prefix =
        Objects.requireNonNullElse(table.value(key).usually(key.usual()).text(), key.usual());
    if (!prefix.matches("[\\w.@:-]{1,64}(/[\\w.@:-]{1,64}){0,4}")) {
      table.error(
          key,
          "is the start of a topic, as in \"town/water\", so it has only plain letters, digits and _ - . @ : between its slashes");
    }
    return prefix;
  }
}
