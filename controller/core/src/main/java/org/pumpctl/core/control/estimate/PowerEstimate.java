package org.pumpctl.core.control.estimate;

import java.util.List;
import java.util.Objects;
import org.pumpctl.core.control.Motor;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.model.station.Pump;

/**
 * The station's electrical power, measured where pumps report it and modelled where they do not.
 * Each figure is NaN where a turning pump lacks what it needs.
 *
 * @param bestW measured for the pumps that report it, and by the model for the others
 * @param measuredW of the pumps that report it
 * @param modelledW of those same pumps, by the model
 * @param whole whether every pump reports it
 */
public record PowerEstimate(double bestW, double measuredW, double modelledW, boolean whole) {
  public static PowerEstimate of(List<Motor> motors, PumpModel model, Inputs inputs, double headM) {
    double unmeasuredW = 0;
    double measuredW = 0;
    double modelledW = 0;
    boolean whole = true;
    for (Motor motor : motors) {
      double readW = inputs.powerW(motor.pump());
      double byModelW =
          motor.unloaded() ? idlingW(motor) : model.powerW(motor.pump(), motor.speed(), headM);
      if (readW >= 0) {
        measuredW += readW;
        modelledW += byModelW;
      } else {
        unmeasuredW += byModelW;
        whole = false;
      }
    }
    return new PowerEstimate(measuredW + unmeasuredW, measuredW, modelledW, whole);
  }

  private static double idlingW(Motor motor) {
    Pump pump = motor.pump();
    return Objects.requireNonNull(pump.options().unloader()).powerShare()
        * pump.powerW(motor.rotorSpeed(), motor.rotorSpeed() * pump.ratedFlowM3s(), 0);
  }
}
