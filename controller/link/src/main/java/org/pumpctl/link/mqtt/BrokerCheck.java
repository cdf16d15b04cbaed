package org.pumpctl.link.mqtt;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.pumpctl.link.mqtt.client.BrokerLink;
import org.pumpctl.link.mqtt.client.BrokerLink.Qos;
import org.pumpctl.link.mqtt.client.PublishPermission;
import org.pumpctl.link.net.ConnectErrorText;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.reporting.Mqtt;
import org.pumpctl.model.text.BadInput;

/**
 * Tries whether a broker passes on what a station publishes. It uses a topic and a client id of its
 * own, so that it disturbs neither the station nor its dashboards.
 */
public final class BrokerCheck {
  private static final long ECHO_S = 2;

  public enum Outcome {
    GOOD,
    UNPROVEN,
    BAD
  }

  /** The text follows the broker's address. */
  public record Result(Outcome outcome, String text, String fix) {}

  private BrokerCheck() {}

  /** Whether a running controller's status says that its delivery to this broker is proven. */
  public static boolean provenBy(List<Members> status, Mqtt mqtt) {
    return status.stream()
        .map(entry -> entry.text("message"))
        .toList()
        .containsAll(List.of(BrokerSession.connectedTo(mqtt), OwnTopicsWatch.PROVEN));
  }

  public static List<Result> run(Mqtt mqtt, String stationId) {
    Topics topics = Topics.of(mqtt, stationId);
    String allow = "let this login read and write " + topics.root() + "# in the broker's ACL";
    String id = UUID.randomUUID().toString();
    String probe = new Json().put("probe", id).toString();
    CompletableFuture<Boolean> echo = new CompletableFuture<>();
    List<Result> results = new ArrayList<>();
    boolean connected = false;
    try (BrokerLink link = new BrokerLink(mqtt, clientId(), () -> true)) {
      link.connect(null);
      connected = true;
      if (mqtt.commands() && !link.subscribe(topics.command(), Qos.AT_MOST_ONCE, (t, m) -> {})) {
        results.add(
            new Result(Outcome.BAD, "refuses the subscription to " + topics.command(), allow));
      }
      if (mqtt.options().readBack()) {
        link.subscribe(
            topics.probe(),
            Qos.AT_MOST_ONCE,
            (topic, message) -> {
              if (ReceivedMessage.text(message).equals(probe)) {
                echo.complete(true);
              }
            });
      }
      link.publish(List.of(new BrokerLink.Message(topics.probe(), probe, false)));
      echo.completeOnTimeout(false, ECHO_S, TimeUnit.SECONDS).join();
      link.disconnect();
    } catch (MqttException | BadInput | IllegalArgumentException e) {
      return List.of(
          connected && e instanceof MqttException known && BrokerLink.hungUp(known)
              ? new Result(Outcome.BAD, "hangs up on a test under " + topics.root(), allow)
              : new Result(
                  Outcome.BAD,
                  "cannot be used (" + ConnectErrorText.of(e) + ")",
                  "check [mqtt] and the network; pumping does not need it"));
    }
    results.add(
        0,
        echo.join()
            ? new Result(
                Outcome.GOOD, "takes the connection, and delivery " + OwnTopicsWatch.PROVEN, "")
            : withNoEcho(mqtt, topics, probe, allow));
    return results;
  }

  private static Result withNoEcho(Mqtt mqtt, Topics topics, String probe, String allow) {
    if (PublishPermission.denied(
        mqtt, clientId(), topics.probe(), probe.getBytes(StandardCharsets.UTF_8))) {
      return new Result(
          Outcome.BAD,
          "denies publishing to " + topics.probe() + ", so alarms are most likely lost too",
          allow);
    }
    return new Result(
        Outcome.UNPROVEN,
        "takes the connection, but delivery is not proven, as a test message on "
            + topics.probe()
            + " could not be read back",
        mqtt.options().readBack() ? allow : "");
  }

  /** Not the station's own, whose connection it would oust. */
  private static String clientId() {
    return "pumpctl-doctor-" + ProcessHandle.current().pid();
  }
}
