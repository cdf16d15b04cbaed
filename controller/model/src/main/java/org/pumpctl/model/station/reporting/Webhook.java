package org.pumpctl.model.station.reporting;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.text.Url;
import org.pumpctl.model.toml.Section;

/**
 * The [notify] table. The path of its address is a secret.
 *
 * @param warnings whether warnings are sent, beside critical alarms
 */
public record Webhook(
    Url url,
    MessageFormat format,
    boolean warnings,
    @Nullable Path tokenFile,
    @Nullable Path caFile) {
  /** Where a format wants this in the query, the token file may give it instead. */
  public static final String TOKEN = "token";

  private static final String WITHOUT = "no notification can be sent";

  static @Nullable Webhook read(Section table) {
    Url url = url(table);
    MessageFormat usual = url == null ? MessageFormat.TEXT : MessageFormat.usualFor(url.host());
    MessageFormat format =
        table.usually("format", usual.name()).choice("format", MessageFormat.byName());
    Boolean warnings =
        table
            .usually("severity", "critical")
            .choice("severity", Map.of("critical", false, "warning", true));
    table.forbid(
        "would end up in every copy of this file; put it in a file, and name that in token_file",
        "token");
    Path tokenFile = table.secretFile("token_file", WITHOUT);
    Path caFile = table.secretFile("ca_file", WITHOUT);
    if (url == null) {
      return null;
    }
    Webhook webhook =
        new Webhook(
            url, format != null ? format : usual, warnings != null && warnings, tokenFile, caFile);
    if (!webhook.tls() && caFile != null) {
      table.error("ca_file", "needs TLS; begin the url with https://");
    }
    if (!webhook.tls() && tokenFile != null && !Url.isLoopback(url.host())) {
      table.warn(
          "token_file", "without TLS, the token crosses the network in the clear; use https://");
    }
    if (format != null && !format.equals(usual) && !usual.equals(MessageFormat.TEXT)) {
      table.warn(
          "format",
          url.host()
              + " expects \""
              + usual.name()
              + "\", and may drop anything else; take this key out");
    }
    webhook.troubleWithUrl().ifPresent(trouble -> table.warn("url", trouble));
    return webhook;
  }

  /** Why no message can arrive at this address, as far as that shows with no connection. */
  public Optional<String> troubleWithUrl() {
    if (url.path().equals("/" + Url.HIDDEN)) {
      return Optional.of(
          "its path is hidden, as in a copy from get or report; put the whole address here");
    }
    return format.query().stream()
        .filter(
            name -> !url.query().containsKey(name) && !(name.equals(TOKEN) && tokenFile != null))
        .findFirst()
        .map(
            name ->
                format.name()
                    + " needs "
                    + name
                    + " in the address; end it with "
                    + (url.query().isEmpty() ? "?" : "&")
                    + name
                    + "=VALUE");
  }

  /** The error never repeats the text, which may hold a password. */
  private static @Nullable Url url(Section table) {
    String text = table.need("url", "\"https://ntfy.example/north-well\"").text("url");
    Url url = text == null ? null : Url.parse(text);
    boolean usable =
        url != null && url.port() != 0 && List.of("http", "https").contains(url.scheme());
    if (text != null && !usable) {
      table.error(
          "url",
          "must be an address such as \"https://ntfy.example/north-well\", with no password, space or accent in it");
    }
    return usable ? url : null;
  }

  public boolean tls() {
    return url.scheme().equals("https");
  }

  /** For messages. The path is left out, as whoever knows it can read or send notifications. */
  public String server() {
    return url.scheme() + "://" + url.authority();
  }
}
