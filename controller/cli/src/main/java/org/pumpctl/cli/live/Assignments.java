package org.pumpctl.cli.live;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;

/** Reads the words after {@code set}: keys and values, with or without equals signs and quotes. */
public final class Assignments {
  private static final Pattern KEY = Pattern.compile("[A-Za-z_]+\\..+", Pattern.DOTALL);

  private Assignments() {}

  /** Each value as it was typed, by its key; null for the word "default". */
  public static Map<String, @Nullable String> parse(List<String> words) {
    Deque<String> left = new ArrayDeque<>(words);
    Map<String, @Nullable String> values = new LinkedHashMap<>();
    for (String word : words) {
      if (word.startsWith("--")) {
        String hint = Text.suggest(word, List.of("--dry-run", "--try", "--json"));
        throw new BadInput(Text.quote(word) + " is not an option of set; " + hint);
      }
    }
    while (!left.isEmpty()) {
      String[] sides = left.removeFirst().split("=", 2);
      String key = sides[0].strip();
      if (sides.length == 1 && "=".equals(left.peekFirst())) {
        left.removeFirst();
      }
      StringBuilder value =
          new StringBuilder(
              sides.length == 2 ? sides[1] : Objects.requireNonNullElse(left.pollFirst(), ""));
      // Without quotes, the shell parts a number from its unit.
      if (!left.isEmpty()
          && !KEY.matcher(left.getFirst()).matches()
          && value.toString().matches(".*[\\d.,]")) {
        value.append(' ').append(left.removeFirst());
      }
      if (value.toString().isBlank()) {
        throw new BadInput(
            Text.quote(key)
                + " has no value; write each key and then its value, as in: set control.lag_delay \"30 s\"");
      }
      if (values.containsKey(key)) {
        throw new BadInput(Text.quote(key) + " is given twice");
      }
      values.put(key, value.toString().equals("default") ? null : value.toString());
    }
    return values;
  }
}
