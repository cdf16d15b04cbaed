package org.pumpctl.box.history;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.pumpctl.model.json.Json;

/**
 * Writes a long history quickly, through the same code as a station's: a sump's level, its pumps,
 * and their starts and stops.
 */
public final class Years {

  private static final int CYCLE_S = 1800;

  private Years() {}

  /**
   * It has 8 channels, and one more for each pump. A pump starts each half hour, and an alarm comes
   * each day. The last {@code fineDays} have a reading in each minute, and the others in each hour.
   */
  public static void write(Path folder, Instant end, int days, int fineDays, int pumps) {
    SplittableRandom random = new SplittableRandom(days);
    long endS = end.getEpochSecond() / 3600 * 3600;
    long seq = 0;
    double volumeM3 = 0;
    Map<String, Totals.Use> uses = new LinkedHashMap<>();
    try (History history = History.toKeep(folder)) {
      Averager averager = new Averager();
      for (long hourS = endS - days * 86_400L; hourS < endS; hourS += 3600) {
        int stepS = endS - hourS > fineDays * 86_400L ? 3600 : 60;
        for (long timeS = hourS; timeS < hourS + 3600; timeS += stepS) {
          for (long sampleS = timeS; sampleS < timeS + stepS; sampleS += stepS / 2) {
            sample(averager, sampleS + random.nextInt(stepS / 2), stepS / 2.0, pumps, random);
          }
          history.readings.add(timeS, averager.take(), ZoneOffset.UTC);
        }
        for (long timeS = hourS; timeS < hourS + 3600; timeS += CYCLE_S) {
          String pump = "p" + (1 + timeS / CYCLE_S % pumps);
          add(
              history,
              ++seq,
              timeS + 1200,
              "start",
              new Json().put("pump", pump),
              pump + " started. " + pump + " is emptying the sump to 0.5 m; inflow is 5.6 l/s");
          add(
              history,
              ++seq,
              timeS + 1799,
              "stop",
              new Json().put("pump", pump),
              pump + " stopped. The level is 0.50 m, and a pump starts at 1.4 m");
          uses.merge(pump, new Totals.Use(1, 1 / 6.0), Totals.Use::plus);
          volumeM3 += 8 + 4 * random.nextDouble();
        }
        history.days.count(
            new Totals(
                LocalDate.ofEpochDay(hourS / 86_400).toString(),
                volumeM3 / 20,
                volumeM3,
                Map.copyOf(uses),
                Double.NaN,
                Double.NaN));
        if (hourS % 86_400 == 7200) {
          Json facts =
              new Json()
                  .put("code", "high-level")
                  .put("subject", "level")
                  .put("severity", random.nextInt(5) == 0 ? "critical" : "warning");
          add(
              history,
              ++seq,
              hourS + 3599,
              "alarm",
              facts,
              "Alarm high-level on level: it has passed 1.9 m");
          add(history, ++seq, hourS + 3599, "cleared", facts, "Cleared high-level on level");
        }
        if (hourS % (5 * 86_400) == 0 || hourS + 3600 == endS) {
          assertTrue(history.save(true), history::trouble);
        }
      }
    }
  }

  private static void sample(
      Averager averager, long timeS, double seconds, int pumps, SplittableRandom random) {
    long intoS = timeS % CYCLE_S;
    boolean runs = intoS >= 1200;
    averager.add(
        "sensors.level",
        (runs ? 1.4 - 0.9 * (intoS - 1200) / 600 : 0.5 + 0.9 * intoS / 1200)
            + random.nextGaussian(0, 0.003),
        seconds);
    averager.add("sensors.high_float", 0, seconds);
    averager.add("sensors.current", runs ? random.nextGaussian(6, 0.1) : 0, seconds);
    averager.add("demand_m3h", random.nextGaussian(20, 1), seconds);
    averager.add("flow_m3h", runs ? random.nextGaussian(60, 1) : 0, seconds);
    averager.add("power_kw", runs ? random.nextGaussian(3, 0.1) : 0, seconds);
    averager.add("control.start", 1.4, seconds);
    averager.add("control.stop", 0.5, seconds);
    for (int pump = 0; pump < pumps; pump++) {
      averager.add(
          "pumps.p" + (pump + 1) + ".running",
          runs && timeS / CYCLE_S % pumps == pump ? 1 : 0,
          seconds);
    }
  }

  private static void add(
      History history, long seq, long timeS, String type, Json facts, String message) {
    history.events.add(
        EventTable.Entry.of(
            seq,
            new Json()
                .put("seq", seq)
                .put("t", (double) timeS % 1e7, 3)
                .put("clock", Instant.ofEpochSecond(timeS).toString())
                .put("station", "sump")
                .put("simulated", true)
                .put("type", type)
                .putAll(facts)
                .put("message", message)
                .members()));
  }
}
