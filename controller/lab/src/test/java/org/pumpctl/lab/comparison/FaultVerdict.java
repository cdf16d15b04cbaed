package org.pumpctl.lab.comparison;

import java.util.List;
import java.util.Locale;
import org.pumpctl.lab.rig.PlantController;
import org.pumpctl.lab.stations.Fault;

/**
 * How a controller met a fault. A time is infinite for what never happened.
 *
 * @param foundS when an alarm that can be about the fault was first raised
 * @param announcedS when an alarm of harm was
 * @param raised every different alarm since the fault began
 * @param wrongNames the codes of those that named a sound part, or the wrong trouble
 * @param failures empty if it passes
 */
record FaultVerdict(
    Fault fault,
    double shownS,
    double foundS,
    double announcedS,
    List<PlantController.Alert> raised,
    List<String> wrongNames,
    List<String> failures) {

  static FaultVerdict ofCrash(Fault fault, double shownS, String failure) {
    double never = Double.POSITIVE_INFINITY;
    return new FaultVerdict(fault, shownS, never, never, List.of(), List.of(), List.of(failure));
  }

  boolean showed() {
    return Double.isFinite(shownS);
  }

  boolean found() {
    return showed() && Double.isFinite(foundS);
  }

  boolean missed() {
    return showed() && !found();
  }

  boolean onlyAnnounced() {
    return missed() && Double.isFinite(announcedS);
  }

  /** From showing to finding. */
  double delayS() {
    return Math.max(0, foundS - shownS);
  }

  @Override
  public String toString() {
    return fault
        + (showed() ? String.format(Locale.ROOT, ", shows at %.0f s", shownS) : ", never shows")
        + (found() ? String.format(Locale.ROOT, ", found %.0f s later", delayS()) : "")
        + ", raised "
        + (raised.isEmpty() ? "nothing" : raised);
  }
}
