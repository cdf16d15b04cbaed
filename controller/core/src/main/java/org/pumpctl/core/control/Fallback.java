package org.pumpctl.core.control;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.dispatch.Decision;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.dispatch.Request;
import org.pumpctl.core.dispatch.RunningPumps;
import org.pumpctl.core.dispatch.Scan;
import org.pumpctl.core.dispatch.Strategy;
import org.pumpctl.model.json.RecordJson.Decimals;
import org.pumpctl.model.station.FaultResponses;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.text.Text;

/**
 * Open-loop control for a failed sensor: the pumps run at a fixed speed, or repeat their last duty
 * cycle.
 */
public final class Fallback extends ControlBlock implements Strategy {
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

  public Fallback(ControlBlock owner) {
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

  /** Notes each scan of normal control. */
  @Override
  public void observe(Scan scan) {
    if (scan.permit().blind() || scan.permit().flatOut()) {
      return;
    }
    double stepS = scan.stepS();
    int now = group.staged();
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
      speedS += motor.staged() ? motor.command() * stepS : 0;
    }
    phaseS = cycleS;
  }

  @Override
  public @Nullable Request request(Scan scan) {
    if (!scan.permit().blind()) {
      return null;
    }
    broken = true;
    phaseS += scan.stepS();
    Duty duty = duty();
    if (faultResponses.onSensorFault() != FaultResponses.Blind.TIMED) {
      // Under "stop", pumps are allowed only to a booster whose reading is merely suspected.
      boolean kept = faultResponses.onSensorFault() == FaultResponses.Blind.STOP;
      return run(
          kept ? Math.max(1, group.staged()) : 1,
          this::fixedSpeed,
          () -> "running at a fixed speed");
    }
    if (duty.pumps() == 0) {
      return run(0, motor -> 0, () -> "running, as there is no earlier cycle to repeat");
    }
    boolean pulse = phaseS % duty.periodS() < duty.pumps() % 1 * duty.periodS();
    return run(
        (int) duty.pumps() + (pulse ? 1 : 0),
        motor -> duty.speed(),
        () ->
            "running on a timer that repeats the last good duty cycle: "
                + Text.number(duty.pumps(), 2)
                + (Text.number(duty.pumps(), 2).equals("1") ? " pump" : " pumps")
                + " on average over "
                + Text.duration(duty.periodS()));
  }

  /** A drive is the first to start. */
  private Request run(int wanted, ToDoubleFunction<Motor> speed, Supplier<String> how) {
    boolean drive = wanted > group.staged() && group.nextToStart(Motor::hasDrive) != null;
    return Request.of(wanted)
        .interlude()
        .choosing(motor -> !drive || motor.hasDrive())
        .at(each -> Arrays.setAll(each, i -> speed.applyAsDouble(group.all().get(i))))
        .because(
            () -> {
              RunningPumps pumps = group.runningPumps();
              return Decision.because(() -> "The sensor has failed, so " + pumps.are(how.get()));
            });
  }

  private double fixedSpeed(Motor motor) {
    Pump pump = motor.pump();
    if (!Double.isNaN(faultResponses.fallbackSpeed()) || pump.curve() == null) {
      return Double.isNaN(faultResponses.fallbackSpeed())
          ? pump.maxSpeed()
          : faultResponses.fallbackSpeed();
    }
    double liftM = circuit.liftM(tuning.thresholds().headM(), observer.suctionM());
    double flowM3s = circuit.isPressurised() ? 0 : pump.ratedFlowM3s() / 2;
    return model.speedFor(
        pump,
        flowM3s,
        (circuit.isPressurised() ? HEADROOM : 1) * liftM + circuit.frictionM(flowM3s));
  }
}
