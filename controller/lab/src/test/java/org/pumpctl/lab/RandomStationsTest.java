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
import org.pumpctl.lab.rig.Box;
import org.pumpctl.lab.rig.Rig;
import org.pumpctl.lab.stations.Draws;
import org.pumpctl.lab.stations.VariedExamples;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.Simulation;
import org.pumpctl.sim.Summary;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.plant.Ledger;

/** Whatever the station and the demand, the limits hold, water is conserved and runs repeat. */
// jqwik has a tag of its own, and does not see LongRun.
@Tag("long")
class RandomStationsTest {

  private static DoubleUnaryOperator demand(Station station, SplittableRandom random) {
    double capacityM3h = new Circuit(station).capacityM3s() * 3600;
    return Examples.steps(
        random.nextInt(20, 400),
        random.doubles(300).map(x -> 1.1 * x * x * x * capacityM3h).toArray());
  }

  @Property(seed = "4", tries = 80, shrinking = ShrinkingMode.OFF)
  void limitsHoldAndWaterIsConserved(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Station station = VariedExamples.extreme(new Draws(random)).station();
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
    Station station = VariedExamples.extreme(new Draws(random)).station();
    List<State> states = new ArrayList<>();
    List<String> said = new ArrayList<>();
    Box box =
        new Box(station)
            .watchedBy(
                state -> {
                  states.add(state);
                  said.add(StateJson.of(state));
                });
    new Rig(station, demand(station, random), box).until(2000 * station.scanS());
    Controller again = new Controller(station, false);
    assertEquals(
        said, states.stream().map(state -> StateJson.of(again.step(state.inputs()))).toList());
    assertEquals(said, states.stream().map(StateJson::of).toList(), "a state reads the same later");
  }
}
