package org.pumpctl.cli.live;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.history.HistoryQueries;
import org.pumpctl.box.history.Period;
import org.pumpctl.box.socket.OfflineRequestHandler;
import org.pumpctl.cli.Failure;
import org.pumpctl.cli.Terminal;
import org.pumpctl.cli.view.HistoryView;
import org.pumpctl.cli.view.Screen;
import org.pumpctl.cli.view.StatusView;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.BadInput;

/** A station's history and settings: from its controller, or else from what that has stored. */
public final class Records implements AutoCloseable {
  private final Terminal terminal;
  private @Nullable OfflineRequestHandler stopped;

  /**
   * A list of the history.
   *
   * @param rows oldest first
   * @param answer the last that came, with the station's status
   */
  public record Listed(List<Members> rows, Members answer) {}

  public Records(Terminal terminal) {
    this.terminal = terminal;
  }

  public Members ask(Json request) {
    ControllerClient controller = new ControllerClient(terminal);
    Members given = request.members();
    try {
      return controller.ask(request, () -> stored(given));
    } catch (Failure | BadInput refused) {
      // The controller may be running without this station.
      Members answer = terminal.station() != null && !runs(controller) ? stored(given) : null;
      if (answer == null || answer.has("failed")) {
        throw refused;
      }
      return answer;
    }
  }

  /** Whether the controller has the chosen station, or cannot tell. */
  private boolean runs(ControllerClient controller) {
    try {
      return controller
          .ask(ControllerClient.request("stations"))
          .texts("stations")
          .contains(terminal.station());
    } catch (Failure e) {
      return true;
    }
  }

  private @Nullable Members stored(Members request) {
    if (stopped == null) {
      stopped = terminal.storedRun().map(OfflineRequestHandler::new).orElse(null);
    }
    return stopped == null ? null : stopped.answer(request);
  }

  /** A request for one of the lists of {@link HistoryQueries}. */
  public static Json request(String list, Period period) {
    return ControllerClient.request("history")
        .put("list", list)
        .put("from", period.fromMs())
        .put("to", period.toMs());
  }

  /** The latest so many of a list, or the first so many of a trend. */
  public Listed list(Json request, int count) {
    List<Members> rows = new ArrayList<>();
    Members answer;
    do {
      answer = ask(request.put("count", count - rows.size()));
      rows.addAll(answer.children("page"));
      if (answer.has("next")) {
        request.putAll(Json.of(answer.child("next")));
      }
    } while (answer.has("next") && rows.size() < count);
    if (!request.members().text("list").equals("trend")) {
      Collections.reverse(rows);
    }
    return new Listed(rows, answer);
  }

  /**
   * Says that the controller is stopped, if it is.
   *
   * @param inResult whether to give the lines back, or else to warn, as a program reads the result
   */
  List<String> notice(Members answer, boolean inResult) {
    if (!answer.has("stopped")) {
      return List.of();
    }
    String text = new HistoryView(new StatusView(answer)).stopped(answer);
    if (inResult) {
      return Screen.wrap("", text, 0);
    }
    terminal.warn(text);
    return List.of();
  }

  @Override
  public void close() {
    if (stopped != null) {
      stopped.close();
    }
  }
}
