package org.pumpctl.core.control.series;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.control.ProcessValue;
import org.pumpctl.core.control.estimate.PowerEstimate;
import org.pumpctl.core.dispatch.Chain;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.Order;
import org.pumpctl.model.hydraulics.Roots;
import org.pumpctl.model.hydraulics.WorkingCurve;
import org.pumpctl.model.station.SeriesChain;
import org.pumpctl.model.station.Station;

/**
 * Presents pumps in series to the strategies as one equivalent pump: see {@link SeriesChain}. Each
 * real pump is a <em>link</em>. A speed of the one and the speeds of the links are equivalent if
 * they give the same flow against the present head or, with no flow, the same head.
 */
public final class EquivalentPump extends ControlBlock {
  private final Station stated;
  private final Chain chain;
  private final List<Motor> links;
  private final Motor whole;
  private final WorkingCurve curve;
  private final HeadShareOptimizer headShare;
  private double flowM3s;

  public EquivalentPump(ControlBlock owner, Station stated, Chain chain) {
    super(owner);
    this.stated = stated;

    this.chain = chain;
    links = group.motors();
    whole = group.all().get(0);
    curve = SeriesChain.curveOf(whole.pump()).working();
    headShare = new HeadShareOptimizer(links, stated.pipework().fluid());
  }

  /** Follows the links on a new scan, and gives the inputs as control is to see them. */
  public Inputs observe(Inputs inputs) {
    flowM3s = flowM3s(Motor::speed);
    double speed = equivalent(Motor::speed, flowM3s);
    // The links' speeds differ, so they take another power than the one pump would.
    double factor = model.powerW(whole.pump(), speed, observer.headM()) / modelledW();
    List<Order> resets =
        inputs.orders().stream()
            .filter(Order.Reset.class::isInstance)
            .map(Order.Reset.class::cast)
            .<Order>map(
                reset ->
                    new Order.Reset(reset.pump() == null ? null : whole.pump(), reset.replaced()))
            .toList();
    chain.setEquivalentSpeed(speed);
    return inputs.asChain(stated, factor > 0 ? factor : 1).only(resets);
  }

  /** The head that the catalogue's pumps would have to make, to do as the real ones do. */
  private double headM() {
    return Math.max(0, observer.smoothHeadM()) / model.strength(whole.pump());
  }

  private double flowM3s(ToDoubleFunction<Motor> speed) {
    double headM = headM();
    return links.stream().allMatch(link -> speed.applyAsDouble(link) == 0)
        ? 0
        : Roots.ofFalling(flow -> headShare.totalM(speed, flow) - headM, 0, curve.flowM3s(1, 0));
  }

  private double equivalent(ToDoubleFunction<Motor> speed, double givenM3s) {
    if (links.stream().allMatch(link -> speed.applyAsDouble(link) == 0)) {
      return 0;
    }
    if (links.stream().allMatch(link -> speed.applyAsDouble(link) >= link.pump().maxSpeed())) {
      return 1;
    }
    return curve.speedFor(givenM3s, givenM3s > 0 ? headM() : headShare.totalM(speed, 0));
  }

  /** The whole's speed with every link at its least. */
  public double slowest() {
    ToDoubleFunction<Motor> least = link -> link.pump().minSpeed();
    double givenM3s = flowM3s(least);
    return givenM3s > 0 ? equivalent(least, givenM3s) : 0;
  }

  /** Has the links do what the strategies ask of the whole. */
  public void share(double stepS) {
    if (!whole.powered()) {
      // The links keep their speeds until their turn, so that each still feeds the next.
      return;
    }
    if (whole.command() >= 1) {
      chain.setSpeeds(link -> link.pump().maxSpeed());
    } else {
      headShare.adapt(stepS, links.stream().allMatch(Motor::staged) ? flowM3s : 0);
      double wantedM3s = curve.flowM3s(whole.command(), headM());
      double[] speeds = headShare.speeds(wantedM3s, curve.headM(whole.command(), wantedM3s));
      chain.setSpeeds(link -> speeds[link.index()]);
    }
  }

  private double modelledW() {
    return links.stream()
        .mapToDouble(link -> headShare.powerW(link.pump(), link.speed(), flowM3s))
        .sum();
  }

  /** As {@link PowerEstimate}, for the links. */
  public ProcessValue powerW(Inputs inputs) {
    double sumW = 0;
    boolean measured = true;
    for (Motor link : links) {
      double ownW = inputs.powerW(link.pump());
      measured &= ownW >= 0;
      sumW += ownW >= 0 ? ownW : headShare.powerW(link.pump(), link.speed(), flowM3s);
    }
    return new ProcessValue(sumW, measured);
  }
}
