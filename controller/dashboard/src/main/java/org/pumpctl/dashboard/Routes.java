package org.pumpctl.dashboard;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.text.BadInput;

/** Answers the page's requests. Nothing here changes anything. */
final class Routes implements HttpHandler {
  /** Only our own files run, and the browser itself refuses to parse a string as HTML. */
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'";

  private record Answer(int status, Resource resource) {
    Answer(int status, String line) {
      this(status, Resource.plain(line));
    }
  }

  private final ListenAddress address;
  private final Fleet fleet;
  private final PastViews views;

  /** Bounds the memory that answers take while they are built. No client is waited for in it. */
  private final Semaphore building = new Semaphore(2, true);

  /** The same for the past, which may wait for a disk and must not hold up the present. */
  private final Semaphore recalling = new Semaphore(2, true);

  Routes(ListenAddress address, Fleet fleet, Past past) {
    views = new PastViews(fleet, past);
    this.address = address;
    this.fleet = fleet;
  }

  @Override
  public void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      int status;
      byte[] body;
      Semaphore turn =
          exchange.getRequestURI().getRawPath().startsWith("/api/past/") ? recalling : building;
      turn.acquireUninterruptibly();
      try {
        Answer answer = answer(exchange);
        status = answer.status();
        body = encode(answer.resource(), exchange);
      } finally {
        turn.release();
      }
      if (exchange.getRequestMethod().equals("HEAD")) {
        exchange.getResponseHeaders().set("Content-Length", "" + body.length);
        exchange.sendResponseHeaders(status, -1);
      } else {
        exchange.sendResponseHeaders(status, body.length);
        exchange.getResponseBody().write(body);
      }
    }
  }

  private Answer answer(HttpExchange exchange) {
    String host = exchange.getRequestHeaders().getFirst("Host");
    if (!address.admits(Objects.requireNonNullElse(host, ""))) {
      return new Answer(403, "This dashboard answers only as localhost or 127.0.0.1.");
    }
    if (!List.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
      exchange.getResponseHeaders().set("Allow", "GET, HEAD");
      return new Answer(405, "This dashboard only reads.");
    }
    try {
      return route(exchange.getRequestURI())
          .map(found -> new Answer(200, found))
          .orElseGet(() -> new Answer(404, "There is no such page."));
    } catch (BadInput e) {
      return new Answer(400, e.reason());
    }
  }

  private Optional<Resource> route(URI uri) {
    UnaryOperator<String> query = name -> parameter(uri, name);
    return switch (uri.getRawPath()) {
      case "/api/fleet" -> present(fleet.overview());
      case "/api/station" -> present(fleet.detail(query.apply("id")));
      case "/api/past/trend" -> Optional.of(Resource.json(views.trend(query)));
      case "/api/past/events" -> Optional.of(Resource.json(views.events(query)));
      case "/metrics" -> Optional.of(new Resource(Metrics.TYPE, fleet.metrics()));
      default -> Resource.file(uri.getRawPath());
    };
  }

  private Optional<Resource> present(Json view) {
    return Optional.of(Resource.json(view.put("history_trouble", views.past().trouble())));
  }

  /** Empty if it is absent. The server has already refused a malformed escape. */
  private static String parameter(URI uri, String name) {
    return Stream.of(Objects.requireNonNullElse(uri.getRawQuery(), "").split("&", -1))
        .filter(pair -> pair.startsWith(name + "="))
        .map(pair -> URLDecoder.decode(pair.substring(name.length() + 1), StandardCharsets.UTF_8))
        .findFirst()
        .orElse("");
  }

  /** Sets the answer's headers, and gives its body. */
  private static byte[] encode(Resource resource, HttpExchange exchange) throws IOException {
    Headers headers = exchange.getResponseHeaders();
    headers.set("Content-Type", resource.type() + "; charset=utf-8");
    headers.set("Content-Security-Policy", POLICY);
    headers.set("X-Content-Type-Options", "nosniff");
    headers.set("Cross-Origin-Resource-Policy", "same-origin");
    headers.set("Referrer-Policy", "no-referrer");
    headers.set("Cache-Control", "no-store");
    byte[] body = resource.text().getBytes(StandardCharsets.UTF_8);
    if (!String.valueOf(exchange.getRequestHeaders().getFirst("Accept-Encoding"))
        .contains("gzip")) {
      return body;
    }
    headers.set("Content-Encoding", "gzip");
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(body);
    }
    return packed.toByteArray();
  }
}
