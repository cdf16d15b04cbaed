package org.pumpctl.dashboard;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.pumpctl.hal.Clock;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;

/** A fleet that a test feeds with messages, in time that the test moves. */
final class FedFleet implements Clock {
  private static final Instant EPOCH = Instant.parse("2026-07-12T06:00:00Z");

  final List<String> warnings = new ArrayList<>();
  final Fleet fleet = new Fleet("a broker", false, this, this::wall, warnings::add);
  final BrokerFeed feed = new BrokerFeed(fleet, "farm/pumps", cause -> cause);
  private double nowS;

  FedFleet() {
    feed.connected();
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
    return Members.parse(fleet.detail(id, null).toString()).child("station");
  }

  String link(String id) {
    return station(id).text("link");
  }
}
