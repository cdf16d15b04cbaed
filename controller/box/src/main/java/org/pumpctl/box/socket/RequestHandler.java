package org.pumpctl.box.socket;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.history.Event;
import org.pumpctl.box.history.Historian;
import org.pumpctl.box.history.Trend;
import org.pumpctl.box.json.OrderJson;
import org.pumpctl.box.json.StateJson;
import org.pumpctl.box.scan.OrderQueue;
import org.pumpctl.box.settings.ChangeLog;
import org.pumpctl.box.settings.Edit;
import org.pumpctl.box.settings.SettingsEditor;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.state.State;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.json.RecordJson;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;

/**
 * The request handler of the control socket. An order is answered once a scan has taken it and it
 * is on disk.
 */
public final class RequestHandler implements BiFunction<Members, String, Json>, Consumer<State> {
  private static final long SAVE_WAIT_S = 5;
  private static final int COLUMNS = 60;
  private static final int MOST_COLUMNS = 500;

  private final OrderQueue orderQueue;
  private final Supplier<CompletableFuture<String>> saved;
  private final Historian historian;
  private final SettingsEditor editor;
  private final SettingsRequests settings;
  private final HistoryPages history;
  private final Trend trend = new Trend();
  private final CompletableFuture<State> first = new CompletableFuture<>();
  private volatile @Nullable State latest;
  private final Map<String, Supplier<Json>> delegates = new ConcurrentHashMap<>();

  /** The supplier gives the outcome of the latest save: why it failed, or nothing. */
  public RequestHandler(
      OrderQueue orderQueue,
      Supplier<CompletableFuture<String>> saved,
      SettingsEditor editor,
      ChangeLog changes,
      Historian historian) {
    this.orderQueue = orderQueue;
    this.saved = saved;
    this.editor = editor;
    this.historian = historian;
    history = new HistoryPages(historian.events(), historian.days(), changes);
    settings = new SettingsRequests(editor, trend, orderQueue);
  }

  /** Has another part of the program answer a request that takes no arguments. */
  public void delegate(String command, Supplier<Json> answer) {
    delegates.put(command, answer);
  }

  @Override
  public void accept(State state) {
    trend.accept(state);
    settings.calibrator().accept(state);
    latest = state;
    first.complete(state);
  }

  @Override
  public Json apply(Members request, String user) {
    // Only root can have come through sudo, and root could as well claim anything.
    String sudoer = user.equals("root") ? request.textOrNull("sudo_user") : null;
    String who = sudoer == null || sudoer.length() > 64 ? user : Text.printable(sudoer) + " (sudo)";
    try {
      State earliest = first.get(SettingsRequests.SCAN_WAIT_S, TimeUnit.SECONDS);
      String command = request.text("command");
      Json answer =
          switch (command) {
            case "status", "notify" -> delegates.getOrDefault(command, Json::new).get();
            case "get", "set", "confirm", "undo", "reload", "calibrate" ->
                settings.answer(command, request, who);
            case "history" -> {
              historian.awaitCaughtUp();
              yield history.answer(request);
            }
            case "trend" -> trend(request, editor.configuration().station());
            default ->
                obey(OrderJson.parse(editor.configuration().station(), request.object()), who);
          };
      return answer.putAll(status(Objects.requireNonNullElse(latest, earliest), editor.trial()));
    } catch (IOException e) {
      return new Json()
          .put(
              "failed",
              "the station file cannot be written ("
                  + Text.explain(e)
                  + "), so nothing is changed; set --try works without writing");
    } catch (TimeoutException
        | CancellationException
        | ExecutionException
        | InterruptedException e) {
      return new Json().put("failed", "the controller is not completing its scans");
    }
  }

  /**
   * What every answer carries: the state, and what it takes to show it as the station file would.
   */
  private static Json status(State state, SettingsEditor.@Nullable Trial trial) {
    return new Json()
        .putObject("state", StateJson.object(state))
        .putAll(StationInfo.of(state.station()))
        .putObject(
            "trial",
            trial == null
                ? null
                : new Json()
                    .put("left_s", Math.max(0, trial.endsS() - state.inputs().timeS()), 0)
                    .put("keys", trial.edits().stream().map(Edit::key).toList()));
  }

  private Json trend(Members request, Station station) {
    double spanS = request.number("span_s", trend.usualSpanS(station));
    if (!(spanS >= COLUMNS && spanS <= Trend.LONGEST_S)) {
      throw new BadInput("the span must be from 1 min to 24 h");
    }
    int columns = (int) Math.max(1, Math.min(MOST_COLUMNS, request.number("columns", COLUMNS)));
    return new Json()
        .put("span_s", spanS, 0)
        .putList("trend", trend.columns(spanS, columns).stream().map(RecordJson::of));
  }

  private Json obey(Order order, String who)
      throws InterruptedException, ExecutionException, TimeoutException {
    if (order instanceof Order.Notice) {
      throw new BadInput("only the controller itself gives notices");
    }
    String text = who + " " + OrderJson.describe(order);
    CompletableFuture<State> done = orderQueue.send(order);
    try {
      done.get(SettingsRequests.SCAN_WAIT_S, TimeUnit.SECONDS);
      historian.audit(new Event("command", text, OrderJson.summary(order).put("who", who)));

      String unsaved =
          saved
              .get()
              .copy()
              .completeOnTimeout("the disk is slow", SAVE_WAIT_S, TimeUnit.SECONDS)
              .get();
      return new Json()
          .put(
              "warnings",
              unsaved.isEmpty()
                  ? List.of()
                  : List.of("it is done, but a restart may undo it: " + unsaved));
    } finally {
      done.cancel(false);
    }
  }
}
