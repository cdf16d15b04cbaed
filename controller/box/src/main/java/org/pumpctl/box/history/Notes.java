package org.pumpctl.box.history;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.pumpctl.box.database.Database;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.BadInput;

/** The few single records that a history keeps beside its lists. */
public final class Notes {
  /**
   * The member of {@link Note#NUMBERING}: the {@code seq} up to which numbers are set aside, or 0.
   */
  static final String RESERVED = "reserved_to";

  /** Each is a JSON object, stored under its number. */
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

  private final Database database;
  private final Map<Note, String> unsaved = new ConcurrentHashMap<>();

  Notes(Database database) {
    this.database = database;
  }

  /** Empty too while the history cannot be read. */
  public Optional<Members> get(Note note) {
    try {
      return Optional.ofNullable(unsaved.get(note))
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

  public void put(Note note, String json) {
    unsaved.put(note, json);
  }

  /**
   * Writes the numbering of the events, or with {@code all} every note. Gives what to do once that
   * is committed.
   */
  Runnable write(boolean all) {
    Map<Note, String> written = new HashMap<>(unsaved);
    written.keySet().removeIf(note -> !all && note != Note.NUMBERING);
    written.forEach((note, json) -> insert(note, json, true));
    return () -> written.forEach(unsaved::remove);
  }

  /** One that is as it was costs no write. */
  void insert(Note note, String json, boolean replace) {
    database.update(
        "INSERT INTO note VALUES (?1, ?2) ON CONFLICT DO UPDATE SET json = ?2 WHERE ?3 AND json != ?2",
        note.id,
        json,
        replace);
  }
}
