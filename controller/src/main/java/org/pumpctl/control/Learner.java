package org.pumpctl.control;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.station.Control;
import org.pumpctl.station.Inputs;
import org.pumpctl.station.Learned;
import org.pumpctl.station.Pump;

/**
 * Learns the real storage, the pipeline's resistance and each pump's drift. A fault looks like wear
 * until protection has found it, so only what has stood for a while is trusted, saved or reported.
 */
@Learned({Learned.Of.READINGS, Learned.Of.PUMPS})
final class Learner {
  private static final double PROBATION_S = 450;

  /** How far a factor may wander in a day, and the doubt to which that can bring it. */
  private static final double WANDER = 0.012;

  private static final double MOST_DOUBT = 0.04;

  /** A pump's flow is known when its strength is known this well. */
  private static final double SURE = 0.012;

  private final Parts parts;
  private final PumpModel model;
  private final Belief belief;
  private final Gauging gauging;
  private final @Nullable Rebound rebound;
  private final double[] recent;
  private final double[] trusted;
  private double waitedS;
  private int suspects;

  Learner(Parts parts) {
    this.parts = parts;
    model = parts.model();
    belief = model.belief();
    gauging = new Gauging(parts);
    rebound =
        parts.circuit().isPressurised() && parts.station().control().mode() == Control.Mode.SPEED
            ? new Rebound(parts)
            : null;
    recent = IntStream.range(0, belief.size()).mapToDouble(belief::value).toArray();
    trusted = recent.clone();
  }

  /**
   * Looks at a scan.
   *
   * @param suspected a bit for each pump whose readings an alarm puts in doubt
   */
  void update(double stepS, Inputs inputs, boolean sensed, int suspected) {
    if ((suspected & ~suspects) != 0) {
      parts.estimator().relearn(this::takeBack);
    }
    suspects = suspected;
    boolean clean =
        sensed && parts.fleet().count(m -> m.speed() > 0 && (suspected & m.pump().bit()) != 0) == 0;
    if (clean) {
      gauging.update(stepS, inputs);
    } else {
      gauging.interrupt();
    }
    if (rebound != null) {
      if (clean
          && (!Double.isNaN(parts.estimator().meterM3s())
              || parts
                      .fleet()
                      .count(
                          m -> m.running() && belief.doubt(model.strengthOf(m.pump())) > 2.5 * SURE)
                  == 0)) {
        rebound.update(stepS, inputs);
      } else {
        rebound.interrupt();
      }
    }
    waitedS += stepS;
    if (waitedS >= PROBATION_S) {
      waitedS = 0;
      promote();
    }
  }

  private void promote() {
    double variance = WANDER * WANDER * PROBATION_S / 86_400;
    for (int i = 0; i < recent.length; i++) {
      trusted[i] = recent[i];
      recent[i] = belief.value(i);
      if (i != PumpModel.STORAGE) {
        belief.loosen(i, variance, MOST_DOUBT);
      } else if (parts.circuit().isPressurised()) {
        belief.loosen(i, 30 * variance, 0.2);
      }
    }
  }

  private void takeBack() {
    for (int i = 0; i < recent.length; i++) {
      double change = belief.value(i) - trusted[i];
      belief.set(i, trusted[i]);
      belief.loosen(i, change * change, 0.1);
      recent[i] = trusted[i];
    }
  }

  /** Whether the model's flow for a pump needs no experiment to confirm it. */
  boolean sureOf(Pump pump) {
    return belief.doubt(model.strengthOf(pump)) < SURE;
  }

  /** An experiment has shown a pump's strength, which also tells of its siblings'. */
  void found(Pump pump, double shown) {
    int index = model.strengthOf(pump);
    double strength =
        Math.max(0.9 * belief.value(index), Math.min(1.04 * belief.value(index), shown));
    double change = strength - belief.value(index);
    belief.loosen(
        index, Math.max(0, change * change - belief.doubt(index) * belief.doubt(index)), 0.3);
    double doubt = belief.doubt(index);
    parts
        .estimator()
        .relearn(
            () ->
                belief.observe(
                    () -> belief.value(index) - strength,
                    0.1 * doubt,
                    Double.POSITIVE_INFINITY,
                    index));
    // It gives only a bound, and is worth less than the force with which it has been applied.
    belief.loosen(index, 4 * SURE * SURE, Math.max(doubt, 2 * SURE));
  }

  /** After an overhaul, a pump is learned afresh. */
  void forget(Pump pump) {
    parts
        .estimator()
        .relearn(
            () -> {
              recall(model.strengthOf(pump), 1, 0.05);
              recall(model.thirstOf(pump), 1, 0.09);
            });
  }

  double trusted(int index) {
    return trusted[index];
  }

  void recall(int index, double value, double doubt) {
    belief.recall(index, value, doubt);
    recent[index] = belief.value(index);
    trusted[index] = belief.value(index);
  }
}
