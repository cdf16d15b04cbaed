package org.pumpctl.box.settings;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.toml.TomlText;

/**
 * The end that a station file had when it last ran, and has no longer. A save that is cut short
 * leaves such a file, and it may well be valid.
 *
 * @param text the file as it is
 * @param completed the same, with the lines that followed in the last good copy
 * @param lost the values of those lines that the file no longer gives, as edits that put them back
 */
record LostEnd(String text, String completed, List<Edit> lost) {
  /** A file with another one is that of another station. */
  private static final String ID = "station.id";

  private static final Set<String> EQUIPMENT =
      Set.of("pumps", "outputs", "sensors", "buses", "devices");
  private static final Set<String> REPORTING = Set.of("notify", "mqtt");

  /** Empty unless the file ends at a line of the copy, and has none of the keys that followed. */
  static Optional<LostEnd> find(String read, String good) {
    if (read.equals(good)) {
      return Optional.empty();
    }
    String now =
        cutInACharacter(read, good)
            ? good.lines().limit(read.lines().count()).collect(Collectors.joining("\n"))
            : read;
    int lastBreak = now.lastIndexOf('\n') + 1;
    String last = now.substring(lastBreak);
    boolean torn =
        good.lines().noneMatch(last::equals) && good.lines().anyMatch(was -> was.startsWith(last));
    String head = (torn ? now.substring(0, lastBreak) : now).stripTrailing();
    String line = head.substring(head.lastIndexOf('\n') + 1);
    Map<String, String> kept = values(head);
    Map<String, String> all = values(good);
    if (kept.containsKey(ID) && !kept.get(ID).equals(all.get(ID))) {
      return Optional.empty();
    }
    Matcher sameLine = Pattern.compile(Pattern.quote(line) + "[ \\t]*\\n").matcher(good);
    while (!head.isEmpty() && sameLine.find()) {
      int end = sameLine.end();
      Map<String, String> before = values(good.substring(0, end));
      List<Edit> lost =
          all.entrySet().stream()
              .filter(entry -> !before.containsKey(entry.getKey()))
              .map(entry -> new Edit(entry.getKey(), null, entry.getValue()))
              .toList();
      if (lost.stream().noneMatch(edit -> kept.containsKey(edit.key()))) {
        // A line that has lost only its comment still gives its value.
        Map<String, String> stated = values(now);
        List<Edit> changed =
            lost.stream()
                .filter(edit -> !Objects.equals(edit.to(), stated.get(edit.key())))
                .toList();
        return changed.isEmpty()
            ? Optional.empty()
            : Optional.of(new LostEnd(now, head + "\n" + good.substring(end), changed));
      }
    }
    return Optional.empty();
  }

  /** Such a cut garbles the last character, and in UTF-8 every other one beyond ASCII too. */
  static boolean cutInACharacter(String now, String good) {
    String beyondAscii = "\\P{ASCII}";
    return !now.isEmpty()
        && now.charAt(now.length() - 1) > 127
        && !good.startsWith(now)
        && good.replaceAll(beyondAscii, "").startsWith(now.replaceAll(beyondAscii, ""));
  }

  private static Map<String, String> values(String text) {
    return BadInput.attempt(() -> TomlText.values(text)).orElse(Map.of());
  }

  /** What has gone: a whole table by its name, and otherwise each key. */
  List<String> names() {
    Set<String> kept = values(text).keySet();
    return lost.stream()
        .map(edit -> tableGone(edit, kept) ? "[" + table(edit) + "]" : edit.key())
        .distinct()
        .toList();
  }

  /**
   * Texts to run by, the better first: with all settings put back, or with just the ways to tell a
   * person. Equipment that the file no longer has is never driven, as it may have been taken out.
   */
  Stream<String> repairs() {
    Set<String> kept = values(text).keySet();
    return Stream.<Predicate<Edit>>of(
            edit -> !(EQUIPMENT.contains(top(edit)) && tableGone(edit, kept)),
            edit -> REPORTING.contains(top(edit)))
        .map(wanted -> Edit.apply(text, lost.stream().filter(wanted).toList()));
  }

  private static String top(Edit edit) {
    return TomlText.path(edit.key()).get(0);
  }

  private static String table(Edit edit) {
    List<String> path = TomlText.path(edit.key());
    return TomlText.key(
        path.subList(0, Math.min(path.size() - 1, EQUIPMENT.contains(top(edit)) ? 2 : 1)));
  }

  private static boolean tableGone(Edit edit, Set<String> kept) {
    return kept.stream().noneMatch(key -> key.startsWith(table(edit) + "."));
  }
}
