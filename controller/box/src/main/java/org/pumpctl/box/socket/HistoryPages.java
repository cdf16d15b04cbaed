package org.pumpctl.box.socket;

import java.util.List;
import java.util.stream.Stream;
import org.pumpctl.box.history.DayLog;
import org.pumpctl.box.history.EventLog;
import org.pumpctl.box.settings.ChangeLog;
import org.pumpctl.box.store.LineLog;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;

/** The lists of the history, a page at a time. */
record HistoryPages(EventLog events, DayLog days, ChangeLog changes) {
  /** An answer is one line of at most a megabyte, so long lists come in pages. */
  private static final int PAGE = 500;

  /**
   * Gives the latest {@code count} of a {@code list}, less those up to {@code after}, which an
   * earlier page gave.
   */
  Json answer(Members request) {
    int count = (int) Math.max(0, Math.min(1_000_000, request.number("count")));
    long after = (long) request.number("after", 0);
    String list = request.text("list");
    List<Members> page = page(list, count, after).limit(PAGE).toList();
    return new Json()
        .put("page", page.stream().map(Members::object).toList())
        .put("next", page.size() < PAGE ? null : next(list, after, page.get(PAGE - 1)));
  }

  private Stream<Members> page(String list, int count, long after) {
    return switch (list) {
      case "days" ->
          days.latest(count).stream().skip(Math.max(0, after)).map(day -> day.json().members());
      case "changes" ->
          LineLog.reversed(changes.newestFirst().stream().limit(count).toList()).stream()
              .filter(change -> change.number() > after)
              .map(change -> change.json().members());
      case "alarms" -> events.latest(EventLog::aboutAnAlarm, Math.min(count, PAGE - 1)).stream();
      case "overflows" ->
          events.latest(event -> event.text("type").equals("overflow"), count).stream()
              .filter(event -> EventLog.seq(event) > after);
      default -> events.after(after > 0 ? after : events.before(count), PAGE).stream();
    };
  }

  /** The {@code after} of the page that follows a full one. */
  private static long next(String list, long after, Members last) {
    return switch (list) {
      case "days" -> after + PAGE;
      case "changes" -> (long) last.number("number");
      default -> EventLog.seq(last);
    };
  }
}
