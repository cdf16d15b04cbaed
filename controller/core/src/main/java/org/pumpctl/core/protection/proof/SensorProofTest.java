package org.pumpctl.core.protection.proof;

import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.scan.OverrideRequest;
import org.pumpctl.core.scan.PumpActivity;
import org.pumpctl.model.hydraulics.PumpCurve;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;

/**
 * A proof test of a reading that stands still: it changes the flow a little, to see whether the
 * reading follows.
 */
public final class SensorProofTest extends ProtectionBlock {

  /** A test that has shown nothing by then is given up, as the demand has moved on. */
  public static final double LONGEST_S = 300;

  /** The speed changes over this time, so that a live sensor ends the test early. */
  private static final double RAMP_S = 20;

  /** This share of speed is about a third of the head, which any live sensor shows. */
  private static final double MOST_CHANGE = 0.15;

  /** The time that a test needs on a closed main, which is full. */
  private static final double CLOSED_MAIN_S = 30;

  /** The same for a tank, whose main may first have to refill. */
  private static final double TANK_S = 90;

  /** From the gentlest on. */
  private enum Kind {
    NONE,
    FASTER,
    SLOWER,
    START,
    STOP
  }

  private final String why;
  private final double neededS;
  private Kind kind = Kind.NONE;
  private int index;
  private int running;
  private double fromSpeed;
  private double elapsedS;

  public SensorProofTest(ProtectionBlock owner, SensorSpec sensor) {
    super(owner);
    why = "Changing the flow to test whether " + sensor.name() + " is stuck";
    neededS = circuit.isPressurised() ? CLOSED_MAIN_S : TANK_S;
  }

  public boolean active() {
    return kind != Kind.NONE;
  }

  public boolean longEnough() {
    return elapsedS > neededS;
  }

  public boolean overdue() {
    return elapsedS > LONGEST_S;
  }

  /** Begins, if that is safe with the storage at this position in its band. */
  public void begin(double position, int barred) {
    running = model.running();
    elapsedS = 0;
    for (PumpActivity motor : model.motors) {
      Kind possible =
          motor.automatic() && !motor.isIn(barred) ? possible(motor, position) : Kind.NONE;
      if (possible != Kind.NONE && (kind == Kind.NONE || possible.compareTo(kind) < 0)) {
        kind = possible;
        index = motor.index();
        fromSpeed = motor.energised() ? motor.command() : openingSpeed(motor.pump());
      }
    }
  }

  private Kind possible(PumpActivity motor, double position) {
    Pump pump = motor.pump();
    boolean closed = circuit.isPressurised();
    if (!motor.energised()) {
      boolean room =
          position < 1.1 && (!closed || (running == 0 && (pump.hasDrive() || position < 0.5)));
      return room && motor.restartInS() == 0 && motor.hasSpareStart() ? Kind.START : Kind.NONE;
    }
    // A vessel holds its pressure when nobody draws, so only a rise is sure to show.
    if (pump.hasDrive()
        && position < 1.1
        && motor.command() * (1 + MOST_CHANGE / 2) < pump.maxSpeed()) {
      return Kind.FASTER;
    }
    if (pump.hasDrive() && closed && motor.command() * (1 - MOST_CHANGE) > pump.minSpeed()) {
      return Kind.SLOWER;
    }
    // A valve or sprinklers hold a closed main steady for hours, and its taps would feel a stop.
    return !closed && model.canSpare(motor, neededS) ? Kind.STOP : Kind.NONE;
  }

  private double openingSpeed(Pump pump) {
    PumpCurve curve = pump.curve();
    return curve == null || !circuit.isPressurised()
        ? pump.maxSpeed()
        : curve.working().speedFor(0, model.liftM());
  }

  public void end() {
    kind = Kind.NONE;
  }

  /** It grows gradually, so a live sensor ends it while it is still too small to notice. */
  public OverrideRequest override() {
    elapsedS += model.stepS();
    double change = MOST_CHANGE * Math.min(1, elapsedS / RAMP_S);
    Pump pump = model.motors.get(index).pump();
    return switch (kind) {
      case NONE -> OverrideRequest.NONE;
      case FASTER ->
          OverrideRequest.speeds(running, fromSpeed * (1 + change), Double.POSITIVE_INFINITY, why);
      case SLOWER -> OverrideRequest.speeds(running, 0, fromSpeed * (1 - change), why);
      case START -> OverrideRequest.trying(pump, fromSpeed * (1 + change), why);
      case STOP -> OverrideRequest.without(pump, running - 1, why);
    };
  }
}
