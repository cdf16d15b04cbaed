package org.pumpctl.core.control.tariff;

import java.util.List;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.signal.WallClockCheck;
import org.pumpctl.model.station.Tariff;
import org.pumpctl.model.station.price.Market;
import org.pumpctl.model.station.price.PriceSchedule;
import org.pumpctl.model.station.price.PriceSeries;

/**
 * Keeps the dated prices that orders have brought, and says what energy costs now. Prices reach
 * control in no other way, so a replay has the same ones.
 */
public final class PriceBook {
  /** After a jump, the clock must run evenly for this long before a plan goes by it. */
  public static final double CLOCK_PROOF_S = 600;

  /** The past that is kept, for the last day to repeat from. */
  public static final long PAST_S = 2 * 86_400;

  /** Three weeks by the quarter hour. */
  public static final int MOST_ROWS = 2100;

  /** A station with no [prices] forgets those of a command this long after they have run out. */
  private static final long FORGETTING_S = 7 * 86_400;

  /** Prices that begin this soon are not missed. */
  private static final long SLIGHT_GAP_S = 300;

  private final Tariff tariff;
  private final boolean tariffVaries;
  private final WallClockCheck clock = new WallClockCheck(CLOCK_PROOF_S);
  private PriceSeries dated = PriceSeries.NONE;

  /** Counts the changes of the prices. */
  private int revision;

  private double perKwh = Double.NaN;

  /** The minute for which {@link #perKwh} was looked up. */
  private transient long minuteS = -1;

  public PriceBook(Tariff tariff) {
    this.tariff = tariff;
    tariffVaries = tariff.varies();
  }

  public void update(double stepS, Inputs inputs) {
    clock.update(stepS, inputs.epochS());
    double nowS = nowS();
    for (Order order : inputs.orders()) {
      if (order instanceof Order.Prices given) {
        replace(recent(dated.updatedBy(given.series()), nowS));
      }
    }
    if (tariff.market() == null && !dated.isEmpty() && nowS > dated.endS() + FORGETTING_S) {
      replace(PriceSeries.NONE);
    }
    if (!Double.isNaN(nowS) && minuteS != 60 * (long) (nowS / 60)) {
      minuteS = 60 * (long) (nowS / 60);
      perKwh = schedule().perKwh(minuteS);
    }
  }

  /** With no clock, the latest rows are the likeliest to be needed. */
  private static PriceSeries recent(PriceSeries all, double nowS) {
    if (all.isEmpty()) {
      return all;
    }
    long fromS =
        Double.isNaN(nowS)
            ? all.rows().descendingKeySet().stream()
                .limit(MOST_ROWS)
                .reduce(Math::min)
                .orElseThrow()
            : Math.min((long) nowS, all.endS()) - PAST_S;
    return all.between(fromS, all.endS()).first(MOST_ROWS);
  }

  private void replace(PriceSeries series) {
    revision += series.equals(dated) ? 0 : 1;
    dated = series;
    minuteS = -1;
  }

  /** Takes the prices that were saved before a restart. */
  public void restore(PriceSeries saved) {
    dated = saved.first(MOST_ROWS);
  }

  public PriceSeries dated() {
    return dated;
  }

  PriceSchedule schedule() {
    return new PriceSchedule(tariff, dated);
  }

  /** Whether it matters when energy is used. */
  public boolean varies() {
    return tariffVaries || !dated.isEmpty();
  }

  /** Has the plan made anew, after a change of the settings. */
  public void revise() {
    revision++;
  }

  int revision() {
    return revision;
  }

  /** Seconds since 1970; NaN while the clock cannot be believed. */
  double nowS() {
    return clock.epochS();
  }

  /** The price now, or as it last was while the clock cannot be believed. NaN if none is known. */
  public double perKwh() {
    return perKwh;
  }

  public void report(List<Alarm> diagnostics) {
    Market market = tariff.market();
    double nowS = nowS();
    if ((market == null && dated.isEmpty())
        || Double.isNaN(nowS)
        || !Double.isNaN(dated.at((long) nowS))
        || !Double.isNaN(dated.at((long) nowS + SLIGHT_GAP_S))) {
      return;
    }
    String state =
        dated.isEmpty()
            ? "no prices have come"
            : nowS >= dated.endS()
                ? "the prices ran out at " + schedule().format(dated.endS())
                : "there are no prices until " + schedule().format(dated.nextS((long) nowS));
    String meanwhile =
        !tariff.prices().isEmpty()
            ? "the tariff applies"
            : dated.isEmpty()
                ? "the pumps run with no regard for price"
                : "those of the last day repeat";
    String advice =
        market == null || market.file() == null
            ? "check what sends the prices command"
            : "check what writes prices.file, and run pumpctl check";
    diagnostics.add(Precedence.PRICES.alarm("market", state + ", so " + meanwhile + "; " + advice));
  }
}
