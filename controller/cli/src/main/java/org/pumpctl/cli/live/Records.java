package org.pumpctl.cli.live;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.socket.OfflineRequestHandler;
import org.pumpctl.cli.Terminal;
import org.pumpctl.cli.view.HistoryView;
import org.pumpctl.cli.view.Screen;
import org.pumpctl.cli.view.StatusView;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;

/** A station's history and settings: from its controller, or else from what that has stored. */
final class Records {
  private final Terminal terminal;
  private @Nullable OfflineRequestHandler stopped;

  Records(Terminal terminal) {
    this.terminal = terminal;
  }

  Members ask(Json request) {
    return new ControllerClient(terminal).ask(request, () -> stored(request.members()));
  }

  private @Nullable Members stored(Members request) {
    if (stopped == null) {
      stopped = terminal.storedRun().map(OfflineRequestHandler::new).orElse(null);
    }
    return stopped == null ? null : stopped.answer(request);
  }

  /** Gives the latest so many of a list of the history, oldest first, and then the last answer. */
  Members history(String list, int count, Consumer<Members> each) {
    Object after = null;
    Members answer;
    do {
      answer =
          ask(
              ControllerClient.request("history")
                  .put("list", list)
                  .put("count", count)
                  .put("after", after));
      answer.children("page").forEach(each);
      after = answer.object().get("next");
    } while (after != null);
    return answer;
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
}
