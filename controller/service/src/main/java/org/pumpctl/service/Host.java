package org.pumpctl.service;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.socket.ControlSocket;
import org.pumpctl.box.socket.RequestHandler;
import org.pumpctl.box.store.Claim;
import org.pumpctl.box.store.ExitNote;
import org.pumpctl.box.store.StateFolder;
import org.pumpctl.core.state.State;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What the stations of one process share: the claim on the state folder, its control socket, the
 * note of why the last run ended, and each other's readings.
 */
public final class Host implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Host.class);

  /** A station's last scan, and the time at which it came. */
  record Scanned(State state, double atS) {}

  final StateFolder folder;
  final boolean simulated;
  final Map<String, Scanned> scans = new ConcurrentHashMap<>();
  private final boolean several;
  private final @Nullable Claim claim;
  private final ControlSocket socket;
  private final Map<String, RequestHandler> handlers = new ConcurrentSkipListMap<>();
  private final Map<String, String> failures = new ConcurrentSkipListMap<>();
  private @Nullable ExitNote exitNote;
  private ExitNote.@Nullable Exit lastExit;
  private boolean exitNoted;
  private boolean unreachable;

  /** With {@code several} station files, a command must say which station it is for. */
  public Host(StateFolder folder, boolean simulated, boolean several) {
    this.folder = folder;
    this.simulated = simulated;
    this.several = several;
    claim = folder.claim(simulated);
    socket = new ControlSocket(folder.socket(), this::answer);
  }

  /** False if another controller is running on this folder. */
  public boolean claimed() {
    return claim != null;
  }

  boolean several() {
    return several;
  }

  /** Notes, once, that a run has begun, and gives the end of the last. */
  synchronized ExitNote.@Nullable Exit begin() {
    if (exitNote == null) {
      folder.closeToOthers();
      exitNote = new ExitNote(folder);
      lastExit = exitNote.begin();
      if (lastExit != null) {
        LOG.info("The last run ended because {}", lastExit.reason());
      }
    }
    return lastExit;
  }

  /** Keeps the first reason that is given for the end of the process, for the next to show. */
  synchronized void noteExit(String reason) {
    if (exitNote != null && !exitNoted) {
      exitNoted = true;
      exitNote.end(reason, Instant.now());
    }
  }

  /** Passes on the commands for a station, until it leaves. */
  void admit(String id, RequestHandler handler) {
    handlers.put(id, handler);
    failures.remove(id);
    HangupSignal.unlessOnATerminal(() -> handlers.values().forEach(Host::reload));
  }

  /**
   * When the process is {@code ending}, the socket goes first, so that commands read the stored
   * files.
   */
  void leave(String id, boolean ending) throws IOException {
    if (ending) {
      socket.close();
    }
    handlers.remove(id);
  }

  public boolean runs(String id) {
    return handlers.containsKey(id);
  }

  /** Has a command for a station that is not running say why. */
  public void noteFailure(String id, String cause) {
    failures.put(id, cause);
  }

  private static void reload(RequestHandler handler) {
    try {
      handler.apply(new Json().put("command", "reload").members(), "SIGHUP");
    } catch (BadInput e) {
      e.problems().forEach(problem -> LOG.error("Not reloaded: {}", problem));
    }
  }

  private Json answer(Members request, String user) {
    List<String> ids = List.copyOf(handlers.keySet());
    if (request.text("command").equals("stations")) {
      return new Json().put("stations", ids).put("several", several);
    }
    List<String> all = Stream.concat(ids.stream(), failures.keySet().stream()).distinct().toList();
    String id =
        request.has("station")
            ? request.text("station")
            : several || ids.isEmpty() ? null : ids.get(0);
    if (id == null) {
      throw BadInput.ofOption(
          "--station", "is needed, as this box has several stations: " + String.join(", ", all));
    }
    RequestHandler handler = handlers.get(id);
    if (handler != null) {
      return handler.apply(request, user);
    }
    if (failures.containsKey(id)) {
      return new Json().put("failed", "station " + id + " is not running: " + failures.get(id));
    }
    throw BadInput.ofOption(
        "--station", "there is no station " + Text.quote(id) + " here; " + Text.suggest(id, all));
  }

  /** Opens the socket, or puts it back. The real pumps have the first right to it. */
  void serve() {
    try {
      synchronized (socket) {
        if (!socket.inPlace() && claimed() && !(simulated && folder.runsRealPumps())) {
          socket.open();
          unreachable = false;
        }
      }
    } catch (IOException e) {
      if (!unreachable) {
        LOG.warn("Commands such as status cannot reach this controller ({})", Text.explain(e));
      }
      unreachable = true;
    }
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException e) {
      LOG.warn("The control socket could not be removed: {}", e.toString());
    }
    if (claim != null) {
      claim.close();
    }
  }
}
