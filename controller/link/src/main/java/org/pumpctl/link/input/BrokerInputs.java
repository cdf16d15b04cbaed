package org.pumpctl.link.input;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.hardware.NetworkInputs;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.Latest;
import org.pumpctl.hal.Reading;
import org.pumpctl.hal.Sensor;
import org.pumpctl.link.mqtt.Topics;
import org.pumpctl.link.mqtt.client.Subscriber;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.input.Networked;
import org.pumpctl.model.station.reporting.Mqtt;
import org.pumpctl.model.text.Text;

/**
 * The sensors of one real station that come through its broker. They have a connection of their
 * own, on whose thread each message is read, so that none delays a scan or the station's own
 * messages.
 */
public final class BrokerInputs implements NetworkInputs, Subscriber.Listener, AutoCloseable {
  private final Station station;
  private final Clock clock;
  private final Map<String, List<BiConsumer<String, Boolean>>> readers = new LinkedHashMap<>();
  private volatile @Nullable Mqtt mqtt;
  private volatile String outage = "";
  private @Nullable Subscriber subscriber;

  public BrokerInputs(Station station, Clock clock) {
    this.station = station;
    this.clock = clock;
    mqtt = station.mqtt();
  }

  /** Each must be opened before the {@link #start}. */
  @Override
  public Sensor open(SensorSpec spec) {
    Networked input = (Networked) Objects.requireNonNull(spec.input());
    Mqtt broker = station.mqtt();
    Latest latest = new Latest(clock);
    String from;
    if (input instanceof Networked.OtherStation other) {
      if (broker == null) {
        return () ->
            Reading.disconnected(
                other.station()
                    + " does not run in this process, and the station file has no [mqtt]");
      }
      from = "from " + other.station();
      follow(Topics.of(broker, other.station()), other, spec.measure(), latest);
    } else {
      Networked.Topic topic = (Networked.Topic) input;
      from = "on " + topic.topic();
      onNews(topic.topic(), payload -> latest.set(Payloads.of(topic, payload), clock.nowS()));
    }
    String silent = "no message has come " + from;
    String expired = silent + " for " + Text.duration(input.maxAgeS());
    return () -> {
      Reading reading = latest.read();
      return reading.ageS() > input.maxAgeS()
          ? Reading.disconnected((reading.isGood() ? expired : silent) + outage)
          : reading;
    };
  }

  /**
   * The state has no units, so the other station's info is what shows that the sensor is of another
   * kind.
   */
  private void follow(Topics topics, Networked.OtherStation other, Measure measure, Latest latest) {
    AtomicReference<@Nullable Object> measures = new AtomicReference<>();
    on(
        topics.info(),
        (payload, retained) ->
            measures.set(Payloads.member(Payloads.object(payload), "measures." + other.sensor())));
    onNews(
        topics.state(),
        payload -> {
          Map<?, ?> state = Payloads.object(payload);
          Object kind = measures.get();
          if (!Objects.equals(state.get("simulated"), true)) {
            latest.set(
                kind == null || kind.equals(measure.word())
                    ? Payloads.ofState(state, other, measure)
                    : Payloads.wrongKind(other, measure),
                clock.nowS());
          }
        });
  }

  /** A retained message may be of any age. */
  private void onNews(String topic, Consumer<String> reader) {
    on(
        topic,
        (payload, retained) -> {
          if (!retained) {
            reader.accept(payload);
          }
        });
  }

  private void on(String topic, BiConsumer<String, Boolean> reader) {
    readers.computeIfAbsent(topic, any -> new ArrayList<>()).add(reader);
  }

  /** Connects, if any sensor needs that. */
  public void start() {
    if (!readers.isEmpty()) {
      subscriber = new Subscriber(() -> mqtt, List.copyOf(readers.keySet()), this);
      subscriber.start();
    }
  }

  /** Moves to another broker or login, if the settings have. */
  public void follow(Station settings) {
    mqtt = settings.mqtt();
  }

  @Override
  public void connected() {
    outage = "";
  }

  @Override
  public void lost(String cause) {
    outage = "; the broker cannot be used, as " + cause;
  }

  @Override
  public void message(String topic, String payload, boolean retained) {
    readers.getOrDefault(topic, List.of()).forEach(reader -> reader.accept(payload, retained));
  }

  @Override
  public void close() {
    if (subscriber != null) {
      subscriber.close();
    }
  }
}
