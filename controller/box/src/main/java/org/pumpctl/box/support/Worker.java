package org.pumpctl.box.support;

import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;

/**
 * A thread that takes tasks from the scan, which never waits for it. Unlike an executor, it refuses
 * a task without throwing, and keeps its thread after one fails.
 */
public final class Worker {
  private static final int CAPACITY = 1000;

  private final BlockingQueue<Runnable> tasks = new ArrayBlockingQueue<>(CAPACITY);
  private final Thread thread;
  private final Daemon.Guard guard;
  private boolean finished;

  public Worker(String name) {
    guard = new Daemon.Guard(name);
    thread = Daemon.of(name, this::work);
    thread.start();
  }

  /** A task that fails is reported, once, and the next ones still run. */
  private void work() {
    try {
      while (!finished) {
        guard.run(tasks.take());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** False if it has fallen too far behind to take the task. */
  public boolean offer(Runnable task) {
    return tasks.offer(task);
  }

  /** Whether every task so far has been taken up. */
  public boolean idle() {
    return tasks.isEmpty();
  }

  /** Ends it with one more task, and waits for that, but no longer than given. */
  public void finish(Runnable last, Duration limit) {
    if (offer(
        () -> {
          finished = true;
          last.run();
        })) {
      Daemon.await(thread, limit);
    }
  }
}
