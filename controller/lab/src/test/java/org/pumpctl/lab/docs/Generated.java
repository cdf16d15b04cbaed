package org.pumpctl.lab.docs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pumpctl.lab.Examples;

/**
 * Holds a file, or a part of a page, to what the declarations give. Under scripts/generate it
 * writes that, and otherwise it fails where the file is stale.
 */
final class Generated {
  private Generated() {}

  static void file(String name, String wanted) throws IOException {
    Path file = Examples.ROOT.resolve(name);
    if (Boolean.getBoolean("pumpctl.generate")) {
      Files.writeString(file, wanted);
    }
    assertEquals(wanted, Files.readString(file), name + " is stale; run scripts/generate");
  }

  /** The lines between {@code <!-- generated: PART -->} and the next {@code <!-- end -->}. */
  static void part(String page, String part, String wanted) throws IOException {
    String text = Files.readString(Examples.ROOT.resolve(page));
    String begin = "<!-- generated: " + part + " -->\n";
    assertTrue(text.contains(begin), page + " has no " + begin);
    int from = text.indexOf(begin) + begin.length();
    file(
        page,
        text.substring(0, from)
            + "\n"
            + wanted
            + "\n"
            + text.substring(text.indexOf("<!-- end -->", from)));
  }

  static String table(List<String> headings, Stream<List<String>> rows) {
    return row(headings)
        + "|---".repeat(headings.size())
        + "|\n"
        + rows.map(Generated::row).collect(Collectors.joining());
  }

  private static String row(List<String> cells) {
    return cells.stream()
        .map(cell -> cell.isEmpty() ? " " : " " + cell + " ")
        .collect(Collectors.joining("|", "|", "|\n"));
  }
}
