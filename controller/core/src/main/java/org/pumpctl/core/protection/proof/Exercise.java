package org.pumpctl.core.protection.proof;

import org.jspecify.annotations.Nullable;
import org.pumpctl.core.dispatch.Decision;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.dispatch.Request;
import org.pumpctl.core.dispatch.Scan;
import org.pumpctl.core.dispatch.Strategy;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.Permit;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.key.ControlKeys;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.text.Text;

/** Turns a pump that has stood too long, so that it does not seize, when the storage has room. */
public final class Exercise extends ProtectionBlock implements Strategy {

  /** A few seconds at speed free a seal and an impeller. */
  private static final double SHORTEST_S = 5;

  /** The run may take the storage no further than this through its band. */
  private static final double FURTHEST = 0.9;

  /** Any storage has room for this share of its size. */
  private static final double SMALL = 0.03;

  private final double flushS = station.panel().times().get(ControlKeys.FLUSH);
  private @Nullable Motor exercised;

  public Exercise(ProtectionBlock owner) {
    super(owner);
  }

  /** It begins only while no critical alarm stands, and every pump may run. */
  @Override
  public @Nullable Request request(Scan scan) {
    double afterS = faultResponses.exerciseAfterS();
    Permit permit = scan.permit();
    Motor motor = exercised;
    if (motor == null && afterS > 0 && model.called() < permit.duty().mostAtOnce()) {
      motor =
          group.find(m -> m.idleS() >= afterS && m.readyForTest() && fits(m.pump(), scan.inputs()));
    } else if (motor != null
        && !(motor.energised() && motor.sinceSwitchS() < lengthS(motor.pump()))) {
      motor = null;
    }
    exercised =
        motor != null && permit.quiet() && permit.barred() == 0 && !annunciator.anyCritical()
            ? motor
            : null;
    return exercised == null ? null : Request.beside(exercised, speed(exercised.pump()));
  }

  @Override
  public Decision explain(Decision decision) {
    return exercised == null
        ? decision
        : decision.after(
            "Exercising "
                + exercised.pump().name()
                + ", which has not run for "
                + Text.duration(faultResponses.exerciseAfterS()));
  }

  private double speed(Pump pump) {
    return flushS > 0 ? pump.maxSpeed() : pump.minSpeed();
  }

  private double lengthS(Pump pump) {
    return Math.max(Math.max(SHORTEST_S, flushS) + pump.rampS(), pump.limits().minRunS());
  }

  private boolean fits(Pump pump, Inputs inputs) {
    double position = model.position();
    double movedM3 = pump.flowM3s(speed(pump), model.liftM()) * lengthS(pump);
    Control.Switches switches = control.switches();
    if (model.sensor == null && switches != null) {
      // Switches do not show the room that is left. A sump rests at its stop float, and bears a
      // short run.
      Accumulator storage = station.storage();
      double sizeM3 =
          storage instanceof Accumulator.Vessel vessel
              ? vessel.totalM3()
              : storage == null ? 0 : storage.volumeM3(2 * circuit.nominalHeadM());
      return control.direction() == Control.Direction.EMPTY
          || movedM3 < SMALL * sizeM3
          || (!circuit.isPressurised() && inputs.value(switches.stop()) == 0);
    }
    // A drive that moves no water at its least speed may run even a little past stop.
    return movedM3 == 0
        ? position < 1.1
        : position + movedM3 / model.bandM3() < FURTHEST && !control.measures(Measure.FLOW);
  }
}
