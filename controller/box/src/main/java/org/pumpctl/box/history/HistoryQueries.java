package org.pumpctl.box.history;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.database.Database;
import org.pumpctl.box.settings.Change;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;

/**
 * Answers requests for the lists of a history, a page at a time. The commands and the dashboard ask
 * alike, whether it is a box's or a fleet's.
 *
 * <p>A request names a {@code list}, and may bound it by {@code count}, and by {@code from} and
 * {@code to} in milliseconds since 1970. The answer has a {@code page}, and as {@code next} the
 * members that ask for the page after it. The trend runs forwards, and all else backwards.
 */
public record HistoryQueries(History history, ZoneId zone) {
  /** An answer is one line of at most a megabyte. */
  private static final int PAGE = 500;

  private static final int USUAL_ROWS = 200;
  private static final int MARKED_PARTS = 40;

  public Json answer(Members request) {
    Period period = Period.of(request);
    int most = (int) Math.max(0, Math.min(PAGE, request.number("count", PAGE)));
    try {
      return switch (request.text("list")) {
        case "trend" -> trend(request, period);
        case "marks" ->
            page(
                history.events.marks(period, MARKED_PARTS).stream()
                    .map(mark -> placed(mark.first()).put("count", mark.count()))
                    .toList(),
                null);
        case "days" -> totals(request, period, false, most);
        case "months" -> totals(request, period, true, most);
        case "changes" -> entries(history.changes, EventTable.Kinds.ALL, request, most);
        case "alarms" -> entries(history.events, EventTable.Kinds.ALARMS, request, most);
        case "overflows" -> entries(history.events, EventTable.Kinds.OVERFLOWS, request, most);
        case "raised" -> entries(history.events, EventTable.Kinds.RAISED, request, most);
        case "notable" -> entries(history.events, EventTable.Kinds.NOTABLE, request, most);
        default -> entries(history.events, EventTable.Kinds.ALL, request, most);
      };
    } catch (Database.Unusable e) {
      return new Json()
          .put(
              "failed",
              "the history in " + history.folder + " cannot be read (" + e.getMessage() + ")");
    }
  }

  private static Json page(List<Json> rows, @Nullable Json next) {
    return new Json().putList("page", rows.stream()).putObject("next", next);
  }

  /**
   * It takes {@code every_s}, or the most {@code rows}, and may name the {@code channels} that are
   * wanted, or how they begin.
   */
  private Json trend(Members request, Period period) {
    long everyS =
        (long)
            Math.max(
                1,
                request.number(
                    "every_s",
                    TrendQuery.roundStepS(period, (int) request.number("rows", USUAL_ROWS))));
    List<String> wanted = request.has("channels") ? request.texts("channels") : List.of("");
    TrendQuery query =
        new TrendQuery(
            history, period, everyS, zone, name -> wanted.stream().anyMatch(name::startsWith));
    long originMs = (long) request.number("origin", (double) period.fromMs());
    List<Json> rows = query.page(originMs, PAGE);
    Long nextMs = query.nextMs();
    return page(
            rows,
            nextMs == null
                ? null
                : new Json().put("from", nextMs).put("origin", originMs).put("every_s", everyS))
        .put("every_s", everyS);
  }

  private Json totals(Members request, Period period, boolean monthly, int most) {
    int lastDay = (int) request.number("last_day", day(period.toMs() - 1));
    List<Totals> found =
        new ArrayList<>(history.days.latest(day(period.fromMs()), lastDay, monthly, most));
    Json next =
        found.size() < PAGE
            ? null
            : new Json().put("last_day", DayLog.key(found.get(0).date()) * (monthly ? 100 : 1) - 1);
    Collections.reverse(found);
    return page(found.stream().map(Totals::json).toList(), next);
  }

  /**
   * The days of a release that ran with no clock are in 1970, so the beginning of time is before
   * any of them.
   */
  private int day(long ms) {
    return ms == 0 ? 0 : DayLog.key(LocalDate.ofInstant(Instant.ofEpochMilli(ms), zone).toString());
  }

  /** With {@code placed}, each comes with its place in the list and in time. */
  private Json entries(EventTable table, EventTable.Kinds kinds, Members request, int most) {
    List<EventTable.Entry> found =
        table.latest(
            kinds, Period.of(request), (long) request.number("before", Long.MAX_VALUE), most);
    return page(
        found.stream().map(entry -> request.flag("placed") ? placed(entry) : shown(entry)).toList(),
        found.isEmpty() || found.size() < most
            ? null
            : new Json().put("before", found.get(found.size() - 1).position()));
  }

  private static Json placed(EventTable.Entry entry) {
    return shown(entry)
        .put("position", entry.position())
        .put("at", entry.timeMs())
        .put("kind", entry.kind());
  }

  private static Json shown(EventTable.Entry entry) {
    return Json.of(entry.json()).remove(Change.FOR_UNDO);
  }
}
