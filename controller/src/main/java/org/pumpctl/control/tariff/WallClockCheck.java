package org.pumpctl.control.tariff;

import org.pumpctl.station.Inputs;

/** The wall clock, while it can be believed: it shows a likely date, and has not just jumped. */
final class WallClockCheck {

  /** The beginning of 2020. A clock that was never set reads earlier. */
  private static final double EARLIEST_S = 1_577_836_800;

  /** The beginning of 2100. */
  private static final double LATEST_S = 4_102_444_800.0;

  /** A larger step is a jump. A smaller correction does no harm to a plan in quarter hours. */
  private static final double JUMP_S = 120;

  /** After a jump, the clock must run evenly for this long, in case it jumps back. */
  private static final double PROVING_S = 600;

  private double epochS = Double.NaN;
  private double provingS;

  void update(double stepS, Inputs inputs) {
    double readS = inputs.epochS();
    boolean likely = readS >= EARLIEST_S && readS < LATEST_S;
    provingS = likely && Math.abs(readS - epochS - stepS) > JUMP_S ? PROVING_S : provingS - stepS;
    epochS = likely ? readS : Double.NaN;
  }

  /** Seconds since 1970, or NaN. */
  double epochS() {
    return provingS > 0 ? Double.NaN : epochS;
  }
}
