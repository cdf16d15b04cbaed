package org.pumpctl.hal.modbus.link;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;

/** A TCP connection. The host's name is looked up afresh each time. */
final class SocketWire implements Wire {
  private static final int CONNECT_MS = 1000;

  private final String host;
  private final int port;
  private Socket socket = new Socket();

  SocketWire(String host, int port) {
    this.host = host;
    this.port = port;
  }

  @Override
  public void open() throws IOException {
    socket = new Socket();
    socket.setTcpNoDelay(true);
    try {
      socket.connect(new InetSocketAddress(host, port), CONNECT_MS);
    } catch (UnknownHostException e) {
      throw new IOException("no such host is known", e);
    }
  }

  @Override
  public void write(byte[] bytes, int count) throws IOException {
    socket.getOutputStream().write(bytes, 0, count);
  }

  @Override
  public int read(byte[] into, int offset, int count, double waitS) throws IOException {
    socket.setSoTimeout((int) Math.max(1, Math.ceil(waitS * 1e3)));
    try {
      int got = socket.getInputStream().read(into, offset, count);
      if (got < 0) {
        throw new EOFException("the other end closed the connection");
      }
      return got;
    } catch (SocketTimeoutException e) {
      return 0;
    }
  }

  @Override
  public int available() throws IOException {
    return socket.getInputStream().available();
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException alreadyBroken) {
      // The descriptor is released all the same.
    }
  }

  @Override
  public double byteS() {
    return 0;
  }

  @Override
  public String toString() {
    return host + " port " + port;
  }
}
