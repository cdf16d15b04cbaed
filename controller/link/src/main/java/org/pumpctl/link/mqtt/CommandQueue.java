package org.pumpctl.link.mqtt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.support.Daemon;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.reporting.Mqtt;

/**
 * Takes commands from Paho's thread, has them judged on its own, and holds the replies for the
 * publisher.
 */
final class CommandQueue implements AutoCloseable {
  private static final int CAPACITY = 64;

  /** One that has waited longer, behind others, is no longer what its sender wants. */
  private static final double STALE_S = 30;

  private final BlockingQueue<String> replies = new ArrayBlockingQueue<>(CAPACITY);
  private final ExecutorService worker =
      new ThreadPoolExecutor(
          0,
          1,
          1,
          TimeUnit.MINUTES,
          new ArrayBlockingQueue<>(CAPACITY),
          task -> Daemon.of("mqtt-commands", task),
          new ThreadPoolExecutor.DiscardPolicy());
  private final Supplier<RemoteOrders> factory;
  private final Supplier<State> latest;
  private @Nullable RemoteOrders orders;

  CommandQueue(Supplier<RemoteOrders> factory, Supplier<State> latest) {
    this.factory = factory;
    this.latest = latest;
  }

  /** An empty message is how a retained one is cleared, and is no command. */
  void take(MqttMessage message) {
    double cameS = latest.get().inputs().timeS();
    boolean retained = message.isRetained();
    // Enough of a long one is kept to show that it is too long.
    byte[] payload =
        Arrays.copyOf(
            message.getPayload(), Math.min(message.getPayload().length, RemoteOrders.LONGEST + 1));
    if (payload.length > 0) {
      worker.execute(
          () -> {
            orders = orders == null ? factory.get() : orders;
            State now = latest.get();
            Mqtt mqtt = now.station().mqtt();
            if (mqtt != null && mqtt.commands() && now.inputs().timeS() - cameS < STALE_S) {
              replies.offer(orders.answer(payload, retained, now).toString());
            }
          });
    }
  }

  List<String> replies(int most) {
    List<String> taken = new ArrayList<>();
    replies.drainTo(taken, most);
    return taken;
  }

  @Override
  public void close() {
    worker.shutdown();
  }
}
