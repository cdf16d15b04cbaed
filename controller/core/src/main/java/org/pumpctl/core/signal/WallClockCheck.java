package org.pumpctl.core.signal;

/** The wall clock, while it can be believed: it shows a likely date, and has not just jumped. */
public final class WallClockCheck {

  /** The beginning of 2020. A clock that was never set reads earlier. */
  public static final double EARLIEST_S = 1_577_836_800;

  /** The beginning of 2100. */
  private static final double LATEST_S = 4_102_444_800.0;

  /** A larger step is a jump. A smaller correction does no harm to a plan in quarter hours. */
  private static final double JUMP_S = 120;

  private final double proofS;

  private double epochS = Double.NaN;
  private double provingS;

  /** After a jump, the clock must run evenly for {@code proofS}, in case it jumps back. */
  public WallClockCheck(double proofS) {
    this.proofS = proofS;
  }

  /** Whether a reading, in seconds since 1970, can be that of a clock which has been set. */
  public static boolean isSet(double readS) {
    return readS >= EARLIEST_S && readS < LATEST_S;
  }

  /** The reading is in seconds since 1970, or NaN. */
  public void update(double stepS, double readS) {
    boolean likely = isSet(readS);
    provingS = likely && Math.abs(readS - epochS - stepS) > JUMP_S ? proofS : provingS - stepS;
    epochS = likely ? readS : Double.NaN;
  }

  /** Whether it has just jumped, and is not believed yet. */
  public boolean proving() {
    return provingS > 0;
  }

  /** Seconds since 1970, or NaN. */
  public double epochS() {
    return provingS > 0 ? Double.NaN : epochS;
  }
}
