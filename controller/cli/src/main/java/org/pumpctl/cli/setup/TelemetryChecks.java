package org.pumpctl.cli.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pumpctl.cli.commissioning.Finding;
import org.pumpctl.link.mqtt.BrokerCheck;
import org.pumpctl.link.notify.WebhookClient;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.reporting.Mqtt;
import org.pumpctl.model.station.reporting.Webhook;

/** What {@code doctor} finds of the broker and of notifications. */
final class TelemetryChecks {
  private TelemetryChecks() {}

  /** {@code live} is the running controller's status of its telemetry, if it has this station. */
  static List<Finding> of(Station station, List<Members> live) {
    List<Finding> findings = new ArrayList<>();
    Mqtt mqtt = station.mqtt();
    if (mqtt != null) {
      findings.addAll(broker(mqtt, station.id(), live));
    }
    Optional.ofNullable(station.reporting().webhook())
        .map(TelemetryChecks::notifications)
        .ifPresent(findings::add);
    Optional.ofNullable(station.reporting().ping())
        .ifPresent(
            ping ->
                findings.add(
                    Finding.ok(
                        "ping",
                        "is set up for "
                            + ping.server()
                            + "; pumpctl status says whether it arrives")));
    return findings;
  }

  /** A controller's own proof is the better one, as it is made on the very topics in use. */
  private static List<Finding> broker(Mqtt mqtt, String stationId, List<Members> live) {
    if (BrokerCheck.provenBy(live, mqtt)) {
      return List.of(
          Finding.ok(
              "broker",
              mqtt.address() + " has the controller's connection, and delivery is proven"));
    }
    return BrokerCheck.run(mqtt, stationId).stream()
        .map(
            result ->
                new Finding(
                    switch (result.outcome()) {
                      case GOOD -> Finding.Level.OK;
                      case UNPROVEN -> Finding.Level.WARN;
                      case BAD -> Finding.Level.FAIL;
                    },
                    "broker",
                    mqtt.address() + " " + result.text(),
                    result.fix()))
        .toList();
  }

  /** It sends nothing, as that would ring somebody's phone. */
  private static Finding notifications(Webhook webhook) {
    return WebhookClient.troubleWithFiles(webhook)
        .map(why -> Finding.fail("notify", why, "mend that file; pumping does not need it"))
        .orElse(
            Finding.ok(
                "notify",
                "is set up for " + webhook.server() + "; pumpctl notify --test tries it"));
  }
}
