package org.pumpctl.link.net;

import java.nio.charset.StandardCharsets;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.List;
import javax.net.ssl.SNIServerName;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import javax.net.ssl.StandardConstants;

/**
 * Checks that a certificate is for the host that was asked for. Java does that, except for a name
 * with an underscore, which it refuses whatever the certificate says.
 */
public final class HostCheck {
  private static final int DNS_NAME = 2;

  private HostCheck() {}

  public static boolean leftToJava(String host) {
    return !host.contains("_");
  }

  /** After the handshake, a host that is not {@link #leftToJava} must pass {@link #matches}. */
  public static SSLParameters prepare(SSLParameters parameters, String host) {
    if (leftToJava(host)) {
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
    } else {
      parameters.setServerNames(
          List.of(
              new SNIServerName(
                  StandardConstants.SNI_HOST_NAME, host.getBytes(StandardCharsets.US_ASCII)) {}));
    }
    return parameters;
  }

  /** By the certificate's DNS names. A wildcard stands for the whole of the first label. */
  public static boolean matches(String host, SSLSession session) {
    try {
      Collection<List<?>> names =
          ((X509Certificate) session.getPeerCertificates()[0]).getSubjectAlternativeNames();
      String wildcard = host.replaceFirst("^[^.]+(?=\\.[^.]+\\.[^.])", "*");
      return names != null
          && names.stream()
              .filter(name -> name.get(0).equals(DNS_NAME))
              .map(name -> String.valueOf(name.get(1)))
              .anyMatch(name -> name.equalsIgnoreCase(host) || name.equalsIgnoreCase(wildcard));
    } catch (SSLPeerUnverifiedException | CertificateException e) {
      return false;
    }
  }
}
