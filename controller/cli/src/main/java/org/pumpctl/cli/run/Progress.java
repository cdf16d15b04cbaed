package org.pumpctl.cli.run;

import java.io.PrintWriter;
import java.util.function.LongSupplier;
import org.pumpctl.model.text.Text;

/** Tells how far a long run has come: nothing for a short one, then a line at growing intervals. */
public final class Progress {
  private static final int SCANS_PER_LOOK = 4096;
  private static final double FIRST_S = 3;
  private static final double LONGEST_INTERVAL_S = 30;

  private final PrintWriter err;
  private final double totalS;
  private final LongSupplier nanos;
  private final long beganNs;
  private long scans;
  private double dueS = FIRST_S;

  public Progress(PrintWriter err, double totalS, LongSupplier nanos) {
    this.err = err;
    this.totalS = totalS;
    this.nanos = nanos;
    beganNs = nanos.getAsLong();
  }

  public void reached(double simulatedS) {
    if (++scans % SCANS_PER_LOOK != 0) {
      return;
    }
    double elapsedS = (nanos.getAsLong() - beganNs) / 1e9;
    if (elapsedS >= dueS) {
      dueS = elapsedS + Math.min(LONGEST_INTERVAL_S, Math.max(FIRST_S, elapsedS / 4));
      double done = simulatedS / totalS;
      err.println(
          "simulated %s of %s (%s %%), about %s to go"
              .formatted(
                  Text.duration(simulatedS),
                  Text.duration(totalS),
                  Text.number(100 * done, 0),
                  Text.duration(Math.ceil(elapsedS * (1 - done) / done))));
    }
  }
}
