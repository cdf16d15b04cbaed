package org.pumpctl.control;

import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.pumpctl.signal.LowPass;
import org.pumpctl.station.Dimension;
import org.pumpctl.station.Pump;
import org.pumpctl.station.Station;

/**
 * Pulse regulation of a tank by drives. A pulse runs at the flow that the {@link Planner} chooses
 * or, with no plan, at that of least energy for each m³, and faster only as demand requires.
 */
final class Filler {
  /** With no plan, a demand above the thriftiest flow is met at this position in the band. */
  private static final double RESTING = 0.5;

  /** There, the whole band's distance adds this share of a pump's flow. */
  private static final double DRAW = 0.25;

  /** Under this position the pumps outrun demand, by one pump's flow for each such distance. */
  private static final double FLOOR = 0.5 * Planner.MARGIN;

  private static final double URGENT = 0.05;

  /** To save energy, a pump is switched only for this share of what one takes to cross the band. */
  private static final double START_COST = 0.03;

  /** A need under this share of the running pumps' capacity brings in no other. */
  private static final double NO_JOIN = 0.9;

  private final Parts parts;
  private final Fleet fleet;
  private final Estimator estimator;
  private final Paces paces;
  private final Stager stager;
  private final LagPump lag;

  /**
   * A transmitter on the riser moves with the flow, so a quick estimate would chase the pumps' own
   * changes.
   */
  private final LowPass load;

  private final PumpingCycle cycle;

  private double flowM3s;

  Filler(Parts parts, Paces paces, PumpingCycle cycle) {
    this.cycle = cycle;
    this.parts = parts;
    this.paces = paces;
    fleet = parts.fleet();
    estimator = parts.estimator();
    stager = new Stager(parts, new Sharing(parts), START_COST * parts.tuning().crossingS());
    lag = new LagPump(parts);
    load = new LowPass(parts.tuning().crossingS() / 4);
  }

  /** Slowing a pump is safe only where its curve and the head that it must make are both known. */
  static boolean suits(Parts parts) {
    Station station = parts.station();
    return !parts.circuit().isPressurised()
        && station.pipework().pipeline() != null
        && station.pumps().stream().allMatch(pump -> pump.curve() != null)
        && station.pumps().stream().anyMatch(Pump::hasDrive);
  }

  /** The pace is negative where there is no plan. */
  Decision regulate(double timeS, double stepS, double position, int pace) {
    double bandM3 = parts.tuning().bandM3() / estimator.stiffness();
    lag.update(stepS);
    load.update(stepS, estimator.loadM3s());
    double sureM3s = Math.max(0, estimator.loadM3s() - 3 * estimator.errorM3s());
    // A drive gives no flow for most of its ramp, so it starts that much earlier.
    boolean low = position <= Math.min(0.5, sureM3s * parts.tuning().rampS() / bandM3);
    boolean filling =
        low
            || (position < 1
                && (fleet.running() > 0
                    ? (cycle.open() || position < 0.9)
                        && (pace != 0
                            || !fleet.mayRest(
                                timeS
                                    + position
                                        * bandM3
                                        / Math.max(1e-9, 1.5 * estimator.loadM3s())))
                    : (cycle.open() && pace < 0)
                        || (pace > 0
                            && position < 1 - 2 * Planner.MARGIN
                            && fleet.count(m -> m.canStart() && m.hasStartsLeft(2)) > 0)));
    cycle.set(filling);
    if (!filling) {
      fleet.stopAll();
      fleet.all().forEach(motor -> motor.setSpeed(0));
      return rest(position * bandM3, pace);
    }
    double within = Math.max(0, Math.min(1, position));
    double unitM3s = parts.tuning().unitFlowM3s();
    double chosenM3s = paces.flowM3s(pace > 0 ? pace : paces.thriftiest(within), within);
    double neededM3s =
        load.value()
            + unitM3s
                * Math.max(
                    (FLOOR - position) / URGENT,
                    pace < 0 ? DRAW * (RESTING - position) : Double.NEGATIVE_INFINITY);
    double liftM = estimator.smoothLiftM();
    double wantedM3s = withinReachM3s(Math.max(chosenM3s, neededM3s), liftM);
    flowM3s =
        fleet.running() == 0
            ? wantedM3s
            : flowM3s + (wantedM3s - flowM3s) * stepS / (stepS + parts.tuning().rampS());
    double headM = liftM + parts.model().frictionM(flowM3s);
    // The tank carries a peak of demand, so one more pump joins for it only once the band is used
    // up.
    boolean lacking =
        position < 0
            && !lag.waits(-position * parts.tuning().bandM3())
            && (estimator.netM3s() < 0 || position < -URGENT);
    double capacityM3s = parts.model().flowM3s(m -> m.running() ? m.pump().maxSpeed() : 0, headM);
    double stagedM3s =
        lacking || fleet.running() == 0
            ? flowM3s
            : Math.min(flowM3s, Math.max(chosenM3s, NO_JOIN * capacityM3s));
    stager.stage(
        stepS,
        new Stager.Need(
            stagedM3s,
            0,
            stagedM3s < flowM3s ? liftM + parts.model().frictionM(stagedM3s) : headM,
            position < 0,
            position > RESTING),
        stagedM3s);
    stager.deliver(flowM3s, headM);
    return fill((1 - position) * bandM3, pace, neededM3s > chosenM3s);
  }

  private double withinReachM3s(double wantedM3s, double liftM) {
    PumpModel model = parts.model();
    ToDoubleFunction<Motor> flatOut = m -> m.inService() ? m.pump().maxSpeed() : 0;
    // The test is far cheaper than solving for the operating point.
    return model.flowM3s(flatOut, liftM + model.frictionM(wantedM3s)) >= wantedM3s
        ? wantedM3s
        : Math.min(wantedM3s, 1.001 * model.deliveredM3s(flatOut, liftM));
  }

  private Decision fill(double roomM3, int pace, boolean hurried) {
    Supplier<String> names = fleet.names();
    Supplier<String> demand = parts.demand();
    Supplier<String> remark = stager.remark();
    double paceM3s = flowM3s;
    double stopS =
        pace >= 0 || hurried || Double.isNaN(estimator.demandM3s())
            ? Double.NaN
            : Decision.timeS(roomM3, flowM3s - estimator.loadM3s());
    String verb = parts.circuit().sign() > 0 ? " filling at " : " emptying at ";
    String why = hurried ? ", to keep up; " : pace < 0 ? ", where each m³ costs least; " : ", ";
    Motor pulsing = fleet.nextToStop(any -> true);
    return new Decision(
        () ->
            names.get()
                + verb
                + parts.station().units().format(Dimension.FLOW, paceM3s)
                + why
                + demand.get()
                + remark.get()
                + Decision.expect("stop", stopS),
        false,
        fleet.running() == 0 ? fleet.nextStartS(0) : Double.NaN,
        stopS,
        pulsing == null ? null : pulsing.pump());
  }

  private Decision rest(double heldM3, int pace) {
    Supplier<String> demand = parts.demand();
    if (fleet.running() > 0) {
      Supplier<String> names = fleet.names();
      return Decision.because(
          () -> "No longer called for; " + names.get() + " must finish the minimum run");
    }
    double startS = fleet.nextStartS(Decision.timeS(heldM3, estimator.demandM3s()));
    double start = parts.aim().start();
    Motor pulsing = fleet.nextToStart();
    return new Decision(
        () ->
            "Pausing until "
                + parts.format(start)
                + (pace < 0 ? ", " : " at the latest, ")
                + demand.get()
                + Decision.expect("start", startS),
        false,
        startS,
        Double.NaN,
        pulsing == null ? null : pulsing.pump());
  }
}
