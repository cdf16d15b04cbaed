package org.pumpctl.box.socket;

import java.util.concurrent.TimeUnit;
import org.pumpctl.box.history.Historian;
import org.pumpctl.box.history.Trend;
import org.pumpctl.box.settings.ChangeLog;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.json.RecordJson;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.BadInput;

/** Answers the requests about the past. */
final class HistoryRequests {
  private static final int COLUMNS = 60;
  private static final int MOST_COLUMNS = 500;

  private final Historian historian;
  private final ChangeLog changes;
  private final Trend trend = new Trend();

  HistoryRequests(Historian historian, ChangeLog changes) {
    this.historian = historian;
    this.changes = changes;
  }

  Trend trend() {
    return trend;
  }

  Json trend(Members request, Station station) {
    double spanS = request.number("span_s", trend.usualSpanS(station));
    if (!(spanS >= COLUMNS && spanS <= Trend.LONGEST_S)) {
      throw new BadInput("the span must be from 1 min to 24 h");
    }
    int columns = (int) Math.max(1, Math.min(MOST_COLUMNS, request.number("columns", COLUMNS)));
    return new Json()
        .put("span_s", spanS, 0)
        .putList("trend", trend.columns(spanS, columns).stream().map(RecordJson::of));
  }

  Json answer(Members request) {
    historian.caughtUp().completeOnTimeout(false, 2, TimeUnit.SECONDS).join();
    return new HistoryPages(historian.events(), historian.days(), changes).answer(request);
  }
}
