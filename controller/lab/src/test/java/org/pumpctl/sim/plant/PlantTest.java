package org.pumpctl.sim.plant;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pumpctl.core.Controller;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.scan.Evidence;
import org.pumpctl.core.scan.PumpAccount;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.Trace;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;

class PlantTest {
  /** Runs every pump flat out, with no controller. */
  private static Plant flatOut(Station station, double demandM3h) {
    Plant plant = new Plant(station, Conditions.USUAL, Examples.steps(1, demandM3h));
    State any = new Controller(station, true).step(plant.devices().read(0, null));
    List<State.PumpState> running =
        station.pumps().stream()
            .map(
                p ->
                    new State.PumpState(
                        p,
                        Motor.Mode.AUTO,
                        0,
                        true,
                        new PumpAccount(true, Evidence.COMMAND, null, null),
                        false,
                        1,
                        false,
                        0,
                        0,
                        0,
                        null,
                        Double.NaN))
            .toList();
    plant
        .devices()
        .write(
            new State(
                station,
                true,
                any.inputs(),
                any.activity(),
                any.explanation(),
                any.decision(),
                0,
                any.flowM3s(),
                any.powerW(),
                any.estimates(),
                0,
                0,
                running,
                List.of(),
                null,
                any.panel(),
                any.energyCost()));
    return plant;
  }

  @Test
  void aFillTakesTheTimeAndEnergyOfTheWorkedCase() {
    // 2 m² filled from 18 m to 24 m of lift takes 1310.6 s and 2.750 kWh on the fitted parabolas.
    Station station =
        Examples.station(
            "well",
            "20 m2",
            "2 m2",
            "start = \"3 m\"",
            "start = \"0.01 m\"",
            "stop = \"5.5 m\"",
            "stop = \"0.02 m\"",
            "low_level",
            "#");
    Plant plant = flatOut(station, 0);
    double timeS = 0;
    while (plant.value() < 6) {
      plant.advanceTo(++timeS);
    }
    assertEquals(1310.6, timeS, 20);
    assertEquals(2.750, plant.ledger().energyJ() / 3.6e6, 0.04);
    plant.advanceTo(timeS + 100);
    assertEquals(6, plant.value());
    assertEquals(0.87, plant.ledger().spilledM3(), 0.03);
  }

  @Test
  void checkValvesStayShutUntilTheRampHasRaisedEnoughHead() {
    Plant plant = flatOut(Examples.station("booster"), 0);
    plant.advanceTo(3);
    assertEquals(0, plant.ledger().pumpedM3());
    plant.advanceTo(4);
    assertTrue(plant.ledger().pumpedM3() > 0.005);
    plant.advanceTo(600);
    // No water comes back, so the pressure ends at or above suction plus shut-off head.
    assertTrue(plant.value() > 4.54e5 && plant.value() < 4.9e5, plant.value() + " Pa");
  }

  @Test
  void aVesselHoldsLessForAQuickChangeThanForASlowOne() {
    Accumulator.Vessel stated = new Accumulator.Vessel(1, 0, 1.2, Fluid.WATER);
    double atmosphereM = Fluid.WATER.headM(Fluid.ATMOSPHERE_PA);
    GasVessel vessel = new GasVessel(stated, 1, 0);
    for (int i = 0; i < 500; i++) {
      vessel.add(0.001, 1e-5);
    }
    assertEquals(Math.pow(2, 1.4) - 1, vessel.headM() / atmosphereM, 0.005);
    vessel.add(0, 1e6);
    assertEquals(1, vessel.headM() / atmosphereM, 0.001);
  }

  @Test
  void sensorsAreLateAndNoisy() {
    double[] truth = {2e5};
    SensorSpec spec = Examples.station("booster").sensors().get(0);
    SimulatedSensor sensor =
        new SimulatedSensor(
            spec, () -> truth[0], 0, Conditions.USUAL, 0.05, new SplittableRandom(1));
    double variance =
        IntStream.range(0, 5000)
            .mapToDouble(i -> Math.pow(sensor.read().value() - 2e5, 2))
            .average()
            .orElseThrow();
    assertEquals(1000, Math.sqrt(variance), 50);
    truth[0] = 5e5;
    sensor.sample();
    sensor.sample();
    assertEquals(2e5, sensor.read().value(), 5000);
    sensor.sample();
    assertEquals(5e5, sensor.read().value(), 5000);
  }

  @Test
  void demandBeyondThePumpsIsCountedAsUnmet() {
    Ledger ledger =
        Trace.of(Examples.station("well"), Examples.steps(1, 100), 3 * 3600).summary().ledger();
    assertEquals(300, ledger.demandM3(), 1e-6);
    assertEquals(300 - ledger.pumpedM3() + ledger.storedM3(), ledger.unmetM3(), 1e-6);
    assertTrue(ledger.unmetM3() > 100);
  }
}
