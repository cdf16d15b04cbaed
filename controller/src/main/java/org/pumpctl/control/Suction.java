package org.pumpctl.control;

import org.pumpctl.station.Circuit;
import org.pumpctl.station.Inputs;
import org.pumpctl.station.Pipework;
import org.pumpctl.station.SensorSpec;

/**
 * The head at the pumps' inlet. On a flat curve its sensor's noise would pass straight into the
 * pressure, so only a plain change is followed at once. A failed sensor leaves its last value in
 * use.
 */
final class Suction {
  private static final double QUIET_S = 5;

  private final Pipework pipework;
  private final Circuit circuit;
  private final Despiker despiker;
  private double headM = Double.NaN;
  private double offM;

  Suction(Pipework pipework, Circuit circuit, Despiker despiker) {
    this.pipework = pipework;
    this.circuit = circuit;
    this.despiker = despiker;
  }

  void update(Inputs inputs, double stepS) {
    SensorSpec sensor = pipework.suctionSensor();
    double reading = despiker.update(inputs.value(sensor));
    if (sensor == null || Double.isNaN(reading)) {
      return;
    }
    double readM = pipework.headM(sensor, reading);
    headM = Double.isNaN(headM) ? readM : headM;
    offM += (readM - headM - offM) * stepS / (stepS + Tuning.FLOW_LAG_S);
    double plain = offM / pipework.headM(sensor, despiker.noise());
    double lagS =
        Math.max(Tuning.FLOW_LAG_S / 2, QUIET_S / (1 + 1.5 * plain * plain * plain * plain));
    headM += (readM - headM) * stepS / (stepS + lagS);
  }

  double headM() {
    return Double.isNaN(headM) ? circuit.usualSuctionM() : headM;
  }
}
