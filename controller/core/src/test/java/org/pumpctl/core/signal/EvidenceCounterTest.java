package org.pumpctl.core.signal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EvidenceCounterTest {
  /**
   * The time of the sample that trips it, with a sample each 0.1 s; NaN if none does in a minute.
   */
  private static double tripsAt(EvidenceCounter counter, IntToDoubleFunction sample) {
    for (int i = 0; i < 600; i++) {
      double reading = sample.applyAsDouble(i);
      if (counter.update(0.1, reading, reading == 1)) {
        return i / 10.0;
      }
    }
    return Double.NaN;
  }

  @Test
  void anUnbrokenFaultTripsAfterItsDelayAndNeverOnOneSample() {
    assertEquals(2, tripsAt(new EvidenceCounter(2, 0), i -> 1));
    assertEquals(0.1, tripsAt(new EvidenceCounter(0, 0), i -> 1));
    assertFalse(new EvidenceCounter(0, 0).update(1000, true));
  }

  @Test
  void aFaultThatIsThereHalfOfTheTimeTripsAndARareOneDoesNot() {
    assertEquals(8, tripsAt(new EvidenceCounter(2, 0), i -> i % 2), 0.2);
    assertEquals(Double.NaN, tripsAt(new EvidenceCounter(0, 0), i -> i % 4 == 0 ? 1 : 0));
  }

  @Test
  void aLostSampleNeitherAddsNorClears() {
    assertEquals(4, tripsAt(new EvidenceCounter(2, 0), i -> i % 2 == 0 ? 1 : Double.NaN));
    EvidenceCounter counter = new EvidenceCounter(2, 0);
    counter.set(true);
    assertTrue(IntStream.range(0, 9).allMatch(i -> counter.update(100, Double.NaN, false)));
  }

  @Test
  void itClearsOnlyAfterItsOwnDelayAndNotWhileTheFaultFlickers() {
    EvidenceCounter counter = new EvidenceCounter(0, 5);
    counter.set(true);
    assertTrue(IntStream.range(0, 100).allMatch(i -> counter.update(1, i % 2 == 1)));
    assertEquals(5, IntStream.range(0, 100).filter(i -> counter.update(1, false)).count());
  }
}
