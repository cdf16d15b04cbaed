package org.pumpctl.cli;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.pumpctl.Internal;
import org.pumpctl.cli.view.Screen;
import org.pumpctl.station.LineReader;

/** Asks on stderr and reads stdin, so that answers may be piped in too. */
@Internal
public final class Prompter {
  private final Terminal terminal;
  private @Nullable LineReader lines;

  public Prompter(Terminal terminal) {
    this.terminal = terminal;
  }

  /** The answer, or null once there are no more. */
  public @Nullable String ask(String question) {
    terminal.err().print(String.join("\n", Screen.wrap("", question, 2)) + " ");
    terminal.err().flush();
    try {
      lines = lines == null ? LineReader.typed(terminal.in()) : lines;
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
