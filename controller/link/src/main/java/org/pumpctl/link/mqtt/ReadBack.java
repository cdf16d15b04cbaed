package org.pumpctl.link.mqtt;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongConsumer;

/**
 * Proves delivery by the broker's echo. A broker acknowledges a message that its ACL drops, so the
 * acknowledgement proves nothing.
 *
 * <p>A missing echo may also mean that the station may write and not read. So sending goes on, and
 * the events that are not proven go out again as soon as an echo shows that they can be.
 */
final class ReadBack {
  /** From the acknowledgement, which takes the same way as the echo. */
  static final double WAIT_S = 5;

  private static final double FIRST_RETRY_S = 10;
  private static final double LONGEST_RETRY_S = 900;

  enum Proof {
    AWAITED,
    GIVEN,
    MISSING
  }

  private final EventCursor cursor;
  private final LongConsumer dropped;

  /** When each event was acknowledged, by its seq. */
  private final NavigableMap<Long, Double> awaited = new TreeMap<>();

  private Proof states = Proof.AWAITED;
  private double stateSentS = Double.NaN;

  /** Whether there are events that are neither proven nor awaited. */
  private boolean behind;

  private boolean eventMissed;
  private long highestEcho;
  private long resentUpTo;
  private double retryS;
  private double retryWaitS;

  /** {@code dropped} is told of each event that the broker drops although it takes later ones. */
  ReadBack(EventCursor cursor, LongConsumer dropped) {
    this.cursor = cursor;
    this.dropped = dropped;
  }

  /** Each connection begins with nothing proven. */
  void connected() {
    awaited.clear();
    behind = cursor.hasUnproven();
    eventMissed = false;
    states = Proof.AWAITED;
    stateSentS = Double.NaN;
  }

  void stateSent(double timeS) {
    stateSentS = Double.isNaN(stateSentS) ? timeS : stateSentS;
  }

  void stateCameBack() {
    if (states != Proof.GIVEN) {
      retryS = Double.NEGATIVE_INFINITY;
      retryWaitS = FIRST_RETRY_S;
    }
    states = Proof.GIVEN;
  }

  void eventSent(long seq, double timeS) {
    awaited.put(seq, timeS);
  }

  /** Gives whether the cursor has gone back, to send the unproven events again. */
  boolean eventCameBack(long seq) {
    if (awaited.remove(seq) == null) {
      return false;
    }
    eventMissed = false;
    if (!behind) {
      highestEcho = Math.max(highestEcho, seq);
      proveUpToTheAwaited();
      return false;
    }
    behind = false;
    awaited.clear();
    highestEcho = 0;
    resentUpTo = cursor.rewind(seq);
    return true;
  }

  private void proveUpToTheAwaited() {
    cursor.proveBefore(awaited.isEmpty() ? Long.MAX_VALUE : awaited.firstKey());
  }

  /** Gives up on the echoes that are overdue. */
  void update(double timeS) {
    if (states == Proof.AWAITED && timeS - stateSentS > WAIT_S) {
      states = Proof.MISSING;
    }
    Map.Entry<Long, Double> oldest = awaited.firstEntry();
    if (oldest == null || timeS - oldest.getValue() <= WAIT_S) {
      return;
    }
    if (!behind && oldest.getKey() <= resentUpTo && oldest.getKey() < highestEcho) {
      // It has failed twice where others passed, and must not keep them going round.
      awaited.remove(oldest.getKey());
      proveUpToTheAwaited();
      dropped.accept(1);
      return;
    }
    if (!eventMissed && states == Proof.GIVEN) {
      // The ACL may have changed under the connection.
      states = Proof.AWAITED;
      stateSentS = Double.NaN;
    }
    awaited.clear();
    behind = true;
    eventMissed = true;
  }

  /**
   * Whether to send the oldest unproven event again, as a test. That is only while states come
   * back, so a station that may not read sends nothing twice.
   */
  boolean retryDue(double timeS) {
    boolean due = behind && awaited.isEmpty() && states == Proof.GIVEN && timeS >= retryS;
    if (due) {
      retryS = timeS + retryWaitS;
      retryWaitS = Math.min(LONGEST_RETRY_S, 2 * retryWaitS);
    }
    return due;
  }

  /** Whether an echo is on its way, on a broker that has been giving them. */
  boolean expectsEcho() {
    return !awaited.isEmpty() && !behind && states == Proof.GIVEN;
  }

  Proof states() {
    return states;
  }

  Proof events() {
    return eventMissed ? Proof.MISSING : behind ? Proof.AWAITED : Proof.GIVEN;
  }
}
