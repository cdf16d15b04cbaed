package org.pumpctl.core.control;

import java.util.function.ToDoubleFunction;
import org.pumpctl.core.control.pump.RunningPumps;
import org.pumpctl.model.json.RecordJson.Decimals;
import org.pumpctl.model.station.FaultResponses;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.text.Text;

/**
 * Open-loop control for a failed sensor: the pumps run at a fixed speed, or repeat their last duty
 * cycle.
 */
public final class Fallback extends ControlBlock {
  /** A shorter cycle is one step of staging, and says nothing of the demand. */
  private static final double SHORTEST_CYCLE_S = 60;

  /** Pumps that run on for longer have their duty renewed this often. */
  private static final double LONGEST_RUN_S = 6 * 3600;

  /**
   * A fixed speed makes this many times the usual head at no flow, so that some pressure is left
   * under load.
   */
  private static final double HEADROOM = 1.15;

  /**
   * One cycle, from a start to the next.
   *
   * @param pumps how many ran, on average
   * @param speed the mean speed of those that ran
   */
  public record Duty(
      @Decimals(3) double periodS, @Decimals(5) double pumps, @Decimals(5) double speed) {
    public static final Duty NONE = new Duty(0, 0, 0);
  }

  private final FaultResponses faultResponses;
  private Duty last = Duty.NONE;
  private int running;
  private double cycleS;
  private double pumpS;
  private double speedS;
  private double phaseS;
  private boolean broken;

  Fallback(ControlBlock owner) {
    super(owner);
    faultResponses = station.limits().faultResponses();
  }

  /** The last whole cycle, or the present one once it has outlasted that. */
  public Duty duty() {
    return cycleS > Math.max(last.periodS(), SHORTEST_CYCLE_S) ? present() : last;
  }

  public void restore(Duty duty) {
    last = duty;
  }

  private Duty present() {
    return new Duty(cycleS, pumpS / cycleS, pumpS > 0 ? speedS / pumpS : 0);
  }

  /** Notes a scan of normal control. */
  void observe(double stepS) {
    int now = group.running();
    boolean renewed = now > 0 && cycleS > LONGEST_RUN_S && group.sinceSwitchS() > LONGEST_RUN_S;
    if ((now > running && cycleS >= SHORTEST_CYCLE_S) || renewed || broken) {
      last = broken ? duty() : present();
      cycleS = 0;
      pumpS = 0;
      speedS = 0;
      broken = false;
    }
    running = now;
    cycleS += stepS;
    pumpS += now * stepS;
    for (Motor motor : group.all()) {
      speedS += motor.running() ? motor.command() * stepS : 0;
    }
    phaseS = cycleS;
  }

  Decision regulate(double stepS) {
    broken = true;
    phaseS += stepS;
    Duty duty = duty();
    if (faultResponses.onSensorFault() != FaultResponses.Blind.TIMED) {
      // Under "stop", pumps are allowed only to a booster whose reading is merely suspected.
      run(
          faultResponses.onSensorFault() == FaultResponses.Blind.STOP
              ? Math.max(1, group.running())
              : 1,
          this::fixedSpeed);
      RunningPumps pumps = group.runningPumps();
      return Decision.because(
          () -> "The sensor has failed, so " + pumps.are("running at a fixed speed"));
    }
    if (duty.pumps() == 0) {
      run(0, motor -> 0);
      return Decision.because(
          () ->
              "The sensor has failed and there is no earlier cycle to repeat, so the pumps stay off");
    }
    boolean pulse = phaseS % duty.periodS() < duty.pumps() % 1 * duty.periodS();
    run((int) duty.pumps() + (pulse ? 1 : 0), motor -> duty.speed());
    RunningPumps pumps = group.runningPumps();
    return Decision.because(
        () ->
            "The sensor has failed, so "
                + pumps.are("running on a timer that repeats the last good duty cycle: ")
                + Text.number(duty.pumps(), 2)
                + " pumps on average over "
                + Text.duration(duty.periodS()));
  }

  private void run(int wanted, ToDoubleFunction<Motor> speed) {
    if (group.running() < wanted) {
      Motor drive = group.nextToStart(motor -> motor.hasDrive());
      group.start(drive != null ? drive : group.nextToStart());
    } else if (group.running() > wanted) {
      group.stop(group.nextToStop(motor -> true));
    } else {
      group.handBack();
    }
    group.all().forEach(motor -> motor.setSpeed(speed.applyAsDouble(motor)));
  }

  private double fixedSpeed(Motor motor) {
    Pump pump = motor.pump();
    if (!Double.isNaN(faultResponses.fallbackSpeed()) || pump.curve() == null) {
      return Double.isNaN(faultResponses.fallbackSpeed())
          ? pump.maxSpeed()
          : faultResponses.fallbackSpeed();
    }
    double liftM = circuit.liftM(circuit.nominalHeadM(), observer.suctionM());
    double flowM3s = circuit.isPressurised() ? 0 : pump.ratedFlowM3s() / 2;
    return model.speedFor(
        pump,
        flowM3s,
        (circuit.isPressurised() ? HEADROOM : 1) * liftM + circuit.frictionM(flowM3s));
  }
}
