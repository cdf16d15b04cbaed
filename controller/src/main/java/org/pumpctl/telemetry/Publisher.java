package org.pumpctl.telemetry;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.jspecify.annotations.Nullable;
import org.pumpctl.runtime.Daemon;
import org.pumpctl.runtime.Json;
import org.pumpctl.runtime.Members;
import org.pumpctl.runtime.State;
import org.pumpctl.runtime.StateFeed;
import org.pumpctl.runtime.StateJson;
import org.pumpctl.runtime.Vitals;
import org.pumpctl.runtime.history.Chronicle;
import org.pumpctl.station.Mqtt;

/**
 * Keeps a station in touch with its broker, on a thread of its own that the scan never waits for.
 * It follows the settings in each state, and does nothing while they name no broker.
 */
public final class Publisher implements Consumer<State>, AutoCloseable {
  private static final Duration IDLE = Duration.ofMillis(100);
  private static final Duration GOODBYE = Duration.ofMillis(1500);

  private final Path folder;
  private final Chronicle chronicle;
  private final Vitals vitals;
  private final CommandQueue commands;
  private final StateFeed feed = new StateFeed(1);
  private final Thread thread = Daemon.of("mqtt", this::work);
  private final AtomicBoolean announce = new AtomicBoolean();
  private volatile boolean closing;
  private volatile boolean overdue;
  private @Nullable Outbox outbox;

  /** Whether the broker is known to be away, so that states are kept for it. */
  private boolean away;

  /** The desk is the one that answers the command line. The folder is the station's own. */
  public Publisher(
      Path folder, Chronicle chronicle, BiFunction<Members, String, Json> desk, Vitals vitals) {
    this.folder = folder.resolve("mqtt");
    this.chronicle = chronicle;
    this.vitals = vitals;
    commands = new CommandQueue(() -> new RemoteOrders(desk, chronicle), this::latest);
  }

  @Override
  public void accept(State state) {
    Mqtt mqtt = state.station().mqtt();
    boolean begun = feed.latest() != null;
    if (mqtt != null || begun) {
      feed.setInterval(mqtt == null ? 1 : mqtt.intervalS());
      feed.accept(state);
      if (!begun) {
        thread.start();
      }
    }
  }

  /** Whether every state given so far has been taken up. */
  public boolean caughtUp() {
    return feed.isEmpty();
  }

  private State latest() {
    return Objects.requireNonNull(feed.latest());
  }

  private Outbox outbox() {
    return Objects.requireNonNull(outbox);
  }

  private boolean inForce(Mqtt mqtt) {
    return !closing && mqtt.equals(latest().station().mqtt());
  }

  private void work() {
    outbox = new Outbox(folder, chronicle, vitals);
    try {
      do {
        Mqtt mqtt = latest().station().mqtt();
        if (mqtt == null) {
          feed.poll(IDLE);
        } else {
          serve(mqtt);
        }
      } while (!closing);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    outbox().save();
  }

  private void serve(Mqtt mqtt) throws InterruptedException {
    Outage outage = new Outage(new SplittableRandom());
    State first = latest();
    String topic = "pumpctl/" + first.station().id() + "/";
    // A broker throws out a client whose id is taken, and a simulation must not oust the real box.
    String clientId = "pumpctl-" + first.station().id() + (first.simulated() ? "-simulated" : "");
    do {
      try (BrokerLink link = new BrokerLink(mqtt, clientId, this::keepWaiting)) {
        greet(link, mqtt, topic);
        outage.connected(nowS(), mqtt, topic);
        converse(link, mqtt, topic);
      } catch (MqttException | RuntimeException e) {
        away = true;
        double retryS =
            nowS() + (closing ? 0 : outage.failed(nowS(), mqtt, ConnectErrorText.of(e)));
        for (keepWaiting(); inForce(mqtt) && nowS() < retryS; keepWaiting()) {
          Thread.sleep(IDLE.toMillis());
        }
      }
    } while (inForce(mqtt));
  }

  private static double nowS() {
    return System.nanoTime() / 1e9;
  }

  /** While the broker is away, states go to the backlog as they come. */
  private boolean keepWaiting() {
    if (away) {
      feed.drain().forEach(outbox()::keep);
      outbox().countThinned(feed.takeDropped());
    }
    return !overdue;
  }

  private void greet(BrokerLink link, Mqtt mqtt, String topic) throws MqttException {
    link.connect(topic + "availability");
    if (mqtt.commands()) {
      link.subscribe(topic + "command", commands::take);
    }
    if (mqtt.discoveryPrefix() != null) {
      link.subscribe(
          mqtt.discoveryPrefix() + "/status",
          status -> {
            if (!status.isRetained()
                && new String(status.getPayload(), StandardCharsets.UTF_8).equals("online")) {
              announce.set(true);
            }
          });
    }
    keepWaiting();
    away = false;
    // The state goes first, or "online" would vouch for the stale one that the broker retains.
    List<State> waiting = feed.drain();
    publish(link, topic, waiting.isEmpty() ? List.of(latest()) : waiting);
    link.publish(List.of(new BrokerLink.Message(topic + "availability", "online", true)));
    announce.set(true);
  }

  /** Each round sends the live state first, so a backlog holds it up by one round trip at most. */
  private void converse(BrokerLink link, Mqtt mqtt, String topic)
      throws MqttException, InterruptedException {
    boolean busy = true;
    while (inForce(mqtt)) {
      Stream<State> next = Stream.ofNullable(feed.poll(busy ? Duration.ZERO : IDLE));
      publish(link, topic, Stream.concat(next, feed.drain().stream()).toList());
      outbox().countThinned(feed.takeDropped());
      if (!link.connected()) {
        throw new MqttException(MqttException.REASON_CODE_CONNECTION_LOST);
      }
      link.publish(
          commands.replies(BrokerLink.BATCH).stream()
              .map(reply -> new BrokerLink.Message(topic + "reply", reply, false))
              .toList());
      if (mqtt.discoveryPrefix() != null && announce.getAndSet(false)) {
        link.publish(List.of(Discovery.of(latest().station(), mqtt.discoveryPrefix(), topic)));
      }
      busy = outbox().sendEvents(link, topic, nowS()) || outbox().sendStates(link, topic);
    }
    publish(link, topic, feed.drain());
    for (boolean more = closing; more && !overdue; ) {
      more = outbox().sendEvents(link, topic, nowS());
    }
    link.publish(List.of(new BrokerLink.Message(topic + "availability", "offline", true)));
    link.disconnect();
  }

  /** Those that the broker does not confirm go to the backlog. */
  private void publish(BrokerLink link, String topic, List<State> states) throws MqttException {
    for (int from = 0; from < states.size(); from += BrokerLink.BATCH) {
      try {
        link.publish(
            states.stream()
                .skip(from)
                .limit(BrokerLink.BATCH)
                .map(state -> new BrokerLink.Message(topic + "state", StateJson.of(state), true))
                .toList());
      } catch (MqttException e) {
        states.stream().skip(from).forEach(outbox()::keep);
        throw e;
      }
    }
  }

  /**
   * Says "offline" if the broker answers promptly, and else leaves that to the last will. Then it
   * saves the rest.
   */
  @Override
  public void close() {
    closing = true;
    commands.close();
    Daemon.await(thread, GOODBYE);
    overdue = true;
    Daemon.await(thread, GOODBYE);
  }
}
