package org.pumpctl.cli.live;

import java.io.IOException;
import java.net.SocketException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.pumpctl.Internal;
import org.pumpctl.cli.Failure;
import org.pumpctl.cli.Terminal;
import org.pumpctl.runtime.Json;
import org.pumpctl.runtime.Members;
import org.pumpctl.runtime.socket.ControlSocket;
import org.pumpctl.station.BadInput;

/** The running controller, as a command sees it. */
@Internal
public record ControllerClient(Terminal terminal) {
  /** Throws {@link BadInput} if it refuses, and {@link Failure} if it fails or is not there. */
  public Members ask(Json request) {
    Path socket = terminal.stateFolder().socket();
    Members answer;
    try {
      answer =
          ControlSocket.ask(
              socket, request.put("sudo_user", terminal.environment().get("SUDO_USER")));
    } catch (IOException e) {
      throw new Failure(explain(socket, e));
    }
    if (answer.has("failed")) {
      throw new Failure(answer.text("failed"));
    }
    if (answer.has("warnings")) {
      answer.texts("warnings").forEach(terminal::warn);
    }
    return answer;
  }

  public static Json request(String command) {
    return new Json().put("command", command);
  }

  /** Gives the latest so many of a list of the history, oldest first, and then the last answer. */
  Members history(String list, int count, Consumer<Members> each) {
    Object after = null;
    Members answer;
    do {
      answer = ask(request("history").put("list", list).put("count", count).put("after", after));
      answer.children("page").forEach(each);
      after = answer.object().get("next");
    } while (after != null);
    return answer;
  }

  public static boolean denied(IOException failure) {
    return String.valueOf(failure.getMessage()).contains("denied");
  }

  private static String explain(Path socket, IOException failure) {
    if (denied(failure)) {
      return "you may not use " + socket + "; use sudo, or join the pumpctl group";
    }
    return failure instanceof SocketException
        ? "no controller is running on "
            + socket.getParent()
            + "; start one, or set PUMPCTL_STATE_DIR to its folder"
        : "the controller does not answer on " + socket;
  }
}
