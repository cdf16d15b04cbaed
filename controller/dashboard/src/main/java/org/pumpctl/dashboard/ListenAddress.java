package org.pumpctl.dashboard;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.text.Url;

/**
 * Where the page is served.
 *
 * @param host as the user wrote it, with brackets around an IPv6 address
 */
public record ListenAddress(String host, InetSocketAddress socket) {
  /** Throws {@link BadInput} unless it is a host and a port. */
  public static ListenAddress parse(String text) {
    Url url = Url.parseAuthority(text);
    if (url == null || url.port() < 0) {
      throw new BadInput(
          Text.quote(text)
              + " is not an address with a port up to 65535; write it as 127.0.0.1:8080,"
              + " or as 0.0.0.0:8080 to let other machines in");
    }
    try {
      return new ListenAddress(
          url.host(), new InetSocketAddress(InetAddress.getByName(url.host()), url.port()));
    } catch (UnknownHostException e) {
      throw new BadInput(Text.quote(url.host()) + " is not a known host or a valid address");
    }
  }

  public boolean loopback() {
    return socket.getAddress().isLoopbackAddress();
  }

  /**
   * Whether to answer a request with this Host header. On loopback, a foreign name is another
   * site's page that has pointed its own name here (DNS rebinding). Any port passes, for tunnels.
   */
  boolean admits(String hostHeader) {
    Url asked = Url.parseAuthority(hostHeader);
    return !loopback()
        || (asked != null && (Url.isLoopback(asked.host()) || asked.host().equalsIgnoreCase(host)));
  }
}
