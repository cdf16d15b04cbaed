package org.pumpctl.link.mqtt;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.history.Historian;
import org.pumpctl.box.scan.HealthCounters;
import org.pumpctl.box.scan.StateFeed;
import org.pumpctl.box.scan.TelemetryStatus;
import org.pumpctl.box.support.Daemon;
import org.pumpctl.core.state.State;
import org.pumpctl.hal.Clock;
import org.pumpctl.link.mqtt.client.BrokerLink;
import org.pumpctl.link.net.ConnectErrorText;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.reporting.Mqtt;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a station in touch with its broker, on a thread of its own that the scan never waits for.
 * It follows the settings in each state, and does nothing while they name no broker.
 */
public final class Publisher implements Consumer<State>, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Publisher.class);
  private static final String SIMULATION = "simulation";
  private static final Duration GOODBYE = Duration.ofMillis(1500);

  private final Path folder;
  private final Historian historian;
  private final HealthCounters counters;
  private final CommandQueue commands;
  private final StateFeed feed = new StateFeed(1);
  private final Thread thread = Daemon.of("mqtt", this::work);
  private volatile boolean closing;
  private volatile boolean overdue;
  private @Nullable Outbox outbox;

  /** Whether the broker is known to be away, so that states are kept for it. */
  private boolean away;

  /** The handler is the one that answers the command line. The folder is the station's own. */
  public Publisher(
      Path folder,
      Historian historian,
      BiFunction<Members, String, Json> handler,
      HealthCounters counters) {
    this.folder = folder.resolve("mqtt");
    this.historian = historian;
    this.counters = counters;
    commands = new CommandQueue(() -> new RemoteOrders(handler, historian), this::latest);
  }

  @Override
  public void accept(State state) {
    Mqtt mqtt = state.station().mqtt();
    boolean begun = feed.latest() != null;
    if (mqtt != null || begun) {
      feed.setInterval(mqtt == null ? 1 : mqtt.intervalS());
      feed.setLeastInterval(mqtt == null ? 0 : mqtt.options().minIntervalS());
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
    outbox = new Outbox(folder, historian, counters);
    try {
      do {
        Mqtt mqtt = latest().station().mqtt();
        if (mqtt == null) {
          feed.poll(BrokerSession.IDLE);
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
    TelemetryStatus status = counters.telemetry();
    Topics topics = Topics.of(mqtt, latest().station().id());
    BrokerSession session =
        new BrokerSession(
            mqtt,
            topics,
            feed,
            outbox(),
            commands,
            status,
            new Descriptions(topics, historian.days()),
            new DiscoveryPublisher(mqtt, topics, folder.resolve("announced.json")));
    Outage outage = new Outage(new SplittableRandom());
    do {
      try {
        if (!connect(mqtt, session, () -> outage.connected(nowS(), mqtt, topics.root()))) {
          keepOff(mqtt, topics);
        }
      } catch (MqttException | RuntimeException e) {
        away = true;
        double retryS = nowS() + (closing ? 0 : failed(mqtt, outage, ConnectErrorText.of(e)));
        for (keepWaiting(); inForce(mqtt) && nowS() < retryS; keepWaiting()) {
          Thread.sleep(BrokerSession.IDLE.toMillis());
        }
      }
    } while (inForce(mqtt));
    if (!closing) {
      BrokerSession.SUBJECTS.forEach(status::forget);
      status.forget(SIMULATION);
    }
  }

  /** Lasts as long as the settings do. False if it is a simulation that must keep off. */
  private boolean connect(Mqtt mqtt, BrokerSession session, Runnable connected)
      throws MqttException, InterruptedException {
    if (latest().simulated()) {
      try (BrokerLink link = link(mqtt)) {
        if (session.findsRealStation(link)) {
          return false;
        }
      }
    }
    try (BrokerLink link = link(mqtt)) {
      Sender sender = session.open(link);
      connected.run();
      keepWaiting();
      away = false;
      session.run(link, sender, () -> inForce(mqtt));
      if (!session.mustKeepOff()) {
        session.sayGoodbye(sender, () -> closing && !overdue);
      }
      link.disconnect();
    }
    return !session.mustKeepOff();
  }

  private BrokerLink link(Mqtt mqtt) throws MqttException {
    State state = latest();
    String id = clientId(mqtt, state.station().id());
    // A broker throws out a client whose id is taken, and a simulation must not oust the real box.
    return new BrokerLink(mqtt, id + (state.simulated() ? "-simulated" : ""), this::keepWaiting);
  }

  static String clientId(Mqtt mqtt, String stationId) {
    return Objects.requireNonNullElse(mqtt.options().clientId(), "pumpctl-" + stationId);
  }

  /** Gives the time until the next attempt. */
  private double failed(Mqtt mqtt, Outage outage, String cause) {
    TelemetryStatus status = counters.telemetry();
    if (!status.troubled(OwnTopicsWatch.DELIVERY)) {
      status.forget(OwnTopicsWatch.DELIVERY);
    }
    status.trouble(
        BrokerSession.BROKER,
        mqtt.address()
            + " cannot be used ("
            + cause
            + "); events are kept for it, so check the network and [mqtt]",
        TelemetryStatus.OUTAGE_S);
    return outage.failed(nowS(), mqtt, cause);
  }

  /** It does not come back when the real station goes offline, as that may only be restarting. */
  private void keepOff(Mqtt mqtt, Topics topics) throws InterruptedException {
    String message =
        "a real station is online under "
            + topics.root()
            + ", so this simulation keeps off the broker; to publish it, give it another mqtt.topic_prefix or station.id";
    LOG.warn("MQTT: {}", message);
    BrokerSession.SUBJECTS.forEach(counters.telemetry()::forget);
    counters.telemetry().trouble(SIMULATION, message, 0);
    away = false;
    while (inForce(mqtt)) {
      feed.poll(BrokerSession.IDLE);
    }
  }

  private static double nowS() {
    return Clock.SYSTEM.nowS();
  }

  /** While the broker is away, states go to the backlog as they come. */
  private boolean keepWaiting() {
    if (away) {
      feed.drain().forEach(outbox()::keep);
      outbox().countThinned(feed.takeDropped());
    }
    return !overdue;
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
