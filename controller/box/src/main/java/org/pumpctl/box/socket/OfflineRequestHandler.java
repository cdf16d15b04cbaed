package org.pumpctl.box.socket;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.pumpctl.box.history.StoredRun;
import org.pumpctl.box.history.StoredSettings;
import org.pumpctl.box.settings.ChangeLog;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.units.Dimension;

/**
 * Answers {@code history} and {@code get} as {@link RequestHandler} would, from a stopped run's
 * files.
 */
public final class OfflineRequestHandler {
  private final StoredSettings settings;
  private final HistoryPages pages;
  private final Json statusReply;
  private final List<String> warnings = new ArrayList<>();

  public OfflineRequestHandler(StoredRun run) {
    settings = StoredSettings.of(run);
    pages =
        new HistoryPages(
            run.events(), run.days(), new ChangeLog(run.folder().resolve("changes"), none -> {}));
    Configuration configuration = settings.configuration();
    statusReply =
        new Json()
            .putObject("state", run.state())
            .putObject("stopped", run.end())
            .putAll(configuration == null ? usualUnits() : StationInfo.of(configuration.station()));
    if (configuration == null) {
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
      Configuration configuration = settings.configuration();
      if (configuration == null) {
        return new Json()
            .put("failed", "no controller is running, and " + settings.remark())
            .members();
      }
      answer = SettingsRequests.get(configuration, request.textOrNull("key"));
      if (!settings.remark().isEmpty()) {
        warnings.add(settings.remark());
      }
    } else {
      answer = pages.answer(request);
    }
    answer.putAll(statusReply).put("warnings", List.copyOf(warnings));
    warnings.clear();
    return Members.parse(answer.toString());
  }
}
