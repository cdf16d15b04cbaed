package org.pumpctl.model.station.reporting;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Url;
import org.pumpctl.model.toml.Section;
import org.pumpctl.model.units.Dimension;

/**
 * The [mqtt] table. Its password and its key are in files of their own.
 *
 * @param discoveryPrefix null for no Home Assistant discovery
 */
public record Mqtt(
    Address address,
    double intervalS,
    boolean commands,
    @Nullable String discoveryPrefix,
    Login login,
    MqttOptions options) {
  private static final String WITHOUT = "the broker cannot be used";

  /** With the usual options. */
  public Mqtt(
      Address address,
      double intervalS,
      boolean commands,
      @Nullable String discoveryPrefix,
      Login login) {
    this(address, intervalS, commands, discoveryPrefix, login, MqttOptions.USUAL);
  }

  /**
   * Where a broker is.
   *
   * @param webSocketPath null for MQTT straight over TCP
   */
  public record Address(String host, int port, boolean tls, @Nullable String webSocketPath) {
    private static final List<String> SECURE = List.of("ssl", "tls", "mqtts", "wss");
    private static final Map<String, Integer> PORTS =
        Map.of(
            "tcp", 1883, "mqtt", 1883, "ssl", 8883, "tls", 8883, "mqtts", 8883, "ws", 80, "wss",
            443);

    /** Its message never repeats the text, which may hold a password. */
    public static Address parse(String text) {
      Url url = Url.parse(text);
      Integer usualPort = url == null ? null : PORTS.get(url.scheme());
      boolean webSocket = url != null && url.scheme().startsWith("ws");
      if (url == null
          || usualPort == null
          || url.port() == 0
          || url.path().contains("?")
          || (!webSocket && url.path().length() > 1)) {
        throw new BadInput(
            "write the broker's address as tcp://host:1883, for TLS as ssl://host:8883, or for a WebSocket as wss://host/mqtt, with no password");
      }
      String path = url.path().isEmpty() ? "/mqtt" : url.path();
      return new Address(
          url.host(),
          url.port() > 0 ? url.port() : usualPort,
          SECURE.contains(url.scheme()),
          webSocket ? path : null);
    }

    public Url url() {
      return webSocketPath == null
          ? new Url(tls ? "ssl" : "tcp", host, port, "")
          : new Url(tls ? "wss" : "ws", host, port, webSocketPath);
    }

    /** With no secret. */
    @Override
    public String toString() {
      return url().toString();
    }
  }

  public record Login(
      @Nullable String username,
      @Nullable Path passwordFile,
      @Nullable Path caFile,
      @Nullable Path certFile,
      @Nullable Path keyFile) {}

  public static @Nullable Mqtt read(Section table) {
    if (!table.exists()) {
      return null;
    }
    Address address = address(table);
    double intervalS = table.quantity("interval", Dimension.TIME, "100 ms", "24 h", 5);
    boolean commands = table.flag("commands");
    boolean discovery =
        table.usually("discovery", true).flag("discovery") || !table.has("discovery");
    String prefix = MqttOptions.prefix(table, "discovery_prefix", "homeassistant");
    MqttOptions options = MqttOptions.read(table, intervalS);
    Login login = login(table, address);
    if (commands && address != null && !address.tls() && !isLocal(address)) {
      table.warn(
          "commands", "without TLS, anyone on the way to the broker can run the pumps; use ssl://");
    }
    return address == null
        ? null
        : new Mqtt(address, intervalS, commands, discovery ? prefix : null, login, options);
  }

  private static @Nullable Address address(Section table) {
    String url = table.need("url", "\"tcp://localhost:1883\"").text("url");
    try {
      return url == null ? null : Address.parse(url);
    } catch (BadInput e) {
      table.error("url", e.reason());
      return null;
    }
  }

  private static boolean isLocal(Address address) {
    return Url.isLoopback(address.host());
  }

  private static Login login(Section table, @Nullable Address address) {
    table.forbid(
        "would end up in every copy of this file; put it in a file, and name that in password_file",
        "password");
    if (table.has("password_file")) {
      table.need("username", "the name to log in with, in quotes");
      if (address != null && !address.tls() && !isLocal(address)) {
        table.warn(
            "password_file",
            "without TLS, the password crosses the network in the clear; use ssl://");
      }
    }
    if (address != null && !address.tls()) {
      Stream.of("ca_file", "cert_file", "key_file")
          .filter(table::has)
          .forEach(key -> table.error(key, "needs TLS; begin the url with ssl:// or wss://"));
    }
    if (table.has("key_file")) {
      table.need("cert_file", "the path of the certificate that goes with the key");
    }
    return new Login(
        table.text("username"),
        table.secretFile("password_file", WITHOUT),
        table.secretFile("ca_file", WITHOUT),
        table.secretFile("cert_file", WITHOUT),
        table.secretFile("key_file", WITHOUT));
  }
}
