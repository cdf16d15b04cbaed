package org.pumpctl.box.history;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pumpctl.box.database.Database;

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

  public final EventTable events;
  public final EventTable changes;
  public final ReadingLog readings;
  public final DayLog days;
  public final Notes notes;
  final Path folder;
  final Database database;
  private final OldLogs oldLogs;
  private final Retention retention;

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
    notes = new Notes(database);
    days = new DayLog(database, notes);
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

  /**
   * Saves the events and the changes, or with {@code all} everything. Gives whether the disk has
   * taken it.
   */
  public boolean save(boolean all) {
    synchronized (database) {
      List<Runnable> afterwards = new ArrayList<>();
      try {
        database.write(
            () -> {
              afterwards.clear();
              afterwards.addAll(List.of(events.write(), changes.write()));
              if (all) {
                readings.write();
                afterwards.add(days.write());
                retention.prune(readings.latestS());
              }
              afterwards.add(notes.write(all));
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

      trouble = "";
      return true;
    }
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

  /** Looks for damage more thoroughly, which takes up to a few seconds on a Pi. */
  void check() {
    try {
      database.check();
    } catch (Database.Unusable e) {
      trouble = String.valueOf(e.getMessage());
    }
  }

  /** It does not save. */
  @Override
  public void close() {
    database.close();
  }
}
