package org.pumpctl.core.control.limit;

import org.jspecify.annotations.Nullable;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.control.condition.NightFlowLeakMonitor;
import org.pumpctl.core.dispatch.Request;
import org.pumpctl.core.dispatch.Scan;
import org.pumpctl.core.dispatch.Strategy;
import org.pumpctl.core.scan.Permit;
import org.pumpctl.core.support.Learned;
import org.pumpctl.model.station.Limits;
import org.pumpctl.model.station.Measure;

/**
 * Keeps a tank whose level comes over the network from being overfilled while no message comes. It
 * reckons the most that the tank can hold: the last reading, and all that has been pumped since,
 * less only the demand of the quietest hour.
 */
public final class OverfillGuard extends ControlBlock implements Strategy {
  /** While a message is only awaited, the tank may use this share of the room over stop. */
  private static final double ROOM = 0.8;

  private final NightFlowLeakMonitor nights;
  private final boolean needed;

  /** Until there is a reading, the tank is taken to be at stop. */
  @Learned(Learned.Of.READINGS)
  private double mostM3 = Double.NaN;

  private boolean holding;

  public OverfillGuard(ControlBlock owner, NightFlowLeakMonitor nights) {
    super(owner);
    this.nights = nights;
    needed =
        circuit.sign() > 0
            && !circuit.isPressurised()
            && !control.measures(Measure.FLOW)
            && control.sensor() != null
            && control.sensor().networked();
  }

  @Override
  public void observe(Scan scan) {
    if (!needed) {
      return;
    }
    Permit permit = scan.permit();
    Limits limits = station.limits();
    double stopM3 = target.stopM3();
    if (observer.sensed() && observer.heldS() == 0 && !permit.ridingThrough()) {
      mostM3 = observer.measuredM3();
      holding = false;
      return;
    }
    mostM3 =
        Double.isNaN(mostM3)
            ? stopM3
            : mostM3 + (observer.supplyM3s() - nights.leastDemandM3s()) * scan.stepS();
    mostM3 =
        scan.inputs().active(limits.lowLevelSwitch())
            ? Math.min(mostM3, target.startM3())
            : Math.max(0, mostM3);
    double roomM3 = circuit.chargeM3(tuning.thresholds().limits().pastStop()) - stopM3;
    // Floats that control the pumps, or one that stops them, know better.
    holding =
        (observer.sensed() || (permit.blind() && !scan.inputs().reads(limits.highLevelSwitch())))
            && mostM3
                >= stopM3
                    + (holding ? -tuning.bandM3() / 2 : observer.sensed() ? ROOM * roomM3 : 0);
  }

  @Override
  public @Nullable Request request(Scan scan) {
    return holding
        ? Request.of(0)
            .because(
                () ->
                    group.stopping(
                        () ->
                            "No level has come, and the tank may be full by now, so no pump is to run"))
        : null;
  }
}
