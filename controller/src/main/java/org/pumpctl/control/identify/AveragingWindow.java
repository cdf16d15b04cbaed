package org.pumpctl.control.identify;

import java.util.Arrays;
import java.util.List;
import org.pumpctl.control.Motor;
import org.pumpctl.control.estimate.DemandObserver;
import org.pumpctl.station.Inputs;
import org.pumpctl.station.Learned;
import org.pumpctl.station.Pump;

/** The means of a stretch of scans, and the least-squares line through its stored volumes. */
@Learned({Learned.Of.READINGS, Learned.Of.PUMPS})
final class AveragingWindow {
  private final double[] speeds;
  private final double[] powersW;
  private double lengthS;
  private double count;
  private double liftM;
  private double meterM3s;
  private double supplyM3s;
  private double timeS;
  private double storedM3;
  private double moment;
  private double spread;
  private double scatter;
  private double speedSpread;

  AveragingWindow(int pumps) {
    speeds = new double[pumps];
    powersW = new double[pumps];
  }

  void add(double stepS, List<Motor> motors, DemandObserver observer, Inputs inputs) {
    lengthS += stepS;
    double share = 1 / ++count;
    for (Motor motor : motors) {
      int i = motor.pump().index();

      speedSpread = Math.max(speedSpread, count > 1 ? Math.abs(motor.speed() - speeds[i]) : 0);
      speeds[i] += share * (motor.speed() - speeds[i]);
      powersW[i] += share * (inputs.powerW(motor.pump()) - powersW[i]);
    }
    liftM += share * (observer.liftM() - liftM);
    meterM3s += share * (observer.meterM3s() - meterM3s);
    supplyM3s += share * (observer.supplyM3s() - supplyM3s);
    double laterS = lengthS - timeS;
    timeS += share * laterS;
    double aboveM3 = observer.measuredM3() - storedM3;
    storedM3 += share * aboveM3;
    scatter += aboveM3 * (observer.measuredM3() - storedM3);
    moment += laterS * (observer.measuredM3() - storedM3);
    spread += laterS * (lengthS - timeS);
  }

  void clear() {
    copy(new AveragingWindow(speeds.length));
  }

  void copy(AveragingWindow other) {
    Arrays.setAll(speeds, i -> other.speeds[i]);
    Arrays.setAll(powersW, i -> other.powersW[i]);
    lengthS = other.lengthS;
    count = other.count;
    liftM = other.liftM;
    meterM3s = other.meterM3s;
    supplyM3s = other.supplyM3s;
    timeS = other.timeS;
    storedM3 = other.storedM3;
    moment = other.moment;
    spread = other.spread;
    scatter = other.scatter;
    speedSpread = other.speedSpread;
  }

  double lengthS() {
    return lengthS;
  }

  double speed(Motor motor) {
    return speeds[motor.pump().index()];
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
    return Math.sqrt(scatter / count);
  }

  /** The rate at which the stored volume grew. */
  double slopeM3s() {
    return moment / spread;
  }

  /** The standard deviation that a noise leaves in the slope. */
  double slopeErrorM3s(double noiseM3) {
    return noiseM3 / Math.sqrt(spread);
  }

  /** How far any speed strayed from its mean. */
  double speedSpread() {
    return speedSpread;
  }
}
