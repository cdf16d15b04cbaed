package org.pumpctl.protection;

import java.util.Objects;
import org.pumpctl.station.Motion;
import org.pumpctl.station.Pump;

/** Finds pumps that are flat out and off the end of their curves, with the pressure far short. */
final class BurstWatch {
  /** Shares of the pressure at {@code start}. With no curve to go by, it must be further short. */
  private static final double FAR_SHORT = 0.8;

  private static final double FAR_SHORT_NAMEPLATE = 0.5;

  private final Scene scene;
  private final Lockout burst;
  private double lastedS;

  BurstWatch(Scene scene) {
    this.scene = scene;
    Alarm alarm =
        new Alarm(
            Alarm.Code.PIPE_BURST,
            scene.sensor == null ? scene.station.id() : scene.sensor.name(),
            "every pump is flat out and the pressure is far short; look for a burst main or an open hydrant");
    burst = scene.responses.stopOnBurst() ? Lockout.latching(alarm) : Lockout.standing(alarm);
  }

  Lockout lockout() {
    return burst;
  }

  /**
   * The barred pumps cannot help. With most of them out, a short pressure says nothing of the main.
   */
  void update(int barred) {
    if (!scene.circuit.isPressurised() || Double.isNaN(scene.value())) {
      return;
    }
    double share = scene.value() / scene.control.effectiveBand().start();
    boolean signs = share < FAR_SHORT && 2 * scene.running() >= scene.motors.size();
    for (Motion motor : scene.motors) {
      signs =
          signs
              && (motor.energised()
                  ? offTheCurve(motor, share)
                  : !motor.automatic() || (barred & motor.pump().bit()) != 0);
    }
    lastedS =
        signs
            ? lastedS + scene.stepS()
            : Math.max(0, Math.min(lastedS, scene.responses.burstS()) - 3 * scene.stepS());
    if (lastedS >= scene.responses.burstS() && !burst.blocks()) {
      burst.strike("");
    } else if (lastedS == 0 && share > FAR_SHORT) {
      burst.forgive();
    }
  }

  private boolean offTheCurve(Motion motor, double share) {
    Pump pump = motor.pump();
    if (motor.speed() < 0.95 * pump.maxSpeed()) {
      return false;
    }
    if (!pump.catalogued()) {
      return share < FAR_SHORT_NAMEPLATE;
    }
    double endM3s = Objects.requireNonNull(pump.curve()).lastFlowM3s();
    return pump.flowM3s(motor.speed(), scene.liftM() + scene.circuit.frictionM(scene.flowM3s()))
        > endM3s * motor.speed();
  }
}
