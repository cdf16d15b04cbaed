package org.pumpctl.core.control.speed;

import java.util.function.Supplier;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.control.Decision;
import org.pumpctl.core.control.Motor;
import org.pumpctl.core.control.pump.RunningPumps;
import org.pumpctl.core.control.stage.FlowRequest;
import org.pumpctl.core.control.stage.Stager;
import org.pumpctl.model.hydraulics.Roots;

/**
 * Holds a flow by feed-forward with an integral trim. The pumps' speed and the metered flow give
 * the head that the pipeline really takes, and the trim is its difference from the file's pipeline.
 */
public final class FlowRegulator extends ControlBlock {
  private final Stager stager;

  private final double setpointM3s;
  private final double settlingS;
  private final double highestM;
  private double trimM;

  public FlowRegulator(ControlBlock owner) {
    super(owner);
    stager = new Stager(this, 0);
    setpointM3s = control.setpoint();
    settlingS = 2 * tuning.quickestS();
    highestM = group.pumps().mapToDouble(p -> model.headM(p, p.maxSpeed(), 0)).max().orElseThrow();
  }

  public Decision regulate(double stepS) {
    double flowM3s = Math.max(0, observer.value());
    double liftM = observer.liftM();
    if (group.running() > 0) {
      // With next to no flow, the pumps' head says only that the pipeline needs at least as much.
      double leastM3s = 0.02 * setpointM3s;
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
    stager.stage(
        stepS,
        new FlowRequest(
            setpointM3s, 0, headM, flowM3s < 0.9 * setpointM3s, flowM3s > 1.1 * setpointM3s),
        setpointM3s);
    stager.deliver(setpointM3s, headM);
    RunningPumps pumps = group.runningPumps();
    Supplier<String> remark = stager.remark();
    return Decision.because(
        () -> "Holding " + text.value(setpointM3s) + " with " + pumps.names() + remark.get());
  }
}
