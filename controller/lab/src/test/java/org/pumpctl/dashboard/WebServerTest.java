package org.pumpctl.dashboard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class WebServerTest {
  private final FedFleet fed = new FedFleet();
  private final WebServer server;

  WebServerTest() throws IOException {
    server = new WebServer(ListenAddress.parse("127.0.0.1:0"), fed.fleet, fed.history);
  }

  @AfterEach
  void stop() {
    server.close();
    fed.close();
  }

  private Socket say(String text) throws IOException {
    Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), URI.create(server.url()).getPort());
    socket.setSoTimeout(60_000);
    socket.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
    return socket;
  }

  private String ask(String request, String host) throws IOException {
    try (Socket socket =
        say(request + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n")) {
      return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private int status(String request, String host) throws IOException {
    return Integer.parseInt(ask(request, host).split(" ", 3)[1]);
  }

  @Test
  void itOnlyReadsUnderAStrictPolicy() throws IOException {
    String page = ask("GET /", "localhost");
    assertTrue(page.contains("default-src 'none'; script-src 'self';"), page);
    assertTrue(page.contains("<title>"), page);
    assertTrue(ask("HEAD /", "localhost").matches("(?s)HTTP/1.1 200.*\r\n\r\n"));
    for (String method : List.of("POST", "PUT", "DELETE", "OPTIONS", "TRACE")) {
      assertEquals(405, status(method + " /api/fleet", "localhost"), method);
    }
  }

  @Test
  void onLoopbackItRefusesForeignNames() throws IOException {
    for (String host : List.of("localhost:9", "LOCALHOST", "127.0.0.1:8080", "[::1]:8080")) {
      assertEquals(200, status("GET /api/fleet", host), host);
    }
    for (String host : List.of("a.example", "localhost.a.example", "127.0.0.1.a.example:80", "")) {
      assertEquals(403, status("GET /api/fleet", host), host);
    }
    assertTrue(ListenAddress.parse("0.0.0.0:8080").admits("pump-house.example:8080"));
  }

  @Test
  void itServesNoOtherFileOfTheJar() throws IOException {
    assertEquals(200, status("GET /main.js", "localhost"));
    for (String path : List.of("/../report.js", "/%2e%2e/report.js", "/report.js", "/keys.md")) {
      assertEquals(404, status("GET " + path, "localhost"), path);
    }
  }

  @Test
  void aStationIsFoundByItsEscapedIdAndABadQueryIsRefused() throws IOException {
    fed.send("a&b é", "state", fed.state(1.25));
    assertTrue(ask("GET /api/station?id=a%26b+%C3%A9", "localhost").contains("\"value\":1.25"));
    assertTrue(ask("GET /api/station?id=b", "localhost").contains("\"station\":null"));
    assertEquals(400, status("GET /api/station?id=%zz", "localhost"));
    assertEquals(400, status("GET /api/past/trend?span_s=7", "localhost"));
  }
}
