package org.pumpctl.dashboard;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.support.Daemon;
import org.pumpctl.hal.Clock;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.BadInput;

/** Fills a fleet with the station on this box, by polling its control socket. */
public final class ControllerFeed implements AutoCloseable {
  private static final double POLL_S = 1;
  private static final int POLLS_FOR_EVENTS = 3;
  private static final int POLLS_FOR_DAYS = 60;

  /** Enough to reach back past the starts and stops to some alarms, and less than one page. */
  private static final int FIRST_EVENTS = 400;

  /** Sends a request to the controller. */
  public interface Controller {
    /** The exception's message says what is wrong, in words for the user. */
    Members ask(Json request) throws IOException;
  }

  private final Fleet fleet;
  private final Controller controller;
  private final Thread thread = Daemon.of("controller-feed", this::run);
  private @Nullable String id;
  private long polls;
  private double lastTimeS;
  private long lastSeq;

  public ControllerFeed(Fleet fleet, Controller controller) {
    this.fleet = fleet;
    this.controller = controller;
  }

  public void start() {
    thread.start();
  }

  private void run() {
    while (!Thread.currentThread().isInterrupted()) {
      poll();
      Clock.SYSTEM.pause(POLL_S);
    }
  }

  void poll() {
    try {
      read();
      polls++;
      fleet.connected();
    } catch (IOException | BadInput e) {
      if (Thread.currentThread().isInterrupted()) {
        return;
      }
      polls = 0;
      if (id != null) {
        fleet.update(id, station -> station.availability("offline"));
      }
      fleet.lost(String.valueOf(e.getMessage()));
    }
  }

  private void read() throws IOException {
    Members status = controller.ask(request("status"));
    Payload state = new Payload(status.child("state").object());
    String named = status.child("state").text("station");
    if (!named.equals(id) || state.number("t") < lastTimeS) {
      // Another run of the controller, which may be of another station.
      fleet.keepOnly(named);
      polls = 0;
    }
    id = named;
    lastTimeS = state.number("t");
    // The answer holds the station's info too, but states come at the pace of the polls.
    Map<Object, Object> info = new HashMap<>(status.object());
    info.put("interval_s", POLL_S);
    fleet.update(
        named,
        station -> {
          station.availability("online");
          station.describe(new Payload(info));
          station.state(state, false);
        });
    if (polls == 0) {
      lastSeq = 0;
      readTrends(named);
    }
    if (polls % POLLS_FOR_EVENTS == 0) {
      readEvents(named);
    }
    if (polls % POLLS_FOR_DAYS == 0) {
      readDays(named);
    }
  }

  /** The past, after which the polled states continue each trend. */
  private void readTrends(String named) throws IOException {
    for (int spanS : TrendBuffer.SPANS_S) {
      Members answer =
          controller.ask(request("trend").put("span_s", spanS).put("columns", TrendBuffer.STEPS));
      List<Payload> columns = new Payload(answer.object()).children("trend").toList();
      fleet.update(named, station -> station.trend(spanS, columns));
    }
  }

  private void readEvents(String named) throws IOException {
    Members answer = controller.ask(history("events", FIRST_EVENTS).put("after", lastSeq));
    for (Members event : answer.children("page")) {
      lastSeq = (long) event.number("seq");
      fleet.update(named, station -> station.event(new Payload(event.object())));
    }
  }

  private void readDays(String named) throws IOException {
    Members answer = controller.ask(history("days", DailyTotals.MOST_DAYS));
    // The same answer's state has the counters.
    Map<Object, Object> days = new HashMap<>(answer.child("state").object());
    days.put("days", answer.children("page").stream().map(Members::object).toList());
    fleet.update(named, station -> station.days(new Payload(days)));
  }

  private static Json history(String list, int count) {
    return request("history").put("list", list).put("count", count);
  }

  private static Json request(String command) {
    return new Json().put("command", command);
  }

  @Override
  public void close() {
    thread.interrupt();
    Daemon.await(thread, Duration.ofSeconds(2));
  }
}
