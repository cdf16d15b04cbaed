package org.pumpctl.model.station.reporting;

import org.jspecify.annotations.Nullable;
import org.pumpctl.model.text.Url;
import org.pumpctl.model.toml.Section;

/**
 * The ways of reporting that need no broker.
 *
 * @param webhook the [notify] table
 * @param scada the address that the [scada] table listens on
 */
public record Reporting(@Nullable Webhook webhook, @Nullable Url scada) {
  public static final Reporting NONE = new Reporting(null, null);

  /** Lower ports are for root, and the service does not run as root. */
  private static final int FIRST_FREE_PORT = 1024;

  public static Reporting read(Section root) {
    Section notify = root.table("notify");
    Section scada = root.table("scada");
    return new Reporting(
        notify.exists() ? Webhook.read(notify) : null, scada.exists() ? listen(scada) : null);
  }

  private static @Nullable Url listen(Section table) {
    String text = table.need("listen", "\"127.0.0.1:1502\"").text("listen");
    if (text == null) {
      return null;
    }
    Url url = Url.parseAuthority(text);
    if (url == null || url.port() <= 0) {
      table.error(
          "listen",
          "must be an address of this box and a port, as in \"127.0.0.1:1502\", or \"0.0.0.0:1502\" for all of its networks");
      return null;
    }
    if (url.port() < FIRST_FREE_PORT) {
      table.warn("listen", "the service may not open a port under 1024; use 1502");
    }
    return url;
  }
}
