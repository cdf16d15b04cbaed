package org.pumpctl.box.socket;

import java.util.List;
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
    List<Members> page;
    long next;
    switch (request.text("list")) {
      case "days" -> {
        page =
            days.latest(count).stream()
                .skip(Math.max(0, after))
                .limit(PAGE)
                .map(day -> day.json().members())
                .toList();
        next = after + page.size();
      }
      case "changes" -> {
        page =
            LineLog.reversed(changes.newestFirst().stream().limit(count).toList()).stream()
                .filter(change -> change.number() > after)
                .limit(PAGE)
                .map(change -> change.json().members())
                .toList();
        next = page.isEmpty() ? after : (long) page.get(page.size() - 1).number("number");
      }
      case "alarms" -> {
        page =
            events.latest(
                event -> List.of("alarm", "cleared").contains(event.text("type")),
                Math.min(count, PAGE - 1));
        next = after;
      }
      case "overflows" -> {
        page =
            events.latest(event -> event.text("type").equals("overflow"), count).stream()
                .filter(event -> EventLog.seq(event) > after)
                .limit(PAGE)
                .toList();
        next = page.isEmpty() ? after : EventLog.seq(page.get(page.size() - 1));
      }
      default -> {
        page = events.after(after > 0 ? after : events.before(count), PAGE);
        next = page.isEmpty() ? after : EventLog.seq(page.get(page.size() - 1));
      }
    }
    return new Json()
        .put("page", page.stream().map(Members::object).toList())
        .put("next", page.size() < PAGE ? null : next);
  }
}
