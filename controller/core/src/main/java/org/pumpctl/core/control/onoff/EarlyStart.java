package org.pumpctl.core.control.onoff;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.dispatch.Decision;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.dispatch.Request;
import org.pumpctl.core.dispatch.Scan;
import org.pumpctl.core.dispatch.Strategy;
import org.pumpctl.model.key.ControlKeys;
import org.pumpctl.model.station.panel.SewageRules;
import org.pumpctl.model.text.Text;

/**
 * Begins a cycle before the water has reached start: when it has stood too long, and to spread the
 * level at which fat settles.
 */
public final class EarlyStart extends ControlBlock implements Strategy {
  /** Steps of the golden ratio cover a range more evenly than random numbers do. */
  private static final double GOLDEN = 0.6180339887498949;

  /** Less than this share of the band is not worth a start. */
  private static final double LEAST_WATER = 0.05;

  private final SewageRules rules;
  private final double maxStandingS;
  private final double seed;
  private final double shortestRunM3;
  private final FloatStrategy floats;

  public EarlyStart(ControlBlock owner, FloatStrategy floats) {
    super(owner);
    this.floats = floats;
    rules = station.panel().sewage();
    maxStandingS = station.panel().times().get(ControlKeys.MAX_STANDING);
    seed = Math.floorMod(station.id().hashCode(), 1000) / 1000.0;
    shortestRunM3 =
        unitM3s
            * station.pumps().stream()
                .mapToDouble(pump -> pump.limits().minRunS())
                .max()
                .orElseThrow();
  }

  @Override
  public @Nullable Request request(Scan scan) {
    if (group.cycle.open()
        || scan.permit().frozen()
        || (rules.startSpread() == 0 && Double.isInfinite(maxStandingS))
        || !group.hasRoom()) {
      return null;
    }
    double leastM3 =
        Math.min(tuning.bandM3() / 2, Math.max(LEAST_WATER * tuning.bandM3(), shortestRunM3));
    if (!group.any(motor -> motor.idleS() < maxStandingS)
        && group.any(Motor::ready)
        && (observer.sensed()
            ? target.stopM3() - observer.storedM3() > leastM3
            : floats.inControl() && !floats.satisfied())) {
      return runToStop("the water had stood for " + Text.duration(maxStandingS));
    }
    return spreads() && untilStartM3() <= 0
        ? runToStop(
            "this cycle began at "
                + text.value(start())
                + ", as the start level varies against a grease ring")
        : null;
  }

  /** A shorter cycle costs starts, so the spread is given up while those are short. */
  private boolean spreads() {
    return rules.startSpread() > 0
        && observer.sensed()
        && group.staged() == 0
        && group.any(motor -> motor.inService() && motor.starts.haveSpare());
  }

  /**
   * It follows from the count of starts, so it holds while the pumps rest, and outlives a restart.
   */
  private double start() {
    long starts = group.all().stream().mapToLong(motor -> motor.starts.count()).sum();
    return target.start() + circuit.sign() * rules.startSpread() * ((seed + starts * GOLDEN) % 1);
  }

  private double untilStartM3() {
    return observer.storedM3() - circuit.chargeM3(start());
  }

  /** In a pause that the spread shortens, a decision that says so. */
  @Override
  public Decision explain(Decision decision) {
    if (group.cycle.open() || !spreads()) {
      return decision;
    }
    double start = start();
    Supplier<String> demand = text.demand();
    return Decision.because(
            () ->
                text.noPumpUntil(start)
                    + ", as the start level varies against a grease ring"
                    + demand.get())
        .thenStart(
            group.nextStartS(Decision.timeS(untilStartM3(), observer.demandM3s())),
            group.nextToStart());
  }
}
