package org.pumpctl.link.mqtt;

import java.util.Arrays;

/** Knows the payloads that this run has lately published, when they come back. */
final class OwnMessages {
  /** Far more than are ever on their way at once. */
  private final int[] hashes = new int[1024];

  private int next;

  synchronized void add(String payload) {
    hashes[next] = payload.hashCode();
    next = (next + 1) % hashes.length;
  }

  synchronized boolean contains(String payload) {
    int wanted = payload.hashCode();
    return Arrays.stream(hashes).anyMatch(hash -> hash == wanted);
  }
}
