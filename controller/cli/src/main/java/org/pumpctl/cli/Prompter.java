package org.pumpctl.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.cli.view.Screen;
import org.pumpctl.model.file.LineReader;

/**
 * Asks on stderr and reads stdin, so that answers may be piped in too. Java's Console works only at
 * a terminal.
 */
public final class Prompter {
  private static final int LONGEST_PROMPT = 68;

  private final Terminal terminal;
  private final LineReader lines;

  public Prompter(Terminal terminal) {
    this.terminal = terminal;
    lines = new LineReader(terminal.in(), "stdin");
  }

  /** The answer, or null once there are no more. */
  public @Nullable String ask(String question) {
    List<String> prompt = new ArrayList<>();
    for (String line : question.lines().toList()) {
      String text = line.stripLeading();
      prompt.addAll(Screen.wrap(" ".repeat(line.length() - text.length()), text, 2));
    }
    // An answer that wraps is hard to correct, so after a long question it gets its own line.
    boolean full = prompt.get(prompt.size() - 1).length() > LONGEST_PROMPT;
    terminal.err().print(String.join("\n", prompt) + (full ? "\n  > " : " "));
    terminal.err().flush();
    try {

      String line = lines.next();
      if (line == null || !terminal.watched()) {
        terminal.err().println();
      }
      return line == null ? null : line.strip();
    } catch (IOException e) {
      throw new Failure("the answer cannot be read: " + e.getMessage());
    }
  }
}
