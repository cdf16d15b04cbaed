package org.pumpctl.box.scan;

import java.util.function.Consumer;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.signal.WallClockCheck;
import org.pumpctl.core.state.State;

/** Warns while the box has a clock that was never set. */
public final class ClockAlarm implements Consumer<State> {
  /** At boot, systemd moves a clock on to a likely date, so the network need not be waited for. */
  private static final double DELAY_S = 5;

  private final OrderQueue orderQueue;

  private double soundS;
  private boolean raised;

  public ClockAlarm(OrderQueue orderQueue) {
    this.orderQueue = orderQueue;
  }

  @Override
  public void accept(State state) {
    if (WallClockCheck.isSet(state.inputs().epochS())) {
      soundS = state.inputs().timeS();
    }
    if (raised != (state.inputs().timeS() - soundS > DELAY_S)) {
      raised = !raised;
      String message =
          "the clock is not set, so no readings are stored, and schedules and the tariff are ignored; connect the network, or fit a real-time clock";
      orderQueue.post(
          new Order.Notice("box", raised ? message : "", false, Order.Notice.Kind.CLOCK));
    }
  }
}
