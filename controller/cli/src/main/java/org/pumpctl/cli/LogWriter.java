package org.pumpctl.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.text.Text;
import org.tinylog.core.LogEntry;
import org.tinylog.core.LogEntryValue;
import org.tinylog.writers.Writer;

/**
 * Writes the log to stderr, one line an entry. Under systemd a line begins with its priority, and
 * has no time, which the journal adds. tinylog's own writers neither give that priority nor spell
 * out control characters.
 */
public final class LogWriter implements Writer {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT).withZone(ZoneId.systemDefault());

  private final boolean journal;
  private final PrintStream out =
      new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);

  /** tinylog finds this constructor by reflection. */
  public LogWriter(Map<String, String> settings) {
    journal = isStderr(System.getenv("JOURNAL_STREAM"));
  }

  /** A shell that a service started inherits the variable, but not the stream that it names. */
  private static boolean isStderr(@Nullable String deviceAndInode) {
    try {
      Path stderr = Path.of("/proc/self/fd/2");
      return deviceAndInode != null
          && deviceAndInode.equals(
              Files.getAttribute(stderr, "unix:dev")
                  + ":"
                  + Files.getAttribute(stderr, "unix:ino"));
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public Collection<LogEntryValue> getRequiredLogEntryValues() {
    return List.of(
        LogEntryValue.DATE, LogEntryValue.LEVEL, LogEntryValue.MESSAGE, LogEntryValue.EXCEPTION);
  }

  @Override
  public void write(LogEntry entry) {
    String priority =
        switch (entry.getLevel()) {
          case ERROR -> "<3>";
          case WARN -> "<4>";
          default -> "<6>";
        };
    String head =
        journal
            ? priority
            : TIME.format(entry.getTimestamp().toInstant()) + " " + entry.getLevel() + ": ";
    out.println(head + Text.printable(String.valueOf(entry.getMessage())));
    if (entry.getException() != null) {
      entry.getException().printStackTrace(out);
    }
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}
}
