package org.pumpctl.link.mqtt;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.pumpctl.box.scan.TelemetryStatus;
import org.pumpctl.link.mqtt.ReadBack.Proof;
import org.pumpctl.link.mqtt.client.BrokerLink;
import org.pumpctl.link.mqtt.client.BrokerLink.Qos;
import org.pumpctl.model.station.reporting.Mqtt;

/**
 * Listens on the station's own topics: for proof of delivery, and for anybody else who publishes
 * there. States are large, so it listens to them only while something is in doubt.
 */
final class OwnTopicsWatch {
  static final String DELIVERY = "delivery";
  static final String PROVEN = "is proven by reading back";
  static final String STATION_ID = "station-id";

  private static final long ECHO_MS = 300;

  private final Topics topics;
  private final boolean simulated;
  private final boolean readsBack;
  private final Outbox outbox;
  private final ReadBack readBack;
  private final DuplicateIdCheck duplicate;
  private final OwnMessages own = new OwnMessages();
  private final BlockingQueue<ReceivedMessage> heard = new ArrayBlockingQueue<>(1024);
  private final AtomicBoolean markedOffline = new AtomicBoolean();

  /** Below zero, somebody else has come online under this id. */
  private final AtomicInteger onlinesUnheard = new AtomicInteger();

  private boolean deliveryBack;
  private boolean realStationHeard;

  OwnTopicsWatch(Mqtt mqtt, Topics topics, boolean simulated, Outbox outbox) {
    this.topics = topics;
    this.simulated = simulated;
    this.outbox = outbox;
    readsBack = mqtt.options().readBack();
    readBack = new ReadBack(outbox.cursor(), outbox::countDropped);
    duplicate = new DuplicateIdCheck(mqtt.intervalS());
  }

  OwnMessages own() {
    return own;
  }

  void connected(double timeS) {
    update(timeS);
    readBack.connected();
    markedOffline.set(false);
    onlinesUnheard.set(0);
  }

  /** Makes and drops subscriptions as they are needed. */
  void listen(BrokerLink link, Subscriptions subscriptions, double timeS) throws MqttException {
    if (readsBack && (readBack.states() != Proof.GIVEN || duplicate.found(timeS))) {
      subscriptions.keep(link, topics.state(), Qos.AT_MOST_ONCE, this::hear);
    } else {
      subscriptions.drop(link, topics.state());
    }
    if (readsBack) {
      subscriptions.keep(link, topics.event(), Qos.AT_MOST_ONCE, this::hear);
    }
    if (readsBack || simulated) {
      subscriptions.keep(link, topics.availability(), Qos.AT_MOST_ONCE, this::hearAvailability);
    }
  }

  private void hearAvailability(MqttMessage message) {
    if (!message.isRetained()) {
      boolean online = ReceivedMessage.text(message).equals("online");
      markedOffline.set(!online);
      onlinesUnheard.addAndGet(online ? -1 : 0);
    }
  }

  /** Before each time that the station says so. */
  void sayingOnline() {
    onlinesUnheard.incrementAndGet();
  }

  private void hear(MqttMessage message) {
    heard.offer(ReceivedMessage.of(message, own));
  }

  void stateSent(double timeS) {
    readBack.stateSent(timeS);
  }

  void eventSent(long seq, double timeS) {
    if (readsBack) {
      readBack.eventSent(seq, timeS);
    } else {
      outbox.cursor().proveBefore(Long.MAX_VALUE);
    }
  }

  /** Takes in what has been heard. */
  void update(double timeS) {
    for (ReceivedMessage next = heard.poll(); next != null; next = heard.poll()) {
      take(next, timeS);
    }
    // Two simulations have one client id, and so are never connected at once.
    realStationHeard |= onlinesUnheard.get() < 0;
    readBack.update(timeS);
  }

  private void take(ReceivedMessage message, double timeS) {
    boolean state = message.seq() == 0;
    if (message.echo() && state) {
      deliveryBack |= readBack.states() == Proof.MISSING;
      readBack.stateCameBack();
    } else if (message.echo() && readBack.eventCameBack(message.seq())) {
      outbox.rewound();
    }
    realStationHeard |=
        message.origin() == ReceivedMessage.Origin.REAL_STATION && !message.retained();
    if (!simulated) {
      duplicate.hear(message, timeS);
    }
  }

  /** Before a goodbye, so that the last events need not be sent again. */
  void awaitEchoes(double timeS) throws InterruptedException {
    update(timeS);
    while (readBack.expectsEcho()) {
      ReceivedMessage next = heard.poll(ECHO_MS, TimeUnit.MILLISECONDS);
      if (next == null || next.origin() != ReceivedMessage.Origin.THIS_RUN) {
        return;
      }
      take(next, timeS);
    }
  }

  boolean retryDue(double timeS) {
    return readsBack && readBack.retryDue(timeS);
  }

  /** Whether this is a simulation, and a real station has come online on its topics. */
  boolean mustKeepOff() {
    return simulated && realStationHeard;
  }

  /** Whether another client's will or goodbye has marked the station as offline, once. */
  boolean takeMarkedOffline() {
    return markedOffline.getAndSet(false);
  }

  /** Whether the broker has begun to pass on what it used to drop, once. */
  boolean takeDeliveryBack() {
    boolean back = deliveryBack;
    deliveryBack = false;
    return back;
  }

  void report(TelemetryStatus status, double timeS) {
    if (duplicate.found(timeS)) {
      status.trouble(
          STATION_ID,
          "another box publishes under "
              + topics.root()
              + ", so two stations have the same id; give one of them its own station.id",
          0);
    } else {
      status.forget(STATION_ID);
    }
    boolean events = readBack.events() == Proof.MISSING;
    if (!readsBack) {
      status.ok(DELIVERY, "is not checked, as mqtt.read_back is false");
    } else if (events || readBack.states() == Proof.MISSING) {
      status.trouble(
          DELIVERY,
          "what is published to "
              + (events ? topics.event() : topics.state())
              + " does not come back, so the broker may be dropping it; let this login read and write "
              + topics.root()
              + "# in the broker's ACL, or set mqtt.read_back = false if it may only write",
          0);
    } else if (readBack.states() == Proof.GIVEN && readBack.events() == Proof.GIVEN) {
      status.ok(DELIVERY, PROVEN);
    }
  }
}
