package org.pumpctl.box.history;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.pumpctl.box.database.Database;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.BadInput;

/**
 * All that is remembered of one station: readings, daily totals, events and changes of settings. A
 * box and a dashboard keep it alike. What is added can be read at once, and reaches the disk with
 * the next save. Any thread may use it.
 */
public final class History implements AutoCloseable {
  /** A crash loses at most this much of the readings. */
  private static final double SAVE_EVERY_S = 570;

  /** A box whose power keeps failing must remember something, so its first saves come sooner. */
  private static final double SOONEST_S = 60;

  /** What is kept beside the lists, as a JSON object under a number. */
  public enum Note {
    /** The counters up to which the daily totals go. */
    COUNTERS(0),
    /** How the events are numbered. */
    NUMBERING(1),
    /** What a display needs beside the state. */
    INFO(2),
    /** The latest state. */
    STATE(3),
    /** What a dashboard knows of the station. */
    LISTING(4);

    private final int id;

    Note(int id) {
      this.id = id;
    }
  }

  public final EventTable events;
  public final EventTable changes;
  public final ReadingLog readings;
  public final DayLog days;
  final Path folder;
  final Database database;
  private final OldLogs oldLogs;
  private final Retention retention;
  private final Map<Note, String> unsavedNotes = new ConcurrentHashMap<>();
  private volatile String trouble = "";
  private double beganS = Double.NaN;
  private double dueS;

  private History(Path folder, boolean writer) {
    this.folder = folder;
    oldLogs = new OldLogs(folder);
    database = new Database(folder, writer, ReadingLog.IN_MEMORY, oldLogs);
    events = new EventTable(database, "event");
    changes = new EventTable(database, "change");
    readings = new ReadingLog(database);
    days = new DayLog(this);
    retention = new Retention(database, Retention.MOST_BYTES);
  }

  /** That in a station's folder. Nobody else can open it from its first use until it is closed. */
  public static History toKeep(Path folder) {
    return new History(folder, true);
  }

  /** The same for a reader, which changes no file unless it saves. */
  public static History toRead(Path folder) {
    return new History(folder, false);
  }

  /** Empty too while the history cannot be read. */
  public Optional<Members> note(Note note) {
    try {
      return Optional.ofNullable(unsavedNotes.get(note))
          .or(
              () ->
                  database
                      .query(
                          "SELECT json FROM note WHERE id = ?",
                          row -> String.valueOf(row.getString(1)),
                          note.id)
                      .stream()
                      .findFirst())
          .map(Members::parse);
    } catch (Database.Unusable | BadInput e) {
      return Optional.empty();
    }
  }

  public void note(Note note, String json) {
    unsavedNotes.put(note, json);
  }

  /**
   * Saves the events and the changes, or with {@code all} everything. Gives whether the disk has
   * taken it.
   */
  public boolean save(boolean all) {
    synchronized (database) {
      Map<Note, String> notes = new HashMap<>(unsavedNotes);
      notes.keySet().removeIf(note -> !all && note != Note.NUMBERING);
      List<Runnable> afterwards = new ArrayList<>();
      try {
        database.write(
            () -> {
              afterwards.clear();
              afterwards.addAll(List.of(events.write(), changes.write()));
              if (all) {
                readings.write();
                afterwards.add(days.write());
                retention.prune();
              }
              notes.forEach((note, json) -> write(database, note, json, true));
            });
      } catch (Database.Unusable e) {
        trouble = String.valueOf(e.getMessage());
        return false;
      } finally {
        if (all) {
          readings.trim();
        }
      }
      afterwards.forEach(Runnable::run);
      notes.forEach(unsavedNotes::remove);
      trouble = "";
      return true;
    }
  }

  /** One that is as it was costs no write. */
  static void write(Database database, Note note, String json, boolean replace) {
    database.update(
        "INSERT INTO note VALUES (?1, ?2) ON CONFLICT DO UPDATE SET json = ?2 WHERE ?3 AND json != ?2",
        note.id,
        json,
        replace);
  }

  /** Whether it is time to save everything. One thread asks, in monotonic time, and then saves. */
  public boolean due(double nowS) {
    if (Double.isNaN(beganS)) {
      beganS = nowS;
      dueS = nowS + SOONEST_S;
    }
    dueS = trouble.isEmpty() ? dueS : Math.min(dueS, nowS + SOONEST_S);
    if (nowS < dueS) {
      return false;
    }
    dueS = nowS + Math.min(SAVE_EVERY_S, nowS - beganS);
    return true;
  }

  /** Why the last save failed; empty if it did not. */
  public String trouble() {
    return trouble;
  }

  /** How often a part has been found damaged or gone. It looks at the file once more. */
  public int damage() {
    try {
      database.verify();
    } catch (Database.Unusable e) {
      trouble = String.valueOf(e.getMessage());
    }
    return database.damage() + oldLogs.damage();
  }

  /** It does not save. */
  @Override
  public void close() {
    database.close();
  }
}
