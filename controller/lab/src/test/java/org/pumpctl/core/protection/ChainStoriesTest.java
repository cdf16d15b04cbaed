package org.pumpctl.core.protection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pumpctl.lab.Examples.edits;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.core.scan.Order;
import org.pumpctl.lab.Examples;
import org.pumpctl.sim.plant.PumpFault;

class ChainStoriesTest {
  private static Scenario running() {
    Scenario chain = new Scenario(40, "highlift");
    chain.run(90);
    assertEquals(2, chain.running());
    return chain;
  }

  @ParameterizedTest
  @CsvSource({
    "0, TRIPPED, drive-fault first",
    "1, TRIPPED, drive-fault second",
    "0, OUT_OF_REACH, drive-lost first",
    "1, ISOLATED, no-start second"
  })
  void theChainStopsWhenALinkFailsAndReturnsWithIt(int link, PumpFault fault, String alarm) {
    Scenario chain = running();
    chain.plant.afflict(chain.pump(link), fault);
    chain.until(fault == PumpFault.ISOLATED ? 10 : 5, () -> chain.running() == 0);
    assertEquals(List.of(alarm), chain.raised());
    chain.run(20);
    assertEquals(0, chain.running());
    chain.plant.afflict(chain.pump(link), PumpFault.NONE);
    chain.until(900, () -> chain.value() > 6.45 && chain.running() == 2);
    assertTrue(
        chain.states.stream()
            .noneMatch(state -> state.pumps().get(1).run() && !state.pumps().get(0).run()));
  }

  @Test
  void aBlockedChainIsFoundByItsPower() {
    Scenario chain = new Scenario(45, "highlift", edits(Examples.SMOOTH_CHAIN));
    chain.run(90);
    chain.plant.afflict(chain.pump(1), PumpFault.BLOCKED);
    chain.until(60, () -> chain.running() == 0);
    assertEquals(List.of("no-flow first+second"), chain.raised());
  }

  @Test
  void aFirstLinkThatWillNotStartKeepsTheSecondFromStarting() {
    Scenario chain = new Scenario(40, "highlift");
    chain.plant.afflict(chain.pump(0), PumpFault.ISOLATED);
    chain.untilAlarm(60, "no-start");
    assertEquals(0, chain.state().pumps().get(1).starts());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void switchingOffEitherStopsBoth(int link) {
    Scenario chain = running();
    chain.order(new Order.Off(chain.pump(link)));
    chain.until(0.1, () -> chain.running() == 0);
    chain.order(new Order.Auto(chain.pump(link)));
    chain.until(20, () -> chain.running() == 2);
  }

  @Test
  void byHandALinkWaitsForTheOneThatFeedsIt() {
    Scenario chain = running();
    chain.order(new Order.Hand(chain.pump(1), 0.9, 600));
    chain.run(30);
    assertEquals(0, chain.running());
    chain.order(new Order.Hand(chain.pump(0), 0.9, 60));
    chain.until(5, () -> chain.running() == 2);
    chain.until(60, () -> chain.running() == 0);
  }

  @Test
  void aLinksStartLimitHoldsTheWholeChainOverARestart() {
    Scenario chain =
        new Scenario(40, "highlift", "[pumps.second]", "[pumps.second]\nmax_starts_per_hour = 1");
    chain.run(90);
    chain.restart();
    chain.run(600);
    assertEquals(2, chain.starts());
    assertTrue(chain.state().reason().contains("start limit"), chain.state().reason());
  }
}
