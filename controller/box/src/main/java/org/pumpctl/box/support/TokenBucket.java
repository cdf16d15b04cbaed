package org.pumpctl.box.support;

/**
 * A token bucket: an allowance that builds up at a steady rate, to a limit. It keeps writes within
 * what a card bears. Unlike a library's rate limiter, it goes by the scan's time and allows an
 * overdraft.
 */
public final class TokenBucket {
  private static final double DAY_S = 86_400;

  private final double perS;
  private final double most;
  private double left;
  private double lastS = Double.NaN;

  /** It starts full. */
  public TokenBucket(double perDay, double most) {
    perS = perDay / DAY_S;
    this.most = most;
    left = most;
  }

  /** What is left at a monotonic time. It is negative after an overdraft. */
  public double left(double timeS) {
    left = Math.min(most, left + (Double.isNaN(lastS) ? 0 : (timeS - lastS) * perS));
    lastS = timeS;
    return left;
  }

  public void spend(double amount) {
    left -= amount;
  }
}
