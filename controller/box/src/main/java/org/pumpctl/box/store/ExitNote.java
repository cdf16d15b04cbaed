package org.pumpctl.box.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Why a controller ended, kept for the next one, as a Pi's journal does not outlive a reboot. A run
 * first notes that it is running, so that an end which leaves no word shows too.
 */
public record ExitNote(Path file, String bootId, Path bootStatus) {
  private static final Logger LOG = LoggerFactory.getLogger(ExitNote.class);
  private static final int FORMAT = 1;

  /** The bit of a watchdog's boot status that says that it caused the reboot. */
  private static final int CARD_RESET = 0x20;

  /** The time is null where the end was not seen. */
  public record Exit(String reason, @Nullable Instant clock) {
    public Json json() {
      return new Json().put("reason", reason).put("clock", clock == null ? null : clock.toString());
    }
  }

  public ExitNote(StateFolder folder) {
    this(
        folder.root().resolve("last-exit.json"),
        Boot.now().id(),
        Path.of("/sys/class/watchdog/watchdog0/bootstatus"));
  }

  /** Notes that a run has begun, and gives the end of the last one; null if none is known. */
  public @Nullable Exit begin() {
    Exit last = last();
    write(new Json());
    return last;
  }

  /** The end of the last run, while none is running; null if none is known. */
  public @Nullable Exit last() {
    Members note = read();
    Exit last = null;
    try {
      if (note != null && note.has("reason")) {
        last =
            new Exit(
                Text.printable(note.text("reason")),
                note.has("clock") ? Instant.parse(note.text("clock")) : null);
      } else if (note != null) {
        last = new Exit(unseenEnd(note.text("boot")), null);
      }
    } catch (BadInput | DateTimeException damaged) {
      last = new Exit("the note of it is damaged", null);
    }
    return last;
  }

  private String unseenEnd(String bootThen) {
    if (bootThen.equals(bootId)) {
      return "it was killed, or Java crashed";
    }
    return watchdogRebooted()
        ? "the box hung, and its watchdog rebooted it"
        : "the box went down with no shutdown, as in a power cut or a reboot by its watchdog";
  }

  private boolean watchdogRebooted() {
    try {
      return (Integer.parseInt(Files.readString(bootStatus).strip()) & CARD_RESET) != 0;
    } catch (IOException | NumberFormatException unknown) {
      return false;
    }
  }

  public void end(String reason, Instant clock) {
    write(new Exit(reason, clock).json());
  }

  /** The same, but a start that fails as the last one did writes nothing, to spare the card. */
  public void failedToStart(String cause, Instant clock) {
    String reason = Text.printable("it could not start: " + cause);
    Exit last = last();
    if (last == null || !last.reason().equals(reason)) {
      end(reason, clock);
    }
  }

  /** Notes what systemd tells a command that runs after the service, if the run left no word. */
  public void endAsSystemdSaw(Map<String, String> environment, Instant clock) {
    String result = environment.getOrDefault("SERVICE_RESULT", "success");
    String status = environment.getOrDefault("EXIT_STATUS", "unknown");
    Members note = result.equals("success") ? null : read();
    if (note != null && !note.has("reason")) {
      end(
          switch (result) {
            case "watchdog" -> "it froze, and the service's watchdog killed it";
            case "oom-kill" -> "the box ran out of memory, and the kernel killed it";
            case "timeout" -> "it was too slow to start or to stop, and was killed";
            case "signal", "core-dump" -> "it was killed by signal " + status;
            default -> "it ended with status " + status;
          },
          clock);
    }
  }

  private @Nullable Members read() {
    try (InputStream in = Files.newInputStream(file)) {
      return Members.parse(new String(in.readNBytes(4096), StandardCharsets.UTF_8));
    } catch (IOException | BadInput unreadable) {
      return null;
    }
  }

  private void write(Json note) {
    try {
      Disk.replace(
          file,
          new Json()
              .put("format", FORMAT)
              .put("boot", bootId)
              .putAll(note)
              .toString()
              .getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      LOG.debug("The reason for this run's end cannot be kept ({})", Text.explain(e));
    }
  }
}
