package org.pumpctl.runtime.socket;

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
import org.pumpctl.runtime.Inbox;
import org.pumpctl.runtime.Journal;
import org.pumpctl.runtime.Json;
import org.pumpctl.runtime.Members;
import org.pumpctl.runtime.Orders;
import org.pumpctl.runtime.State;
import org.pumpctl.runtime.history.Chronicle;
import org.pumpctl.runtime.settings.ChangeLog;
import org.pumpctl.runtime.settings.Tuner;
import org.pumpctl.runtime.store.Disk;
import org.pumpctl.station.BadInput;
import org.pumpctl.station.Order;
import org.pumpctl.station.Text;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The request handler of the control socket. An order is answered once a scan has taken it and it
 * is on disk.
 */
public final class Desk implements BiFunction<Members, String, Json>, Consumer<State> {
  static final long SCAN_WAIT_S = 12;
  private static final long SAVE_WAIT_S = 5;
  private static final Logger LOG = LoggerFactory.getLogger(Desk.class);

  private final Inbox inbox;
  private final Supplier<CompletableFuture<String>> saved;
  private final Chronicle chronicle;
  private final Tuner tuner;
  private final SettingsRequests settings;
  private final HistoryRequests history;
  private final CompletableFuture<State> first = new CompletableFuture<>();
  private volatile @Nullable State latest;
  private final Map<String, Supplier<Json>> delegates = new ConcurrentHashMap<>();

  /** The supplier gives the outcome of the latest save: why it failed, or nothing. */
  public Desk(
      Inbox inbox,
      Supplier<CompletableFuture<String>> saved,
      Tuner tuner,
      ChangeLog changes,
      Chronicle chronicle) {
    this.inbox = inbox;
    this.saved = saved;
    this.tuner = tuner;
    this.chronicle = chronicle;
    history = new HistoryRequests(chronicle, changes);
    settings = new SettingsRequests(tuner, history.trend(), inbox);
  }

  /** Has another part of the program answer a request that takes no arguments. */
  public void delegate(String command, Supplier<Json> answer) {
    delegates.put(command, answer);
  }

  @Override
  public void accept(State state) {
    history.trend().accept(state);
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
      State earliest = first.get(SCAN_WAIT_S, TimeUnit.SECONDS);
      String command = request.text("command");
      Json answer =
          switch (command) {
            case "status", "notify" -> delegates.getOrDefault(command, Json::new).get();
            case "get", "set", "confirm", "undo", "reload", "calibrate" ->
                settings.answer(command, request, who);
            case "history" -> history.answer(request);
            case "trend" -> history.trend(request, tuner.edition().station());
            default -> obey(Orders.parse(tuner.edition().station(), request.object()), who);
          };
      return answer.putAll(Outlook.of(Objects.requireNonNullElse(latest, earliest), tuner.trial()));
    } catch (IOException e) {
      return new Json()
          .put(
              "failed",
              "the station file cannot be written ("
                  + Disk.explain(e)
                  + "), so nothing is changed; set --try works without writing");
    } catch (TimeoutException
        | CancellationException
        | ExecutionException
        | InterruptedException e) {
      return new Json().put("failed", "the controller is not completing its scans");
    }
  }

  private Json obey(Order order, String who)
      throws InterruptedException, ExecutionException, TimeoutException {
    if (order instanceof Order.Notice) {
      throw new BadInput("only the controller itself gives notices");
    }
    String text = who + " " + Orders.describe(order);
    CompletableFuture<State> done = inbox.send(order);
    try {
      done.get(SCAN_WAIT_S, TimeUnit.SECONDS);
      chronicle.note(new Journal.Entry("command", text, Orders.summary(order).put("who", who)));
      LOG.info("{}", text);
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
