package org.pumpctl.model.station.reporting;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.text.Url;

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
                "%s needs %s in the address; end it with %s%s=VALUE"
                    .formatted(format.name(), name, url.query().isEmpty() ? "?" : "&", name));
  }

  public boolean tls() {
    return url.scheme().equals("https");
  }

  /** For messages. The path is left out, as whoever knows it can read or send notifications. */
  public String server() {
    return url.scheme() + "://" + url.authority();
  }
}
