package org.pumpctl.link.notify;

import java.io.IOException;
import java.io.OutputStream;
import java.net.HttpRetryException;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import javax.net.ssl.HttpsURLConnection;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.support.Daemon;
import org.pumpctl.link.net.ConnectErrorText;
import org.pumpctl.link.net.Credentials;
import org.pumpctl.link.net.HostCheck;
import org.pumpctl.model.station.reporting.Mqtt;
import org.pumpctl.model.station.reporting.Ping;
import org.pumpctl.model.station.reporting.Webhook;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Url;

/**
 * Makes one request. It follows no redirect, which would hand the token to another server, and
 * repeats nothing of an answer but its status, as a server may echo the token. It uses
 * HttpURLConnection, as Java 17's HttpClient cannot be closed and refuses a host name with an
 * underscore.
 */
public final class WebhookClient {
  private static final int STEP_MS = 10_000;

  /** For the whole of it, against a server that answers drop by drop. */
  private static final long DEADLINE_S = 15;

  /** How long a refusal is likely to last. */
  enum Kind {
    OUTAGE,
    /** The server wants fewer messages. */
    LIMIT,
    /** Until somebody acts. */
    LASTING
  }

  /**
   * Why a POST did not arrive.
   *
   * @param retryAfterS the wait that the server asks for, or 0
   */
  record Refusal(String cause, Kind kind, double retryAfterS) {
    String describe(Webhook webhook) {
      return webhook.server() + " takes no notification (" + cause + ")";
    }
  }

  private WebhookClient() {}

  /** What is wrong with the token or the CA, found with no connection. */
  public static Optional<String> troubleWithFiles(Webhook webhook) {
    try {
      Request.token(webhook);
      open(webhook.url(), webhook.caFile());
      return Optional.empty();
    } catch (IOException | BadInput e) {
      return Optional.of(ConnectErrorText.of("notify", e));
    }
  }

  static Optional<Refusal> post(Webhook webhook, Post post) {
    Optional<String> hopeless = webhook.troubleWithUrl();
    if (hopeless.isPresent()) {
      return Optional.of(new Refusal("notify.url: " + hopeless.get(), Kind.LASTING, 0));
    }
    try {
      Request request = new Request(webhook, post);
      HttpURLConnection connection = open(request.url, webhook.caFile());
      return withinDeadline(connection, () -> exchange(connection, request));
    } catch (IOException | BadInput e) {
      return failure(e);
    }
  }

  /** Gives why it did not arrive. */
  static Optional<String> get(Ping ping) {
    try {
      HttpURLConnection connection = open(ping.url(), ping.caFile());
      return withinDeadline(
              connection,
              () -> {
                try {
                  int status = connection.getResponseCode();
                  return status / 100 == 2
                      ? Optional.empty()
                      : Optional.of(
                          new Refusal("it answers with HTTP status " + status, Kind.OUTAGE, 0));
                } catch (IOException | IllegalArgumentException e) {
                  return failure(e);
                }
              })
          .map(Refusal::cause);
    } catch (IOException | BadInput e) {
      return failure(e).map(Refusal::cause);
    }
  }

  private static Optional<Refusal> withinDeadline(
      HttpURLConnection connection, Supplier<Optional<Refusal>> exchange) {
    CompletableFuture<Optional<Refusal>> outcome = new CompletableFuture<>();
    Daemon.of("notify-request", () -> outcome.complete(exchange.get())).start();
    Optional<Refusal> refusal =
        outcome
            .completeOnTimeout(failure(new SocketTimeoutException()), DEADLINE_S, TimeUnit.SECONDS)
            .join();
    // Closing can wait for a read that is under way.
    Daemon.of("notify-close", connection::disconnect).start();
    return refusal;
  }

  private static Optional<Refusal> failure(Exception e) {
    return Optional.of(new Refusal(ConnectErrorText.of("notify", e), Kind.OUTAGE, 0));
  }

  private static HttpURLConnection open(Url url, @Nullable Path caFile) throws IOException {
    HttpURLConnection connection = (HttpURLConnection) new URL(url.whole()).openConnection();
    if (connection instanceof HttpsURLConnection secure) {
      secure.setSSLSocketFactory(
          Credentials.tls("notify", new Mqtt.Login(null, null, caFile, null, null))
              .getSocketFactory());
      if (!HostCheck.leftToJava(url.host())) {
        secure.setHostnameVerifier(HostCheck::matches);
      }
    }
    connection.setInstanceFollowRedirects(false);
    connection.setConnectTimeout(STEP_MS);
    connection.setReadTimeout(STEP_MS);
    connection.setRequestProperty("User-Agent", "pumpctl");
    connection.setRequestProperty("Accept", "*/*");
    connection.setRequestProperty("Connection", "close");
    return connection;
  }

  private static Optional<Refusal> exchange(HttpURLConnection connection, Request request) {
    byte[] body = request.body.getBytes(StandardCharsets.UTF_8);
    // That makes it a POST.
    connection.setDoOutput(true);
    request.headers.forEach(connection::setRequestProperty);
    // With a fixed length, Java does not repeat a failed POST by itself.
    connection.setFixedLengthStreamingMode(body.length);
    try {
      try (OutputStream out = connection.getOutputStream()) {
        out.write(body);
      }
      return judge(connection.getResponseCode(), connection.getHeaderFieldInt("Retry-After", 0));
    } catch (HttpRetryException e) {
      return judge(e.responseCode(), 0);
    } catch (IOException | IllegalArgumentException e) {
      return failure(e);
    }
  }

  private static Optional<Refusal> judge(int status, int retryAfterS) {
    if (status / 100 == 2) {
      return Optional.empty();
    }
    if (status < 0) {
      return Optional.of(new Refusal("it does not speak HTTP", Kind.OUTAGE, 0));
    }
    Kind kind = Kind.LASTING;
    String advice = "; check notify.url and notify.format";
    if (status == 429) {
      kind = Kind.LIMIT;
      advice =
          "; it has had too many messages. ntfy.sh takes 250 a day from all that share an IP address, until 00:00 UTC; send fewer, or use a paid account or a server of your own";
    } else if (status == 408 || status >= 500) {
      kind = Kind.OUTAGE;
      advice = "";
    } else if (status == 401 || status == 403) {
      advice = "; check the token, in notify.url or notify.token_file";
    } else if (status / 100 == 3) {
      advice = "; it has moved, so put its new address in notify.url";
    }
    return Optional.of(
        new Refusal("it answers with HTTP status " + status + advice, kind, retryAfterS));
  }
}
