package org.pumpctl.box.settings;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pumpctl.box.history.Event;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.BadInput;

/**
 * Who changed which settings, and when.
 *
 * @param number rises with each change
 * @param undoes the number of the change that it takes back; else 0
 */
public record Change(int number, String clock, String who, How how, List<Edit> edits, int undoes) {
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

  static Change parse(Members json) {
    String how = json.text("how");
    return new Change(
        (int) json.number("number"),
        json.text("clock"),
        json.text("who"),
        Stream.of(How.values())
            .filter(known -> known.word().equals(how))
            .findFirst()
            .orElseThrow(() -> new BadInput("it is of no known kind")),
        json.children("edits").stream()
            .map(edit -> new Edit(edit.text("key"), edit.textOrNull("from"), edit.textOrNull("to")))
            .toList(),
        (int) json.number("undoes", 0));
  }

  String stored() {
    return head()
        .putList(
            "edits",
            edits.stream()
                .map(
                    edit ->
                        new Json()
                            .put("key", edit.key())
                            .put("from", edit.from())
                            .put("to", edit.to())))
        .put("undoes", undoes == 0 ? null : undoes)
        .toString();
  }

  private Json head() {
    return new Json()
        .put("number", number)
        .put("clock", clock)
        .put("who", who)
        .put("how", how.word());
  }

  public Json json() {
    return head().putList("changes", edits.stream().map(Edit::json)).put("message", toString());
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
