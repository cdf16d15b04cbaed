package org.pumpctl.lab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import org.pumpctl.box.json.StateJson;
import org.pumpctl.core.Controller;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.Simulation;
import org.pumpctl.sim.Summary;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.plant.Ledger;
import org.pumpctl.sim.plant.Plant;

/** Whatever the station and the demand, the limits hold, water is conserved and runs repeat. */
// jqwik has a tag of its own, and does not see LongRun.
@Tag("long")
class RandomStationsTest {
  private static final List<String> CURVES =
      List.of("3k-6a", "wilo-stratos-80-1-12", "wilo-veroline-50-150", "wilo-veroline-80-115");

  private static Station station(SplittableRandom random) {
    return random.nextBoolean() ? vesselStation(random) : tankStation(random);
  }

  private static Station tankStation(SplittableRandom random) {
    boolean fills = random.nextBoolean();
    return Examples.station(
        "tower",
        "\"pulse\"",
        random.nextBoolean() ? "\"pulse\"" : "\"speed\"\nsetpoint = \"2.5 m\"",
        "start = \"1.5",
        fills ? "start = \"1.5" : "start = \"3.7",
        "stop = \"3.7",
        fills ? "stop = \"3.7" : "stop = \"1.5",
        "50 m2",
        random.nextInt(1, 20) / 10.0 + " m2",
        "\"1 s\"",
        '"' + Integer.toString(random.nextInt(1, 11)) + " s\"",
        "hour = 6",
        "hour = " + random.nextInt(1, 20));
  }

  private static Station vesselStation(SplittableRandom random) {
    StringBuilder pumps = new StringBuilder();
    int count = random.nextBoolean() ? random.nextInt(3, 6) : 16;
    for (int i = 3; i <= count; i++) {
      pumps.append(i == 3 ? "" : "\n[pumps.p" + i + "]\n");
      pumps.append(
          random.nextBoolean()
              ? Examples.DRIVE_3.replace("= 3", "= " + i)
              : "relay = { gpio = " + (i + 5) + ", active = \"low\" }");
      pumps.append(
          random.nextInt(4) == 0 ? "\ncurve = \"../data/curves/wilo-veroline-80-115.csv\"" : "");
      pumps.append(random.nextInt(4) == 0 ? "\nmax_starts_per_day = " + random.nextInt(1, 9) : "");
    }
    boolean pulse = random.nextBoolean();
    return Examples.station(
        "booster",
        "wilo-veroline-50-150",
        CURVES.get(random.nextInt(CURVES.size())),
        Examples.DRIVE_3,
        pumps.toString(),
        "\"speed\"",
        pulse ? "\"pulse\"" : "\"speed\"",
        "setpoint =",
        pulse ? "#" : "setpoint =",
        "750 l",
        random.nextInt(50, 8000) + " l",
        "100 ms",
        random.nextInt(2, 20) * 50 + " ms",
        "\"4 s\"",
        '"' + Integer.toString(random.nextInt(1, 20)) + " s\"",
        "hour = 30",
        "hour = " + random.nextInt(1, 60),
        "min_run = \"10",
        "min_run = \"" + random.nextInt(90),
        "min_rest = \"10",
        "min_rest = \"" + random.nextInt(90));
  }

  private static DoubleUnaryOperator demand(Station station, SplittableRandom random) {
    double capacityM3h = new Circuit(station).capacityM3s() * 3600;
    return Examples.steps(
        random.nextInt(20, 400),
        random.doubles(300).map(x -> 1.1 * x * x * x * capacityM3h).toArray());
  }

  @Property(seed = "4", tries = 80, shrinking = ShrinkingMode.OFF)
  void limitsHoldAndWaterIsConserved(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Station station = station(random);
    Conditions conditions =
        new Conditions(
            seed,
            random.nextDouble(-0.05, 0.1),
            random.nextDouble(0.5, 2),
            0.002,
            0.2,
            0.05,
            random.nextBoolean());
    Summary summary =
        Simulation.run(
            station, conditions, demand(station, random), 5400, new StartChecker(station));
    Ledger ledger = summary.ledger();
    assertTrue(
        ledger.pumpedM3() > 0 && Double.isFinite(summary.min() + summary.max() + ledger.energyJ()),
        summary.toString());
    assertEquals(
        ledger.pumpedM3(),
        ledger.demandM3()
            - ledger.unmetM3()
            + station.control().sign() * (ledger.storedM3() + ledger.spilledM3()),
        1e-6 * ledger.pumpedM3());
  }

  @Property(seed = "5", tries = 10, shrinking = ShrinkingMode.OFF)
  void theSameInputsGiveTheSameStates(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Station station = station(random);
    Plant plant = new Plant(station, Conditions.USUAL, demand(station, random));
    Controller live = new Controller(station, false);
    List<State> states = new ArrayList<>();
    List<String> said = new ArrayList<>();
    for (int i = 0; i < 2000; i++) {
      plant.advanceTo(i * station.scanS());
      State state = live.step(plant.devices().read(i * station.scanS(), null));
      plant.devices().write(state);
      states.add(state);
      said.add(StateJson.of(state));
    }
    Controller again = new Controller(station, false);
    assertEquals(
        said, states.stream().map(state -> StateJson.of(again.step(state.inputs()))).toList());
    assertEquals(said, states.stream().map(StateJson::of).toList(), "a state reads the same later");
  }
}
