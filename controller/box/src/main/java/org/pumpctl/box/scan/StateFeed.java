package org.pumpctl.box.scan;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.state.State;

/**
 * Passes states from the scan to a slower thread: each one in which a pump or an alarm changed, and
 * otherwise one per interval. The scan never waits, so a reader that falls behind loses the oldest.
 */
public final class StateFeed implements Consumer<State> {
  private static final int CAPACITY = 256;

  /** A scan that comes a hair early still counts as due. */
  private static final double SLACK_S = 0.005;

  private final BlockingQueue<State> queue = new ArrayBlockingQueue<>(CAPACITY);
  private final AtomicLong dropped = new AtomicLong();
  private volatile double intervalS;
  private volatile double leastS;
  private @Nullable State passed;
  private volatile @Nullable State latest;

  public StateFeed(double intervalS) {
    this.intervalS = intervalS;
  }

  @Override
  public void accept(State state) {
    latest = state;
    if (passed == null || due(state, passed)) {
      passed = state;
      while (!queue.offer(state)) {
        queue.poll();
        dropped.incrementAndGet();
      }
    }
  }

  private boolean due(State state, State last) {
    double sinceS = state.inputs().timeS() - last.inputs().timeS() + SLACK_S;
    return sinceS >= intervalS
        || (sinceS >= leastS
            ? state.differsFrom(last)
            : !state.alarms().equals(last.alarms()) || !state.inputs().orders().isEmpty());
  }

  /** Makes a change wait for so long after the last state, unless it is an alarm or an order. */
  public void setLeastInterval(double seconds) {
    leastS = seconds;
  }

  public void setInterval(double seconds) {
    intervalS = seconds;
  }

  /** How many the reader has lost since it last asked. */
  public long takeDropped() {
    return dropped.getAndSet(0);
  }

  /** The newest state, if there has been one. */
  public @Nullable State latest() {
    return latest;
  }

  /** The next state, or null if none comes within the wait. */
  public @Nullable State poll(Duration wait) throws InterruptedException {
    return queue.poll(wait.toMillis(), TimeUnit.MILLISECONDS);
  }

  /** All that are waiting. */
  public List<State> drain() {
    List<State> waiting = new ArrayList<>();
    queue.drainTo(waiting);
    return waiting;
  }

  public boolean isEmpty() {
    return queue.isEmpty();
  }
}
