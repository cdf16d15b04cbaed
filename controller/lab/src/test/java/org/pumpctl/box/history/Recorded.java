package org.pumpctl.box.history;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.pumpctl.box.store.Boot;
import org.pumpctl.box.store.Saved;
import org.pumpctl.box.store.StateFile;
import org.pumpctl.core.scan.Order;
import org.pumpctl.lab.Bench;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;

/** A simulated sump with its historian, in simulated time. */
final class Recorded implements AutoCloseable {
  static final ZoneId ROME = ZoneId.of("Europe/Rome");

  final Bench sump = new Bench(20, "sump", "[station]", "[station]\ntimezone = \"Europe/Rome\"");
  final List<Order.Notice> notices = new CopyOnWriteArrayList<>();
  Path folder = Examples.folder();
  Historian historian;

  Recorded() {
    start();
  }

  void start() {
    historian = new Historian(folder, notices::add);
    sump.listeners.clear();
    sump.listeners.add(historian.andThen(state -> historian.caughtUp().join()));
  }

  /** The files as a crash would leave them now, in a folder of their own. */
  Path crashImage() {
    return Examples.copy(folder);
  }

  /** The next start finds only what was on the disk. */
  void crash() throws IOException {
    Path image = crashImage();
    historian.history().close();
    folder = image;
    new StateFile(folder)
        .save(new Saved(sump.transfer.active().controller().retained(), Boot.now(), false, 0));
  }

  long nowMs() {
    return sump.state().inputs().clock().toEpochMilli();
  }

  /** Every page of a list, in the order in which they come. */
  static List<Members> list(History history, Json request) {
    List<Members> rows = new ArrayList<>();
    for (Members page; ; request.putAll(Json.of(page.child("next")))) {
      page = Members.parse(new HistoryQueries(history, ROME).answer(request.members()).toString());
      assertFalse(page.has("failed"), page::toString);
      rows.addAll(page.children("page"));
      if (!page.has("next")) {
        return rows;
      }
    }
  }

  static List<Members> list(History history, String name) {
    return list(history, new Json().put("list", name));
  }

  static List<Members> trend(History history, long fromMs, long toMs, int everyS) {
    return list(
        history,
        new Json().put("list", "trend").put("from", fromMs).put("to", toMs).put("every_s", everyS));
  }

  List<Members> minutes() {
    return trend(historian.history(), 0, Period.ALWAYS.toMs(), 60);
  }

  /**
   * The subjects of the alarms that have been raised, and with a minus sign of those that have been
   * cleared.
   */
  List<String> alarms() {
    return notices.stream()
        .map(notice -> (notice.message().isEmpty() ? "-" : "") + notice.subject())
        .distinct()
        .toList();
  }

  @Override
  public void close() {
    historian.close(Set.of());
    historian.history().close();
  }
}
