package org.pumpctl.link.mqtt.client;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.support.Daemon;
import org.pumpctl.link.net.ConnectErrorText;
import org.pumpctl.link.net.Credentials;
import org.pumpctl.model.station.reporting.Mqtt;
import org.pumpctl.model.station.reporting.MqttOptions;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stays subscribed to some topics, on a thread of its own. It never publishes. */
public final class Subscriber implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Subscriber.class);
  private static final long RETRY_MS = 2000;
  private static final long WATCH_MS = 200;

  /** So often, the broker must answer a request: the keep-alive would take a minute to miss it. */
  private static final long CHECK_MS = 10_000;

  /** Its methods must not wait. */
  public interface Listener {
    /** Every subscription stands. */
    void connected();

    /** Called after each attempt that fails, and when a connection ends. */
    void lost(String cause);

    void message(String topic, String payload, boolean retained);
  }

  /** Null while there is no broker to use. */
  private final Supplier<@Nullable Mqtt> settings;

  private final long checkMs;
  private final List<String> filters;
  private final Listener listener;
  private @Nullable String session;
  private Predicate<String> kept = any -> false;
  private final Thread thread = Daemon.of("mqtt-subscriber", this::run);

  /** Throws {@link BadInput} if a file of the login cannot be used. */
  public Subscriber(
      Mqtt.Address address, Mqtt.Login login, List<String> filters, Listener listener) {
    this(
        () -> new Mqtt(address, Double.NaN, false, null, login, MqttOptions.USUAL),
        CHECK_MS,
        filters,
        listener);
    if (address.tls()) {
      Credentials.tls("mqtt", login);
    }
    Optional.ofNullable(login.passwordFile()).ifPresent(Credentials::password);
  }

  /**
   * One that follows a station's settings as they change. Its link may be metered, so it relies on
   * the keep-alive.
   */
  public Subscriber(Supplier<@Nullable Mqtt> settings, List<String> filters, Listener listener) {
    this(settings, Long.MAX_VALUE, filters, listener);
  }

  private Subscriber(
      Supplier<@Nullable Mqtt> settings, long checkMs, List<String> filters, Listener listener) {
    this.settings = settings;
    this.checkMs = checkMs;
    this.filters = filters;
    this.listener = listener;
  }

  /**
   * Has the broker keep the messages of some filters while this is away.
   *
   * @param secret is the same at each start, and no other subscriber's
   */
  public void keepWhileAway(String secret, Predicate<String> filter) {
    session =
        UUID.nameUUIDFromBytes((secret + filters).getBytes(StandardCharsets.UTF_8)).toString();
    kept = filter;
  }

  public void start() {
    thread.start();
  }

  private void run() {
    try {
      while (true) {
        listener.lost(stayConnected());
        Thread.sleep(RETRY_MS);
      }
    } catch (InterruptedException closed) {
      // That is how it ends.
    }
  }

  /** Returns why it ended. */
  private String stayConnected() throws InterruptedException {
    Mqtt mqtt = settings.get();
    if (mqtt == null) {
      return "the station file has no [mqtt]";
    }
    // Every broker must take an id of 23 characters. One that wants a stated id may allow only ids
    // like it.
    String stated = mqtt.options().clientId();
    String id =
        stated != null
            ? stated + "-in"
            : "pumpctl-view-"
                + Objects.requireNonNullElseGet(session, () -> UUID.randomUUID().toString())
                    .substring(0, 8);
    try (BrokerLink link = new BrokerLink(mqtt, id, () -> true)) {
      if (session == null) {
        link.connect(null);
      } else {
        link.resume(this::deliver);
      }
      for (String filter : filters) {
        // For a message that is not kept, acknowledgements would only slow the rest.
        if (!link.subscribe(
            filter,
            kept.test(filter) ? BrokerLink.Qos.AT_LEAST_ONCE : BrokerLink.Qos.AT_MOST_ONCE,
            this::deliver)) {
          return "it refuses a subscription to " + filter + "; let this login read that topic";
        }
      }
      // The retained messages come before this answer.
      link.roundTrip();
      listener.connected();
      for (long waitedMs = WATCH_MS;
          link.connected() && mqtt.equals(settings.get());
          waitedMs += WATCH_MS) {
        if (waitedMs % checkMs == 0) {
          link.roundTrip();
        }
        Thread.sleep(WATCH_MS);
      }
      return "the connection was lost";
    } catch (MqttException | BadInput e) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      return ConnectErrorText.of(e);
    }
  }

  private void deliver(String topic, MqttMessage message) {
    try {
      listener.message(
          topic, new String(message.getPayload(), StandardCharsets.UTF_8), message.isRetained());
    } catch (RuntimeException e) {
      // Paho would drop the connection, and a retained message would do so again and again.
      LOG.warn("A message on {} is skipped: {}", Text.quote(topic), e.getClass().getName());
    }
  }

  @Override
  public void close() {
    thread.interrupt();
    Daemon.await(thread, Duration.ofSeconds(2));
  }
}
