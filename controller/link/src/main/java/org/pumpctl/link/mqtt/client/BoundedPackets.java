package org.pumpctl.link.mqtt.client;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/**
 * A stream of MQTT packets, each cut down to a size that the box can hold. Paho takes a whole
 * packet into memory, and anyone who may publish a command could send one of 256 MB.
 */
final class BoundedPackets extends InputStream {
  /** Room for the discovery of the largest station. */
  static final int LONGEST = 128 << 10;

  private static final int PUBLISH = 3;

  private final InputStream in;
  private ByteArrayInputStream packet = new ByteArrayInputStream(new byte[0]);

  BoundedPackets(InputStream in) {
    this.in = new BufferedInputStream(in);
  }

  private boolean fill() throws IOException {
    int type = packet.available() > 0 ? 0 : in.read();
    if (packet.available() > 0 || type < 0) {
      return type >= 0;
    }
    long length = 0;
    for (int shift = 0, digit = 0x80; (digit & 0x80) != 0; shift += 7) {
      digit = in.read();
      if (digit < 0 || shift > 21) {
        throw new EOFException("it does not speak MQTT");
      }
      length |= (long) (digit & 0x7F) << shift;
    }
    int kept = (int) Math.min(length, LONGEST);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(type);
    int rest = kept;
    for (; rest >= 0x80; rest >>= 7) {
      out.write(rest | 0x80);
    }
    out.write(rest);
    byte[] body = in.readNBytes(kept);
    out.writeBytes(type >> 4 == PUBLISH ? withReadableTopic(body) : body);
    in.skipNBytes(length - kept);
    packet = new ByteArrayInputStream(out.toByteArray());
    return true;
  }

  /**
   * Paho drops the connection at a topic with an emoji or a full-width letter, which brokers allow.
   * A retained one would do so at every connection, so what is not ASCII in it becomes "?".
   */
  private static byte[] withReadableTopic(byte[] body) {
    int length = body.length < 2 ? 0 : (body[0] & 0xFF) << 8 | (body[1] & 0xFF);
    if (length > 0
        && 2 + length <= body.length
        && new String(body, 2, length, StandardCharsets.UTF_8)
            .codePoints()
            .anyMatch(letter -> letter >= 0xFDD0 || Character.isISOControl(letter))) {
      for (int i = 2; i < 2 + length; i++) {
        body[i] = body[i] < ' ' || body[i] > '~' ? (byte) '?' : body[i];
      }
    }
    return body;
  }

  @Override
  public int read() throws IOException {
    return fill() ? packet.read() : -1;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    return length == 0 ? 0 : fill() ? packet.read(bytes, offset, length) : -1;
  }

  @Override
  public int available() {
    return packet.available();
  }
}
