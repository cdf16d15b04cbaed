package org.pumpctl.service;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.pumpctl.box.settings.SettingsEditor;
import org.pumpctl.box.support.Daemon;

/**
 * Puts back what the state folder has lost, or could not take while the disk was full: the control
 * socket, the last good copy and the record of changes.
 */
final class Upkeep implements AutoCloseable {
  private static final long ROUND_NS = TimeUnit.SECONDS.toNanos(1);
  private static final int ROUNDS_FOR_RETRY = 5;

  private static final Duration LAST_WRITE = Duration.ofSeconds(1);

  private final SettingsEditor editor;
  private final Runnable serve;

  private final Thread thread = Daemon.of("upkeep", this::work);
  private volatile boolean closing;

  Upkeep(SettingsEditor editor, Runnable serve) {

    this.editor = editor;
    this.serve = serve;
    thread.start();
  }

  private void work() {
    Daemon.Guard guard = new Daemon.Guard(thread.getName());
    guard.run(serve);
    guard.run(editor::catchUp);
    for (long round = 0; !closing; round++) {

      LockSupport.parkNanos(ROUND_NS);
      guard.run(serve);
      if (closing || round % ROUNDS_FOR_RETRY == 0) {
        guard.run(editor::retry);
      }
    }
  }

  @Override
  public void close() {
    closing = true;
    LockSupport.unpark(thread);
    Daemon.await(thread, LAST_WRITE);
  }
}
