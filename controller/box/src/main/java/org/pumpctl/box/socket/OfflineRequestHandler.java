package org.pumpctl.box.socket;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.database.Database;
import org.pumpctl.box.history.EventTable;
import org.pumpctl.box.history.History;
import org.pumpctl.box.history.HistoryQueries;
import org.pumpctl.box.history.Notes;
import org.pumpctl.box.history.StandingAlarms;
import org.pumpctl.box.history.StoredRun;
import org.pumpctl.box.history.StoredSettings;
import org.pumpctl.box.store.ExitNote;
import org.pumpctl.box.store.StateFile;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.units.Dimension;

/**
 * Answers {@code history} and {@code get} as {@link RequestHandler} would, from a stopped run's
 * files.
 */
public final class OfflineRequestHandler implements AutoCloseable {
  private final StoredRun run;
  private final History history;
  private final List<String> warnings = new ArrayList<>();
  private @Nullable Json status;
  private @Nullable StoredSettings settings;

  public OfflineRequestHandler(StoredRun run) {
    this.run = run;
    history = History.toRead(run.folder());
  }

  private StoredSettings settings() {
    if (settings == null) {
      settings = StoredSettings.of(run);
    }
    return settings;
  }

  /**
   * As much of a running controller's as the files tell, with why it has ended if that is known.
   */
  private Json status() {
    if (status == null) {
      Optional<Members> last =
          history.events.latest(EventTable.Kinds.ALL, 1).stream()
              .map(EventTable.Entry::json)
              .findFirst();
      String clock = last.map(event -> event.textOrNull("clock")).orElse(null);
      ExitNote.Exit exit = new ExitNote(run.root()).last();
      boolean abrupt =
          last.filter(
                  event ->
                      !List.of("shutdown", "restore")
                          .contains(String.valueOf(event.textOrNull("type"))))
              .isPresent();
      status =
          info()
              .putObject(
                  "state",
                  new Json()
                      .put(
                          "station",
                          last.map(event -> event.textOrNull("station")).orElse(run.id()))
                      .put("simulated", run.simulated())
                      .put("clock", clock)
                      .put(
                          "control",
                          history
                              .notes
                              .get(Notes.Note.STATE)
                              .map(state -> state.object().get("control"))
                              .map(Object.class::cast)
                              .orElse(Map.of())))
              .putObject(
                  "stopped",
                  new Json()
                      .put("as_of", clock)
                      .put(
                          "reason",
                          exit != null
                              ? exit.reason()
                              : abrupt ? "it crashed, was killed or lost power" : null));
      if (history.damage() > 0) {
        warnings.add(
            "a part of the history in " + run.folder() + " is damaged, and this is the rest");
      }
    }
    return status;
  }

  /** The history of an earlier release does not have it. */
  private Json info() {
    Optional<Members> noted = history.notes.get(Notes.Note.INFO);
    if (noted.isPresent()) {
      return Json.of(noted.get());
    }
    Configuration configuration = settings().configuration();
    if (configuration != null) {
      return StationInfo.of(configuration.station());
    }
    warnings.add(settings().remark() + ", so water is given in m³ and times in this box's zone");
    Json cubicMetres = new Json().put("name", "m³").put("size", 1).put("decimals", 1);
    return new Json()
        .put("zone", ZoneId.systemDefault().getId())
        .putObject("measures", new Json())
        .putObject("units", new Json().putObject(Dimension.VOLUME.name(), cubicMetres));
  }

  /**
   * A {@code status} has the {@code last_state} that was stored, and the list of alarms has those
   * that stood at the end.
   */
  public Members answer(Members request) {
    Json answer;
    try {
      answer =
          switch (request.text("command")) {
            case "get" -> get(request);
            case "status" ->
                new Json()
                    .put(
                        "last_state",
                        history.notes.get(Notes.Note.STATE).map(Members::object).orElse(null));
            default -> list(request);
          };
      answer.putAll(status());
      if ("alarms".equals(request.textOrNull("list"))) {
        answer.putObject(
            "state",
            Json.of(answer.members().child("state"))
                .putList(
                    "alarms",
                    StandingAlarms.of(history, StateFile.memoryIn(run.folder())).stream()));
      }
    } catch (Database.Unusable e) {
      answer =
          new Json()
              .put(
                  "failed",
                  "the history in " + run.folder() + " cannot be read (" + e.getMessage() + ")");
    }
    answer.put("warnings", List.copyOf(warnings));
    warnings.clear();
    return answer.members();
  }

  /** The last day ends with the last save. */
  private Json list(Members request) {
    if (List.of("days", "months").contains(request.text("list"))) {
      history.days.resume(StateFile.memoryIn(run.folder()));
    }
    return new HistoryQueries(history, ZoneId.of(status().members().text("zone"))).answer(request);
  }

  private Json get(Members request) {
    Configuration configuration = settings().configuration();
    if (configuration == null) {
      return new Json().put("failed", "no controller is running, and " + settings().remark());
    }
    if (!settings().remark().isEmpty()) {
      warnings.add(settings().remark());
    }
    return SettingsRequests.get(configuration, request.textOrNull("key"));
  }

  @Override
  public void close() {
    history.close();
  }
}
