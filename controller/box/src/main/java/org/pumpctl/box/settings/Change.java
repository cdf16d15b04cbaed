package org.pumpctl.box.settings;

import java.util.List;
import java.util.stream.Collectors;
import org.pumpctl.box.history.Event;
import org.pumpctl.box.history.EventTable;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.RecordJson;
import org.pumpctl.model.json.RecordJson.IfNull;

/**
 * Who changed which settings, and when.
 *
 * @param number rises with each change
 * @param undoes the number of the change that it takes back; else 0
 */
public record Change(
    int number, String clock, String who, How how, List<Edit> edits, @IfNull(0) int undoes) {
  /** The member of its entry in the history that holds it whole. */
  public static final String FOR_UNDO = "for_undo";

  public enum How {
    SET("set", "set"),
    CALIBRATE("calibrate", "calibrated"),
    RELOAD("reload", "reloaded"),
    /** The file was found changed at a start. */
    EDIT("edit", "edited"),
    TRY("try", "is trying"),
    CONFIRM("confirm", "confirmed"),
    /** A trial that ended unconfirmed. */
    REVERT("revert", "ended a trial, which set"),
    UNDO("undo", "undid a change, which set");

    private final String word;
    private final String verb;

    How(String word, String verb) {
      this.word = word;
      this.verb = verb;
    }

    public String word() {
      return word;
    }
  }

  /** Whether it has put something into the station file that can be taken back. */
  boolean undoable() {
    return !edits.isEmpty() && how != How.TRY && how != How.REVERT && how != How.UNDO;
  }

  boolean hasSecret() {
    return edits.stream().anyMatch(Edit::hasSecret);
  }

  /** As the history keeps it, which has no secret. */
  public EventTable.Entry toKeep() {
    return EventTable.Entry.of(
        number, json().putObject(FOR_UNDO, hasSecret() ? null : RecordJson.of(this)).members());
  }

  public Json json() {
    return new Json()
        .put("number", number)
        .put("clock", clock)
        .put("who", who)
        .put("how", how.word())
        .putList("changes", edits.stream().map(Edit::json))
        .put("message", toString());
  }

  public Event entry() {
    return new Event(
        "setting",
        toString(),
        new Json()
            .put("who", who)
            .put("how", how.word())
            .putList("changes", edits.stream().map(Edit::json)));
  }

  @Override
  public String toString() {
    return who
        + " "
        + how.verb
        + " "
        + (edits.isEmpty()
            ? "a curve file"
            : edits.stream().map(Edit::toString).collect(Collectors.joining(", ")));
  }
}
