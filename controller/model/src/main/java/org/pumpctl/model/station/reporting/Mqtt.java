package org.pumpctl.model.station.reporting;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Url;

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
}
