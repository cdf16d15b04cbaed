package org.pumpctl.link.mqtt;

import static org.pumpctl.box.store.SavePolicy.LEAST_WEAR;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.history.EventLog;
import org.pumpctl.box.store.RecordFile;
import org.pumpctl.box.support.TokenBucket;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.json.RecordJson.IfNull;

/**
 * How far the broker has had the event log, and how far that is {@linkplain ReadBack proven}. It is
 * saved only now and then, so after a crash some events go out again, under the same {@code seq}.
 */
final class EventCursor {

  /** With no {@code proven}, all that is sent counts as that. */
  private record Mark(long sent, @IfNull(Double.POSITIVE_INFINITY) long proven) {}

  private final Path file;
  private final EventLog events;
  private final LongConsumer lost;
  private final TokenBucket budget = new TokenBucket(30 * LEAST_WEAR, 5 * LEAST_WEAR);
  private long sent;
  private long proven;
  private @Nullable Mark saved;

  /** With no file, it begins with this run: a new broker is not sent the whole past. */
  EventCursor(Path file, EventLog events, LongConsumer lost) {
    this.file = file;
    this.events = events;
    this.lost = lost;
    sent = events.inherited();
    proven = sent;
    if (Files.exists(file)) {
      read();
    }
    save();
  }

  /** One that cannot be read has everything sent again, which loses nothing. */
  private void read() {
    saved = RecordFile.read(file, Mark.class).orElse(null);
    sent = Math.min(sent, saved == null ? Math.max(0, events.oldest() - 1) : saved.sent());
    proven = saved == null ? sent : Math.min(sent, saved.proven());
  }

  /** They stay the next until {@link #sent}. */
  List<Members> next(int most) {
    List<Members> next = events.after(sent, most);
    // The numbers that a crash has set aside leave a gap too, and that is no loss.
    if (!next.isEmpty()
        && EventLog.seq(next.get(0)) > sent + 1
        && !(next.get(0).text("type").equals("startup") && events.oldest() <= sent + 1)) {
      lost.accept(EventLog.seq(next.get(0)) - 1 - sent);
      sent = EventLog.seq(next.get(0)) - 1;
    }
    return next;
  }

  void sent(Members event) {
    sent = EventLog.seq(event);
  }

  /** All that were sent before a {@code seq} have been read back. */
  void proveBefore(long seq) {
    proven = Math.max(proven, Math.min(sent, seq - 1));
  }

  boolean hasUnproven() {
    return proven < sent;
  }

  Optional<Members> oldestUnproven() {
    return events.after(proven, 1).stream().findFirst();
  }

  /**
   * Goes back to the first event that is not proven, now that one has come back. Gives how far it
   * had been.
   */
  long rewind(long cameBack) {
    long reached = sent;
    if (oldestUnproven().filter(oldest -> EventLog.seq(oldest) == cameBack).isPresent()) {
      proven = cameBack;
    }
    sent = proven;
    return reached;
  }

  void saveIfAffordable(double timeS) {
    if (budget.left(timeS) >= LEAST_WEAR && !new Mark(sent, proven).equals(saved)) {
      budget.spend(LEAST_WEAR);
      save();
    }
  }

  void save() {
    Mark mark = new Mark(sent, proven);
    try {
      if (!mark.equals(saved)) {
        RecordFile.write(file, mark);
        saved = mark;
      }
    } catch (IOException alreadyAlarmed) {
      // That costs only duplicates.
    }
  }
}
