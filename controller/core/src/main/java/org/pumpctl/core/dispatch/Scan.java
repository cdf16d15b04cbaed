package org.pumpctl.core.dispatch;

import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.Permit;

/**
 * What strategies and limiters are given.
 *
 * @param inputs as protection has validated them
 * @param stepS the time since the scan before; positive
 */
public record Scan(Inputs inputs, double stepS, Permit permit) {
  public double timeS() {
    return inputs.timeS();
  }
}
