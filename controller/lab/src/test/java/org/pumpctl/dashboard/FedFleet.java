package org.pumpctl.dashboard;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pumpctl.box.store.StateFolder;
import org.pumpctl.hal.Clock;
import org.pumpctl.lab.Bench;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;

/** A fleet that a test feeds with messages, in time that the test moves. */
final class FedFleet implements Clock, AutoCloseable {
  private static final Instant EPOCH = Instant.parse("2026-07-12T06:00:00Z");

  final List<String> warnings = new ArrayList<>();
  final Path folder = Examples.folder();
  Fleet fleet;
  FleetHistory history;
  BrokerFeed feed;
  private double nowS;

  FedFleet() {
    start();
  }

  private void start() {
    fleet = new Fleet("a broker", false, this, this::wall, warnings::add);
    history = new FleetHistory(new StateFolder(folder), Runnable::run, this, this::wall);
    history.load(fleet, List.of());
    feed = new BrokerFeed(fleet, history, "farm/pumps", cause -> cause);
    feed.connected();
  }

  /** Ends the dashboard, and starts it again some time later. */
  void restart(double afterS) {
    close();
    pause(afterS);
    start();
  }

  @Override
  public void close() {
    history.close().join();
  }

  /** The page's trend, for the level and some more parts of its query. */
  Members trend(String id, String... query) {
    history.tick();
    Map<String, String> parts = new HashMap<>(Bench.values(query));
    parts.putAll(Map.of("id", id, "channel", "sensors.level"));
    return Members.parse(
        new PastViews(fleet, history).trend(name -> parts.getOrDefault(name, "")).toString());
  }

  /** The first page of events, newest first. */
  List<Members> events(String id) {
    return Members.parse(
            new PastViews(fleet, history).events(name -> name.equals("id") ? id : "").toString())
        .children("events");
  }

  @Override
  public double nowS() {
    return nowS;
  }

  @Override
  public void pause(double seconds) {
    nowS += seconds;
  }

  Instant wall() {
    return EPOCH.plusMillis(Math.round(1e3 * nowS));
  }

  /** A small state of this moment. */
  Json state(double level) {
    return new Json()
        .put("t", nowS)
        .put("clock", wall().toString())
        .put("state", "idle")
        .putObject("control", new Json().put("sensor", "level"))
        .putObject("sensors", new Json().put("level", level));
  }

  void send(String id, String leaf, Object payload) {
    feed.message("farm/pumps/" + id + "/" + leaf, payload.toString(), false);
  }

  void stored(String id, String leaf, Object payload) {
    feed.message("farm/pumps/" + id + "/" + leaf, payload.toString(), true);
  }

  /** As the page gets it. */
  Members overview() {
    return Members.parse(fleet.overview().toString());
  }

  List<String> ids() {
    return overview().children("stations").stream().map(each -> each.text("id")).toList();
  }

  Members station(String id) {
    return Members.parse(fleet.detail(id).toString()).child("station");
  }

  String link(String id) {
    return station(id).text("link");
  }
}
