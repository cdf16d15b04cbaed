package org.pumpctl.box.store;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** Measures whether the live heap grows over a simulated month of the tower. See scripts/bench. */
public final class MonthBench {
  private static final double DAY_S = 86_400;
  private static final int DAYS = 30;
  private static final int SPELL_DAYS = 7;

  /** The recorder's reel and the backlog fill and empty by about this much. */
  private static final double SLACK_MB = 0.5;

  private MonthBench() {}

  public static void main(String[] args) throws IOException {
    double[] heapMb = new double[DAYS];
    try (Unattended box = new Unattended("tower", false)) {
      for (int day = 0; day < DAYS; day++) {
        box.run(DAY_S);
        // The JVM skips a collection while another thread is inside native code that compresses.
        heapMb[day] = DoubleStream.generate(MonthBench::liveMb).limit(3).min().orElseThrow();
      }
    }
    double firstMb = Arrays.stream(heapMb, 0, SPELL_DAYS).max().orElseThrow();
    double lastMb = Arrays.stream(heapMb, DAYS - SPELL_DAYS, DAYS).max().orElseThrow();
    System.out.printf(
        Locale.ROOT,
        "a month of the tower: at most %.2f MB of live heap in its first week, and %.2f MB in its last%n",
        firstMb,
        lastMb);
    System.exit(lastMb <= firstMb + SLACK_MB ? 0 : 1);
  }

  /** As the collection left it, since other threads go on allocating. */
  private static double liveMb() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToDouble(pool -> pool.getCollectionUsage().getUsed() / 1e6)
        .sum();
  }
}
