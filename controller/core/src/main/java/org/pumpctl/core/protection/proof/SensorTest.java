package org.pumpctl.core.protection.proof;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.dispatch.Decision;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.dispatch.Request;
import org.pumpctl.core.dispatch.Scan;
import org.pumpctl.core.dispatch.Strategy;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.scan.Permit;
import org.pumpctl.core.signal.NoiseEstimate;
import org.pumpctl.model.hydraulics.PumpCurve;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;

/**
 * A proof test of a reading that stands still: it changes the flow a little, to see whether the
 * reading follows.
 */
public final class SensorTest extends ProtectionBlock implements Strategy {

  /** The speed changes over this time, so that a live sensor ends the test early. */
  private static final double RAMP_S = 20;

  /** This share of speed is about a third of the head, which any live sensor shows. */
  private static final double MOST_CHANGE = 0.15;

  /** A tank must be able to do without a pump for this long. */
  private static final double STOP_S = 90;

  /** Further past stop than this, a sump may be empty, and a vessel is left alone. */
  private static final double FURTHEST = 1.2;

  /** From the gentlest on. */
  private enum Kind {
    NONE,
    FASTER,
    SLOWER,
    START,
    STOP
  }

  private Kind kind = Kind.NONE;

  /** The name of the sensor that is in doubt on this scan, and where it reads in the band. */
  private String doubted = "";

  private String why = "";
  private double position;
  private boolean neverMoved;
  private @Nullable Motor changed;
  private int pumps;
  private double fromSpeed;
  private double elapsedS;

  public SensorTest(ProtectionBlock owner) {
    super(owner);
  }

  /** Asks for a test. It goes on for as long as this is repeated on each scan. */
  public void ask(SensorSpec sensor, NoiseEstimate reading) {
    doubted = sensor.name();
    position = model.position(reading.smooth());
    neverMoved = !reading.hasMoved();
  }

  public boolean active() {
    return kind != Kind.NONE;
  }

  /** Whether it runs a pump that stood, so that all of its flow must show. */
  public boolean addsAPump() {
    return kind == Kind.START;
  }

  public double elapsedS() {
    return elapsedS;
  }

  @Override
  public void observe(Scan scan) {
    // A tower that reads low may be overflowing, so its sensor is tested even while it calls.
    Permit permit = scan.permit();
    boolean free = permit.quiet() || (permit.flatOut() && control.sign() > 0);
    elapsedS += scan.stepS();
    why =
        doubted.isEmpty() || !free
            ? ""
            : "Changing the flow to test whether " + doubted + " is stuck";
    doubted = "";
    if (why.isEmpty()) {
      kind = Kind.NONE;
    } else if (kind == Kind.NONE) {
      pumps = group.staged();
      elapsedS = 0;
      for (Motor motor : group.all()) {
        Kind possible = motor.inService() ? possible(motor) : Kind.NONE;
        if (possible != Kind.NONE && (kind == Kind.NONE || possible.compareTo(kind) < 0)) {
          kind = possible;
          changed = motor;
          fromSpeed = motor.energised() ? motor.command() : openingSpeed(motor.pump());
        }
      }
    }
  }

  private Kind possible(Motor motor) {
    Pump pump = motor.pump();
    boolean closed = circuit.isPressurised();
    if (!motor.energised()) {
      return hasRoom(pump) && motor.ready() && group.hasRoom() && motor.starts.haveSpare()
          ? Kind.START
          : Kind.NONE;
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
    return !closed && motor.canStop() && model.canSpare(motor, STOP_S) ? Kind.STOP : Kind.NONE;
  }

  /** Whether the storage can take a shortest run, with which a live sensor ends the test. */
  private boolean hasRoom(Pump pump) {
    double runS = pump.hasDrive() ? 0 : Math.max(pump.limits().minRunS(), 3 * station.scanS());
    double reached = position + runS * model.unitM3s / model.bandM3();
    // A gulp of air is a small price to learn whether the sensor of a sump works at all.
    boolean mayGulp = neverMoved && control.sign() < 0;
    // Near stop, the band would answer a further pump by stopping one of its own.
    return (pumps == 0 || (!circuit.isPressurised() && position < 0.8))
        && position < FURTHEST
        && (position < 0.5
            || mayGulp
            || reached < Math.min(1.5, model.position(model.limits().pastStop())));
  }

  private double openingSpeed(Pump pump) {
    PumpCurve curve = pump.curve();
    return curve == null || !circuit.isPressurised()
        ? pump.maxSpeed()
        : curve.working().speedFor(0, model.liftM());
  }

  /** The change grows gradually, so a live sensor ends it while it is still too small to notice. */
  @Override
  public @Nullable Request request(Scan scan) {
    if (kind == Kind.NONE || changed == null) {
      return null;
    }
    double change = MOST_CHANGE * Math.min(1, elapsedS / RAMP_S);
    double speed = fromSpeed * (kind == Kind.SLOWER ? 1 - change : 1 + change);
    if (kind == Kind.START) {
      return Request.beside(changed, speed);
    }
    return Request.of(kind == Kind.STOP ? pumps - 1 : pumps)
        .interlude()
        .bumpless()
        .choosing(changed::equals)
        .at(speeds -> Arrays.fill(speeds, kind == Kind.STOP ? Double.NaN : speed))
        .saying(why);
  }

  @Override
  public Decision explain(Decision decision) {
    return active() ? decision.after(why) : decision;
  }
}
