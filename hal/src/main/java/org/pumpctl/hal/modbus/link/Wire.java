package org.pumpctl.hal.modbus.link;

import java.io.IOException;

/** The bytes of a serial port or a connection. Any exception means that it must be reopened. */
public interface Wire {
  void open() throws IOException;

  void write(byte[] bytes, int count) throws IOException;

  /** Reads up to {@code count} bytes, waiting about {@code waitS} for the first; 0 if none came. */
  int read(byte[] into, int offset, int count, double waitS) throws IOException;

  int available() throws IOException;

  void close();

  /** The time that one byte takes; 0 on a network. */
  double byteS();
}
