package org.pumpctl.core.dispatch;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;

/**
 * Pumps in series, which the strategies see as one. Each real pump is a <em>link</em>. They start
 * from upstream and stop from downstream, so that none ever turns without the one that feeds it.
 * That holds by hand too.
 */
public final class Chain {
  /** The next link follows when this one is at, or down to, this share of its speed. */
  private static final double UNDER_WAY = 0.5;

  private final Motor whole;
  private final List<Motor> links;
  private final double gapS;

  Chain(Motor whole, List<Motor> links, double gapS) {
    this.whole = whole;
    this.links = links;
    this.gapS = Math.max(1e-9, gapS);
  }

  List<Motor> links() {
    return links;
  }

  /** Says at what speed the one pump would do as the links do. */
  public void setEquivalentSpeed(double speed) {
    whole.account.speed = speed;
  }

  /** Shares the one pump's work among the links that run. */
  public void setSpeeds(ToDoubleFunction<Motor> speed) {
    links.forEach(link -> link.setSpeed(speed.applyAsDouble(link)));
  }

  /** What protection or the technician stops, stops with all behind it at once. */
  void advance(Scan scan, IntPredicate led) {
    links.forEach(link -> link.advance(scan));
    boolean automatic = links.stream().allMatch(Motor::automatic);
    whole.setMode(automatic ? Motor.Mode.AUTO : Motor.Mode.OFF, 0, 0);
    int starved = 0;
    for (Motor link : links) {
      link.follow(
          automatic ? scan.permit().barred() | starved : -1,
          scan.permit().barredByHand() | starved);
      if (link.readyByHand() && fed(link) && led.test(link.bit())) {
        link.start(Motor.State.BY_HAND);
      }
      starved = link.powered() ? starved : -1 << (link.index() + 1);
    }
  }

  private boolean fed(Motor link) {
    if (link.index() == 0) {
      return true;
    }
    Motor feeder = links.get(link.index() - 1);
    return feeder.powered()
        && feeder.starts.sincePowerS() >= gapS
        && feeder.speed() >= UNDER_WAY * feeder.command();
  }

  /** Starts or stops at most one link, as the one pump is told. */
  void follow(IntPredicate led) {
    int staged = (int) links.stream().filter(Motor::staged).count();
    if (whole.powered()) {
      Motor next = staged < links.size() ? links.get(staged) : null;
      if (next != null && next.canStart() && fed(next) && led.test(next.bit())) {
        next.start(Motor.State.STAGED);
      }
    } else if (staged > 0
        && links.get(staged - 1).canStop()
        && (staged == links.size() || released(links.get(staged)))) {
      links.get(staged - 1).stop();
    }
  }

  /** One that will not stop does not hold up the rest for ever. */
  private boolean released(Motor behind) {
    Motor feeder = links.get(behind.index() - 1);
    return behind.starts.sincePowerS() >= gapS
        && (behind.speed() <= UNDER_WAY * feeder.speed()
            || behind.starts.sincePowerS() >= behind.pump().rampS());
  }
}
