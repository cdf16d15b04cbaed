package org.pumpctl.link.mqtt;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.pumpctl.box.json.StateJson;
import org.pumpctl.box.scan.StateFeed;
import org.pumpctl.box.scan.TelemetryStatus;
import org.pumpctl.box.support.TokenBucket;
import org.pumpctl.core.state.State;
import org.pumpctl.hal.Clock;
import org.pumpctl.link.mqtt.client.BrokerLink;
import org.pumpctl.link.mqtt.client.BrokerLink.Message;
import org.pumpctl.model.station.reporting.Mqtt;

/**
 * What a station says to one broker under one set of settings, over as many connections as it
 * takes. In each round the live state goes first, then events, then the rest.
 */
final class BrokerSession {
  static final Duration IDLE = Duration.ofMillis(100);

  /**
   * The wait while nothing has happened for as long, as each round costs a cold start of the
   * processor.
   */
  private static final Duration QUIET = Duration.ofMillis(500);

  static final String BROKER = "broker";
  private static final String COMMANDS = "commands";
  private static final String MESSAGE_SIZE = "messages";
  static final List<String> SUBJECTS =
      List.of(
          BROKER,
          COMMANDS,
          MESSAGE_SIZE,
          OwnTopicsWatch.DELIVERY,
          OwnTopicsWatch.STATION_ID,
          DiscoveryPublisher.SUBJECT);

  /** A connection that ends sooner does not end an outage. */
  private static final double STEADY_S = 3;

  /** Somebody who keeps marking the station as offline is not answered faster than this. */
  private static final double REPEAT_ONLINE_S = 2;

  private final Mqtt mqtt;
  private final Topics topics;
  private final StateFeed feed;
  private final Outbox outbox;
  private final CommandQueue commands;
  private final TelemetryStatus status;

  private final DisconnectCauses disconnects = new DisconnectCauses();
  private final Subscriptions subscriptions = new Subscriptions();
  private final OwnTopicsWatch watch;
  private final Descriptions descriptions;
  private final DiscoveryPublisher discoveryPublisher;
  private final TokenBucket pace;
  private boolean stateTaken;
  private boolean onlineDue;
  private double onlineS;
  private double connectedS;

  BrokerSession(
      Mqtt mqtt,
      Topics topics,
      StateFeed feed,
      Outbox outbox,
      CommandQueue commands,
      TelemetryStatus status,
      Descriptions descriptions,
      DiscoveryPublisher discoveryPublisher) {
    this.mqtt = mqtt;
    this.topics = topics;
    this.descriptions = descriptions;
    this.discoveryPublisher = discoveryPublisher;
    this.feed = feed;
    this.outbox = outbox;
    this.commands = commands;
    this.status = status;
    watch = new OwnTopicsWatch(mqtt, topics, latest().simulated(), outbox);
    double perS = mqtt.options().backlogPerS();
    pace = new TokenBucket(perS * 86_400, Math.max(BrokerLink.BATCH, perS));
  }

  private State latest() {
    return Objects.requireNonNull(feed.latest());
  }

  private static double nowS() {
    return Clock.SYSTEM.nowS();
  }

  /** Whether a real station is online on the topics. The link is used up. */
  boolean findsRealStation(BrokerLink link) throws MqttException {
    return RealStationCheck.online(link, topics, subscriptions);
  }

  /** Whether this is a simulation, and a real station has come online on its topics. */
  boolean mustKeepOff() {
    return watch.mustKeepOff();
  }

  /** Connects and subscribes, and publishes nothing yet. */
  Sender open(BrokerLink link) throws MqttException {
    link.connect(topics.availability());
    connectedS = nowS();
    subscriptions.reset();
    watch.connected(connectedS);
    listen(link);
    stateTaken = false;
    onlineS = Double.NEGATIVE_INFINITY;
    sendRetainedAgain();
    return new Sender(link, disconnects, watch.own());
  }

  private void sendRetainedAgain() {
    onlineDue = true;
    descriptions.sendAgain();
    discoveryPublisher.sendAgain();
  }

  private void listen(BrokerLink link) throws MqttException {
    if (!mqtt.commands()
        || subscriptions.keep(
            link, topics.command(), BrokerLink.Qos.AT_LEAST_ONCE, commands::take)) {
      status.forget(COMMANDS);
    } else {
      status.trouble(
          COMMANDS,
          "the broker refuses the subscription to "
              + topics.command()
              + ", so no remote command arrives; allow it in the broker's ACL",
          0);
    }
    watch.listen(link, subscriptions, nowS());
  }

  /** Goes on for as long as it is wanted, and no real station needs a simulation's topics. */
  void run(BrokerLink link, Sender sender, BooleanSupplier wanted)
      throws MqttException, InterruptedException {
    List<State> waiting = feed.drain();
    sendStates(sender, waiting.isEmpty() ? List.of(latest()) : waiting);
    State last = latest();
    double stirredS = nowS();
    for (boolean busy = true; wanted.getAsBoolean(); ) {
      boolean quiet = nowS() - stirredS > QUIET.toMillis() / 1e3;
      State next = feed.poll(busy ? Duration.ZERO : quiet ? QUIET : IDLE);
      // Events and replies follow a change of state a moment later.
      stirredS = busy || (next != null && next.differsFrom(last)) ? nowS() : stirredS;
      last = next == null ? last : next;
      watch.update(nowS());
      if (watch.mustKeepOff()) {
        return;
      }
      sendStates(sender, Stream.concat(Stream.ofNullable(next), feed.drain().stream()).toList());
      busy = round(link, sender);
      report();
    }
  }

  /** Gives whether there may be more to send at once. */
  private boolean round(BrokerLink link, Sender sender) throws MqttException {
    outbox.countThinned(feed.takeDropped());
    link.requireConnected();
    if (watch.takeDeliveryBack()) {
      sendRetainedAgain();
    }
    sayOnline(sender);
    for (String reply : commands.replies(BrokerLink.BATCH)) {
      sender.send(new Message(topics.reply(), reply, false), DisconnectCauses.Policy.NEEDED);
    }
    if (watch.retryDue(nowS())) {
      outbox.sendAgain(sender, topics.event(), seq -> watch.eventSent(seq, nowS()));
    }
    int allowed = (int) Math.min(BrokerLink.BATCH, pace.left(nowS()));
    int sent;
    if (!outbox.eventsSent(nowS())) {
      sent = sendEvents(sender, allowed);
    } else {
      descriptions.send(sender, latest(), nowS());
      discoveryPublisher.send(link, subscriptions, sender, latest().station());
      sent = allowed > 0 ? outbox.sendStates(sender, topics.history(), allowed) : 0;
    }
    pace.spend(sent);
    listen(link);
    return sent > 0;
  }

  private int sendEvents(Sender sender, int most) throws MqttException {
    return outbox.sendEvents(sender, topics.event(), most, seq -> watch.eventSent(seq, nowS()));
  }

  /** Only after a state, or "online" would vouch for the stale one that the broker retains. */
  private void sayOnline(Sender sender) throws MqttException {
    onlineDue |= watch.takeMarkedOffline();
    if (onlineDue && stateTaken && nowS() - onlineS >= REPEAT_ONLINE_S) {
      onlineS = nowS();
      watch.sayingOnline();
      onlineDue = !sender.send(availability("online"), DisconnectCauses.Policy.NEEDED);
    }
  }

  private Message availability(String word) {
    return new Message(topics.availability(), word, true);
  }

  /** Those that the broker does not confirm go to the backlog. */
  private void sendStates(Sender sender, List<State> states) throws MqttException {
    for (int from = 0; from < states.size(); ) {
      List<Message> batch =
          states.stream()
              .skip(from)
              .limit(BrokerLink.BATCH)
              .map(state -> new Message(topics.state(), StateJson.of(state), true))
              .toList();
      try {
        int sent = sender.send(batch, DisconnectCauses.Policy.NEEDED);
        if (sent > 0) {
          stateTaken = true;
          watch.stateSent(nowS());
        }
        from += Math.max(1, sent);
      } catch (MqttException e) {
        states.stream().skip(from).forEach(outbox::keep);
        throw e;
      }
    }
  }

  static String connectedTo(Mqtt mqtt) {
    return "is connected, at " + mqtt.address();
  }

  private void report() {
    if (nowS() - connectedS >= STEADY_S || !status.troubled(BROKER)) {
      status.ok(BROKER, connectedTo(mqtt));
    }
    disconnects
        .describe(topic -> topic.startsWith(topics.root()), nowS())
        .ifPresentOrElse(
            held -> status.trouble(MESSAGE_SIZE, held, 0), () -> status.forget(MESSAGE_SIZE));
    watch.report(status, nowS());
    discoveryPublisher.report(status, disconnects, nowS());
  }

  /**
   * Sends the last states, and the last events for as long as there is time, and marks the station
   * as offline.
   */
  void sayGoodbye(Sender sender, BooleanSupplier timeForEvents)
      throws MqttException, InterruptedException {
    sendStates(sender, feed.drain());
    for (boolean more = true; more && timeForEvents.getAsBoolean(); ) {
      more = !outbox.eventsSent(nowS()) && sendEvents(sender, BrokerLink.BATCH) > 0;
    }
    watch.awaitEchoes(nowS());
    sender.send(availability("offline"), DisconnectCauses.Policy.NEEDED);
  }
}
