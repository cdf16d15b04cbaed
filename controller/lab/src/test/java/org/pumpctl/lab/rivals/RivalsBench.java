package org.pumpctl.lab.rivals;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.rig.Box;
import org.pumpctl.lab.rig.PlantController;
import org.pumpctl.model.data.demand.Demand;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.price.PriceSeries;
import org.pumpctl.sim.plant.Conditions;

/** Races pumpctl against tuned rivals on the same plants. Name races to run only those. */
public final class RivalsBench {
  static final List<String> CURVES =
      List.of("wilo-veroline-50-150", "wilo-veroline-80-115", "wilo-stratos-80-1-12", "3k-6a");
  static final double STEP_S = 120;
  static final double RAMPS_S = 1200;

  /** In flows of one pump. Each step crosses a staging point or comes near one. */
  static final double[] STEPS = {0.5, 1.2, 0.7, 1.6, 2.3, 1.4, 2.5, 1.8, 0.6, 1.05, 2.1, 0.8};

  /**
   * A rival that never stops a pump would never dip, so it may use no more energy than this over
   * pumpctl's.
   */
  private static final double ALLOWANCE = 1.03;

  /** No constant was chosen on these plants. */
  private static final long FIRST_SEED = 1001;

  private static final int MAINS = 100;
  private static final int RUNS = 700;
  private static final int SEARCHES = 3;
  private static boolean missed;

  private RivalsBench() {}

  public static void main(String[] names) {
    say("Demand is %s", BenchmarkDemand.origin());
    for (String name :
        names.length > 0
            ? List.of(names)
            : List.of("steps", "ramps", "mains", "day", "tower", "prices")) {
      switch (name) {
        case "steps" -> {
          steps(0);
          steps(0.05);
        }
        case "ramps" -> ramps();
        case "day" -> days();
        case "mains" -> mains();
        case "tower" -> towers();
        case "prices" -> markets();
        default -> throw new IllegalArgumentException("there is no race " + name);
      }
    }
    System.exit(missed ? 1 : 0);
  }

  static PlantController plainSwitch(Station station) {
    return PlantController.plainSwitch(station, Pump::limits);
  }

  static double stepDemand(double timeS) {
    return STEPS[Math.min(STEPS.length - 1, (int) (timeS / STEP_S))];
  }

  static BoosterRace stepRace(String curve, int litres, Conditions conditions) {
    return new BoosterRace(
        curve, litres, conditions, RivalsBench::stepDemand, STEPS.length * STEP_S);
  }

  private static void steps(double wear) {
    say("Steps, %.0f %% wear: error in bar·s of pumpctl, the tuned PI and a switch", 100 * wear);
    double mean =
        conclude(
            CURVES.stream()
                .flatMap(curve -> Stream.of(300, 750, 2000).map(litres -> Map.entry(curve, litres)))
                .toList()
                .parallelStream()
                .map(
                    plant ->
                        pressure(
                            plant.getKey() + ", " + plant.getValue() + " l",
                            stepRace(
                                plant.getKey(), plant.getValue(), Conditions.USUAL.with(1, wear))))
                .toList(),
            1);
    missed |= mean > 0.7;
    say("  the target for the mean is 0.7");
  }

  static BoosterRace rampRace(String curve) {
    return new BoosterRace(
        curve, 750, Conditions.USUAL, t -> 2.6 - 2.1 * Math.abs(t % 600 / 300 - 1), RAMPS_S);
  }

  private static void ramps() {
    say("Ramps: error in bar·s of pumpctl, the tuned PI and a switch");
    conclude(CURVES.parallelStream().map(curve -> pressure(curve, rampRace(curve))).toList(), 1);
  }

  private static void mains() {
    say("Random boosters on elastic mains: pumpctl's error over a default PI's");
    List<Result> results =
        LongStream.range(FIRST_SEED, FIRST_SEED + MAINS)
            .parallel()
            .mapToObj(seed -> new Result(new LongMainRace(seed).ratio(), "seed " + seed))
            .toList();
    conclude(results, 1);
    double mean =
        Math.exp(results.stream().mapToDouble(r -> Math.log(r.ratio())).average().orElseThrow());
    missed |= mean > 0.5;
    say("  geometric mean %.3f; its target is 0.5", mean);
  }

  record Result(double ratio, String line) {}

  static BoosterRace.Score steadiest(BoosterRace race, double mostOverHull) {
    return race.run(
        new Cascade(
            race.station,
            Search.bestOf(
                SEARCHES,
                knobs -> {
                  BoosterRace.Score score = race.run(new Cascade(race.station, knobs));
                  return Math.log(score.errorBarS())
                      + 100 * Math.max(0, score.overHull() - mostOverHull);
                },
                Cascade.USUAL,
                RUNS)));
  }

  private static Result pressure(String name, BoosterRace race) {
    BoosterRace.Score ours = race.run(new Box(race.station));
    BoosterRace.Score tuned = steadiest(race, ALLOWANCE * ours.overHull());
    return new Result(
        ours.errorBarS() / tuned.errorBarS(),
        String.format(
            Locale.ROOT,
            "%-30s %6.1f %6.1f %6.0f   energy over the hull %.3f, %.3f",
            name,
            ours.errorBarS(),
            tuned.errorBarS(),
            race.run(plainSwitch(race.station)).errorBarS(),
            ours.overHull(),
            tuned.overHull()));
  }

  /** A day of the town, less nearly all of its night flow, with each hour as long as is given. */
  static BoosterRace dayRace(String curve, int litres, double hourS) {
    Demand town = BenchmarkDemand.town();
    double[] hours =
        IntStream.range(0, 24)
            .mapToDouble(hour -> town.flowM3s((3 * 24 + hour + 0.5) * 3600))
            .toArray();
    DoubleSummaryStatistics day = Arrays.stream(hours).summaryStatistics();
    return new BoosterRace(
        curve,
        litres,
        Conditions.USUAL,
        t ->
            0.02
                + 2.2
                    * (hours[Math.min(23, (int) (t / hourS))] - day.getMin())
                    / (day.getMax() - day.getMin()),
        24 * hourS);
  }

  private static void days() {
    say(
        "A day with a quiet night: energy over the hull, and mean bar, of pumpctl, the tuned PI and a switch");
    conclude(
        Stream.concat(
                CURVES.stream().map(curve -> Map.entry(curve, 750)),
                Stream.of(300, 2000).map(litres -> Map.entry(CURVES.get(0), litres)))
            .toList()
            .parallelStream()
            .map(plant -> day(plant.getKey(), plant.getValue()))
            .toList(),
        1.035);
  }

  private static Result day(String curve, int litres) {
    BoosterRace quick = dayRace(curve, litres, 180);
    double setBar = quick.station.control().setpoint() / 1e5;
    double[] knobs =
        Search.best(
            tried -> {
              BoosterRace.Score score = quick.run(new Cascade(quick.station, tried));
              return score.overHull() + 10 * Math.max(0, setBar - score.meanBar());
            },
            Cascade.USUAL,
            RUNS);
    BoosterRace race = dayRace(curve, litres, 3600);
    List<BoosterRace.Score> scores =
        Stream.of(
                new Box(race.station), new Cascade(race.station, knobs), plainSwitch(race.station))
            .map(race::run)
            .toList();
    missed |= scores.get(0).meanBar() < setBar - 0.0005;
    return new Result(
        scores.get(0).overHull(),
        String.format(Locale.ROOT, "%-30s", curve + ", " + litres + " l")
            + scores.stream()
                .map(
                    score ->
                        String.format(
                            Locale.ROOT, "  %.3f at %.3f", score.overHull(), score.meanBar()))
                .collect(Collectors.joining()));
  }

  static Map<String, TowerRace> towerRaces() {
    Map<String, TowerRace> races = new LinkedHashMap<>();
    Station tower = Examples.station("tower");
    races.put("January", new TowerRace(tower, 0, 1, 1));
    races.put("July", new TowerRace(tower, 0, 27, 1));
    races.put("October, 5 % wear", new TowerRace(tower, 0.05, 39, 1));
    races.put(
        CURVES.get(1),
        new TowerRace(
            Examples.station(
                "tower", CURVES.get(0), CURVES.get(1), "\"12 m", "\"5 m", "\"17 m", "\"8 m"),
            0,
            12,
            1.5));
    races.put(
        CURVES.get(2),
        new TowerRace(
            Examples.station(
                "tower", CURVES.get(0), CURVES.get(2), "\"12 m", "\"1 m", "\"17 m", "\"3 m"),
            0,
            18,
            1));
    races.put(
        CURVES.get(3),
        new TowerRace(
            Examples.station(
                "tower", CURVES.get(0), CURVES.get(3), "\"12 m", "\"25 m", "\"17 m", "\"35 m"),
            0,
            44,
            1));
    return races;
  }

  private static void towers() {
    say(
        "The tower: bill over that of perfect foresight, of pumpctl, a tuned time switch and a float switch");
    conclude(
        towerRaces().entrySet().parallelStream()
            .map(named -> tower(named.getKey(), named.getValue()))
            .toList(),
        1.04);
  }

  /** The tower with no tariff, on each week of the market's prices. */
  static Map<String, TowerRace> marketRaces(double fees) {
    Station tower =
        Examples.station(
            "tower",
            "[tariff]",
            "[prices]\nadd = " + fees,
            "\"07:00\" = 0.28",
            "",
            "\"23:00\" = 0.12",
            "");
    PriceSeries market = BenchmarkPrices.series();
    Map<String, TowerRace> races = new LinkedHashMap<>();
    for (Instant midnight : BenchmarkPrices.weeks(market)) {
      LocalDate day = LocalDate.ofInstant(midnight, BenchmarkPrices.ZONE);
      races.put(
          day + ", fees " + fees,
          new TowerRace(tower, 0, Math.min(50, day.getDayOfYear() / 7), 1, market, midnight));
    }
    return races;
  }

  private static void markets() {
    say("Day-ahead prices are %s", BenchmarkPrices.origin());
    say("The tower on them: bill over that of perfect foresight, of pumpctl and a float switch");
    for (double fees : new double[] {0.15, 0.05}) {
      conclude(
          marketRaces(fees).entrySet().parallelStream()
              .map(named -> market(named.getKey(), named.getValue()))
              .toList(),
          1.03);
    }
  }

  private static Result market(String name, TowerRace race) {
    TowerRace.Score ours = race.run(new Box(race.station));
    TowerRace.Score plain = race.run(plainSwitch(race.station));
    return new Result(
        ours.bill() / race.leastBill(ours),
        String.format(
            Locale.ROOT, "%-30s a float switch %.3f", name, plain.bill() / race.leastBill(plain)));
  }

  private static Result tower(String name, TowerRace race) {
    Control.Band band = race.station.control().band();
    double[] knobs =
        Search.best(
            tried -> {
              TowerRace.Score score = race.run(new TimeSwitch(race.station, tried));
              return Math.log(score.bill()) + Math.max(0, band.start() - 0.1 - score.lowestM());
            },
            Search.filled(TimeSwitch.KNOBS, 0.5),
            90);
    List<TowerRace.Score> scores =
        Stream.of(
                new Box(race.station),
                new TimeSwitch(race.station, knobs),
                plainSwitch(race.station))
            .map(race::run)
            .toList();
    double[] ratios =
        scores.stream().mapToDouble(score -> score.bill() / race.leastBill(score)).toArray();
    return new Result(
        ratios[0],
        String.format(
            Locale.ROOT,
            "%-30s %.3f  %.3f  %.3f   pumpctl's level %.2f to %.2f m",
            name,
            ratios[0],
            ratios[1],
            ratios[2],
            scores.get(0).lowestM(),
            scores.get(0).highestM()));
  }

  /** The target holds for each plant. Gives their mean. */
  private static double conclude(List<Result> results, double target) {
    results.forEach(result -> say("  %.3f  %s", result.ratio(), result.line()));
    long misses = results.stream().filter(result -> result.ratio() > target).count();
    missed |= misses > 0;
    double mean = results.stream().mapToDouble(Result::ratio).average().orElseThrow();
    say("  mean %.3f; %d of %d miss the target of %s", mean, misses, results.size(), target);
    return mean;
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static void say(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
