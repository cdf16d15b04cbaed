package org.pumpctl.link.mqtt.client;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.eclipse.paho.client.mqttv3.IMqttActionListener;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.ScheduledExecutorPingSender;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.support.Daemon;
import org.pumpctl.link.net.Credentials;
import org.pumpctl.model.station.reporting.Mqtt;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One connection to a broker, in which every wait has a limit. A lost one is thrown away, since
 * Paho's own reconnection covers neither a failed first attempt nor a broker that never answers.
 */
public final class BrokerLink implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(BrokerLink.class);
  private static final int CONNECT_S = 7;
  private static final int ANSWER_S = 10;
  private static final int REFUSED = 0x80;
  private static final int SLICE_MS = 100;

  /** So many messages share one round trip. */
  public static final int BATCH = 8;

  /**
   * Paho's sender, receiver and callback each keep a thread; connecting and pings need two more.
   */
  private static final int THREADS = 5;

  private final CountDownLatch workersUp = new CountDownLatch(1);
  private final ScheduledExecutorService threads =
      new ScheduledThreadPoolExecutor(THREADS, task -> Daemon.of("mqtt-link", task)) {
        // The first task to end is the one that connects and starts the workers.
        @Override
        protected void afterExecute(Runnable task, @Nullable Throwable failure) {
          workersUp.countDown();
        }
      };
  private final Mqtt mqtt;
  private final BrokerSockets sockets;
  private final MqttAsyncClient client;
  private final BooleanSupplier keepWaiting;

  public enum Qos {
    AT_MOST_ONCE,
    AT_LEAST_ONCE;

    int number() {
      return this == AT_MOST_ONCE ? 0 : 1;
    }
  }

  public record Message(String topic, String payload, boolean retained) {
    public int bytes() {
      return payload.getBytes(StandardCharsets.UTF_8).length;
    }
  }

  /** {@code keepWaiting} is called often in each wait. It may do other work, and false ends it. */
  public BrokerLink(Mqtt mqtt, String clientId, BooleanSupplier keepWaiting) throws MqttException {
    this.mqtt = mqtt;
    this.keepWaiting = keepWaiting;
    sockets = new BrokerSockets(workersUp, mqtt);
    // The default pings stop when the wall clock steps back, and the default store writes files.
    client =
        new MqttAsyncClient(
            BrokerSockets.ANY_ADDRESS,
            clientId,
            new MemoryPersistence(),
            new ScheduledExecutorPingSender(threads),
            threads);
  }

  /** The broker says "offline" under a topic, if one is given, when the connection is lost. */
  public void connect(@Nullable String willTopic) throws MqttException {
    connect(willTopic, new MqttConnectOptions());
  }

  /**
   * Connects to the session that the broker keeps under this id. The listener is given what has
   * waited in it.
   */
  void resume(BiConsumer<String, MqttMessage> listener) throws MqttException {
    client.setCallback(
        new MqttCallback() {
          @Override
          public void messageArrived(String topic, MqttMessage message) {
            listener.accept(topic, message);
          }

          @Override
          public void connectionLost(Throwable cause) {}

          @Override
          public void deliveryComplete(IMqttDeliveryToken token) {}
        });
    MqttConnectOptions options = new MqttConnectOptions();
    options.setCleanSession(false);
    connect(null, options);
  }

  private void connect(@Nullable String willTopic, MqttConnectOptions options)
      throws MqttException {
    options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
    options.setSocketFactory(sockets);
    options.setConnectionTimeout(CONNECT_S);
    options.setKeepAliveInterval(mqtt.options().keepAliveS());
    // Paho may not yet have counted off a batch whose answers have all come.
    options.setMaxInflight(4 * BATCH);
    Optional.ofNullable(mqtt.login().username()).ifPresent(options::setUserName);
    Optional.ofNullable(mqtt.login().passwordFile())
        .map(file -> Credentials.password(file).toCharArray())
        .ifPresent(options::setPassword);
    if (willTopic != null) {
      options.setWill(
          willTopic, "offline".getBytes(StandardCharsets.UTF_8), Qos.AT_LEAST_ONCE.number(), true);
    }
    Answer answer = new Answer();
    client.connect(options, null, answer);
    await(answer);
  }

  /**
   * Gives whether the broker grants it. The listener is given each topic and message on Paho's
   * thread, and must neither wait nor throw.
   */
  public boolean subscribe(String filter, Qos qos, BiConsumer<String, MqttMessage> listener)
      throws MqttException {
    Answer answer = new Answer();
    IMqttToken token = client.subscribe(filter, qos.number(), null, answer, listener::accept);
    await(answer);
    return token.getGrantedQos()[0] != REFUSED;
  }

  public void unsubscribe(String filter) throws MqttException {
    Answer answer = new Answer();
    client.unsubscribe(filter, null, answer);
    await(answer);
  }

  /** Returns once all that the broker has sent so far has arrived, however slow the link. */
  public void roundTrip() throws MqttException {
    unsubscribe("pumpctl-round-trip");
  }

  /** Sends up to {@link #BATCH} in order, and returns once the broker has them all. */
  public void publish(List<Message> messages) throws MqttException {
    List<Answer> answers = new ArrayList<>();
    for (Message message : messages) {
      Answer answer = new Answer();
      answers.add(answer);
      client.publish(
          message.topic(),
          message.payload().getBytes(StandardCharsets.UTF_8),
          Qos.AT_LEAST_ONCE.number(),
          message.retained(),
          null,
          answer);
    }
    for (Answer answer : answers) {
      await(answer);
    }
  }

  /** Paho's own waits go by the wall clock, and cannot be left early. */
  private void await(Answer answer) throws MqttException {
    for (int slice = 0; ; slice++) {
      try {
        answer.done.get(SLICE_MS, TimeUnit.MILLISECONDS);
        return;
      } catch (TimeoutException e) {
        if (slice * SLICE_MS >= ANSWER_S * 1000 || !keepWaiting.getAsBoolean()) {
          throw new MqttException(e);
        }
      } catch (ExecutionException e) {
        throw e.getCause() instanceof MqttException known ? known : new MqttException(e);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new MqttException(e);
      }
    }
  }

  private static final class Answer implements IMqttActionListener {
    final CompletableFuture<Boolean> done = new CompletableFuture<>();

    @Override
    public void onSuccess(IMqttToken token) {
      done.complete(true);
    }

    @Override
    public void onFailure(IMqttToken token, Throwable failure) {
      done.completeExceptionally(failure);
    }
  }

  boolean connected() {
    return client.isConnected();
  }

  public void requireConnected() throws MqttException {
    if (!connected()) {
      throw new MqttException(MqttException.REASON_CODE_CONNECTION_LOST);
    }
  }

  /** Whether the connection ended under a request, which is not the same as no answer. */
  public static boolean hungUp(MqttException failure) {
    return failure.getReasonCode() == MqttException.REASON_CODE_CONNECTION_LOST;
  }

  /** Says goodbye, after which the broker drops the will. */
  public void disconnect() throws MqttException {
    client.disconnect(0).waitForCompletion(10 * SLICE_MS);
  }

  /** Drops the socket with no goodbye, so that a broker that is still there sends the will. */
  @Override
  public void close() {
    try {
      sockets.cut();
      client.disconnectForcibly(0, 1, false);
      client.close(true);
    } catch (MqttException | IOException e) {
      LOG.debug("MQTT client did not close cleanly", e);
    } finally {
      threads.shutdownNow();
    }
  }
}
