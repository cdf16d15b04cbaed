package org.pumpctl.core.control.onoff;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.control.stage.FlowRequest;
import org.pumpctl.core.control.stage.Stager;
import org.pumpctl.core.control.tariff.OperatingPointTable;
import org.pumpctl.core.control.tariff.TariffPlanner;
import org.pumpctl.core.dispatch.Decision;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.dispatch.Request;
import org.pumpctl.core.dispatch.RunningPumps;
import org.pumpctl.core.dispatch.Scan;
import org.pumpctl.core.signal.LowPass;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;

/**
 * Pulse regulation of a tank by drives. A pulse runs at the flow that the {@link TariffPlanner}
 * chooses or, with no plan, at that of least energy for each m³, and faster only as demand
 * requires.
 */
final class TankFillRegulator extends ControlBlock {

  /**
   * With no plan, a demand above the most efficient flow is met at this position in the band, which
   * leaves room both ways.
   */
  private static final double MIDDLE = 0.5;

  /**
   * The proportional gain towards that position, in pumps' flows for the whole band. It is low, so
   * that the tank evens out the peaks.
   */
  private static final double DRAW = 0.25;

  /**
   * Under this position the pumps must outrun the demand. It lies under the plan's lowest level, so
   * the two do not fight.
   */
  private static final double FLOOR = 0.5 * TariffPlanner.MARGIN;

  /** Each such distance under the floor adds one pump's flow, so the level stays close to start. */
  private static final double URGENT = 0.05;

  /**
   * To save energy, a pump is switched only if that saves this share of what one pump takes to
   * cross the band.
   */
  private static final double START_COST = 0.03;

  /**
   * The need is capped at this share of the running pumps' capacity, safely under the share at
   * which the {@link Stager} starts another.
   */
  private static final double NO_JOIN = 0.9;

  private final OperatingPointTable points;
  private final Stager stager;
  private final LagPumpDelay lag;

  /**
   * A transmitter on the riser moves with the flow, so a quick estimate would chase the pumps' own
   * changes.
   */
  private final LowPass load;

  private double flowM3s;

  TankFillRegulator(ControlBlock owner, OperatingPointTable points) {
    super(owner);
    this.points = points;
    stager = new Stager(this, START_COST * tuning.crossingS());
    lag = new LagPumpDelay(this);
    load = new LowPass(tuning.crossingS() / 4);
  }

  /** Slowing a pump is safe only where its curve and the head that it must make are both known. */
  static boolean suits(Station station, Circuit circuit) {
    return !circuit.isPressurised()
        && station.pipework().pipeline() != null
        && station.pumps().stream().allMatch(pump -> pump.curve() != null)
        && station.pumps().stream().anyMatch(Pump::hasDrive);
  }

  /**
   * The point is the planned row of the {@link OperatingPointTable}; negative where there is no
   * plan.
   */
  Request request(Scan scan, int point) {
    double position = target.position();
    double bandM3 = tuning.bandM3() / observer.stiffness();
    lag.update(scan.stepS());
    load.update(scan.stepS(), observer.loadM3s());
    return fills(scan.timeS(), position, point, bandM3)
        ? fill(scan.stepS(), position, point, bandM3)
        : Request.of(0)
            .at(speeds -> Arrays.fill(speeds, 0))
            .because(() -> explainRest(position * bandM3, point));
  }

  private boolean fills(double timeS, double position, int point, double bandM3) {
    double sureM3s = Math.max(0, observer.loadM3s() - observer.marginM3s());
    // A drive gives no flow for most of its ramp, so it starts that much earlier.
    if (position <= Math.min(0.5, sureM3s * tuning.rampS / bandM3)) {
      return true;
    }
    boolean wanted =
        group.staged() > 0 ? goesOn(timeS, position, point, bandM3) : begins(position, point);
    return wanted && position < 1;
  }

  /**
   * A planned rest is taken only if a pump could be back in time, with demand half as high again.
   */
  private boolean goesOn(double timeS, double position, int point, double bandM3) {
    // A pump that something else has started, near stop, begins no cycle.
    return (group.cycle.open() || position < 0.9)
        && (point != 0
            || !group.mayRest(
                timeS + position * bandM3 / Math.max(1e-9, 1.5 * observer.loadM3s())));
  }

  /** An interrupted cycle goes on. A plan may begin one too, but not with a pump's last start. */
  private boolean begins(double position, int point) {
    return (group.cycle.open() && point < 0)
        || (point > 0
            && position < 1 - 2 * TariffPlanner.MARGIN
            && group.any(m -> m.canStart() && m.hasStartsLeft(2)));
  }

  private Request fill(double stepS, double position, int point, double bandM3) {
    double within = Math.max(0, Math.min(1, position));
    double chosenM3s = points.flowM3s(point > 0 ? point : points.mostEfficient(within), within);
    double neededM3s =
        load.value()
            + unitM3s
                * Math.max(
                    (FLOOR - position) / URGENT,
                    point < 0 ? DRAW * (MIDDLE - position) : Double.NEGATIVE_INFINITY);
    double liftM = observer.smoothLiftM();
    double wantedM3s = withinReachM3s(Math.max(chosenM3s, neededM3s), liftM);
    flowM3s =
        group.staged() == 0 ? wantedM3s : LowPass.step(flowM3s, wantedM3s, stepS, tuning.rampS);
    double headM = liftM + model.frictionM(flowM3s);
    // The tank carries a peak of demand, so one more pump joins for it only once the band is used
    // up.
    boolean undershoot =
        position < 0
            && !lag.waits(-position * tuning.bandM3())
            && (observer.netM3s() < 0 || position < -URGENT);
    double capacityM3s = model.capacityM3s(Motor::staged, headM);
    double stagedM3s =
        undershoot || group.staged() == 0
            ? flowM3s
            : Math.min(flowM3s, Math.max(chosenM3s, NO_JOIN * capacityM3s));
    FlowRequest need =
        new FlowRequest(
            stagedM3s,
            0,
            stagedM3s < flowM3s ? liftM + model.frictionM(stagedM3s) : headM,
            position < 0,
            position > MIDDLE);
    Request request = stager.stage(stepS, need, stagedM3s);
    return request
        .pumps(Math.max(1, request.pumps()))
        .at(speeds -> stager.deliver(stepS, need, flowM3s, headM, speeds))
        .because(() -> explainFill((1 - position) * bandM3, point, neededM3s > chosenM3s));
  }

  private double withinReachM3s(double wantedM3s, double liftM) {
    ToDoubleFunction<Motor> flatOut = m -> m.inService() ? m.pump().maxSpeed() : 0;
    // The test is far cheaper than solving for the operating point.
    // A hair over their capacity keeps the pumps at full speed.
    return model.flowM3s(flatOut, liftM + model.frictionM(wantedM3s)) >= wantedM3s
        ? wantedM3s
        : Math.min(wantedM3s, 1.001 * model.deliveredM3s(flatOut, liftM));
  }

  private Decision explainFill(double roomM3, int point, boolean keepingUp) {
    RunningPumps pumps = group.runningPumps();
    Supplier<String> demand = text.demand();
    Supplier<String> remark = stager.remark();
    double pumpedM3s = flowM3s;
    double stopS =
        point >= 0 || keepingUp || Double.isNaN(observer.demandM3s())
            ? Double.NaN
            : Decision.timeS(roomM3, flowM3s - observer.loadM3s());

    String why = keepingUp ? ", to keep up" : point < 0 ? ", which takes the least energy" : "";
    Motor pulsing = group.nextToStop(any -> true);
    return Decision.because(
            () ->
                (pumps.none()
                        ? "The tank needs water, but no pump has started yet"
                        : pumps.are(text.verb()) + " at " + text.flow(pumpedM3s) + why)
                    + demand.get()
                    + remark.get())
        .thenStop(stopS, pulsing)
        .waiting(group.staged() == 0 ? group.nextStartS(0) : Double.NaN);
  }

  private Decision explainRest(double heldM3, int point) {
    Supplier<String> demand = text.demand();
    if (group.staged() > 0) {
      return group.stopping(() -> "No pump is needed any more");
    }
    double startS = group.nextStartS(Decision.timeS(heldM3, observer.demandM3s()));
    double start = target.start();
    Motor pulsing = group.nextToStart();
    return Decision.because(
            () -> (point < 0 ? text.noPumpUntil(start) : text.atTheLatest(start)) + demand.get())
        .thenStart(startS, pulsing);
  }
}
