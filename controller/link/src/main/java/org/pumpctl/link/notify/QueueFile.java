package org.pumpctl.link.notify;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.pumpctl.box.store.Disk;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.reporting.MessageFormat;
import org.pumpctl.model.text.BadInput;

/** What the notifier keeps over a restart. */
final class QueueFile {
  private static final int FORMAT = 1;

  /**
   * Its content.
   *
   * @param seen the last event that is accounted for; later ones are still in the event log
   * @param standing the alarms that the person has been told of, or is about to be
   */
  record Content(
      long seen, List<Notification> standing, List<Notification> waiting, DailyQuota quota) {}

  private final Path file;

  QueueFile(Path file) {
    this.file = file;
  }

  /** Empty if it is absent or damaged. */
  Optional<Content> read() {
    try {
      Members stored = Members.parse(Files.readString(file));
      return stored.number("format") == FORMAT
          ? Optional.of(
              new Content(
                  (long) stored.number("seen"),
                  list(stored, "standing"),
                  list(stored, "waiting"),
                  stored.has("quota") ? DailyQuota.parse(stored.child("quota")) : new DailyQuota()))
          : Optional.empty();
    } catch (IOException | BadInput e) {
      return Optional.empty();
    }
  }

  private static List<Notification> list(Members stored, String name) {
    List<Notification> all = stored.children(name).stream().map(Notification::parse).toList();
    // Whatever is damaged must show now, and not each time that it is to be sent.
    all.forEach(new Wording(ZoneOffset.UTC, MessageFormat.TEXT)::of);
    return all;
  }

  void write(Content content) {
    Json json =
        new Json()
            .put("format", FORMAT)
            .put("seen", content.seen())
            .putList("standing", content.standing().stream().map(Notification::stored))
            .putList("waiting", content.waiting().stream().map(Notification::stored))
            .putObject("quota", content.quota().stored());
    try {
      Disk.replace(file, (json + "\n").getBytes(StandardCharsets.UTF_8));
    } catch (IOException alreadyAlarmed) {
      // Notifications go on from memory, and a restart may repeat some.
    }
  }
}
