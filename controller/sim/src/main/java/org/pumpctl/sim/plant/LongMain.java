package org.pumpctl.sim.plant;

import java.util.Arrays;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.sim.quirk.Quirk;

/**
 * An elastic main from the storage to the taps, by the method of characteristics: each end feels
 * the head and the flow that the other had one travel time ago.
 */
final class LongMain {
  private static final double DARCY_FACTOR = 0.02;

  /** The creep of the pipe's wall rounds each wave front, over this share of the travel time. */
  private static final double CREEP = 0.08;

  /** The past of one end, on its way to the other. */
  private static final class Wave {
    private final double[] headsM;
    private final double[] flowsM3s;
    private final double smoothing;
    private int oldest;
    private double headM;
    private double flowM3s;

    Wave(int steps, double restingM) {
      headsM = new double[steps];
      flowsM3s = new double[steps];
      Arrays.fill(headsM, restingM);
      headM = restingM;
      smoothing = 1 / (1 + CREEP * steps);
    }

    void send(double sentM, double sentM3s) {
      headsM[oldest] = sentM;
      flowsM3s[oldest] = sentM3s;
      oldest = (oldest + 1) % headsM.length;
      headM += smoothing * (headsM[oldest] - headM);
      flowM3s += smoothing * (flowsM3s[oldest] - flowM3s);
    }
  }

  private final double impedance;
  private final double resistance;
  private final Wave outward;
  private final Wave homeward;
  private double farHeadM;
  private double packedM3;

  LongMain(Quirk.ElasticMain main, double stepS, double restingM) {
    double areaM2 = Math.PI * main.boreM() * main.boreM() / 4;
    impedance = main.waveSpeedMs() / (Fluid.GRAVITY * areaM2);
    resistance =
        DARCY_FACTOR * main.lengthM() / (main.boreM() * 2 * Fluid.GRAVITY * areaM2 * areaM2);
    double travelS = main.lengthM() / main.waveSpeedMs();
    int steps = (int) Math.max(1, Math.round(travelS / (1 + CREEP) / stepS));
    outward = new Wave(steps, restingM);
    homeward = new Wave(steps, restingM);
    farHeadM = restingM;
  }

  /** The flow that enters at a head of the storage. It is negative while the main gives back. */
  double inflowM3s(double headM) {
    return (headM - homeward.headM + impedance * homeward.flowM3s) * admittanceM2s();
  }

  /** The rise of that flow for each metre of head. */
  double admittanceM2s() {
    return 1 / (impedance + resistance * Math.abs(homeward.flowM3s));
  }

  /** Takes in a flow over a step, and returns what the taps get. */
  double step(double stepS, double inflowM3s, double wantedM3s, double serviceM) {
    double nearM = homeward.headM - impedance * homeward.flowM3s + inflowM3s / admittanceM2s();
    double shutM = outward.headM + impedance * outward.flowM3s;
    double drop = impedance + resistance * Math.abs(outward.flowM3s);
    double starvedM3s = wantedM3s * Math.max(0, shutM) / (serviceM + drop * wantedM3s);
    double givenM3s = Math.min(wantedM3s, starvedM3s);
    farHeadM = shutM - drop * givenM3s;
    outward.send(nearM, inflowM3s);
    homeward.send(farHeadM, givenM3s);
    packedM3 += (inflowM3s - givenM3s) * stepS;
    return givenM3s;
  }

  double farHeadM() {
    return farHeadM;
  }

  /** The water that its stretch has taken up. */
  double packedM3() {
    return packedM3;
  }
}
