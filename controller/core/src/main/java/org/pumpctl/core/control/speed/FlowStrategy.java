package org.pumpctl.core.control.speed;

import org.jspecify.annotations.Nullable;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.control.stage.FlowRequest;
import org.pumpctl.core.control.stage.Stager;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.dispatch.Request;
import org.pumpctl.core.dispatch.Scan;
import org.pumpctl.core.dispatch.Strategy;
import org.pumpctl.model.hydraulics.Roots;
import org.pumpctl.model.station.Measure;

/**
 * Holds a flow by feed-forward with an integral trim. The pumps' speed and the metered flow give
 * the head that the pipeline really takes, and the trim is its difference from the file's pipeline.
 */
public final class FlowStrategy extends ControlBlock implements Strategy {
  private final Stager stager;

  private final double settlingS;

  private double trimM;

  public FlowStrategy(ControlBlock owner) {
    super(owner);
    stager = new Stager(this, 0);

    settlingS = 2 * tuning.quickestS();
  }

  @Override
  public @Nullable Request request(Scan scan) {
    if (!control.measures(Measure.FLOW) || !observer.sensed()) {
      return null;
    }
    double stepS = scan.stepS();
    double setpointM3s = target.setpoint();
    double flowM3s = Math.max(0, observer.value());
    double liftM = observer.liftM();
    if (group.staged() > 0) {
      // With next to no flow, the pumps' head says only that the pipeline needs at least as much.
      double leastM3s = 0.02 * setpointM3s;
      double highestM =
          station.pumps().stream()
              .mapToDouble(p -> model.headM(p, p.maxSpeed(), 0))
              .max()
              .orElseThrow();
      double takenM =
          Roots.ofFalling(
              head -> model.flowM3s(Motor::speed, head) - Math.max(leastM3s, flowM3s), 0, highestM);
      double errorM = takenM - liftM - model.frictionM(flowM3s) - trimM;
      if (flowM3s > leastM3s || errorM > 0) {
        trimM += errorM * stepS / (stepS + settlingS);
      }
    }
    double headM = liftM + model.frictionM(setpointM3s) + trimM;
    // A tenth off the setpoint is beyond a meter's noise, and counts for staging.
    FlowRequest need =
        new FlowRequest(
            setpointM3s, 0, headM, flowM3s < 0.9 * setpointM3s, flowM3s > 1.1 * setpointM3s);
    return stager
        .stage(stepS, need, setpointM3s)
        .at(speeds -> stager.deliver(stepS, need, setpointM3s, headM, speeds))
        .because(() -> stager.holding(() -> ""));
  }
}
