package org.pumpctl.cli.view;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.apache.commons.text.WordUtils;
import org.pumpctl.model.text.Text;

/**
 * Redraws a terminal in place. It sends only the lines that differ, as the link may be a phone's.
 */
public final class Screen {
  static final int WIDTH = 79;
  static final int HEIGHT = 23;

  private static final String CSI = "\u001b[";

  /** Something else may have written to the terminal, so every so often all is sent. */
  private static final int WHOLE_EVERY = 30;

  private List<String> shown = List.of();
  private int frames;

  /** What to print. It leaves the cursor under the last line. */
  public String update(List<String> lines) {
    StringBuilder out = new StringBuilder(frames == 0 ? CSI + "2J" : "");
    boolean whole = frames++ % WHOLE_EVERY == 0;
    for (int row = 0; row < lines.size(); row++) {
      String line = lines.get(row);
      if (whole || row >= shown.size() || !line.equals(shown.get(row))) {
        String coloured = line.startsWith("ALARM") ? CSI + "1;31m" + line + CSI + "0m" : line;
        out.append(CSI + (row + 1) + "H" + coloured + CSI + "K");
      }
    }
    shown = lines;
    return out.append(CSI + (lines.size() + 1) + "H" + CSI + "J").toString();
  }

  /** Users' text, harmless, in lines that fit. Those after the first are indented. */
  public static List<String> wrap(String head, String text, int indent) {
    List<String> lines = new ArrayList<>();
    String rest = Text.printable(text);
    for (String lead = Text.printable(head);
        lines.isEmpty() || !rest.isEmpty();
        lead = " ".repeat(indent)) {
      String first =
          WordUtils.wrap(rest, Math.max(20, WIDTH - lead.length()), "\n", true)
              .lines()
              .findFirst()
              .orElse("");
      lines.add((lead + first).stripTrailing());
      rest =
          rest.stripLeading()
              .substring(Math.min(rest.stripLeading().length(), first.length()))
              .stripLeading();
    }
    return lines;
  }

  static String cut(String line) {
    return line.length() > WIDTH ? line.substring(0, WIDTH - 3) + "..." : line;
  }

  /** Rows of cells as lines, with the first column to the left and the others to the right. */
  public static List<String> table(List<List<String>> rows) {
    List<List<String>> cells =
        rows.stream().map(row -> row.stream().map(Text::printable).toList()).toList();
    int[] widths =
        IntStream.range(0, cells.isEmpty() ? 0 : cells.get(0).size())
            .map(column -> cells.stream().mapToInt(row -> row.get(column).length()).max().orElse(0))
            .toArray();
    return cells.stream().map(row -> aligned(row, widths)).toList();
  }

  private static String aligned(List<String> row, int[] widths) {
    StringJoiner line = new StringJoiner("   ", "  ", "");
    for (int i = 0; i < row.size(); i++) {
      String gap = " ".repeat(widths[i] - row.get(i).length());
      line.add(i == 0 ? row.get(i) + gap : gap + row.get(i));
    }
    return line.toString().stripTrailing();
  }
}
