package org.pumpctl.dashboard;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.pumpctl.box.history.Period;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.BadInput;

/**
 * What the page asks of a station's past. Each query is that of an address, and {@link BadInput} is
 * thrown for one that is wrong.
 */
record PastViews(Fleet fleet, Past past) {
  private static final long DAY_MS = 86_400_000;
  private static final long SHORTEST_S = 900;
  private static final long LONGEST_S = 366 * 86_400;
  private static final int TREND_ROWS = 400;
  private static final int LEAST_DAYS = 14;
  private static final int EVENTS = 50;

  /** Enough to find when the alarms that stand were raised. */
  private static final int LATEST_ALARMS = 60;

  /** Thrown where the history says why it has no answer. */
  private static final class Unanswered extends RuntimeException {
    Unanswered(String why) {
      super(why);
    }
  }

  private record Subject(String id, boolean simulated) {}

  private static long number(
      UnaryOperator<String> query, String name, long absent, long least, long most) {
    String text = query.apply(name);
    long value = text.isEmpty() ? absent : text.matches("\\d{1,18}") ? Long.parseLong(text) : -1;
    if (value < least || value > most) {
      throw new BadInput(name + " must be a whole number from " + least + " to " + most + ".");
    }
    return value;
  }

  /**
   * The readings of a {@code channel}, the alarms and the days, over {@code span_s} up to the time
   * {@code to}.
   */
  Json trend(UnaryOperator<String> query) {
    long toMs = number(query, "to", fleet.nowMs(), 0, Period.ALWAYS.toMs());
    long fromMs =
        Math.max(0, toMs - 1000 * number(query, "span_s", SHORTEST_S, SHORTEST_S, LONGEST_S));
    return about(
        query,
        subject -> {
          Json request =
              new Json()
                  .put("list", "trend")
                  .put("from", fromMs)
                  .put("to", toMs)
                  .put("rows", TREND_ROWS)
                  .put(
                      "channels",
                      List.of("pumps.", "control.", "demand_m3h", query.apply("channel")).stream()
                          .filter(name -> !name.isEmpty())
                          .toList());
          List<Object> rows = new ArrayList<>();
          for (boolean more = true; more; ) {
            Members page = ask(subject, request);
            rows.addAll(objects(page));
            more = page.has("next");
            request.putAll(more ? Json.of(page.child("next")) : new Json());
          }
          return new Json()
              .put("from", fromMs)
              .put("to", toMs)
              .put("trend", rows)
              .put(
                  "marks",
                  objects(
                      ask(
                          subject,
                          new Json().put("list", "marks").put("from", fromMs).put("to", toMs))))
              .putList(
                  "days",
                  ask(
                          subject,
                          new Json()
                              .put("list", "days")
                              .put("from", Math.min(fromMs, toMs - LEAST_DAYS * DAY_MS))
                              .put("to", toMs))
                      .children("page")
                      .stream()
                      .map(day -> Json.of(day).remove("pumps")));
        });
  }

  /**
   * A page of events, newest first, up to the time {@code to} and {@code before} a position. With
   * {@code notable}, starts and stops are left out.
   */
  Json events(UnaryOperator<String> query) {
    long toMs = number(query, "to", Period.ALWAYS.toMs(), 0, Period.ALWAYS.toMs());
    long before = number(query, "before", Long.MAX_VALUE, 0, Long.MAX_VALUE);
    return about(
        query,
        subject -> {
          Members page =
              ask(
                  subject,
                  new Json()
                      .put("list", query.apply("notable").isEmpty() ? "events" : "notable")
                      .put("to", toMs)
                      .put("before", before)
                      .put("count", EVENTS)
                      .put("placed", true));
          Members alarms =
              ask(
                  subject,
                  new Json().put("list", "raised").put("count", LATEST_ALARMS).put("placed", true));
          return new Json()
              .put("events", objects(page))
              .put("older", page.has("next"))
              .putList(
                  "raised",
                  alarms.children("page").stream().map(alarm -> Json.of(alarm).remove("message")));
        });
  }

  private Json about(UnaryOperator<String> query, Function<Subject, Json> view) {
    try {
      return fleet
          .read(query.apply("id"), station -> new Subject(station.id(), station.simulated()))
          .map(subject -> view.apply(subject).put("simulated", subject.simulated()))
          .orElseGet(() -> new Json().put("failed", "this station has not been heard from"));
    } catch (Unanswered e) {
      return new Json().put("failed", e.getMessage());
    }
  }

  private Members ask(Subject subject, Json request) {
    Members answer = past.ask(subject.id(), subject.simulated(), request);
    if (answer.has("failed")) {
      throw new Unanswered(answer.text("failed"));
    }
    return answer;
  }

  private static List<Object> objects(Members answer) {
    return answer.children("page").stream().<Object>map(Members::object).toList();
  }
}
