package org.pumpctl.core.control.estimate;

import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.signal.LowPass;
import org.pumpctl.core.signal.SpikeFilter;
import org.pumpctl.core.support.Learned;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Pipework;
import org.pumpctl.model.station.SensorSpec;

/**
 * An adaptive low-pass filter for the head at the pumps' inlet. On a flat curve the sensor's noise
 * would pass straight into the pressure, so the time constant is short only while the reading is
 * well outside that noise. A failed sensor leaves its last value in use.
 */
final class SuctionHeadEstimator {

  /** The time constant for a steady suction. The speed loop makes good a slower drift by itself. */
  private static final double QUIET_S = 5;

  private final Pipework pipework;
  private final Circuit circuit;

  @Learned(Learned.Of.READINGS)
  private final SpikeFilter spikeFilter;

  private double headM = Double.NaN;
  private final LowPass offset = new LowPass(Tuning.FLOW_LAG_S, 0);

  SuctionHeadEstimator(Pipework pipework, Circuit circuit, SpikeFilter spikeFilter) {
    this.pipework = pipework;
    this.circuit = circuit;
    this.spikeFilter = spikeFilter;
  }

  void update(Inputs inputs, double stepS) {
    SensorSpec sensor = pipework.suctionSensor();
    double reading = spikeFilter.update(inputs.value(sensor));
    if (sensor == null || Double.isNaN(reading)) {
      return;
    }
    double readM = pipework.headM(sensor, reading);
    headM = Double.isNaN(headM) ? readM : headM;
    double offM = offset.update(stepS, readM - headM);
    double sigmas = offM / pipework.headM(sensor, spikeFilter.noise());
    double lagS =
        Math.max(Tuning.FLOW_LAG_S / 2, QUIET_S / (1 + 1.5 * sigmas * sigmas * sigmas * sigmas));
    headM = LowPass.step(headM, readM, stepS, lagS);
  }

  double headM() {
    return Double.isNaN(headM) ? circuit.usualSuctionM() : headM;
  }
}
