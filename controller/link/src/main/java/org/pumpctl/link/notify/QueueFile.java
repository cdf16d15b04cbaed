package org.pumpctl.link.notify;

import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.store.RecordFile;
import org.pumpctl.model.station.reporting.MessageFormat;
import org.pumpctl.model.text.BadInput;

/** What the notifier keeps over a restart. */
record QueueFile(Path file) {

  /**
   * Its content.
   *
   * @param seen the last event that is accounted for; later ones are still in the event log
   * @param standing the alarms that the person has been told of, or is about to be
   * @param quota null where nothing has been counted
   */
  record Content(
      long seen,
      List<Notification> standing,
      List<Notification> waiting,
      DailyQuota.@Nullable Count quota) {}

  /** Empty if it is absent or damaged. */
  Optional<Content> read() {
    try {
      return RecordFile.read(file, Content.class)
          .map(
              stored ->
                  new Content(
                      stored.seen(),
                      checked(stored.standing()),
                      checked(stored.waiting()),
                      stored.quota()));
    } catch (BadInput damaged) {
      return Optional.empty();
    }
  }

  private static List<Notification> checked(List<Notification> stored) {
    List<Notification> all = stored.stream().map(Notification::withoutSecrets).toList();
    // Whatever is damaged must show now, and not each time that it is to be sent.
    all.forEach(new Wording(ZoneOffset.UTC, MessageFormat.TEXT)::of);
    return all;
  }

  void write(Content content) {
    try {
      RecordFile.write(file, content);
    } catch (IOException alreadyAlarmed) {
      // Notifications go on from memory, and a restart may repeat some.
    }
  }
}
