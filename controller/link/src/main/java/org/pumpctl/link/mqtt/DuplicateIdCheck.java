package org.pumpctl.link.mqtt;

/**
 * Notices another real box that publishes under this station's id.
 *
 * <p>Two boxes with different client ids hear each other. Two with the same throw each other off
 * the broker in turn, and each finds the other's state retained when it comes back.
 */
final class DuplicateIdCheck {
  /** Once could be a broker that has restarted from an old store. */
  private static final int REPLACEMENTS = 2;

  private final double quietS;
  private boolean begun;
  private int lastRetained;
  private int replaced;
  private double seenS = Double.NEGATIVE_INFINITY;

  /** The other box is taken to be gone after three of this one's intervals, or a minute. */
  DuplicateIdCheck(double intervalS) {
    quietS = Math.max(60, 3 * intervalS);
  }

  void hear(ReceivedMessage heard, double timeS) {
    boolean other = heard.origin() == ReceivedMessage.Origin.REAL_STATION;
    if (heard.retained()) {
      // The first that is found is usually this box's own, from its last run.
      replaced = other && begun && heard.hash() != lastRetained ? replaced + 1 : 0;
      lastRetained = heard.hash();
      begun = true;
    }
    if (other && (!heard.retained() || replaced >= REPLACEMENTS)) {
      seenS = timeS;
    }
  }

  boolean found(double timeS) {
    return timeS - seenS < quietS;
  }
}
