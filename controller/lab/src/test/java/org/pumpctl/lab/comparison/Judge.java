package org.pumpctl.lab.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.pumpctl.lab.stations.Installation;

/** Says in what a controller did worse than the plain switch. */
final class Judge {
  /** Two controllers meet a peak at different points of their cycles. */
  private static final double PHASE_S = 15;

  private static final double PHASE_SHARE = 0.1;

  /** After a power cut, pumps are started one by one on checked readings. */
  private static final double RESUME_S = 20;

  /** After a power cut, a booster refills its main gently on purpose. */
  private static final double SOFT_FILL_S = 120;

  /** The rest that a pump may be serving as a power cut ends which looked like a dry well. */
  private static final double DRY_REST_S = 480;

  private static final double START_RATIO = 1.5;

  /** With few starts, one cycle more is already a large share. */
  private static final int SPARE_STARTS = 3;

  private Judge() {}

  /** Empty if it passes. */
  static List<String> faults(Installation installation, Outcome tried, Outcome plain) {
    List<String> faults = new ArrayList<>();
    double allowedS =
        installation.cuts().size() * (installation.isBooster() ? SOFT_FILL_S : RESUME_S)
            + (restsInACut(installation, tried) ? DRY_REST_S : 0);
    longer(Harm.SPILL, tried.spillS(), plain.spillS(), allowedS).ifPresent(faults::add);
    longer(Harm.DRY_TAPS, tried.dryS(), plain.dryS(), allowedS).ifPresent(faults::add);
    if (tried.starts() > Math.max(START_RATIO * plain.starts(), plain.starts() + SPARE_STARTS)) {
      faults.add(against("makes %.0f starts", tried.starts(), plain.starts()));
    }
    faults.addAll(tried.offences());
    return faults;
  }

  /** The longest harm that the phase of a cycle alone can make of another. */
  static double withPhaseS(double harmS) {
    return (1 + PHASE_SHARE) * harmS + PHASE_S;
  }

  /** Says so if a harm lasted longer than the switch's, by more than phase and an allowance. */
  static Optional<String> longer(Harm harm, double triedS, double plainS, double allowedS) {
    return triedS > withPhaseS(plainS) + allowedS
        ? Optional.of(against(harm.verb + " for %.0f s", triedS, plainS))
        : Optional.empty();
  }

  /** The campaign counts these apart, as the switch does better on them. */
  static boolean restsInACut(Installation installation, Outcome tried) {
    return installation.hasUnreportedCut() && tried.alarms().containsKey("dry-run");
  }

  private static String against(String what, double tried, double plain) {
    return String.format(Locale.ROOT, what + " (the switch %.0f)", tried, plain);
  }
}
