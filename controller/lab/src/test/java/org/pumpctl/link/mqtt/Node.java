package org.pumpctl.link.mqtt;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.pumpctl.box.history.EventLog;
import org.pumpctl.box.history.Historian;
import org.pumpctl.box.scan.HealthCounters;
import org.pumpctl.box.socket.RequestHandler;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.lab.Await;
import org.pumpctl.lab.Bench;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.station.AlarmCode;

/**
 * A station with its history, its desk and its publisher, scanned by the test in simulated time.
 */
public final class Node implements AutoCloseable {
  public final Bench bench;
  HealthCounters counters;
  public Historian historian;
  private Publisher publisher;

  /** Whether trouble with telemetry becomes a warning, as in a live run. */
  boolean warns;

  /** The sump, with lines for its [mqtt] table. */
  static Node sump(String mqtt, String... edits) {
    return new Node(sumpBench(mqtt, edits));
  }

  /** The same as a real station would be, with its warnings. */
  static Node realSump(String mqtt, String... edits) {
    Bench bench = sumpBench(mqtt, edits);
    bench.simulated = false;
    bench.restart();
    Node node = new Node(bench);
    node.warns = true;
    return node;
  }

  private static Bench sumpBench(String mqtt, String... edits) {
    return new Bench(
        20,
        "sump",
        Stream.concat(Stream.of("[buses.io]", "[mqtt]\n" + mqtt + "\n[buses.io]"), Stream.of(edits))
            .toArray(String[]::new));
  }

  public Node(Bench bench) {
    this.bench = bench;
    open();
  }

  private void open() {
    counters = new HealthCounters(() -> 0);
    counters.trustClock(false);
    historian = new Historian(bench.folder, notice -> {});
    RequestHandler handler =
        new RequestHandler(
            bench.orderQueue, () -> CompletableFuture.completedFuture(""), bench.editor, historian);

    publisher = new Publisher(bench.folder, historian, handler, counters);
    bench.listeners.clear();
    bench.listeners.add(
        state ->
            historian.andThen(handler).andThen(publisher).accept(state.with(counters.health())));
    bench.listeners.add(
        state -> {
          if (warns) {
            counters.telemetry().update(state.inputs().timeS(), bench.orderQueue);
          }
        });
  }

  /** The message of the telemetry warning on a subject; empty if none stands. */
  String warning(String subject) {
    return bench.state().alarms().stream()
        .filter(alarm -> alarm.code() == AlarmCode.TELEMETRY && alarm.subject().equals(subject))
        .map(Alarm::message)
        .findFirst()
        .orElse("");
  }

  boolean proven() {
    return BrokerCheck.provenBy(
        counters.telemetry().json().stream().map(Json::members).toList(), bench.station().mqtt());
  }

  void restart() {
    close();
    bench.restart();
    open();
  }

  /** Scans on while it waits. */
  void until(String what, BooleanSupplier condition) {
    Await.eventually(what, () -> bench.scan() != null && condition.getAsBoolean());
  }

  List<Long> seqs() {
    historian.caughtUp().join();
    return historian.events().after(0, 1_000_000).stream().map(EventLog::seq).toList();
  }

  public boolean published() {
    return publisher.caughtUp();
  }

  @Override
  public void close() {
    historian.close(Set.of());
    publisher.close();
    historian.history().close();
  }
}
