package org.pumpctl.link.mqtt;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.units.Dimension;
import org.tomlj.Toml;
import org.tomlj.TomlTable;

/**
 * A mosquitto with its stock limits, and a subscriber that acknowledges as Telegraf does with the
 * shipped settings: after a write, which comes when a batch is full or the flush interval is over.
 */
@Timeout(120)
class TelegrafIT {
  /** More than the broker queues, from five stations at the default pace. */
  private static final int BACKLOG = 1300;

  private static final int PER_S = 250;

  private final BlockingQueue<MqttMessage> unwritten = new LinkedBlockingQueue<>();
  private final List<MqttMessage> batch = new ArrayList<>();
  private int written;

  @Test
  void aBacklogArrivesWhole() throws Exception {
    TomlTable settings = Toml.parse(Examples.ROOT.resolve("config/dashboards/telegraf.conf"));
    long batchSize = settings.getLong("agent.metric_batch_size", () -> 1000);
    long flushNs =
        (long)
            (1e9 * Dimension.TIME.parse(settings.getString("agent.flush_interval", () -> "10s")));
    try (Mosquitto broker = new Mosquitto()) {
      broker.global = "max_queued_messages 1000\nset_tcp_nodelay false\n";
      broker.start();
      MqttClient telegraf = connect(broker, "telegraf");
      telegraf.setManualAcks(true);
      telegraf.subscribe("pumpctl/+/history", 1, (topic, message) -> unwritten.add(message));
      MqttClient box = connect(broker, "box");
      long beginNs = System.nanoTime();
      long flushedNs = beginNs;
      for (int sent = 0; sent < BACKLOG; ) {
        if (System.nanoTime() - beginNs >= sent * 1_000_000_000L / PER_S) {
          box.publish(
              "pumpctl/well/history", ("" + sent++).getBytes(StandardCharsets.UTF_8), 1, false);
        } else {
          Thread.sleep(1);
        }
        unwritten.drainTo(batch);
        if (batch.size() >= batchSize || System.nanoTime() - flushedNs >= flushNs) {
          write(telegraf);
          flushedNs = System.nanoTime();
        }
      }
      // Nothing more can be dropped, so the rest need not wait for its flushes.
      write(telegraf);
      for (MqttMessage next;
          written < BACKLOG && (next = unwritten.poll(10, TimeUnit.SECONDS)) != null; ) {
        batch.add(next);
        write(telegraf);
      }
      for (MqttClient client : List.of(box, telegraf)) {
        client.disconnect();
        client.close();
      }
      assertEquals(BACKLOG, written);
    }
  }

  private void write(MqttClient telegraf) throws MqttException {
    for (MqttMessage message : batch) {
      telegraf.messageArrivedComplete(message.getId(), message.getQos());
    }
    written += batch.size();
    batch.clear();
  }

  private static MqttClient connect(Mosquitto broker, String id) throws MqttException {
    MqttClient client = new MqttClient(broker.url(), id, new MemoryPersistence());
    MqttConnectOptions options = new MqttConnectOptions();
    options.setCleanSession(false);
    options.setMaxInflight(BACKLOG);
    client.connect(options);
    return client;
  }
}
