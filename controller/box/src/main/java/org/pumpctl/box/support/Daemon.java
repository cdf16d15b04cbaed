package org.pumpctl.box.support;

import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.support.Bulkhead;
import org.pumpctl.model.text.Text;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Threads that serve the scan, and must never keep the process alive or hold up its end. */
public final class Daemon {
  private static final Logger LOG = LoggerFactory.getLogger(Daemon.class);

  /** A thread reports to the station of the thread that made it. */
  private static final ThreadLocal<Consumer<Order.Notice>> ALARMS = new InheritableThreadLocal<>();

  private Daemon() {}

  /**
   * Has each unhandled error of this thread, and of those that it makes from now on, raise an
   * {@code internal} alarm.
   */
  public static void reportErrorsTo(Consumer<Order.Notice> notices) {
    ALARMS.set(notices);
    Thread.setDefaultUncaughtExceptionHandler((thread, error) -> report(thread.getName(), error));
  }

  /** Runs one thread's tasks that pumping does not need, and reports the first error among them. */
  public static final class Guard {
    private final String part;
    private boolean reported;

    public Guard(String part) {
      this.part = part;
    }

    public void run(Runnable task) {
      try {
        task.run();
      } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError e) {
        if (!reported) {
          reported = true;
          report(part, e);
        }
      }
    }
  }

  private static void report(String part, Throwable error) {
    Objects.requireNonNullElse(ALARMS.get(), unheard -> {})
        .accept(
            new Order.Notice(
                Text.printable(part),
                Bulkhead.advice(Bulkhead.name(error)),
                false,
                Order.Notice.Kind.INTERNAL));
    // The log may block, and the scan may be the caller.
    of("error log", () -> LOG.error("An internal error in {}", part, error)).start();
  }

  public static Thread of(String name, Runnable task) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    return thread;
  }

  /** Waits for a thread to end, but no longer than given: it may be stuck on a disk or a socket. */
  public static void await(Thread thread, Duration limit) {
    try {
      thread.join(limit.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
