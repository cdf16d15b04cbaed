package org.pumpctl.dashboard;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.pumpctl.box.support.Daemon;

/** The JDK's HTTP server, set up so that slow or silent clients hold up nobody else. */
public final class WebServer implements AutoCloseable {
  /** Each may hold a thread until its time is up. */
  private static final int MOST_CONNECTIONS = 512;

  private static final int REQUEST_S = 5;
  private static final int RESPONSE_S = 30;

  private final ListenAddress address;
  private final HttpServer server;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(task -> Daemon.of("http", task));

  /** It serves from now on. */
  public WebServer(ListenAddress address, Fleet fleet, Past past) throws IOException {
    this.address = address;
    // The JDK takes its limits only as properties, which it reads once.
    System.setProperty("jdk.httpserver.maxConnections", "" + MOST_CONNECTIONS);
    System.setProperty("sun.net.httpserver.maxReqTime", "" + REQUEST_S);
    System.setProperty("sun.net.httpserver.maxRspTime", "" + RESPONSE_S);
    System.setProperty("sun.net.httpserver.maxReqHeaderSize", "32768");
    System.setProperty("sun.net.httpserver.clockTick", "1000");
    System.setProperty("sun.net.httpserver.nodelay", "true");
    server = HttpServer.create(address.socket(), MOST_CONNECTIONS);
    server.setExecutor(threads);
    server.createContext("/", new Routes(address, fleet, past));
    server.start();
  }

  /** With the port that the system chose, if 0 was asked for. */
  public String url() {
    return "http://" + address.host() + ":" + server.getAddress().getPort() + "/";
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
