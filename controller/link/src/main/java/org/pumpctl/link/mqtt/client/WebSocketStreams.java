package org.pumpctl.link.mqtt.client;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pumpctl.model.station.reporting.Mqtt;

/**
 * A byte stream each way, in the binary frames of a WebSocket (RFC 6455). Paho's own takes each
 * frame into memory whatever its size, and drops the connection at a ping or a split message. The
 * JDK's cannot run over a given socket, nor be ended with its threads.
 */
final class WebSocketStreams {
  private static final String KEY_SUFFIX = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11";
  private static final Pattern STATUS = Pattern.compile("HTTP/1\\.\\d (\\d{3})");
  private static final int LONGEST_ANSWER = 16_384;
  private static final int LONGEST_SHORT_FRAME = 125;
  private static final int CONTINUATION = 0;
  private static final int BINARY = 2;
  private static final int PING = 9;
  private static final int PONG = 10;

  private final SecureRandom random = new SecureRandom();
  private final DataInputStream wireIn;
  private final OutputStream wireOut;
  private long leftInFrame;

  /** Makes the opening handshake. */
  WebSocketStreams(InputStream in, OutputStream out, Mqtt.Address address) throws IOException {
    wireIn = new DataInputStream(new BufferedInputStream(in));
    wireOut = out;
    String key = Base64.getEncoder().encodeToString(randomBytes(16));
    boolean usualPort = address.port() == (address.tls() ? 443 : 80);
    out.write(
        String.join(
                "\r\n",
                "GET " + address.webSocketPath() + " HTTP/1.1",
                "Host: " + address.host() + (usualPort ? "" : ":" + address.port()),
                "Upgrade: websocket",
                "Connection: Upgrade",
                "Sec-WebSocket-Key: " + key,
                "Sec-WebSocket-Protocol: mqtt",
                "Sec-WebSocket-Version: 13",
                "\r\n")
            .getBytes(StandardCharsets.US_ASCII));
    String answer = answer();
    Matcher status = STATUS.matcher(answer);
    String code = status.lookingAt() ? status.group(1) : "none";
    if (!code.equals("101") || !answer.contains(acceptance(key))) {
      throw new IOException(
          "it opens no WebSocket, with HTTP status " + code + "; check the path in mqtt.url");
    }
  }

  private byte[] randomBytes(int count) {
    byte[] bytes = new byte[count];
    random.nextBytes(bytes);
    return bytes;
  }

  private String answer() throws IOException {
    StringBuilder text = new StringBuilder();
    while (text.indexOf("\r\n\r\n", text.length() - 4) < 0) {
      int next = wireIn.read();
      if (next < 0 || text.length() > LONGEST_ANSWER) {
        throw new IOException("it does not speak WebSocket; check the port in mqtt.url");
      }
      text.append((char) next);
    }
    return text.toString();
  }

  private static String acceptance(String key) {
    try {
      return Base64.getEncoder()
          .encodeToString(
              MessageDigest.getInstance("SHA-1")
                  .digest((key + KEY_SUFFIX).getBytes(StandardCharsets.US_ASCII)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Reads the next frame's header, and the whole of one that is a ping or a pong. */
  private void nextFrame() throws IOException {
    int type = wireIn.readUnsignedByte() & 0x0F;
    int size = wireIn.readUnsignedByte();
    long length = size == 127 ? wireIn.readLong() : size == 126 ? wireIn.readUnsignedShort() : size;
    boolean masked = size > 127;
    if (!masked && length >= 0 && (type == BINARY || type == CONTINUATION)) {
      leftInFrame = length;
    } else if (size <= LONGEST_SHORT_FRAME && type == PING) {
      send(PONG, wireIn.readNBytes(size), 0, size);
    } else if (size <= LONGEST_SHORT_FRAME && type == PONG) {
      wireIn.skipNBytes(size);
    } else {
      throw new EOFException("it has closed the WebSocket");
    }
  }

  private synchronized void send(int type, byte[] bytes, int offset, int length)
      throws IOException {
    if (bytes.length < offset + length) {
      throw new EOFException();
    }
    ByteBuffer frame = ByteBuffer.allocate(14 + length).put((byte) (0x80 | type));
    if (length <= LONGEST_SHORT_FRAME) {
      frame.put((byte) (0x80 | length));
    } else if (length <= 0xFFFF) {
      frame.put((byte) (0x80 | 126)).putShort((short) length);
    } else {
      frame.put((byte) (0x80 | 127)).putLong(length);
    }
    byte[] mask = randomBytes(4);
    frame.put(mask);
    for (int i = 0; i < length; i++) {
      frame.put((byte) (bytes[offset + i] ^ mask[i % 4]));
    }
    wireOut.write(frame.array(), 0, frame.position());
  }

  InputStream in() {
    return new InputStream() {
      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        while (length > 0 && leftInFrame == 0) {
          nextFrame();
        }
        int count = wireIn.read(bytes, offset, (int) Math.min(length, leftInFrame));
        leftInFrame -= Math.max(0, count);
        return count;
      }

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
      }
    };
  }

  /** Each write is one frame. */
  OutputStream out() {
    return new OutputStream() {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        send(BINARY, bytes, offset, length);
      }

      @Override
      public void write(int one) throws IOException {
        write(new byte[] {(byte) one}, 0, 1);
      }
    };
  }
}
