package org.pumpctl.core.signal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import org.junit.jupiter.api.Test;

class ExponentialBackoffTest {
  private final ExponentialBackoff backoff = new ExponentialBackoff(1, 2);

  private int waitS(double load) {
    int waitedS = 0;
    for (; !backoff.due(); waitedS++) {
      backoff.advance(1, load);
    }
    return waitedS;
  }

  @Test
  void eachFailureTriplesTheWaitUpToALimitAndASuccessEndsThat() {
    for (int expectedS : new int[] {30, 90, 270, 810, 1800, 1800}) {
      assertEquals(expectedS, waitS(10));
      backoff.failed();
      assertFalse(backoff.clear());
    }
    backoff.succeeded();
    assertEquals(30, waitS(10));
  }

  @Test
  void aClearFallInTheLoadEndsALongWait() {
    waitS(10);
    backoff.failed();
    assertEquals(90, waitS(9.5));
    backoff.failed();
    assertEquals(9, waitS(5));
    backoff.failed();
    assertEquals(810, waitS(5));
  }

  @Test
  void aLoadThatFallsBackToWhereATestHasFailedEndsNoWait() {
    waitS(10);
    backoff.failed();
    waitS(20);
    backoff.failed();
    assertEquals(270, waitS(10));
  }
}
