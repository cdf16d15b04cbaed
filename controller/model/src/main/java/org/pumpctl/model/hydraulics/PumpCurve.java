package org.pumpctl.model.hydraulics;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pump's catalogue points at rated speed, with the curves fitted to them. */
public final class PumpCurve {
  /** A lesser rise from shut-off is within the error of reading a catalogue. */
  private static final double LEAST_HUMP = 0.01;

  private final List<Point> heads;
  private final List<Point> powers;
  private final HeadCurve head;
  private final HeadCurve shape;
  private final WorkingCurve working;
  private final double surgeFlowM3s;
  private final @Nullable PowerCurve power;
  private final double bestFlowM3s;
  private final double lastFlowM3s;

  /**
   * Fits a catalogue.
   *
   * @param heads as {@link CurveFit#of} needs them
   * @param powers in W by rising flow: none, one at a positive flow, or more
   */
  public PumpCurve(List<Point> heads, List<Point> powers) {
    this(heads, powers, CurveFit.of(heads), heads.get(heads.size() - 1).flowM3s());
  }

  /** For points that are computed, and so are to be followed and not smoothed. */
  public static PumpCurve through(List<Point> heads, List<Point> powers) {
    return through(heads, powers, heads.get(heads.size() - 1).flowM3s());
  }

  /** The same, where the points beyond a flow are extrapolated. */
  public static PumpCurve through(List<Point> heads, List<Point> powers, double lastFlowM3s) {
    return new PumpCurve(heads, powers, new SplineCurve(heads), lastFlowM3s);
  }

  private PumpCurve(List<Point> heads, List<Point> powers, HeadCurve head, double lastFlowM3s) {
    this.lastFlowM3s = lastFlowM3s;
    this.heads = List.copyOf(heads);
    this.powers = powers.size() == 1 ? typicalPowers(powers.get(0)) : List.copyOf(powers);
    this.head = head;
    // On a flat curve a small miss in head is a large one in flow, so control follows the points
    // themselves wherever there are enough of them.
    shape = heads.size() > 4 ? new SplineCurve(heads) : head;
    working = new WorkingCurve(shape);
    surgeFlowM3s = shape.peakHeadM() > (1 + LEAST_HUMP) * shape.headM(0) ? shape.peakFlowM3s() : 0;
    PowerCurve fitted = powers.isEmpty() ? null : new PowerCurve(this.powers);
    power = fitted;
    bestFlowM3s =
        fitted == null || powers.size() == 1
            ? 0.5 * head.runoutFlowM3s()
            : heads.stream()
                .max(
                    Comparator.comparingDouble(
                        p -> p.flowM3s() * p.value() / fitted.powerW(1, p.flowM3s())))
                .orElseThrow()
                .flowM3s();
  }

  /** A typical centrifugal pump through one duty: a third more head at shut-off. */
  public static PumpCurve typical(double flowM3s, double headM, double powerW) {
    List<Point> heads =
        List.of(
            new Point(0, headM * 4 / 3),
            new Point(0.5 * flowM3s, headM * 1.25),
            new Point(flowM3s, headM),
            new Point(1.5 * flowM3s, headM * 7 / 12));
    return new PumpCurve(heads, List.of(new Point(flowM3s, powerW)));
  }

  /** A radial pump draws about half its duty power at shut-off. */
  private static List<Point> typicalPowers(Point duty) {
    return List.of(new Point(0, duty.value() / 2), duty);
  }

  public List<Point> heads() {
    return heads;
  }

  public List<Point> powers() {
    return powers;
  }

  public HeadCurve head() {
    return head;
  }

  /** What {@link #working} is made from, with any hump still in it. */
  public HeadCurve shape() {
    return shape;
  }

  /** The flow at the peak, under which it may surge; 0 for a curve with no hump. */
  public double surgeFlowM3s() {
    return surgeFlowM3s;
  }

  /** Where the catalogue ends. */
  public double lastFlowM3s() {
    return lastFlowM3s;
  }

  /** Whether a flow at rated speed is among the catalogue's powers, or a little short of them. */
  public boolean knowsPowerAt(double flowM3s) {
    return !powers.isEmpty()
        && flowM3s >= powers.get(0).flowM3s() - 0.2 * lastFlowM3s
        && flowM3s <= lastFlowM3s;
  }

  public WorkingCurve working() {
    return working;
  }

  /** Null where the catalogue gives neither power nor efficiency. */
  public @Nullable PowerCurve power() {
    return power;
  }

  /** The catalogue flow of best efficiency, or half of run-out where efficiency is unknown. */
  public double bestFlowM3s() {
    return bestFlowM3s;
  }
}
