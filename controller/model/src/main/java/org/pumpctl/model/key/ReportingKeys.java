package org.pumpctl.model.key;

import java.util.Map;
import org.pumpctl.model.units.Dimension;

/** The keys of [notify] and [scada]. */
public final class ReportingKeys {
  static final Keys KEYS = new Keys("");

  public static final Key.Text URL =
      KEYS.key(
              "Where each [alarm is sent](notifications.md), such as an ntfy topic or a webhook. Its path and query are [secret](notifications.md#secrets).")
          .needed("\"https://ntfy.example/north-well\"")
          .usually("no notifications")
          .secret(Key.Secrecy.ADDRESS)
          .text("notify.url");
  public static final Key FORMAT =
      KEYS.key(
              "`\"text\"` for ntfy, `\"json\"` for the event, or a [service's](notifications.md#services): `\"slack\"`, `\"discord\"`, `\"teams\"`, `\"telegram\"`, `\"pushover\"` or `\"gotify\"`.")
          .usually("by the host, else `\"text\"`")
          .custom("notify.format");
  public static final Key.Option<Boolean> SEVERITY =
      KEYS.key(
              "The least that is sent: `\"critical\"` or `\"warning\"`. `long-run` is always sent.")
          .option("notify.severity", Map.of("critical", false, "warning", true), "critical");
  public static final Key.File TOKEN_FILE =
      KEYS.key("A file whose first line is the access token.")
          .secret(Key.Secrecy.FILE)
          .file("notify.token_file");
  public static final Key.File CA_FILE =
      KEYS.key("A PEM file of the authorities to trust instead.")
          .usually("the system's authorities")
          .file("notify.ca_file");
  public static final Key.Text PING_URL =
      KEYS.key(
              "An address that is [fetched while scans complete](notifications.md#a-box-that-goes-quiet), for a service that calls when that ends. Its path and query are secret.")
          .usually("no pings")
          .secret(Key.Secrecy.ADDRESS)
          .text("notify.ping_url");
  public static final Key.Quantity PING_EVERY =
      KEYS.key("Between two pings.")
          .quantity("notify.ping_every", Dimension.TIME, "1 s", "24 h", "5 min");

  public static final Key.Text LISTEN =
      KEYS.key(
              "The address and port of the [Modbus TCP server](scada.md), as `\"127.0.0.1:1502\"`.")
          .needed("\"127.0.0.1:1502\"")
          .usually("no server")
          .terms("SCADA")
          .text("scada.listen");

  public static final Key.Flag WRITES =
      KEYS.key(
              "Whether its clients may [write](scada.md#writes) the setpoint, the enable, each pump's mode and reset. Modbus has no login.")
          .terms("SCADA")
          .flag("scada.writes", false);

  private ReportingKeys() {}
}
