package org.pumpctl.control;

import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.pumpctl.hydraulics.Roots;
import org.pumpctl.hydraulics.WorkingCurve;
import org.pumpctl.station.Feedback;
import org.pumpctl.station.Inputs;
import org.pumpctl.station.Order;
import org.pumpctl.station.Permit;
import org.pumpctl.station.Series;
import org.pumpctl.station.Station;

/**
 * Stands between pumps in series and the regulators, which see one pump: see {@link Series}. A
 * speed of that pump and the speeds of the links are equivalent if they give the same flow against
 * the present head or, with no flow, the same head.
 */
final class Chain {
  private final Station station;
  private final Sequencer sequencer;
  private final List<Motor> links;
  private final Parts parts;
  private final Motor whole;
  private final WorkingCurve curve;
  private final HeadSplit split;
  private double flowM3s;

  Chain(Station station, Sequencer sequencer, Parts parts) {
    this.station = station;
    this.sequencer = sequencer;
    this.parts = parts;
    links = sequencer.links();
    whole = parts.fleet().all().get(0);
    curve = Series.curveOf(whole.pump()).working();
    split = new HeadSplit(links, station.pipework().fluid());
  }

  List<Motor> links() {
    return links;
  }

  /**
   * Moves the links and the whole on to a new scan, and gives the inputs as the regulators are to
   * see them.
   */
  Inputs advance(Inputs inputs, double stepS, Permit permit) {
    sequencer.advance(inputs, stepS, permit);
    whole.setMode(sequencer.automatic() ? Motor.Mode.AUTO : Motor.Mode.OFF, 0, 0);
    flowM3s = flowM3s(Motor::speed);
    double speed = equivalent(Motor::speed, flowM3s);
    // The links' speeds differ, so they take another power than the one pump would.
    double factor =
        parts.model().powerW(whole.pump(), speed, parts.estimator().headM()) / modelledW();
    List<Order> resets =
        inputs.orders().stream()
            .flatMap(
                order ->
                    order instanceof Order.Reset reset
                        ? Stream.<Order>of(
                            new Order.Reset(reset.pump() == null ? null : whole.pump()))
                        : Stream.empty())
            .toList();
    Inputs seen = Series.asOne(station, inputs, factor > 0 ? factor : 1).only(resets);
    parts.fleet().advance(seen, stepS, permit);
    whole.setTurning(speed);
    return seen;
  }

  /** The head that the catalogue's pumps would have to make, to do as the real ones do. */
  private double headM() {
    return Math.max(
            0,
            parts.estimator().smoothLiftM()
                + parts.model().frictionM(parts.estimator().supplyM3s()))
        / parts.model().strength(whole.pump());
  }

  private double headM(ToDoubleFunction<Motor> speed, double atM3s) {
    double sumM = 0;
    for (Motor link : links) {
      sumM += HeadSplit.headM(link.pump(), speed.applyAsDouble(link), atM3s);
    }
    return sumM;
  }

  private double flowM3s(ToDoubleFunction<Motor> speed) {
    double headM = headM();
    return links.stream().allMatch(link -> speed.applyAsDouble(link) == 0)
        ? 0
        : Roots.ofFalling(flow -> headM(speed, flow) - headM, 0, curve.flowM3s(1, 0));
  }

  private double equivalent(ToDoubleFunction<Motor> speed, double givenM3s) {
    if (links.stream().allMatch(link -> speed.applyAsDouble(link) == 0)) {
      return 0;
    }
    if (links.stream().allMatch(link -> speed.applyAsDouble(link) >= link.pump().maxSpeed())) {
      return 1;
    }
    return curve.speedFor(givenM3s, givenM3s > 0 ? headM() : headM(speed, 0));
  }

  /** The whole's speed with every link at its least. */
  double slowest() {
    ToDoubleFunction<Motor> least = link -> link.pump().minSpeed();
    double givenM3s = flowM3s(least);
    return givenM3s > 0 ? equivalent(least, givenM3s) : 0;
  }

  /** Has the links do what the regulators ask of the whole. */
  void command(double stepS) {
    sequencer.follow(whole.powered());
    if (!whole.powered()) {
      // The links keep their speeds until their turn, so that each still feeds the next.
      return;
    }
    if (whole.command() >= 1) {
      links.forEach(link -> link.setSpeed(link.pump().maxSpeed()));
    } else {
      split.adapt(stepS, links.stream().allMatch(Motor::running) ? flowM3s : 0);
      double wantedM3s = curve.flowM3s(whole.command(), headM());
      double[] speeds = split.speeds(wantedM3s, curve.headM(whole.command(), wantedM3s));
      links.forEach(link -> link.setSpeed(speeds[link.pump().index()]));
    }
  }

  private double modelledW() {
    return links.stream()
        .mapToDouble(link -> split.powerW(link.pump(), link.speed(), flowM3s))
        .sum();
  }

  /** As {@link Power}, for the links. */
  Figure powerW(Inputs inputs) {
    double sumW = 0;
    boolean measured = true;
    for (Motor link : links) {
      double ownW =
          Objects.requireNonNullElse(inputs.feedback(link.pump()), Feedback.NOTHING).powerW();
      measured &= ownW >= 0;
      sumW += ownW >= 0 ? ownW : split.powerW(link.pump(), link.speed(), flowM3s);
    }
    return new Figure(sumW, measured);
  }
}
