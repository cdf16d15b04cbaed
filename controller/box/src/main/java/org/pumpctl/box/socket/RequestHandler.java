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
import org.pumpctl.box.database.Database;
import org.pumpctl.box.history.DayLog;
import org.pumpctl.box.history.Event;
import org.pumpctl.box.history.Historian;
import org.pumpctl.box.history.History;
import org.pumpctl.box.history.HistoryQueries;
import org.pumpctl.box.json.OrderJson;
import org.pumpctl.box.json.StateJson;
import org.pumpctl.box.scan.OrderQueue;
import org.pumpctl.box.settings.Edit;
import org.pumpctl.box.settings.SettingsEditor;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.state.State;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;

/**
 * The request handler of the control socket. An order is answered once a scan has taken it and it
 * is on disk.
 */
public final class RequestHandler implements BiFunction<Members, String, Json>, Consumer<State> {
  private static final long SAVE_WAIT_S = 5;

  private final OrderQueue orderQueue;
  private final Supplier<CompletableFuture<String>> saved;
  private final Historian historian;
  private final SettingsEditor editor;
  private final SettingsRequests settings;

  private final CompletableFuture<State> first = new CompletableFuture<>();
  private volatile @Nullable State latest;
  private final Map<String, Supplier<Json>> delegates = new ConcurrentHashMap<>();

  /** The supplier gives the outcome of the latest save: why it failed, or nothing. */
  public RequestHandler(
      OrderQueue orderQueue,
      Supplier<CompletableFuture<String>> saved,
      SettingsEditor editor,
      Historian historian) {
    this.orderQueue = orderQueue;
    this.saved = saved;
    this.editor = editor;
    this.historian = historian;

    settings = new SettingsRequests(editor, () -> recent().demand(), orderQueue);
  }

  /** Has another part of the program answer a request that takes no arguments. */
  public void delegate(String command, Supplier<Json> answer) {
    delegates.put(command, answer);
  }

  @Override
  public void accept(State state) {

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
            case "get" -> settings.answer(command, request, who);
            case "set", "confirm", "undo", "reload", "calibrate" ->
                onRecord(settings.answer(command, request, who));
            case "history" -> {
              historian.awaitCaughtUp();
              yield new HistoryQueries(
                      historian.history(), DayLog.zone(editor.configuration().station()))
                  .answer(request);
            }
            case "save" -> save();
            case "trend" -> recent().columns(request.number("span_s", recent().usualSpanS()));
            default ->
                onRecord(
                    obey(OrderJson.parse(editor.configuration().station(), request.object()), who));
          };
      return answer.putAll(status(Objects.requireNonNullElse(latest, earliest), editor.trial()));
    } catch (IOException e) {
      return new Json()
          .put(
              "failed",
              "the station file cannot be written ("
                  + Text.explain(e)
                  + "), so nothing is changed; set --try works without writing");
    } catch (Database.Unusable e) {
      return new Json().put("failed", "the history cannot be read (" + e.getMessage() + ")");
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

  private RecentTrend recent() {
    return new RecentTrend(historian.history(), Objects.requireNonNull(latest));
  }

  /** Holds an answer back until the event that tells of it is on the disk. */
  private Json onRecord(Json answer) {
    historian.awaitCaughtUp();
    return answer;
  }

  /** Brings the history's files up to date, for a backup. */
  private Json save() {
    historian.awaitCaughtUp();
    History history = historian.history();
    return new Json()
        .put(
            "warnings",
            history.save(true)
                ? List.of()
                : List.of(
                    "the latest history is left out, as it cannot be saved ("
                        + history.trouble()
                        + ")"));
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
