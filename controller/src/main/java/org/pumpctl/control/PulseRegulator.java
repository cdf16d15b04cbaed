package org.pumpctl.control;

import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pumpctl.station.Control;

/**
 * Pulse regulation on a sensor. Pumps run at full speed: as many as demand keeps busy form the
 * base, and one more pulses between start and stop.
 */
final class PulseRegulator {
  /** So far past stop, as a share of the band, every pump stops whatever the estimate says. */
  private static final double FAR_PAST_STOP = 0.5;

  /** Pumps whose flows differ by less than this share simply take turns. */
  private static final double ALIKE = 0.15;

  private final Parts parts;
  private final PumpingCycle cycle;
  private final StartRationing rationing;
  private final LagPump lag;
  private final Fleet fleet;
  private final Estimator estimator;
  private final Control.Band band;
  private final double startM3;
  private final double bandM3;
  private final double leadS;
  private final double horizonS;
  private final double largestM3s;
  private final BandEdge startEdge;
  private final BandEdge stopEdge;
  private boolean rebasing;

  PulseRegulator(Parts parts, PumpingCycle cycle, StartRationing rationing) {
    this.parts = parts;
    this.cycle = cycle;
    this.rationing = rationing;
    fleet = parts.fleet();
    estimator = parts.estimator();
    band = parts.station().control().effectiveBand();
    startM3 = parts.circuit().chargeM3(band.start());
    bandM3 = parts.tuning().bandM3();
    lag = new LagPump(parts);
    // A vessel's precharge lies just under start, so even a relay's moment of delay shows at the
    // taps.
    boolean vessel = parts.circuit().isPressurised();
    leadS =
        parts.station().pumps().stream()
            .filter(pump -> vessel || pump.hasDrive())
            .mapToDouble(pump -> pump.rampS() + (vessel ? parts.station().scanS() : 0))
            .max()
            .orElse(0);
    horizonS = Math.min(60, parts.tuning().crossingS() / 2);
    largestM3s = parts.circuit().largestFlowM3s();
    startEdge = new BandEdge(parts);
    stopEdge = new BandEdge(parts);
  }

  /**
   * A plan may ask for a number of pumps while the value is inside the band; else that is negative.
   */
  Decision regulate(double timeS, double stepS, int planned) {
    fleet.fullSpeed();
    double heldM3 = estimator.chargeM3() - startM3;
    double netM3s = netM3s(null);
    // A drive gives no flow for most of its ramp, so it starts that much earlier.
    double surelyFallingM3s = Math.max(0, -netM3s - 3 * estimator.errorM3s());
    double belowM3 =
        Math.min(bandM3 / 2, 0.8 * leadS * surelyFallingM3s)
            - heldM3
            - (fleet.running() == 0 ? rationing.startMarginM3() : 0);
    double aboveM3 = heldM3 - bandM3 - (fleet.running() > 0 ? rationing.stopMarginM3() : 0);
    cycle.set(aboveM3 < 0 && (fleet.running() > 0 || (cycle.open() && planned != 0)));
    lag.update(stepS);
    boolean more =
        (startEdge.calls(timeS, belowM3, -netM3s) && !lag.waits(belowM3))
            || ((belowM3 >= 0 || cycle.open()) && fleet.running() == 0);
    boolean fewer = stopEdge.calls(timeS, aboveM3, netM3s) || aboveM3 > FAR_PAST_STOP * bandM3;
    if (more) {
      if (fleet.start(toStart()) && belowM3 >= 0) {
        startEdge.answered(timeS, belowM3);
      }
    } else if (fewer || (aboveM3 >= 0 && netM3s > 0 && fleet.running() == 1)) {
      Motor motor = toStop();
      if (motor != null && motor.stop()) {
        stopEdge.answered(timeS, aboveM3);
      }
    } else if (planned >= 0 && planned != fleet.running()) {
      follow(timeS, planned, heldM3);
    } else {
      rebase(heldM3, netM3s);
      fleet.rotate();
    }
    return explain(heldM3, more, fewer);
  }

  /** A plan gets no pump's last start, and stops none that could not be back in time. */
  private void follow(double timeS, int planned, double heldM3) {
    if (fleet.sinceSwitchS() < 2 * parts.tuning().quickestS() || heldM3 < 0 || heldM3 > bandM3) {
      return;
    }
    Motor spare = toStop();
    if (planned > fleet.running() && heldM3 < (1 - 2 * Planner.MARGIN) * bandM3) {
      fleet.start(fleet.nextToStart(motor -> motor.hasStartsLeft(2)));
    } else if (planned < fleet.running()
        && spare != null
        && fleet.mayRest(
            timeS + heldM3 / estimator.stiffness() / Math.max(1e-9, -1.5 * netM3s(spare)))) {
      spare.stop();
      cycle.set(fleet.running() > 0);
    }
  }

  /** After a change of more than any pump's flow, moves the base without waiting for the edge. */
  private void rebase(double heldM3, double netM3s) {
    double sureM3s = Math.abs(netM3s) - 3 * estimator.errorM3s();
    boolean falling = netM3s < 0;
    boolean large =
        fleet.running() > 0
            && estimator.memoryS() >= parts.tuning().quickestS()
            && sureM3s > 1.15 * largestM3s
            && fleet.count(falling ? Motor::canStart : Motor::canStop) > 1;
    rebasing = large && (rebasing || (falling ? heldM3 : bandM3 - heldM3) < sureM3s * horizonS);
    if (rebasing && falling) {
      fleet.start(fleet.nextToStart(motor -> netM3s(motor) < 0));
    } else if (rebasing) {
      Motor motor = fleet.nextToStop(candidate -> netM3s(candidate) > 0);
      if (motor != null) {
        motor.stop();
      }
    }
  }

  /** The net flow once the running pumps are up to speed, with one pump switched if it is given. */
  private double netM3s(@Nullable Motor switched) {
    return parts
            .model()
            .deliveredM3s(
                m -> m.running() != m.equals(switched) ? m.pump().maxSpeed() : 0, estimator.liftM())
        - estimator.loadM3s();
  }

  private @Nullable Motor toStart() {
    return fleet.nextToStart(bestFitting(Motor::canStart));
  }

  private @Nullable Motor toStop() {
    return fleet.nextToStop(bestFitting(Motor::canStop));
  }

  /** The pumps whose switching brings supply nearest to demand, which makes the longest cycle. */
  private Predicate<Motor> bestFitting(Predicate<Motor> eligible) {
    double[] gapsM3s = new double[fleet.all().size()];
    double leastM3s = Double.POSITIVE_INFINITY;
    for (Motor motor : fleet.all()) {
      if (eligible.test(motor)) {
        gapsM3s[motor.pump().index()] = Math.abs(netM3s(motor));
        leastM3s = Math.min(leastM3s, gapsM3s[motor.pump().index()]);
      }
    }
    double limitM3s = leastM3s + ALIKE * parts.tuning().unitFlowM3s();
    return motor -> gapsM3s[motor.pump().index()] <= limitM3s;
  }

  private Decision explain(double heldM3, boolean more, boolean fewer) {
    Supplier<String> names = fleet.names();
    Supplier<String> demand = parts.demand();
    boolean running = fleet.running() > 0;
    boolean known = !Double.isNaN(estimator.demandM3s());
    double netM3s = netM3s(null);
    boolean widened = running ? rationing.stopMarginM3() > 0 : rationing.startMarginM3() > 0;
    String verb = parts.circuit().sign() > 0 ? "filling" : "emptying";
    if (more && fleet.sinceSwitchS() > 0) {
      Supplier<String> shortage = fleet.shortage();
      double waitS = fleet.nextStartS(0);
      return new Decision(
          () ->
              (heldM3 > 0 && !running
                      ? "Going on to " + parts.format(band.stop())
                      : "Past start at " + parts.format(band.start()))
                  + " with "
                  + names.get()
                  + " running, "
                  + demand.get()
                  + "; "
                  + shortage.get(),
          false,
          waitS,
          Double.NaN,
          null);
    }
    if (fewer && running && fleet.sinceSwitchS() > 0) {
      return Decision.because(
          () ->
              "Past stop at "
                  + parts.format(band.stop())
                  + "; "
                  + names.get()
                  + " must finish the minimum run");
    }
    if (running && (netM3s > 0 || !known)) {
      double stopS =
          known ? Decision.timeS(bandM3 - heldM3, estimator.stiffness() * netM3s) : Double.NaN;
      Motor pulsing = toStop();
      return new Decision(
          () ->
              names.get()
                  + " "
                  + verb
                  + (widened ? " past " : " to ")
                  + parts.format(band.stop())
                  + (widened ? " to spare starts, " : ", ")
                  + demand.get()
                  + Decision.expect("stop", stopS),
          false,
          Double.NaN,
          stopS,
          pulsing == null ? null : pulsing.pump());
    }
    double startS =
        known
            ? fleet.nextStartS(Decision.timeS(heldM3, -estimator.stiffness() * netM3s))
            : Double.NaN;
    Motor pulsing = toStart();
    return new Decision(
        () ->
            (running ? names.get() + " on base load; no start" : "Pausing")
                + (widened && !running ? " until past " : " until ")
                + parts.format(band.start())
                + (widened && !running ? " to spare starts, " : ", ")
                + demand.get()
                + Decision.expect("start", startS),
        false,
        startS,
        Double.NaN,
        pulsing == null ? null : pulsing.pump());
  }
}
