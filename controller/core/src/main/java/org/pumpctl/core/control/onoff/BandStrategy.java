package org.pumpctl.core.control.onoff;

import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.control.limit.StartRationing;
import org.pumpctl.core.control.tariff.TariffPlanner;
import org.pumpctl.core.dispatch.Decision;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.dispatch.Request;
import org.pumpctl.core.dispatch.RunningPumps;
import org.pumpctl.core.dispatch.Scan;
import org.pumpctl.core.dispatch.Strategy;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Measure;

/**
 * On-off control on a sensor, with lead and lag pumps. They run at full speed: as many as demand
 * keeps busy form the base, and one more pulses between start and stop.
 */
public final class BandStrategy extends ControlBlock implements Strategy {
  /** So far past stop, as a share of the band, every pump stops whatever the estimate says. */
  private static final double FAR_PAST_STOP = 0.5;

  /**
   * Pumps whose flows differ by less than this share simply take turns, as even wear is worth more
   * than a slightly longer cycle.
   */
  private static final double ALIKE = 0.15;

  private final StartRationing rationing;
  private final LagPumpDelay lag;

  private final double leadS;

  private final double largestM3s;
  private final CutInCutOutTrigger startEdge;
  private final CutInCutOutTrigger stopEdge;
  private boolean rebasing;

  public BandStrategy(ControlBlock owner, StartRationing rationing) {
    super(owner);
    this.rationing = rationing;

    lag = new LagPumpDelay(this);
    // A vessel's precharge lies just under start, so even a relay's moment of delay shows at the
    // taps.
    boolean vessel = circuit.isPressurised();
    leadS =
        station.pumps().stream()
            .filter(pump -> vessel || pump.hasDrive())
            .mapToDouble(pump -> pump.rampS() + (vessel ? tuning.scanS : 0))
            .max()
            .orElse(0);
    largestM3s = circuit.largestFlowM3s();
    startEdge = new CutInCutOutTrigger(this);
    stopEdge = new CutInCutOutTrigger(this);
  }

  /** It is the last in the list, and always has a request. */
  @Override
  public Request request(Scan scan) {
    if (!observer.sensed()) {
      return group
          .switching(null)
          .interlude()
          .keepingSpeeds()
          .saying("Waiting for a good reading; nothing is changed meanwhile");
    }
    // A flow has no band to pulse in.
    return control.measures(Measure.FLOW)
        ? Request.of(Math.max(1, group.staged()))
            .keepingSpeeds()
            .saying("The flow is not regulated, and the pumps keep their speed")
        : request(scan, -1);
  }

  /**
   * A plan may ask for a number of pumps while the value is inside the band; else that is negative.
   */
  Request request(Scan scan, int planned) {
    double timeS = scan.timeS();
    int staged = group.staged();
    double bandM3 = tuning.bandM3();
    double heldM3 = observer.storedM3() - tuning.thresholds().startM3();
    double netM3s = netM3s(null);
    // A drive gives no flow for most of its ramp, so it starts that much earlier.
    double surelyFallingM3s = Math.max(0, -netM3s - observer.marginM3s());
    double belowM3 =
        Math.min(bandM3 / 2, 0.8 * leadS * surelyFallingM3s)
            - heldM3
            - (staged == 0 ? rationing.startMarginM3() : 0);
    double aboveM3 = heldM3 - bandM3 - (staged > 0 ? rationing.stopMarginM3() : 0);
    boolean goesOn = aboveM3 < 0 && group.cycle.open() && planned != 0;
    lag.update(scan.stepS());
    boolean more =
        (startEdge.calls(timeS, belowM3, -netM3s) && !lag.waits(belowM3))
            || ((belowM3 >= 0 || goesOn) && staged == 0);
    boolean fewer = stopEdge.calls(timeS, aboveM3, netM3s) || aboveM3 > FAR_PAST_STOP * bandM3;
    Request request;
    if (more) {
      Motor next = toStart();
      if (group.mayStartNow(next) && belowM3 >= 0) {
        startEdge.answered(timeS, belowM3);
      }
      request = Request.of(staged + 1).choosing(motor -> motor.equals(next));
    } else if (fewer || (aboveM3 >= 0 && netM3s > 0 && staged == 1)) {
      Motor next = toStop();
      if (next != null) {
        stopEdge.answered(timeS, aboveM3);
      }
      request = Request.of(staged - 1).choosing(motor -> motor.equals(next));
    } else {
      request =
          group.switching(
              planned >= 0 && planned != staged
                  ? toFollow(timeS, planned, heldM3)
                  : toRebase(heldM3, netM3s));
    }
    return request.because(() -> explain(heldM3, more, fewer, planned >= 0));
  }

  /** A plan gets no pump's last start, and stops none that could not be back in time. */
  private @Nullable Motor toFollow(double timeS, int planned, double heldM3) {
    double position = heldM3 / tuning.bandM3();
    if (group.sinceSwitchS() < 2 * tuning.quickestS() || position < 0 || position > 1) {
      return null;
    }
    if (planned > group.staged()) {
      return position < 1 - 2 * TariffPlanner.MARGIN
          ? group.nextToStart(motor -> motor.hasStartsLeft(2))
          : null;
    }
    Motor spare = toStop();
    // The demand may rise by half meanwhile.
    return spare != null
            && group.mayRest(
                timeS + heldM3 / observer.stiffness() / Math.max(1e-9, -1.5 * netM3s(spare)))
        ? spare
        : null;
  }

  /** After a change of more than any pump's flow, the base moves without waiting for the edge. */
  private @Nullable Motor toRebase(double heldM3, double netM3s) {
    double sureM3s = Math.abs(netM3s) - observer.marginM3s();
    boolean falling = netM3s < 0;
    // The margin keeps an error in the curves from moving the base.
    boolean large =
        group.staged() > 0
            && observer.memoryS() >= tuning.quickestS()
            && sureM3s > 1.15 * largestM3s
            && group.count(falling ? Motor::canStart : Motor::canStop) > 1;
    // It moves early only if the edge is near, as a short draw may end by itself.
    double horizonS = Math.min(60, tuning.crossingS() / 2);
    rebasing =
        large && (rebasing || (falling ? heldM3 : tuning.bandM3() - heldM3) < sureM3s * horizonS);
    return !rebasing
        ? null
        : falling
            ? group.nextToStart(motor -> netM3s(motor) < 0)
            : group.nextToStop(motor -> netM3s(motor) > 0);
  }

  /** The net flow once the running pumps are up to speed, with one pump switched if it is given. */
  private double netM3s(@Nullable Motor switched) {
    return model.deliveredM3s(
            m -> m.staged() != m.equals(switched) ? m.pump().maxSpeed() : 0, observer.liftM())
        - observer.loadM3s();
  }

  private @Nullable Motor toStart() {
    return group.nextToStart(bestFitting(Motor::canStart));
  }

  private @Nullable Motor toStop() {
    return group.nextToStop(bestFitting(Motor::canStop));
  }

  /** The pumps whose switching brings supply nearest to demand, which makes the longest cycle. */
  private Predicate<Motor> bestFitting(Predicate<Motor> eligible) {
    double[] gapsM3s = new double[group.all().size()];
    double leastM3s = Double.POSITIVE_INFINITY;
    for (Motor motor : group.all()) {
      if (eligible.test(motor)) {
        gapsM3s[motor.index()] = Math.abs(netM3s(motor));
        leastM3s = Math.min(leastM3s, gapsM3s[motor.index()]);
      }
    }
    double limitM3s = leastM3s + ALIKE * unitM3s;
    return motor -> gapsM3s[motor.index()] <= limitM3s;
  }

  private Decision explain(double heldM3, boolean more, boolean fewer, boolean planned) {
    RunningPumps pumps = group.runningPumps();
    Supplier<String> demand = text.demand();
    boolean running = group.staged() > 0;
    Control.Band band = tuning.thresholds().band();
    boolean known = !Double.isNaN(observer.demandM3s());
    double netM3s = netM3s(null);
    boolean widened = running ? rationing.stopMarginM3() > 0 : rationing.startMarginM3() > 0;

    if (more && group.sinceSwitchS() > 0) {
      Supplier<String> shortage = group.shortage();
      double waitS = group.nextStartS(0);
      return Decision.because(
              () ->
                  (heldM3 > 0 && !running
                          ? "Pumping is to go on to " + text.value(band.stop())
                          : text.pastStart(band.start()))
                      + (running ? " although " : ", but ")
                      + pumps.are("running")
                      + demand.get()
                      + "; "
                      + shortage.get())
          .waiting(waitS);
    }
    if (fewer && running && group.sinceSwitchS() > 0) {
      return group.stopping(() -> text.atStop(band.stop()));
    }
    if (planned && running) {
      return Decision.because(() -> pumps.are(text.verb()) + demand.get())
          .thenStop(Double.NaN, toStop());
    }
    if (running && (netM3s > 0 || !known)) {
      double stopS =
          known
              ? Decision.timeS(tuning.bandM3() - heldM3, observer.stiffness() * netM3s)
              : Double.NaN;
      Motor pulsing = toStop();
      return Decision.because(
              () ->
                  pumps.are(text.verb())
                      + (widened ? " past " : " to ")
                      + text.value(band.stop())
                      + (widened ? ", to save starts" : "")
                      + demand.get())
          .thenStop(stopS, pulsing);
    }
    double startS =
        known
            ? group.nextStartS(Decision.timeS(heldM3, -observer.stiffness() * netM3s))
            : Double.NaN;
    Motor pulsing = toStart();
    return Decision.because(
            () ->
                (running
                        ? pumps.are("running, and one more starts when ")
                            + text.driftsTo(band.start())
                        : planned ? text.atTheLatest(band.start()) : text.noPumpUntil(band.start()))
                    + (widened && !running ? " or a little further, to save starts" : "")
                    + demand.get())
        .thenStart(startS, pulsing);
  }
}
