package org.pumpctl.box.scan;

import java.util.function.Consumer;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.signal.WallClockCheck;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.Station;

/** Warns while a station that goes by the time of day has a clock that was never set. */
public final class ClockAlarm implements Consumer<State> {
  /** Long enough for the network to come up after a power cut, and set it. */
  private static final double DELAY_S = 600;

  private final OrderQueue orderQueue;
  private final WallClockCheck clock = new WallClockCheck(0);
  private double soundS;
  private boolean raised;

  public ClockAlarm(OrderQueue orderQueue) {
    this.orderQueue = orderQueue;
  }

  @Override
  public void accept(State state) {
    Station station = state.station();
    clock.update(station.scanS(), state.inputs().epochS());
    if (!Double.isNaN(clock.epochS()) || !goesByTheClock(station)) {
      soundS = state.inputs().timeS();
    }
    if (raised != (state.inputs().timeS() - soundS > DELAY_S)) {
      raised = !raised;
      String message =
          "the clock is not set, so schedules and the tariff are ignored; connect the network, or fit a real-time clock";
      orderQueue.post(
          new Order.Notice("box", raised ? message : "", false, Order.Notice.Kind.CLOCK));
    }
  }

  private static boolean goesByTheClock(Station station) {
    return station.tariff().varies()
        || station.panel().profiles().stream().anyMatch(profile -> profile.window() != null);
  }
}
