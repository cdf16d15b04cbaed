package org.pumpctl.cli.live;

import java.io.IOException;
import java.net.SocketException;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.socket.ControlSocket;
import org.pumpctl.cli.Failure;
import org.pumpctl.cli.Terminal;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.BadInput;

/** The running controller, as a command sees it. */
public record ControllerClient(Terminal terminal) {
  /** Throws {@link BadInput} if it refuses, and {@link Failure} if it fails or is not there. */
  public Members ask(Json request) {
    return ask(request, () -> null);
  }

  /** The same, where something else may answer for a controller that is stopped. */
  Members ask(Json request, Supplier<@Nullable Members> whileStopped) {
    Path socket = terminal.stateFolder().socket();
    Members answer;
    if (terminal.station() != null) {
      request.put("station", terminal.station());
    }
    try {
      answer =
          ControlSocket.ask(
              socket, request.put("sudo_user", terminal.environment().get("SUDO_USER")));
    } catch (IOException e) {
      answer = e instanceof SocketException && !ControlSocket.denied(e) ? whileStopped.get() : null;
      if (answer == null) {
        throw new Failure(explain(socket, e));
      }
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

  private static String explain(Path socket, IOException failure) {
    if (ControlSocket.denied(failure)) {
      return "you may not use " + socket + "; use sudo, or join the pumpctl group";
    }
    return failure instanceof SocketException
        ? "no controller is running on "
            + socket.getParent()
            + "; start one, or set PUMPCTL_STATE_DIR to its folder"
        : "a controller is running, but does not answer on "
            + socket
            + "; it may be starting or frozen, or its card may be read-only";
  }
}
