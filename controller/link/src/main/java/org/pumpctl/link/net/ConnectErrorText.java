package org.pumpctl.link.net;

import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.pumpctl.model.text.Addresses;
import org.pumpctl.model.text.BadInput;

/** Puts a failed connection into words that say what to check. */
public final class ConnectErrorText {
  private ConnectErrorText() {}

  private static List<Throwable> causes(Exception failure) {
    return Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
        .limit(10)
        .toList();
  }

  /** Of a connection to a broker. */
  public static String of(Exception failure) {
    int code =
        causes(failure).stream()
            .filter(MqttException.class::isInstance)
            .mapToInt(cause -> ((MqttException) cause).getReasonCode())
            .findFirst()
            .orElse(0);
    if (code == MqttException.REASON_CODE_FAILED_AUTHENTICATION
        || code == MqttException.REASON_CODE_NOT_AUTHORIZED) {
      return "it refuses the login; check mqtt.username and the password in mqtt.password_file";
    }
    if (code == MqttException.REASON_CODE_INVALID_CLIENT_ID) {
      return "it refuses the client id; give mqtt.client_id one that it takes";
    }
    String text = of("mqtt", failure);
    return text.startsWith("Invalid UTF-8 char")
        ? "the MQTT library takes no emoji or full-width letter in station.id"
        : text;
  }

  /** Of a connection to the server that a table of the station file names. */
  public static String of(String table, Exception failure) {
    List<Throwable> causes = causes(failure);
    Predicate<Class<?>> has = type -> causes.stream().anyMatch(type::isInstance);
    String last =
        causes.stream()
            .map(Throwable::getMessage)
            .filter(Objects::nonNull)
            .map(Addresses::hideAddresses)
            .reduce((outer, inner) -> inner)
            .orElse("no cause is known");
    if (has.test(BadInput.class)) {
      return last;
    }
    if (has.test(CertificateExpiredException.class)
        || has.test(CertificateNotYetValidException.class)) {
      return "its certificate has expired or is not yet valid; check this box's clock too";
    }
    if (last.matches("(?s)(No subject alternative|No name matching|HTTPS hostname wrong).*")) {
      return "its certificate is for another hostname; use in "
          + table
          + ".url the name that it was issued for";
    }
    if (has.test(CertificateException.class)) {
      return "its certificate is not signed by a trusted CA; check " + table + ".ca_file";
    }
    if (has.test(SSLException.class)) {
      return table.equals("mqtt") && last.matches("(?s).*(certificate|unknown_ca).*")
          ? "it does not accept this box's certificate; check mqtt.cert_file"
          : "TLS failed: " + last;
    }
    if (has.test(UnknownHostException.class)) {
      return "its name is not known";
    }
    return has.test(TimeoutException.class) || has.test(SocketTimeoutException.class)
        ? "it does not answer"
        : last;
  }
}
