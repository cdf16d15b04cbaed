package org.pumpctl.cli.live;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.station.reporting.Mqtt;
import org.pumpctl.model.text.BadInput;
import picocli.CommandLine.Option;

/** The dashboard's flags for a broker. */
final class BrokerOptions {
  private static final Pattern KEY =
      Pattern.compile("\\bmqtt\\.(url|username|(?:password|ca|cert|key)_file)\\b");

  /** MQTT's wildcards, and the characters that brokers or Paho refuse in a topic. */
  static final String LEVEL = "[^/+#\\p{Cc}\\x{FDD0}-\\x{10FFFF}]{1,64}";

  static final String AN_ID = "must be a station's id: 1 to 64 characters, with no /, + or #";

  @Option(
      names = "--mqtt",
      paramLabel = "URL",
      description = "Show every station on this broker. Default: those on this box.")
  private @Nullable String url;

  @Option(
      names = "--prefix",
      paramLabel = "TOPIC",
      description = "What comes before a station's id. Default: pumpctl.")
  private @Nullable String prefix;

  @Option(names = "--station", paramLabel = "ID", description = "Show only this one. Repeatable.")
  private List<String> stations = new ArrayList<>();

  @Option(names = "--username", paramLabel = "NAME", description = "For the broker's login.")
  private @Nullable String username;

  @Option(names = "--password-file", paramLabel = "FILE", description = "Holds its password.")
  private @Nullable Path passwordFile;

  @Option(
      names = "--ca-file",
      paramLabel = "FILE",
      description = "The broker's authority, in PEM. Default: the system's.")
  private @Nullable Path caFile;

  @Option(names = "--cert-file", paramLabel = "FILE", description = "A client certificate, in PEM.")
  private @Nullable Path certFile;

  @Option(names = "--key-file", paramLabel = "FILE", description = "That certificate's key.")
  private @Nullable Path keyFile;

  /** Null with no broker. Throws {@link BadInput} if the flags do not fit together. */
  Mqtt.@Nullable Address address() {
    boolean tlsFiles = caFile != null || certFile != null || keyFile != null;
    if (url == null) {
      boolean login = username != null || passwordFile != null || tlsFiles;
      refuseIf(login || prefix != null, "--mqtt", "is needed for a prefix, a login or TLS");
      return null;
    }
    Mqtt.Address address;
    try {
      address = Mqtt.Address.parse(url);
    } catch (BadInput e) {
      throw BadInput.ofOption("--mqtt", e.reason());
    }
    refuseIf(
        tlsFiles && !address.tls(), "--mqtt", "must begin with ssl:// or wss:// to use a TLS file");
    refuseIf(passwordFile != null && username == null, "--password-file", "needs --username");
    refuseIf(keyFile != null && certFile == null, "--key-file", "needs --cert-file");
    refuseIf(
        !prefix().matches(LEVEL + "(/" + LEVEL + "){0,15}"),
        "--prefix",
        "must be the start of a topic with no + or #, such as pumpctl or farm/pumps");
    refuseIf(!stations.stream().allMatch(id -> id.matches(LEVEL)), "--station", AN_ID);
    return address;
  }

  private static void refuseIf(boolean wrong, String flag, String advice) {
    if (wrong) {
      throw BadInput.ofOption(flag, advice);
    }
  }

  String prefix() {
    return Objects.requireNonNullElse(prefix, "pumpctl");
  }

  List<String> stations() {
    return stations;
  }

  Mqtt.Login login() {
    return new Mqtt.Login(username, passwordFile, caFile, certFile, keyFile);
  }

  /** Telemetry's advice names the keys of a station file, for which these flags stand. */
  static String withFlags(String advice) {
    return KEY.matcher(advice)
        .replaceAll(
            key -> key.group(1).equals("url") ? "--mqtt" : "--" + key.group(1).replace('_', '-'));
  }
}
