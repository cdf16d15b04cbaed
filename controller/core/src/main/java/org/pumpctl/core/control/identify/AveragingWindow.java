package org.pumpctl.core.control.identify;

import java.util.Arrays;
import java.util.List;
import org.pumpctl.core.control.estimate.DemandObserver;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.signal.LineFit;
import org.pumpctl.core.support.Learned;
import org.pumpctl.model.station.Pump;

/** The means of a stretch of scans, and the least-squares line through its stored volumes. */
@Learned({Learned.Of.READINGS, Learned.Of.PUMPS})
final class AveragingWindow {
  private final double[] speeds;
  private final double[] powersW;
  private final LineFit stored = new LineFit();
  private double lengthS;
  private double count;
  private double liftM;
  private double meterM3s;
  private double supplyM3s;
  private double speedSpread;

  AveragingWindow(int pumps) {
    speeds = new double[pumps];
    powersW = new double[pumps];
  }

  void add(double stepS, List<Motor> motors, DemandObserver observer, Inputs inputs) {
    lengthS += stepS;
    double share = 1 / ++count;
    for (Motor motor : motors) {
      int i = motor.index();

      speedSpread = Math.max(speedSpread, count > 1 ? Math.abs(motor.speed() - speeds[i]) : 0);
      speeds[i] += share * (motor.speed() - speeds[i]);
      powersW[i] += share * (inputs.powerW(motor.pump()) - powersW[i]);
    }
    liftM += share * (observer.liftM() - liftM);
    meterM3s += share * (observer.meterM3s() - meterM3s);
    supplyM3s += share * (observer.supplyM3s() - supplyM3s);
    stored.add(lengthS, observer.measuredM3());
  }

  void clear() {
    Arrays.fill(speeds, 0);
    Arrays.fill(powersW, 0);
    stored.clear();
    lengthS = 0;
    count = 0;
    liftM = 0;
    meterM3s = 0;
    supplyM3s = 0;
    speedSpread = 0;
  }

  double lengthS() {
    return lengthS;
  }

  double speed(Motor motor) {
    return speeds[motor.index()];
  }

  /** NaN unless it was measured throughout, as for {@link #meterM3s}. */
  double powerW(Pump pump) {
    return powersW[pump.index()];
  }

  double liftM() {
    return liftM;
  }

  double meterM3s() {
    return meterM3s;
  }

  double supplyM3s() {
    return supplyM3s;
  }

  /** The standard deviation of the stored volume. */
  double scatterM3() {
    return stored.standardDeviation();
  }

  /** The rate at which the stored volume grew. */
  double slopeM3s() {
    return stored.slope();
  }

  /** The standard deviation that a noise leaves in the slope. */
  double slopeErrorM3s(double noiseM3) {
    return stored.slopeError(noiseM3);
  }

  /** How far any speed strayed from its mean. */
  double speedSpread() {
    return speedSpread;
  }
}
