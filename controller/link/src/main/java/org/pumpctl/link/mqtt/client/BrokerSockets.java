package org.pumpctl.link.mqtt.client;

import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.util.concurrent.CountDownLatch;
import javax.net.SocketFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;
import org.pumpctl.link.net.Credentials;
import org.pumpctl.link.net.HostCheck;
import org.pumpctl.model.station.reporting.Mqtt;

/**
 * Sockets for Paho that do their own TLS and WebSocket, bound what comes in, and carry nothing
 * until a gate opens.
 *
 * <p>Paho starts each of its workers and then polls for ever until it sees that worker running. A
 * broker that hangs up or refuses at once stops the worker between two polls, and the polling
 * thread is lost for good. With the traffic held until all workers are up, the broker cannot do
 * that.
 */
final class BrokerSockets extends SocketFactory {
  /**
   * For Paho, which cannot parse every host name. The socket goes to the broker whatever it says.
   */
  static final String ANY_ADDRESS = "tcp://127.0.0.1:1883";

  private final CountDownLatch gate;
  private final Mqtt.Address address;
  private final @Nullable SSLContext tls;
  private final Socket wire = new Socket();

  /** It makes one socket. */
  BrokerSockets(CountDownLatch gate, Mqtt mqtt) {
    this.gate = gate;
    address = mqtt.address();
    tls = address.tls() ? Credentials.tls("mqtt", mqtt.login()) : null;
  }

  private void pass() throws InterruptedIOException {
    try {
      gate.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  /** Ends any wait on it. TLS's own goodbye is left out, as that could wait for a frozen broker. */
  void cut() throws IOException {
    wire.close();
  }

  private Socket secure(SSLContext context) throws IOException {
    String host = address.host().replaceAll("[\\[\\]]", "");
    SSLSocket socket =
        (SSLSocket) context.getSocketFactory().createSocket(wire, host, address.port(), true);
    socket.setSSLParameters(HostCheck.prepare(socket.getSSLParameters(), host));
    socket.startHandshake();
    if (!HostCheck.leftToJava(host) && !HostCheck.matches(host, socket.getSession())) {
      throw new SSLPeerUnverifiedException("No name matching " + host + " found");
    }
    return socket;
  }

  @Override
  public Socket createSocket() {
    return new Socket() {
      private InputStream fromBroker = InputStream.nullInputStream();
      private OutputStream toBroker = OutputStream.nullOutputStream();

      @Override
      public void connect(SocketAddress ignored, int timeoutMs) throws IOException {
        wire.connect(new InetSocketAddress(address.host(), address.port()), timeoutMs);
        wire.setTcpNoDelay(true);
        wire.setSoTimeout(timeoutMs);
        Socket carrier = tls == null ? wire : secure(tls);
        fromBroker = carrier.getInputStream();
        toBroker = carrier.getOutputStream();
        if (address.webSocketPath() != null) {
          WebSocketStreams frames = new WebSocketStreams(fromBroker, toBroker, address);
          fromBroker = frames.in();
          toBroker = frames.out();
        }
        wire.setSoTimeout(0);
      }

      /**
       * A read waits until data comes or the socket is cut, so no packet is ever left half read.
       */
      @Override
      public synchronized void setSoTimeout(int ignored) {}

      @Override
      public InputStream getInputStream() {
        InputStream packets = new BoundedPackets(fromBroker);
        return new FilterInputStream(packets) {
          @Override
          public int read(byte[] bytes, int offset, int length) throws IOException {
            pass();
            return in.read(bytes, offset, length);
          }

          @Override
          public int read() throws IOException {
            pass();
            return in.read();
          }
        };
      }

      @Override
      public OutputStream getOutputStream() {
        return new FilterOutputStream(toBroker) {
          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            pass();
            out.write(bytes, offset, length);
          }

          @Override
          public void close() throws IOException {
            cut();
          }
        };
      }

      @Override
      public synchronized void close() throws IOException {
        cut();
      }
    };
  }

  @Override
  public Socket createSocket(String host, int port) throws IOException {
    return createSocket(InetAddress.getAllByName(host)[0], port);
  }

  @Override
  public Socket createSocket(InetAddress host, int port) throws IOException {
    return createSocket(host, port, null, 0);
  }

  @Override
  public Socket createSocket(String host, int port, InetAddress local, int localPort)
      throws IOException {
    return createSocket(InetAddress.getAllByName(host)[0], port, local, localPort);
  }

  @Override
  public Socket createSocket(InetAddress host, int port, @Nullable InetAddress local, int localPort)
      throws IOException {
    Socket socket = createSocket();
    wire.bind(new InetSocketAddress(local, localPort));
    socket.connect(new InetSocketAddress(host, port), 0);
    return socket;
  }
}
