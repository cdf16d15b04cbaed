package org.pumpctl.box.history;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.pumpctl.box.database.Database;
import org.pumpctl.box.settings.Change;
import org.pumpctl.box.settings.OldSecrets;
import org.pumpctl.box.settings.SecretChanges;
import org.pumpctl.box.store.Disk;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.json.RecordJson;
import org.pumpctl.model.text.BadInput;

/**
 * The logs of events, days and changes that the first two releases kept: numbered files of JSON
 * lines, each beginning with its format. They are copied in one transaction, and deleted after it,
 * so a crash at any moment loses nothing.
 */
final class OldLogs implements Database.Migration {
  private static final List<String> LOGS = List.of("events", "days", "changes");
  private static final Pattern NAME = Pattern.compile("\\d{9}\\.jsonl");
  private static final String HEADER = "{\"format\":1}";

  private final Path folder;

  /** Those that a failing card has emptied or overwritten. They are kept, under another name. */
  private final Set<Path> damaged = new HashSet<>();

  private final List<Change> changes = new ArrayList<>();
  private final AtomicInteger damage = new AtomicInteger();

  OldLogs(Path folder) {
    this.folder = folder;
  }

  private List<Path> files(String log) {
    return Disk.files(folder.resolve(log), NAME);
  }

  @Override
  public boolean due() {
    return LOGS.stream().anyMatch(log -> !files(log).isEmpty());
  }

  @Override
  public void copyTo(Database database) {
    copyEvents(database);
    copyDays(database);
    changes.clear();
    changes.addAll(records("changes", line -> RecordJson.parse(Change.class, line)));
    new EventTable(database, "change").insert(changes.stream().map(Change::toKeep).toList());
  }

  private void copyEvents(Database database) {
    double reservedTo = 0;
    for (Path file : files("events")) {
      List<EventTable.Entry> events = new ArrayList<>();
      for (Members line : lines(file)) {
        if (EventTable.isEvent(line)) {
          events.add(EventTable.Entry.of((long) line.number("seq"), OldSecrets.hide(line)));
          reservedTo = 0;
        } else if (line.object().get(Notes.RESERVED) instanceof Number number) {
          reservedTo = number.doubleValue();
        }
      }
      new EventTable(database, "event").insert(events);
    }
    new Notes(database)
        .insert(
            Notes.Note.NUMBERING,
            new Json().put(Notes.RESERVED, (long) reservedTo).toString(),
            false);
  }

  /**
   * Each line has the counters as a day began or a run ended, and their growth up to the next line
   * belongs to its date.
   */
  private void copyDays(Database database) {
    List<Totals> marks =
        records("days", Totals::parse).stream()
            .filter(mark -> mark.date().matches("\\d{4}-\\d\\d-\\d\\d"))
            .toList();
    Map<String, Totals> days = new HashMap<>();
    for (int i = 1; i < marks.size(); i++) {
      Totals earlier = marks.get(i - 1);
      days.merge(earlier.date(), marks.get(i).since(earlier).on(earlier.date()), Totals::plus);
    }
    DayLog.insert(database, days.values(), " ON CONFLICT DO NOTHING");
    if (!marks.isEmpty()) {
      new Notes(database)
          .insert(Notes.Note.COUNTERS, DayLog.note(marks.get(marks.size() - 1)), false);
    }
  }

  private <R> List<R> records(String log, Function<Members, R> parser) {
    return files(log).stream()
        .flatMap(file -> lines(file).stream())
        .flatMap(line -> BadInput.attempt(() -> parser.apply(line)).stream())
        .toList();
  }

  /** Every line that is whole. A power cut may have torn the last. */
  private List<Members> lines(Path file) {
    String text = "";
    try {
      text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException unreadable) {
      // It has no header, then.
    }
    if (!text.startsWith(HEADER) || text.contains("\0".repeat(512))) {
      damaged.add(file);
    }
    return text.lines()
        .flatMap(line -> BadInput.attempt(() -> Members.parse(line)).stream())
        .toList();
  }

  @Override
  public void done() throws IOException {
    new SecretChanges(folder).keep(changes);
    changes.clear();
    for (String log : LOGS) {
      for (Path file : files(log)) {
        if (damaged.remove(file)) {
          damage.incrementAndGet();
          Files.move(file, Path.of(file + ".damaged"), StandardCopyOption.REPLACE_EXISTING);
        } else {
          Files.delete(file);
        }
      }
      folder.resolve(log).toFile().delete();
    }
  }

  /** How many damaged files have been put aside. */
  int damage() {
    return damage.get();
  }
}
