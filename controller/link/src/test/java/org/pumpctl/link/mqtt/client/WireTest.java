package org.pumpctl.link.mqtt.client;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.pumpctl.model.station.reporting.Mqtt;

/** What mosquitto never sends, and other brokers and proxies do. */
class WireTest {
  private static final HexFormat HEX = HexFormat.of();

  private final ByteArrayOutputStream toServer = new ByteArrayOutputStream();

  /** A server that answers the handshake with a status, and then sends some frames. */
  private WebSocketStreams open(int status, String frames) throws IOException {
    InputStream server =
        new FilterInputStream(null) {
          @Override
          public int read(byte[] bytes, int offset, int length) throws IOException {
            in = in == null ? answer(status, frames) : in;
            return in.read(bytes, offset, length);
          }
        };
    return new WebSocketStreams(server, toServer, Mqtt.Address.parse("wss://broker.example"));
  }

  private InputStream answer(int status, String frames) throws IOException {
    String request = toServer.toString(StandardCharsets.US_ASCII);
    assertTrue(request.startsWith("GET /mqtt HTTP/1.1\r\nHost: broker.example\r\n"), request);
    String key = request.replaceAll("(?s).*Key: (\\S+).*", "$1");
    toServer.reset();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      byte[] accept =
          MessageDigest.getInstance("SHA-1")
              .digest(
                  (key + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11")
                      .getBytes(StandardCharsets.US_ASCII));
      out.write(
          "HTTP/1.1 %d x\r\nsec-websocket-accept: %s\r\n\r\n"
              .formatted(status, Base64.getEncoder().encodeToString(accept))
              .getBytes(StandardCharsets.US_ASCII));
    } catch (NoSuchAlgorithmException e) {
      throw new IOException(e);
    }
    out.write(HEX.parseHex(frames));
    return new ByteArrayInputStream(out.toByteArray());
  }

  @Test
  void aSplitMessageIsReadWholeAndAPingInBetweenIsAnswered() throws IOException {
    InputStream in = open(101, "0202aabb" + "890177" + "8a00" + "0000" + "8001cc" + "8800").in();
    assertEquals("aabbcc", HEX.formatHex(in.readNBytes(3)));
    byte[] pong = toServer.toByteArray();
    assertEquals("8a81", HEX.formatHex(pong, 0, 2));
    assertEquals(0x77, pong[2] ^ pong[6]);
    assertThrows(EOFException.class, in::read);
  }

  @Test
  void aWebServerThatIsNoBrokerIsNamed() {
    assertTrue(assertThrows(IOException.class, () -> open(404, "")).getMessage().contains("404"));
  }

  @Test
  void aTopicThatPahoWouldDropTheConnectionAtIsMadeReadable() throws IOException {
    byte[] publish = HEX.parseHex("3009" + "0006" + "612ff09f92a7" + "78");
    assertEquals(
        "3009" + "0006" + "612f3f3f3f3f" + "78",
        HEX.formatHex(new BoundedPackets(new ByteArrayInputStream(publish)).readAllBytes()));
  }
}
