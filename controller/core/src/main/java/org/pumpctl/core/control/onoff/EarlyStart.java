package org.pumpctl.core.control.onoff;

import java.util.function.Supplier;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.control.Decision;
import org.pumpctl.core.control.Motor;
import org.pumpctl.model.station.panel.SewageRules;
import org.pumpctl.model.text.Text;

/**
 * Begins a cycle before the water has reached start: when it has stood too long, and to spread the
 * level at which fat settles.
 */
public final class EarlyStart extends ControlBlock {
  /** Steps of the golden ratio cover a range more evenly than random numbers do. */
  private static final double GOLDEN = 0.6180339887498949;

  /** Less than this share of the band is not worth a start. */
  private static final double LEAST_WATER = 0.05;

  private final SewageRules rules;
  private final double seed;
  private final double leastM3;

  public EarlyStart(ControlBlock owner) {
    super(owner);
    rules = station.panel().sewage();
    seed = Math.floorMod(station.id().hashCode(), 1000) / 1000.0;
    double shortestRunM3 =
        unitM3s * group.pumps().mapToDouble(pump -> pump.limits().minRunS()).max().orElseThrow();
    leastM3 = Math.min(tuning.bandM3() / 2, Math.max(LEAST_WATER * tuning.bandM3(), shortestRunM3));
  }

  /**
   * Opens a cycle if one is due.
   *
   * @param sensed whether there is a value to go by
   * @param floatsShowWater whether the stop float has released
   */
  public void update(boolean sensed, boolean floatsShowWater) {
    if (cycle.open()
        || (rules.startSpread() == 0 && Double.isInfinite(rules.maxStandingS()))
        || !group.hasRoom()) {
      return;
    }
    if (!group.any(motor -> motor.idleS() < rules.maxStandingS())
        && group.any(Motor::ready)
        && (sensed
            ? circuit.chargeM3(band.stop()) - observer.storedM3() > leastM3
            : floatsShowWater)) {
      cycle.force("the water had stood for " + Text.duration(rules.maxStandingS()));
    } else if (sensed && spreads() && untilStartM3() <= 0) {
      cycle.force(
          "this cycle began at "
              + text.value(start())
              + ", as the start level varies against a grease ring");
    }
  }

  /** A shorter cycle costs starts, so the spread is given up while those are short. */
  private boolean spreads() {
    return rules.startSpread() > 0
        && group.running() == 0
        && group.any(motor -> motor.inService() && motor.hasSpareStart());
  }

  /**
   * It follows from the count of starts, so it holds while the pumps rest, and outlives a restart.
   */
  private double start() {
    long starts = group.all().stream().mapToLong(Motor::starts).sum();
    return band.start() + circuit.sign() * rules.startSpread() * ((seed + starts * GOLDEN) % 1);
  }

  private double untilStartM3() {
    return observer.storedM3() - circuit.chargeM3(start());
  }

  /** In a pause that the spread shortens, a decision that says so. */
  public Decision explain(Decision decision) {
    if (cycle.open() || !spreads()) {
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
