package org.pumpctl.hal.modbus.link;

import java.io.IOException;
import org.pumpctl.hal.Clock;

/** A wire during one request and its reply, which share a single deadline. */
final class Transaction {
  /** Enough for a request and a reply of sixteen registers. */
  private static final int USUAL_BYTES = 50;

  /** USB adapters and gateways pass a frame on in bursts, up to about this far apart. */
  private static final double BURST_GAP_S = 0.02;

  private final Wire wire;
  private final Clock clock;
  private final double timeoutS;
  private double deadlineS;
  private int received;

  Transaction(Wire wire, Clock clock, double timeoutS) {
    this.wire = wire;
    this.clock = clock;
    this.timeoutS = timeoutS + USUAL_BYTES * wire.byteS();
  }

  void send(byte[] frame, int count) throws IOException {
    wire.write(frame, count);
    deadlineS = clock.nowS() + timeoutS;
  }

  /** Reads exactly so many bytes, or as many as come before the deadline. */
  int read(byte[] into, int offset, int count) throws IOException {
    int got = 0;
    // A reply that came in time counts even if this thread was held up past the deadline.
    while (got < count
        && (clock.nowS() < deadlineS
            || (wire.available() > 0 && clock.nowS() < deadlineS + timeoutS))) {
      got += wire.read(into, offset + got, count - got, deadlineS - clock.nowS());
    }
    received += got;
    return got;
  }

  void beginFrame() {
    received = 0;
  }

  /** Whether anything has come since {@link #beginFrame}. */
  boolean heardAnything() {
    return received > 0;
  }

  /** Discards what has come unasked. */
  void discard() throws IOException {
    int waiting = wire.available();
    if (waiting > 0) {
      wire.read(new byte[waiting], 0, waiting, 0);
    }
  }

  /** Lets the rest of a bad frame pass, so that the next request does not collide with it. */
  void awaitQuiet() throws IOException {
    double giveUpS = clock.nowS() + timeoutS;
    do {
      discard();
      clock.pause(BURST_GAP_S + 4 * wire.byteS());
    } while (wire.available() > 0 && clock.nowS() < giveUpS);
  }

  /** The silence that ends an RTU frame: 3.5 characters, and at least 1.75 ms. */
  void awaitFrameGap() {
    clock.pause(wire.byteS() > 0 ? Math.max(1.75e-3, 3.5 * wire.byteS()) : 0);
  }
}
