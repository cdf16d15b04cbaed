package org.pumpctl.box.scan;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.pumpctl.core.Controller;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.Station;

/**
 * The one thread that decides. However it ends, it leaves every output off.
 *
 * @param listener runs in the scan, so it must never wait: see {@link StateFeed}
 */
public record ScanLoop(
    Station station,
    Supplier<Controller> controller,
    Devices devices,
    Supplier<List<Order>> orders,
    Consumer<State> listener) {

  /**
   * Scans until the time is up or the thread is interrupted.
   *
   * @param beforeScan told each scan's time first, so that a simulated plant can catch up
   */
  public void run(
      Timebase time, double durationS, DoubleConsumer beforeScan, HealthCounters counters) {
    try {
      double dueS = time.monotonicS();
      for (double nowS = time.monotonicS(); nowS < durationS; nowS = time.monotonicS()) {
        beforeScan.accept(nowS);
        Controller inCharge = controller.get();
        State state =
            inCharge.step(
                devices.read(inCharge.station(), nowS, time.wallClock()).with(orders.get()));
        devices.write(state);
        listener.accept(state.with(counters.health()));
        counters.scanned(nowS, nowS - dueS, time.monotonicS() - nowS);
        // Missed scans are skipped, as a burst of them would all see the same readings.
        double nextS =
            (Math.floor(time.monotonicS() / station.scanS() + 0.1) + 1) * station.scanS();
        dueS = (Math.floor(nowS / station.scanS() + 0.1) + 1) * station.scanS();
        time.sleepUntil(Math.min(nextS, durationS + 1e-3));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      devices.stopAll();
    }
  }
}
