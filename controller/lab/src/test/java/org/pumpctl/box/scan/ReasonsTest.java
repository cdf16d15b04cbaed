package org.pumpctl.box.scan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.Bench;

/** Reasons that once read as false, or as nonsense. */
class ReasonsTest {
  private static String opening(State state) {
    return state.reason().replaceFirst(";.*", "");
  }

  @Test
  void aPumpOnHandIsToldApartFromThoseOnAuto() {
    Bench sump = new Bench(5, "sump");
    assertEquals("No pump is needed until the level rises to 1.4 m", opening(sump.run(10)));
    sump.orderQueue.post(new Order.Hand(sump.station().pumps().get(0), 1, 610));
    assertEquals(
        "p1 runs by hand for another 10 min. On auto: No pump is needed until the level rises to 1.4 m",
        opening(sump.run(10)));
  }

  @Test
  void aFloatIsCalledAFloatWhateverItsName() {
    Bench lift = new Bench(10, "lift-station");
    lift.until(3600, state -> state.activity() == State.Activity.RUNNING);
    String reason = opening(lift.run(2));
    assertTrue(
        reason.endsWith(" is pumping until the stop float \"off_float\" ends the cycle"), reason);
  }

  @Test
  void anAlarmThatCallsForPumpsSaysHowManyRun() {
    Bench sump = new Bench(150, "sump");
    sump.until(3600, state -> state.reason().contains("calls for every pump"));
    assertTrue(sump.run(5).reason().contains(": p1 and p2 are running;"), sump.state().reason());
  }
}
