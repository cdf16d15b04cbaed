package org.pumpctl.model.text;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An address with no login in it. Java's {@code URI} is not used, as it finds no host in a name
 * with an underscore, which containers and Windows computers often have.
 *
 * @param scheme in lower case; empty if none was given
 * @param host an IPv6 address keeps its brackets
 * @param port −1 if none was given
 * @param path with any query; empty if none was given
 */
public record Url(String scheme, String host, int port, String path) {
  /** Stands for what is hidden. No service takes it as a topic, should a copy be run. */
  public static final String HIDDEN = "...";

  private static final Pattern FORM =
      Pattern.compile(
          "(?:([a-zA-Z]+)://)?(\\w[\\w.-]{0,252}|\\[[\\p{XDigit}:.]+(?:%[\\w.-]+)?])"
              + "(?::(\\d{0,5}))?([/?][!-~&&[^#]]{0,2000})?(?:#[!-~]*)?");

  /** Null if it is not of that form. */
  public static @Nullable Url parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      return null;
    }
    String port = group(parts, 3);
    Url url =
        new Url(
            group(parts, 1).toLowerCase(Locale.ROOT),
            group(parts, 2),
            port.isEmpty() ? -1 : Integer.parseInt(port),
            group(parts, 4));
    return url.port > 65_535 ? null : url;
  }

  private static String group(Matcher parts, int number) {
    String text = parts.group(number);
    return text == null ? "" : text;
  }

  /** A host and perhaps a port, with nothing before or after them; null for any other text. */
  public static @Nullable Url parseAuthority(String text) {
    Url url = parse(text);
    return url != null && url.scheme.isEmpty() && url.path.isEmpty() ? url : null;
  }

  /** Whether traffic to a host stays on this box. */
  public static boolean isLoopback(String host) {
    return host.matches("(?i)localhost|127(\\.\\d{1,3}){3}|\\[::1]");
  }

  /** The host, and the port if one was given. */
  public String authority() {
    return port < 0 ? host : host + ":" + port;
  }

  /** The values in its query, by name. */
  public Map<String, String> query() {
    Map<String, String> values = new LinkedHashMap<>();
    Pattern.compile("[?&]([^=&]+)=([^&]+)")
        .matcher(path.substring(withoutQuery().path.length()))
        .results()
        .forEach(pair -> values.put(pair.group(1), decoded(pair.group(2))));
    return values;
  }

  private static String decoded(String value) {
    try {
      return URLDecoder.decode(value, StandardCharsets.UTF_8);
    } catch (IllegalArgumentException aBarePercentSign) {
      return value;
    }
  }

  public Url withoutQuery() {
    return new Url(scheme, host, port, path.replaceFirst("\\?.*", ""));
  }

  /** With its path, which may be a secret. It is for connecting, and never for a message. */
  public String whole() {
    return (scheme.isEmpty() ? "" : scheme + "://") + authority() + path;
  }

  /** With no path, but for the usual one of a broker. */
  @Override
  public String toString() {
    boolean usual = path.length() <= 1 || (scheme.startsWith("ws") && path.equals("/mqtt"));
    return new Url(scheme, host, port, usual ? path : "/" + HIDDEN).whole();
  }
}
