package org.pumpctl.control;

import java.util.function.Supplier;
import org.pumpctl.hydraulics.Roots;

/**
 * Holds a flow by speed. The pumps' speed and the metered flow tell the head that the pipeline
 * really takes, and the difference from the file's pipeline trims the feed-forward.
 */
final class FlowRegulator {
  private final Parts parts;
  private final PumpModel model;
  private final Stager stager;

  private final double setpointM3s;
  private final double settlingS;
  private final double highestM;
  private double trimM;

  FlowRegulator(Parts parts) {
    this.parts = parts;
    model = parts.model();
    stager = new Stager(parts, new Sharing(parts));
    setpointM3s = parts.station().control().setpoint();
    settlingS = 2 * parts.tuning().quickestS();
    highestM =
        parts.station().pumps().stream()
            .mapToDouble(p -> model.headM(p, p.maxSpeed(), 0))
            .max()
            .orElseThrow();
  }

  Decision regulate(double stepS) {
    double flowM3s = Math.max(0, parts.estimator().value());
    double liftM = parts.estimator().liftM();
    if (parts.fleet().running() > 0) {
      // With next to no flow, the pumps' head says only that the pipeline needs at least as much.
      double leastM3s = 0.02 * setpointM3s;
      double takenM =
          Roots.ofFalling(
              head -> model.flowM3s(Motor::speed, head) - Math.max(leastM3s, flowM3s), 0, highestM);
      double errorM = takenM - liftM - parts.model().frictionM(flowM3s) - trimM;
      if (flowM3s > leastM3s || errorM > 0) {
        trimM += errorM * stepS / (stepS + settlingS);
      }
    }
    double headM = liftM + parts.model().frictionM(setpointM3s) + trimM;
    stager.stage(
        stepS,
        new Stager.Need(
            setpointM3s, 0, headM, flowM3s < 0.9 * setpointM3s, flowM3s > 1.1 * setpointM3s),
        setpointM3s);
    stager.deliver(setpointM3s, headM);
    Supplier<String> names = parts.fleet().names();
    Supplier<String> remark = stager.remark();
    return Decision.because(
        () -> "Holding " + parts.format(setpointM3s) + " with " + names.get() + remark.get());
  }
}
