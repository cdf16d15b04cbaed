package org.pumpctl.link.mqtt;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.scan.TelemetryStatus;
import org.pumpctl.box.store.RecordFile;
import org.pumpctl.link.homeassistant.Discovery;
import org.pumpctl.link.mqtt.client.BrokerLink;
import org.pumpctl.link.mqtt.client.BrokerLink.Message;
import org.pumpctl.link.mqtt.client.BrokerLink.Qos;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.reporting.Mqtt;

/** Keeps Home Assistant's picture of the station up to date, and withdraws what has gone. */
final class DiscoveryPublisher {
  static final String SUBJECT = "discovery";

  private static final long RETAINED_MS = 200;

  /**
   * What was last announced, kept over restarts so that it can be withdrawn.
   *
   * @param topic empty if nothing is announced
   * @param entities each one's platform, by its id
   */
  private record Announced(String topic, Map<String, String> entities) {
    static final Announced NOTHING = new Announced("", Map.of());
  }

  private final Mqtt mqtt;
  private final Topics topics;
  private final Path file;
  private final AtomicBoolean due = new AtomicBoolean();

  /** Each entity that Home Assistant may have, with its platform. */
  private final Map<String, String> known = new LinkedHashMap<>();

  private Announced announced;
  private boolean retainedRead;
  private boolean hearsRestarts = true;
  private @Nullable Station described;
  private @Nullable Discovery discovery;

  DiscoveryPublisher(Mqtt mqtt, Topics topics, Path file) {
    this.mqtt = mqtt;
    this.topics = topics;
    this.file = file;
    announced = RecordFile.read(file, Announced.class).orElse(Announced.NOTHING);
    known.putAll(announced.entities());
  }

  /** The broker may have forgotten it. */
  void sendAgain() {
    due.set(true);
  }

  void send(BrokerLink link, Subscriptions subscriptions, Sender sender, Station station)
      throws MqttException {
    String prefix = mqtt.discoveryPrefix();
    String topic = prefix == null ? "" : Discovery.topic(prefix, station.id());
    String earlier = announced.topic();
    // An empty message removes the whole device, after discovery is switched off or moved.
    if (!earlier.isEmpty()
        && !earlier.equals(topic)
        && sender.send(new Message(earlier, "", true), DisconnectCauses.Policy.OPTIONAL)) {
      known.clear();
      store(Announced.NOTHING);
    }
    if (prefix != null) {
      hearsRestarts =
          subscriptions.keep(
              link,
              prefix + "/status",
              Qos.AT_LEAST_ONCE,
              status -> {
                if (!status.isRetained() && ReceivedMessage.text(status).equals("online")) {
                  sendAgain();
                }
              });
      readRetained(link, subscriptions, topic);
      announce(sender, topic, describe(station));
    }
  }

  /** The broker knows what was announced from another state folder, or by the first release. */
  private void readRetained(BrokerLink link, Subscriptions subscriptions, String topic)
      throws MqttException {
    if (!retainedRead) {
      retainedRead = true;
      CompletableFuture<String> retained = new CompletableFuture<>();
      subscriptions.keep(
          link,
          topic,
          Qos.AT_MOST_ONCE,
          message -> retained.complete(ReceivedMessage.text(message)));
      link.roundTrip();
      known.putAll(
          Discovery.entitiesIn(
              retained.completeOnTimeout("", RETAINED_MS, TimeUnit.MILLISECONDS).join()));
      subscriptions.drop(link, topic);
    }
  }

  @SuppressWarnings("ReferenceEquality") // Other settings are another object.
  private Discovery describe(Station station) {
    if (station != described) {
      described = station;
      Discovery now =
          new Discovery(
              station,
              topics.state(),
              topics.availability(),
              mqtt.commands() ? topics.command() : null);
      if (discovery == null || !now.config().equals(discovery.config())) {
        sendAgain();
      }
      discovery = now;
    }
    return Objects.requireNonNull(discovery);
  }

  /**
   * An entity is removed by a config that has only its platform, and the next leaves it out. Both
   * go at each announcement of this run, as Home Assistant may have been away.
   */
  private void announce(Sender sender, String topic, Discovery now) throws MqttException {
    if (!due.get()) {
      return;
    }
    Message config = new Message(topic, now.config(), true);
    if (!sender.admits(config)) {
      return;
    }
    due.set(false);
    known.putAll(now.entities());
    boolean sent =
        (known.size() == now.entities().size()
                || sender.send(
                    new Message(topic, now.withdrawing(known), true),
                    DisconnectCauses.Policy.OPTIONAL))
            && sender.send(config, DisconnectCauses.Policy.OPTIONAL);
    if (sent) {
      store(new Announced(topic, now.entities()));
    } else {
      sendAgain();
    }
  }

  private void store(Announced next) {
    if (!next.equals(announced)) {
      announced = next;
      try {
        RecordFile.write(file, next);
      } catch (IOException alreadyAlarmed) {
        // The broker's retained copy stands in for it.
      }
    }
  }

  void report(TelemetryStatus status, DisconnectCauses disconnects, double timeS) {
    String trouble =
        disconnects
            .describe(topic -> !topic.startsWith(topics.root()), timeS)
            .orElse(
                hearsRestarts
                    ? ""
                    : "the broker refuses the subscription to "
                        + mqtt.discoveryPrefix()
                        + "/status; allow it in the broker's ACL");
    if (trouble.isEmpty()) {
      status.forget(SUBJECT);
    } else {
      status.trouble(
          SUBJECT, trouble + ", or with no Home Assistant set mqtt.discovery = false", 0);
    }
  }
}
