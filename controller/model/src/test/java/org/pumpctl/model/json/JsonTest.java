package org.pumpctl.model.json;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Random;
import org.junit.jupiter.api.Test;

class JsonTest {
  @Test
  void aNumberIsRoundedHalfUpAsItIsWritten() {
    Random random = new Random(1);
    for (int i = 0; i < 100_000; i++) {
      int decimals = random.nextInt(10);
      double any = random.nextGaussian() * Math.pow(10, random.nextInt(24) - 10);
      double tie = (Math.rint(any) + 0.5) / Math.pow(10, decimals);
      for (double value : new double[] {any, tie, Math.nextDown(tie)}) {
        assertEquals(
            BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).doubleValue(),
            new Json().put("x", value, decimals).members().number("x"));
      }
    }
  }
}
