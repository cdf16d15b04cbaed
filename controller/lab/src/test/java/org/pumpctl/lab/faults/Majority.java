package org.pumpctl.lab.faults;

import java.util.ArrayDeque;
import java.util.Deque;

/** Whether a fault shows in most of the latest samples that were not lost. */
final class Majority {
  private static final double MOST = 0.6;

  private final int size;
  private final Deque<Boolean> samples = new ArrayDeque<>();
  private int bad;

  /** It looks back for 15 s, and at least 20 samples. */
  Majority(double scanS) {
    size = (int) Math.max(20, 15 / scanS);
  }

  /** True only while the latest three show it too, so that the fault is not just ending. */
  boolean shows(double reading, boolean faulty) {
    if (Double.isNaN(reading)) {
      return false;
    }
    samples.addFirst(faulty);
    bad += (faulty ? 1 : 0) - (samples.size() > size && samples.removeLast() ? 1 : 0);
    return samples.size() == size
        && bad > MOST * size
        && samples.stream().limit(3).allMatch(each -> each);
  }

  void clear() {
    samples.clear();
    bad = 0;
  }
}
