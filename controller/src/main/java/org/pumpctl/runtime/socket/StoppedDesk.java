package org.pumpctl.runtime.socket;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.pumpctl.runtime.Json;
import org.pumpctl.runtime.Members;
import org.pumpctl.runtime.StationInfo;
import org.pumpctl.runtime.history.StoredRun;
import org.pumpctl.runtime.history.StoredSettings;
import org.pumpctl.runtime.settings.ChangeLog;
import org.pumpctl.station.Dimension;
import org.pumpctl.station.Edition;

/** Answers {@code history} and {@code get} as {@link Desk} would, from a stopped run's files. */
public final class StoppedDesk {
  private final StoredSettings settings;
  private final HistoryPages pages;
  private final Json outlook;
  private final List<String> warnings = new ArrayList<>();

  public StoppedDesk(StoredRun run) {
    settings = StoredSettings.of(run);
    pages =
        new HistoryPages(
            run.events(), run.days(), new ChangeLog(run.folder().resolve("changes"), none -> {}));
    Edition edition = settings.edition();
    outlook =
        new Json()
            .putObject("state", run.state())
            .putObject("stopped", run.end())
            .putAll(edition == null ? usualUnits() : StationInfo.of(edition.station()));
    if (edition == null) {
      warnings.add(settings.remark() + ", so water is given in m³ and times in this box's zone");
    }
  }

  private static Json usualUnits() {
    Json cubicMetres = new Json().put("name", "m³").put("size", 1).put("decimals", 1);
    return new Json()
        .put("zone", ZoneId.systemDefault().getId())
        .putObject("measures", new Json())
        .putObject("units", new Json().putObject(Dimension.VOLUME.name(), cubicMetres));
  }

  public Members answer(Members request) {
    Json answer;
    if (request.text("command").equals("get")) {
      Edition edition = settings.edition();
      if (edition == null) {
        return new Json()
            .put("failed", "no controller is running, and " + settings.remark())
            .members();
      }
      answer = SettingsRequests.get(edition, request.textOrNull("key"));
      if (!settings.remark().isEmpty()) {
        warnings.add(settings.remark());
      }
    } else {
      answer = pages.answer(request);
    }
    answer.putAll(outlook).put("warnings", List.copyOf(warnings));
    warnings.clear();
    return Members.parse(answer.toString());
  }
}
