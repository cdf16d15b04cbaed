package org.pumpctl.model.config.table;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.key.Key;
import org.pumpctl.model.key.ReportingKeys;
import org.pumpctl.model.station.reporting.MessageFormat;
import org.pumpctl.model.station.reporting.Ping;
import org.pumpctl.model.station.reporting.Reporting;
import org.pumpctl.model.station.reporting.Webhook;
import org.pumpctl.model.text.Url;
import org.pumpctl.model.toml.Section;

/** Reads [notify] and [scada]. */
public final class ReportingReader {
  private static final String WITHOUT = "no notification can be sent";

  /** Lower ports are for root, and the service does not run as root. */
  private static final int FIRST_FREE_PORT = 1024;

  private ReportingReader() {}

  public static Reporting read(Section root) {
    Section notify = root.table("notify");
    Section scada = root.table("scada");
    boolean pings = notify.has(ReportingKeys.PING_URL);
    Webhook webhook =
        notify.exists() && (!pings || notify.has(ReportingKeys.URL)) ? webhook(notify) : null;
    return new Reporting(
        webhook,
        notify.exists() ? ping(notify, webhook) : null,
        scada.exists() ? listen(scada) : null,
        scada.exists() && scada.get(ReportingKeys.WRITES));
  }

  private static @Nullable Webhook webhook(Section table) {
    Url url = url(table, ReportingKeys.URL, "https://ntfy.example/north-well");
    MessageFormat usual = url == null ? MessageFormat.TEXT : MessageFormats.usualFor(url.host());
    MessageFormat format =
        table.value(ReportingKeys.FORMAT).usually(usual.name()).choice(MessageFormats.byName());
    boolean warnings = table.get(ReportingKeys.SEVERITY);
    table.forbid(
        "would end up in every copy of this file; put it in a file, and name that in token_file",
        "token");
    Path tokenFile = SecretFiles.read(table, ReportingKeys.TOKEN_FILE, WITHOUT);
    Path caFile = SecretFiles.read(table, ReportingKeys.CA_FILE, WITHOUT);
    if (url == null) {
      return null;
    }
    Webhook webhook =
        new Webhook(url, format != null ? format : usual, warnings, tokenFile, caFile);
    if (!webhook.tls() && caFile != null) {
      table.error(ReportingKeys.CA_FILE, "needs TLS; begin the url with https://");
    }
    if (!webhook.tls() && tokenFile != null && !Url.isLoopback(url.host())) {
      table.warn(
          ReportingKeys.TOKEN_FILE,
          "without TLS, the token crosses the network in the clear; use https://");
    }
    if (format != null && !format.equals(usual) && !usual.equals(MessageFormat.TEXT)) {
      table.warn(
          ReportingKeys.FORMAT,
          "%s expects \"%s\", and may drop anything else; take this key out"
              .formatted(url.host(), usual.name()));
    }
    webhook.troubleWithUrl().ifPresent(trouble -> table.warn(ReportingKeys.URL, trouble));
    return webhook;
  }

  /** The authorities that are stated for the webhook's host do not hold for another. */
  private static @Nullable Ping ping(Section table, @Nullable Webhook webhook) {
    Url url = url(table, ReportingKeys.PING_URL, "https://ping.example/7f3a");
    double everyS = table.get(ReportingKeys.PING_EVERY);
    if (url == null) {
      return null;
    }
    if (url.path().equals("/" + Url.HIDDEN)) {
      table.warn(
          ReportingKeys.PING_URL,
          "its path is hidden, as in a copy from get or report; put the whole address here");
    }
    if (webhook == null) {
      table.ignore(ReportingKeys.FORMAT, ReportingKeys.SEVERITY, ReportingKeys.TOKEN_FILE);
      return new Ping(
          url, everyS, SecretFiles.read(table, ReportingKeys.CA_FILE, "no ping can be sent"));
    }
    return new Ping(url, everyS, webhook.url().host().equals(url.host()) ? webhook.caFile() : null);
  }

  /** The error never repeats the text, which may hold a password. */
  private static @Nullable Url url(Section table, Key.Text key, String example) {
    String text = table.get(key);
    Url url = text == null ? null : Url.parse(text);
    boolean usable =
        url != null && url.port() != 0 && List.of("http", "https").contains(url.scheme());
    if (text != null && !usable) {
      table.error(
          key,
          "must be an address such as \""
              + example
              + "\", with no password, space or accent in it");
    }
    return usable ? url : null;
  }

  private static @Nullable Url listen(Section table) {
    String text = table.get(ReportingKeys.LISTEN);
    if (text == null) {
      return null;
    }
    Url url = Url.parseAuthority(text);
    if (url == null || url.port() <= 0) {
      table.error(
          ReportingKeys.LISTEN,
          "must be an address of this box and a port, as in \"127.0.0.1:1502\", or \"0.0.0.0:1502\" for all of its networks");
      return null;
    }
    if (url.port() < FIRST_FREE_PORT) {
      table.warn(ReportingKeys.LISTEN, "the service may not open a port under 1024; use 1502");
    }
    return url;
  }
}
