package org.pumpctl.protection;

import org.pumpctl.hydraulics.PumpCurve;
import org.pumpctl.station.Motion;
import org.pumpctl.station.Permit;
import org.pumpctl.station.Pump;
import org.pumpctl.station.SensorSpec;

/** Changes the flow a little, to see whether a reading that stands still will follow. */
final class Nudge {
  private static final double RAMP_S = 20;
  private static final double MOST_CHANGE = 0.15;

  /** A pump is not stopped for a test if its limits would then keep it off for longer. */
  private static final double LONGEST_WAIT_S = 300;

  private enum Kind {
    NONE,
    FASTER,
    SLOWER,
    STOP,
    START
  }

  private final Scene scene;
  private final String why;
  private Kind kind = Kind.NONE;
  private int index;
  private int running;
  private double fromSpeed;
  private double elapsedS;

  Nudge(Scene scene, SensorSpec sensor) {
    this.scene = scene;
    why = "Changing the flow to test whether " + sensor.name() + " is stuck";
  }

  boolean active() {
    return kind != Kind.NONE;
  }

  double elapsedS() {
    return elapsedS;
  }

  /** Begins, if that is safe with the storage at this position in its band. */
  void begin(double position, int barred) {
    running = scene.running();
    elapsedS = 0;
    for (Motion motor : scene.motors) {
      Kind possible =
          motor.automatic() && (barred & motor.pump().bit()) == 0
              ? possible(motor, position)
              : Kind.NONE;
      if (possible != Kind.NONE && (kind == Kind.NONE || possible.compareTo(kind) < 0)) {
        kind = possible;
        index = motor.pump().index();
        fromSpeed = motor.energised() ? motor.command() : openingSpeed(motor.pump());
      }
    }
  }

  private Kind possible(Motion motor, double position) {
    Pump pump = motor.pump();
    if (!motor.energised()) {
      boolean room =
          position < 1.1 && (pump.hasDrive() || !scene.circuit.isPressurised() || position < 0.5);
      return running == 0 && room && motor.restartInS() == 0 ? Kind.START : Kind.NONE;
    }
    // A vessel holds its pressure when nobody draws, so only a rise is sure to show.
    if (pump.hasDrive()
        && position < 1.1
        && motor.command() * (1 + MOST_CHANGE / 2) < pump.maxSpeed()) {
      return Kind.FASTER;
    }
    if (pump.hasDrive()
        && scene.circuit.isPressurised()
        && motor.command() * (1 - MOST_CHANGE) > pump.minSpeed()) {
      return Kind.SLOWER;
    }
    boolean free =
        motor.sinceSwitchS() >= pump.limits().minRunS()
            && motor.restartInS() <= Math.max(LONGEST_WAIT_S, pump.limits().minRestS() + 1);
    return free ? Kind.STOP : Kind.NONE;
  }

  private double openingSpeed(Pump pump) {
    PumpCurve curve = pump.curve();
    return curve == null || !scene.circuit.isPressurised()
        ? pump.maxSpeed()
        : curve.working().speedFor(0, scene.liftM());
  }

  void end() {
    kind = Kind.NONE;
  }

  /** It grows gradually, so a live sensor ends it while it is still too small to notice. */
  Permit.Steer steer() {
    elapsedS += scene.stepS();
    double change = MOST_CHANGE * Math.min(1, elapsedS / RAMP_S);
    Pump pump = scene.motors.get(index).pump();
    return switch (kind) {
      case NONE -> Permit.Steer.NONE;
      case FASTER ->
          Permit.Steer.speeds(running, fromSpeed * (1 + change), Double.POSITIVE_INFINITY, why);
      case SLOWER -> Permit.Steer.speeds(running, 0, fromSpeed * (1 - change), why);
      case STOP -> Permit.Steer.without(pump, running - 1, why);
      case START -> Permit.Steer.trying(pump, fromSpeed * (1 + change), why);
    };
  }
}
