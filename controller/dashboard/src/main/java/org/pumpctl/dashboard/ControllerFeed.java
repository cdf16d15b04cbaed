package org.pumpctl.dashboard;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pumpctl.box.support.Daemon;
import org.pumpctl.hal.Clock;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.BadInput;

/** Fills a fleet with the stations on this box, by polling its control socket. */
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
  private final List<String> chosen;

  private final Thread thread = Daemon.of("controller-feed", this::run);
  private final Map<String, Cursor> cursors = new HashMap<>();

  /** How far one station has been read. */
  private static final class Cursor {
    long polls;
    double timeS;
    long seq;
  }

  /** With none {@code chosen}, it reads every station. */
  public ControllerFeed(Fleet fleet, Controller controller, List<String> chosen) {
    this.chosen = chosen;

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
    List<String> running = List.of();
    try {
      Members site = controller.ask(new Json().put("command", "stations"));
      List<String> ids = chosen.isEmpty() ? site.texts("stations") : chosen;
      for (String id : ids) {
        read(id, site.flag("several"));
      }
      running = ids;
      fleet.connected();
    } catch (IOException | BadInput e) {
      if (Thread.currentThread().isInterrupted()) {
        return;
      }
      fleet.lost(String.valueOf(e.getMessage()));
    }
    for (Map.Entry<String, Cursor> known : cursors.entrySet()) {
      if (!running.contains(known.getKey())) {
        known.getValue().polls = 0;
        fleet.update(known.getKey(), station -> station.availability("offline"));
      }
    }
  }

  private void read(String named, boolean several) throws IOException {
    Members status = controller.ask(request("status", named));
    Payload state = new Payload(status.child("state").object());
    Cursor cursor = cursors.get(named);
    if (cursor == null || state.number("t") < cursor.timeS) {
      // Another run of the controller, which may be of another station.
      if (!several) {
        cursors.clear();
        fleet.keepOnly(named);
      }
      cursor = new Cursor();
      cursors.put(named, cursor);
    }
    cursor.timeS = state.number("t");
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
    if (cursor.polls == 0) {
      cursor.seq = 0;
      readTrends(named);
    }
    if (cursor.polls % POLLS_FOR_EVENTS == 0) {
      readEvents(named, cursor);
    }
    if (cursor.polls % POLLS_FOR_DAYS == 0) {
      readDays(named);
    }
    cursor.polls++;
  }

  /** The past, after which the polled states continue each trend. */
  private void readTrends(String named) throws IOException {
    for (int spanS : TrendBuffer.SPANS_S) {
      Members answer =
          controller.ask(
              request("trend", named).put("span_s", spanS).put("columns", TrendBuffer.STEPS));
      List<Payload> columns = new Payload(answer.object()).children("trend").toList();
      fleet.update(named, station -> station.trend(spanS, columns));
    }
  }

  private void readEvents(String named, Cursor cursor) throws IOException {
    Members answer =
        controller.ask(history(named, "events", FIRST_EVENTS).put("after", cursor.seq));
    for (Members event : answer.children("page")) {
      cursor.seq = (long) event.number("seq");
      fleet.update(named, station -> station.event(new Payload(event.object())));
    }
  }

  private void readDays(String named) throws IOException {
    Members answer = controller.ask(history(named, "days", DailyTotals.MOST_DAYS));
    // The same answer's state has the counters.
    Map<Object, Object> days = new HashMap<>(answer.child("state").object());
    days.put("days", answer.children("page").stream().map(Members::object).toList());
    fleet.update(named, station -> station.days(new Payload(days)));
  }

  private static Json history(String id, String list, int count) {
    return request("history", id).put("list", list).put("count", count);
  }

  private static Json request(String command, String id) {
    return new Json().put("command", command).put("station", id);
  }

  @Override
  public void close() {
    thread.interrupt();
    Daemon.await(thread, Duration.ofSeconds(2));
  }
}
