package org.pumpctl.sim.plant;

import org.jspecify.annotations.Nullable;
import org.pumpctl.sim.quirk.Quirk;
import org.pumpctl.sim.quirk.Quirks;

/** The consumers of a storage that is filled, or the inflow to one that is emptied. */
final class Consumers {
  /** Taps give all that is asked down to this share of the nominal head, and less below it. */
  private static final double SERVICE_HEAD = 0.5;

  private final double serviceM;
  private final Quirk.@Nullable Sprinklers sprinklers;
  private final Quirk.@Nullable Slugs slugs;

  Consumers(Site site, Quirks quirks) {
    serviceM = site.pressurised() ? SERVICE_HEAD * site.nominalHeadM() : 0;
    sprinklers = quirks.find(Quirk.Sprinklers.class);
    slugs = quirks.find(Quirk.Slugs.class);
  }

  /** The flow with which they are content, at a head. */
  double wantedM3s(double demandM3s, double timeS, double headM) {
    double wantedM3s = demandM3s;
    if (slugs != null) {
      wantedM3s *= timeS / slugs.periodS() % 1 < slugs.share() ? 1 / slugs.share() : 0;
    }
    if (sprinklers != null) {
      wantedM3s *= Math.sqrt(Math.max(serviceM, headM) / sprinklers.atHeadM());
    }
    return wantedM3s;
  }

  /** The head below which they are starved; 0 on an open tank. */
  double serviceM() {
    return serviceM;
  }
}
