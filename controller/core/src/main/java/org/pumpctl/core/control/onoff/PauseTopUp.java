package org.pumpctl.core.control.onoff;

import org.jspecify.annotations.Nullable;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.control.tariff.PriceBook;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.dispatch.Request;
import org.pumpctl.core.dispatch.Scan;
import org.pumpctl.core.dispatch.Strategy;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.signal.LowPass;
import org.pumpctl.core.signal.WallClockCheck;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Tariff;
import org.pumpctl.model.station.panel.Panel;

/** Takes a tank to stop ahead of a scheduled pause, so that the whole band is there to carry it. */
public final class PauseTopUp extends ControlBlock implements Strategy {
  /** The fill is allowed this many times as long as it is expected to take. */
  private static final double MARGIN = 1.25;

  /** A tank that lacks less than this share of its band is not worth a start. */
  private static final double LEAST_MISSING = 0.05;

  /**
   * Until a fill has been seen, it is taken to run at this share of a pump's flow, as a weak well
   * or a slow drive may have it.
   */
  private static final double FIRST_SHARE = 0.33;

  /**
   * The time is planned for a gain of at least this share of the flow, however high the demand is
   * just now.
   */
  private static final double LEAST_GAIN = 0.2;

  /**
   * One fill, and one more if that has ended early. A sensor on the riser reads low after every
   * stop, and would ask for ever.
   */
  private static final int MOST_FILLS = 2;

  /** A source that has given this share of the band unhindered is taken to feed the pumps. */
  private static final double PROVING_FILL = 0.25;

  private final PlanStrategy plan;
  private final boolean applies;
  private final Panel panel;
  private final Tariff calendar;
  private final WallClockCheck clock = new WallClockCheck(PriceBook.CLOCK_PROOF_S);

  /** The mean flow of a fill, with any rests of its source. */
  private final LowPass fill;

  private final LowPass load;

  /** What has been pumped since a fill was last slowed by its source, or had no pump. */
  private double unhinderedM3;

  private int fills;
  private double lastInS;

  public PauseTopUp(ControlBlock owner, PlanStrategy plan) {
    super(owner);
    this.plan = plan;
    panel = station.panel();
    applies =
        control.mode() == Control.Mode.PULSE && !circuit.isPressurised() && panel.schedulesAPause();
    calendar = station.tariff();
    fill = new LowPass(tuning.crossingS(), FIRST_SHARE * unitM3s);
    load = new LowPass(tuning.crossingS() / 4);
  }

  @Override
  public @Nullable Request request(Scan scan) {
    if (!applies || !observer.sensed() || scan.permit().frozen()) {
      return null;
    }
    double stepS = scan.stepS();
    Inputs inputs = scan.inputs();
    double position = target.position();
    clock.update(stepS, inputs.epochS());
    load.update(stepS, observer.demandM3s());
    if (group.roster.paused()) {
      fills = 0;
    } else if (group.cycle.open()) {
      fill.update(stepS, observer.supplyM3s());
      unhinderedM3 = hindered() ? 0 : unhinderedM3 + observer.supplyM3s() * stepS;
    }
    // The plan goes by the pumps' curves, so on a weak well it would begin far too late.
    if ((plan.providesForPauses() && unhinderedM3 > PROVING_FILL * tuning.bandM3())
        || group.cycle.forced()
        || group.roster.paused()
        || position > 1 - LEAST_MISSING
        || Double.isNaN(clock.epochS() + load.value())) {
      return null;
    }
    double weekS = calendar.weekS(clock.epochS());
    double inS = panel.untilPauseS(weekS, inputs::lastKnown);
    // A pause may pass unseen, as in a power cut.
    fills = inS > lastInS ? 0 : fills;
    lastInS = inS;
    double neededS =
        (1 - position)
            * tuning.bandM3()
            / Math.max(LEAST_GAIN * fill.value(), fill.value() - load.value());
    // The second is as late as it can be.
    if (fills < MOST_FILLS
        && inS <= (fills == 0 ? MARGIN * neededS : Math.min(neededS, group.sinceSwitchS()))
        && group.any(
            m ->
                m.staged()
                    || (m.ready() && m.hasStartsLeft(2) && inS > m.pump().limits().minRunS()))) {
      fills++;
      return runToStop("it is topping up before the pause at " + Tariff.format(weekS + inS));
    }
    return null;
  }

  private boolean hindered() {
    return !group.any(Motor::inService)
        || group.any(m -> m.regulating() && m.speedLimits.atSourceLimit(m.command()));
  }
}
