package org.pumpctl.lab;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.BooleanSupplier;
import org.pumpctl.hal.Clock;

/** Waits on another process. The limit is only there to end a test that has failed. */
public final class Await {
  private static final double LIMIT_S = 60;

  private Await() {}

  public static void eventually(String what, BooleanSupplier condition) {
    double giveUpS = Clock.SYSTEM.nowS() + LIMIT_S;
    while (!condition.getAsBoolean()) {
      assertTrue(Clock.SYSTEM.nowS() < giveUpS, "never came true: " + what);
      Clock.SYSTEM.pause(0.01);
    }
  }
}
