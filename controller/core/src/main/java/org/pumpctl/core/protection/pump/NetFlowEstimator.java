package org.pumpctl.core.protection.pump;

import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.protection.sensor.SensorSelector;
import org.pumpctl.core.signal.LineFit;
import org.pumpctl.core.signal.NoiseEstimate;
import org.pumpctl.core.support.Learned;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;

/**
 * Estimates the net flow into the storage, as the slope of a least-squares line. The line begins
 * when the pumps last changed, and is no longer than the sensor's noise requires.
 */
@Learned(Learned.Of.READINGS)
public final class NetFlowEstimator extends ProtectionBlock {
  /** For the ramp's end, and for the water in the main to follow. */
  private static final double SETTLING_S = 2;

  /** A shorter line may be one side of a wave. */
  private static final double SHORTEST_S = 8;

  /** Over a longer line, the demand does not stay the same. */
  private static final double LONGEST_S = 600;

  /** A line is long enough once its error is this share of a pump's flow. */
  private static final double FINE = 0.01;

  /** Known to this share of a pump's flow, the net flow tells a blocked pump from a sound one. */
  private static final double CLEAR_ERROR = 0.1;

  private final SensorSelector selector;
  private final double settlingS;

  /** The two overlap, so that a line of some length is always at hand. */
  private final LineFit[] lines = {new LineFit(), new LineFit()};

  private int older;
  private int turning;
  private boolean wasClear;
  private double noiseM3;
  private double stepM3;
  private double steadyS;
  private double heldS;
  private double lastHeldS;
  private double beforeM3s = Double.NaN;
  private double beforeErrorM3s = Double.POSITIVE_INFINITY;

  public NetFlowEstimator(ProtectionBlock owner, SensorSelector selector) {
    super(owner);
    this.selector = selector;
    settlingS = SETTLING_S + station.pumps().stream().mapToDouble(Pump::rampS).max().orElseThrow();
  }

  /** Begins a new line, and keeps the last one's slope to compare with. */
  public void restart() {
    beforeM3s = netM3s();
    beforeErrorM3s = errorM3s();
    steadyS = 0;
    lines[0].clear();
    lines[1].clear();
  }

  public void update() {
    if (model.turning() != turning) {
      turning = model.turning();
      restart();
    }
    SensorSpec sensor = model.sensor;
    NoiseEstimate noise = selector.noise();
    double value = model.value();
    if (sensor == null
        || noise == null
        || sensor.measure() == Measure.FLOW
        || Double.isNaN(value)) {
      return;
    }
    double capacityM2 = circuit.storage().capacityM2(model.storageHeadM());
    if (capacityM2 <= 0
        || model.atAnEnd(sensor, value)
        || (selector.frozen() && noise.wasJittering())) {
      restart();
      return;
    }
    // Repeated samples hide a part of the noise, and do not average out.
    double repeats = Math.min(4, 1 + lastHeldS / model.stepS());
    noiseM3 = circuit.storageHeadM(noise.noise()) * capacityM2 * repeats * Math.sqrt(repeats);
    stepM3 = circuit.storageHeadM(noise.resolution()) * capacityM2;
    steadyS += model.stepS();
    lastHeldS = noise.change() == 0 ? lastHeldS : heldS;
    heldS = noise.change() == 0 ? heldS + model.stepS() : 0;
    // A wild sample would tilt the whole line.
    if (steadyS < settlingS || Math.abs(noise.change()) > 0.05 * model.span(sensor)) {
      return;
    }
    double storedM3 = circuit.chargeM3(value);

    LineFit newer = lines[1 - older];
    lines[older].add(model.timeS(), storedM3);
    newer.add(model.timeS(), storedM3);
    wasClear =
        lines[older].lengthS() > SHORTEST_S
            && (wasClear || errorM3s() < CLEAR_ERROR / 3 * model.unitM3s);
    if (wasClear && lines[older].slopeError(noiseM3, stepM3) >= CLEAR_ERROR * model.unitM3s) {
      // The line has bent with no start or stop, so nothing before the bend compares with what
      // follows.
      lines[0].clear();
      lines[1].clear();
      beforeM3s = Double.NaN;
    } else if (newer.lengthS() > LONGEST_S
        || (newer.lengthS() > SHORTEST_S
            && newer.slopeError(noiseM3, stepM3) < FINE * model.unitM3s)) {
      lines[older].clear();
      older = 1 - older;
      wasClear &= known();
    }
  }

  public double netM3s() {
    return lines[older].slope();
  }

  /**
   * Infinite while too little is known. A slow sensor that repeats its last sample draws a false
   * flat line.
   */
  public double errorM3s() {
    return lines[older].lengthS() < Math.max(SHORTEST_S, 2 * Math.max(heldS, lastHeldS))
        ? Double.POSITIVE_INFINITY
        : lines[older].slopeError(noiseM3, stepM3);
  }

  /** Whether waiting would make it little better. */
  public boolean settled() {
    return errorM3s() < 1.2 * FINE * model.unitM3s
        || (known() && lines[older].lengthS() > LONGEST_S / 2);
  }

  public boolean known() {
    return errorM3s() < CLEAR_ERROR * model.unitM3s;
  }

  /** Short lines come by the hundred, so one in still water now and then passes three errors. */
  public boolean gaining() {
    return netM3s() > 3 * errorM3s() + 2 * FINE * model.unitM3s;
  }

  public boolean losing() {
    return netM3s() < -3 * errorM3s();
  }

  /** How much the net flow has changed with the last start or stop. */
  public double changeM3s() {
    return netM3s() - beforeM3s;
  }

  public double changeErrorM3s() {
    return StrictMath.hypot(errorM3s(), beforeErrorM3s);
  }

  /**
   * Whether the storage has gone on as before that, to within a flow. It goes by the two ends
   * alone, and so needs less time than a line does.
   */
  boolean wentOn(double movedM3, double forS, double withinM3s) {
    double errorM3s =
        2 * beforeErrorM3s
            + (2 * noiseM3 + stepM3 + model.unitM3s * Math.max(heldS, lastHeldS)) / forS;
    return forS > settlingS + SETTLING_S
        && Math.abs(movedM3 / forS - beforeM3s) + errorM3s / 2 < withinM3s;
  }
}
