package org.pumpctl.model.station.reporting;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.text.Url;

/**
 * The sign of life that a box gives a monitoring service. The path of its address is a secret.
 *
 * @param caFile null for the system's authorities
 */
public record Ping(Url url, double everyS, @Nullable Path caFile) {
  /** For messages. */
  public String server() {
    return url.scheme() + "://" + url.authority();
  }
}
