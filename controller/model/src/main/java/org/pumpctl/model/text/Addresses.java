package org.pumpctl.model.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Shows addresses without their login, path and query, which may be secret. */
public final class Addresses {
  /** A word that begins with a scheme, even a mistyped one, a login, or a host and its path. */
  private static final Pattern ADDRESS =
      Pattern.compile(
          "(?i)(?<![\\w./-])(?:\\w{2,}+:/|https?//|[\\w.-]++:[^\\s@]++@"
              + "|(?:[\\w-]++\\.){1,9}[a-z]{2,}+(?::\\d++)?[/?])\\S*");

  private static final Pattern WEB_SOCKET = Pattern.compile("wss?://[^\\s\"\\\\]++");

  private Addresses() {}

  /** Of an address that is not sound, there is no telling which part is the server. */
  public static String server(String address) {
    Url url = Url.parse(address.replaceFirst("://[^/]*@", "://"));
    if (url == null || url.scheme().isEmpty()) {
      return Url.HIDDEN;
    }
    return address.matches("[^/]*://[^/]*@.*")
        ? url.toString().replace("://", "://" + Url.HIDDEN + "@")
        : url.toString();
  }

  /** Any text, with only the server of each address in it. */
  public static String hideAddresses(String text) {
    return hide(ADDRESS, text);
  }

  /** The same for brokers alone, in JSON too. Earlier versions named them whole in alarms. */
  public static String hideBrokers(String text) {
    return hide(WEB_SOCKET, text);
  }

  private static String hide(Pattern address, String text) {
    return address
        .matcher(text)
        .replaceAll(found -> Matcher.quoteReplacement(server(found.group())));
  }
}
