package org.pumpctl.box.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;
import org.pumpctl.core.Controller;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.Bench;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.rig.Box;
import org.pumpctl.lab.rig.Rig;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.demand.DemandSweep;

/**
 * Times the control step with ten pumps, with Java's usual compilers and with only the light one,
 * which a running controller uses. See scripts/bench.
 */
@org.openjdk.jmh.annotations.State(Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 3)
@Measurement(iterations = 4, time = 3)
@Fork(
    value = 1,
    jvmArgs = {"-XX:+UseSerialGC", "-Xmn8m"})
public class StepBench {
  private static final double TARGET_US = 50;
  private static final int SCANS = 20_000;
  private static final List<String> CURVES =
      List.of("wilo-veroline-50-150", "wilo-veroline-80-115");

  @Param({"waterworks", "booster", "unequal booster", "tower"})
  public String name;

  private final List<Inputs> scans = new ArrayList<>();
  private Station station;
  private Controller controller;
  private int next;

  /** A new controller decides alike on these scans, so the loop is as good as closed. */
  @Setup
  public void record() {
    station =
        switch (name) {
          case "booster" -> withTenDrives("booster", "rs485", 1, "750 l", "2500 l");
          case "unequal booster" ->
              withTenDrives(
                  "booster",
                  "rs485",
                  2,
                  "750 l",
                  "2500 l",
                  "3.7 bar",
                  "3.2 bar",
                  "3.5 bar",
                  "3.1 bar",
                  "4.0 bar",
                  "3.3 bar",
                  "3.0 bar",
                  "2.7 bar",
                  "suction_sensor = \"suction\"",
                  "suction_sensor = \"suction\"\nsuction_pressure = \"2.2 bar\"");
          case "tower" ->
              withTenDrives("tower", "plant", 1, "45 m3/h", "225 m3/h", "50 m2", "250 m2");
          default -> Examples.station(name);
        };
    Box box = new Box(station);
    Rig rig = new Rig(station, new DemandSweep(station), box);
    rig.start = Bench.EPOCH;
    for (int i = 0; i < SCANS; i++) {
      scans.add(rig.scan());
    }
    controller = box.controller();
  }

  private static Station withTenDrives(String example, String bus, int kinds, String... edits) {
    int given = Examples.station(example).pumps().size();
    String added =
        IntStream.rangeClosed(given + 1, 10)
            .mapToObj(
                n ->
                    "[pumps.p"
                        + n
                        + "]\ncurve = \"../data/curves/"
                        + CURVES.get(n % kinds)
                        + ".csv\"\n"
                        + Examples.DRIVE_2
                            .replace("unit = 2", "unit = " + (20 + n))
                            .replace("rs485", bus)
                        + "\n")
            .collect(Collectors.joining());
    return Examples.station(
        example, Examples.edits(List.of(edits), "[pumps.p1]", added + "[pumps.p1]"));
  }

  @Benchmark
  public State step() {
    if (next == 0) {
      controller = new Controller(station, true);
    }
    State state = controller.step(scans.get(next));
    next = (next + 1) % SCANS;
    return state;
  }

  public static void main(String[] args) throws RunnerException {
    boolean met = true;
    for (int tier : List.of(4, 1)) {
      Runner runner =
          new Runner(
              new OptionsBuilder()
                  .include(StepBench.class.getName())
                  .jvmArgsAppend("-XX:TieredStopAtLevel=" + tier)
                  .shouldFailOnError(true)
                  .verbosity(VerboseMode.SILENT)
                  .build());
      for (RunResult result : runner.run()) {
        Statistics us = result.getPrimaryResult().getStatistics();
        met &= us.getMean() <= TARGET_US;
        System.out.printf(
            Locale.ROOT,
            "%s with ten pumps, %s compiler: a step takes %.1f us (target %.0f us); 99.9 %% take under %.0f us%n",
            result.getParams().getParam("name"),
            tier == 1 ? "light" : "optimising",
            us.getMean(),
            TARGET_US,
            us.getPercentile(99.9));
      }
    }
    System.exit(met ? 0 : 1);
  }
}
