package org.pumpctl.core.protection.proof;

import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.OverrideRequest;
import org.pumpctl.core.scan.PumpActivity;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.text.Text;

/** Turns a pump that has stood too long, so that it does not seize, when the storage has room. */
public final class AntiSeizeRun extends ProtectionBlock {

  /** A few seconds at speed free a seal and an impeller. */
  private static final double SHORTEST_S = 5;

  /** The run may take the storage no further than this through its band. */
  private static final double FURTHEST = 0.9;

  /** Any storage has room for this share of its size. */
  private static final double SMALL = 0.03;

  private static final int NONE = -1;

  private int index = NONE;

  public AntiSeizeRun(ProtectionBlock owner) {
    super(owner);
  }

  /**
   * It is free only while no critical alarm stands and nothing else overrides the pumps. {@code
   * room} says whether one more pump may run.
   */
  public OverrideRequest override(Inputs inputs, boolean free, boolean room) {
    double afterS = faultResponses.exerciseAfterS();
    if (index != NONE) {
      PumpActivity motor = model.motors.get(index);
      index =
          free && motor.energised() && motor.sinceSwitchS() + model.stepS() < lengthS(motor.pump())
              ? index
              : NONE;
    } else if (free && room && afterS > 0) {
      for (PumpActivity motor : model.motors) {
        if (motor.idleS() >= afterS
            && motor.automatic()
            && motor.restartInS() == 0
            && fits(motor.pump(), inputs)) {
          index = motor.index();
        }
      }
    }
    if (index == NONE) {
      return OverrideRequest.NONE;
    }
    Pump pump = model.motors.get(index).pump();
    return OverrideRequest.trying(
        pump,
        pump.minSpeed(),
        "Exercising " + pump.name() + ", which has not run for " + Text.duration(afterS));
  }

  private static double lengthS(Pump pump) {
    return Math.max(SHORTEST_S + pump.rampS(), pump.limits().minRunS());
  }

  private boolean fits(Pump pump, Inputs inputs) {
    double position = model.position();
    double movedM3 = pump.flowM3s(pump.minSpeed(), model.liftM()) * lengthS(pump);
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
        : position + movedM3 / circuit.bandM3() < FURTHEST && !control.measures(Measure.FLOW);
  }
}
