package org.pumpctl.link.notify;

import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.history.EventLog;
import org.pumpctl.box.scan.TelemetryStatus;
import org.pumpctl.box.support.Daemon;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.reporting.Webhook;
import org.slf4j.LoggerFactory;

/**
 * Sends notifications on a thread of its own, which the scan never waits for. It follows the
 * settings in each state.
 */
public final class AlarmNotifier implements Consumer<State>, AutoCloseable {
  /**
   * In the station's folder. One that is left there would send old alarms if [notify] came back.
   */
  public static final String FILE = "notify.json";

  private static final long IDLE_NS = TimeUnit.MILLISECONDS.toNanos(250);
  private static final Duration LAST_POST = Duration.ofSeconds(1);

  private final Path file;
  private final EventLog events;
  private final TelemetryStatus status;
  private final Thread thread = Daemon.of("notify", this::work);
  private volatile @Nullable State latest;
  private volatile boolean closing;
  private @Nullable Dispatcher dispatcher;

  public AlarmNotifier(Path folder, EventLog events, TelemetryStatus status) {
    file = folder.resolve(FILE);
    this.events = events;
    this.status = status;
  }

  /** Makes one try at all that has not been sent, for a controller that is not running. */
  public static void sendWhatWaits(Path folder, EventLog events, Webhook webhook, ZoneId zone) {
    new Dispatcher(
            events, new QueueFile(folder.resolve(FILE)), new TelemetryStatus(), WebhookClient::post)
        .flush(webhook, zone)
        .ifPresent(why -> LoggerFactory.getLogger(AlarmNotifier.class).warn("{}", why));
  }

  @Override
  public void accept(State state) {
    boolean first = latest == null;
    latest = state;
    if (first) {
      thread.start();
    }
  }

  /** An error in one round is reported, and must not end the notifications for good. */
  private void work() {
    Daemon.Guard guard = new Daemon.Guard("notifications");
    for (boolean last = false; !last; ) {
      last = closing;
      guard.run(this::sendWhatIsDue);
      LockSupport.parkNanos(closing ? 0 : IDLE_NS);
    }
    if (dispatcher != null) {
      dispatcher.save();
    }
  }

  private void sendWhatIsDue() {
    for (boolean more = true; more; ) {
      State state = Objects.requireNonNull(latest);
      Webhook webhook = state.station().reporting().webhook();
      if (webhook == null) {
        switchOff();
        return;
      }
      if (dispatcher == null) {
        dispatcher = new Dispatcher(events, new QueueFile(file), status, WebhookClient::post);
      }
      more = dispatcher.step(webhook, state);
    }
  }

  private void switchOff() {
    if (dispatcher != null) {
      dispatcher = null;
      file.toFile().delete();
      status.forget(Dispatcher.SUBJECT);
    }
  }

  /** What has not gone by then goes after the next start. */
  @Override
  public void close() {
    closing = true;
    LockSupport.unpark(thread);
    Daemon.await(thread, LAST_POST);
  }
}
