package org.pumpctl.core.control.series;

import java.util.List;
import org.pumpctl.core.control.Motor;
import org.pumpctl.core.control.pump.StopGap;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.Permit;
import org.pumpctl.model.station.SeriesChain;
import org.pumpctl.model.station.Station;

/**
 * Starts pumps in series from upstream and stops them from downstream, so that none ever turns
 * without the one that feeds it. That holds by hand too.
 */
public final class StartSequencer {
  /** The next link follows when this one is at, or down to, this share of its speed. */
  private static final double UNDER_WAY = 0.5;

  private final List<Motor> links;
  private final double gapS;

  StartSequencer(List<Motor> links, double gapS) {
    this.links = links;
    this.gapS = gapS;
  }

  /** The motors of a station's pumps if they are in series, and else none. */
  public static List<Motor> linksOf(Station station) {
    double feedbackS = station.limits().faultResponses().feedbackS();
    return SeriesChain.asOne(station).pumps().size() == station.pumps().size()
        ? List.of()
        : station.pumps().stream()
            .map(pump -> new Motor(pump, List.of(), feedbackS, new StopGap(0)))
            .toList();
  }

  boolean automatic() {
    return links.stream().allMatch(Motor::automatic);
  }

  /**
   * Moves on to a new scan. What protection or the technician stops, stops with all behind it at
   * once.
   */
  void advance(Inputs inputs, double stepS, Permit permit) {
    for (Motor link : links) {
      link.advance(inputs.timeS(), stepS, inputs.feedback(link.pump()));
      inputs.orders().forEach(link::apply);
    }
    int barred = automatic() ? permit.barred() : -1;
    int starved = 0;
    for (Motor link : links) {
      link.follow(Permit.barring(barred | starved, permit.barredByHand() | starved), false);
      if (link.readyForHandOrTest() && fed(link)) {
        link.start();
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
        && feeder.sincePowerS() >= Math.max(1e-9, gapS)
        && feeder.speed() >= UNDER_WAY * feeder.command();
  }

  /** Starts or stops at most one link. */
  void follow(boolean wanted) {
    int running = (int) links.stream().filter(Motor::running).count();
    if (wanted && running < links.size() && fed(links.get(running))) {
      links.get(running).start();
    } else if (!wanted
        && running > 0
        && (running == links.size() || released(links.get(running)))) {
      links.get(running - 1).stop();
    }
  }

  /** One that will not stop does not hold up the rest for ever. */
  private boolean released(Motor behind) {
    Motor feeder = links.get(behind.index() - 1);
    return behind.sincePowerS() >= Math.max(1e-9, gapS)
        && (behind.speed() <= UNDER_WAY * feeder.speed()
            || behind.sincePowerS() >= behind.pump().rampS());
  }
}
