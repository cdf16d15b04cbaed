package org.pumpctl.lab.rivals;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.rig.PlantController;
import org.pumpctl.lab.rig.Rig;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.plant.Ledger;
import org.pumpctl.sim.plant.Plant;
import org.pumpctl.sim.plant.Truth;
import org.pumpctl.sim.quirk.Quirks;

/** The booster, with any curve, vessel and wear, under one demand. */
final class BoosterRace {
  private static final double LEAD_IN_S = 120;
  private static final int HULL_POINTS = 300;

  /**
   * How a controller did.
   *
   * @param errorBarS the integral of the absolute error of the true pressure
   * @param overHull its energy for each m³ over the least possible
   */
  record Score(double errorBarS, double overHull, double meanBar) {}

  final Station station;
  private final Conditions conditions;
  private final double liftM;
  private final Truth truth;
  private final double onePumpM3s;
  private final DoubleUnaryOperator inPumps;
  private final double durationS;
  private final double leastJPerM3;

  /** The demand is a function of time, in flows of one sound pump at full speed. */
  BoosterRace(
      String curve,
      int litres,
      Conditions conditions,
      DoubleUnaryOperator inPumps,
      double durationS) {
    this(
        List.of("wilo-veroline-50-150", curve, "750 l", litres + " l"),
        conditions,
        inPumps,
        durationS);
  }

  /** The same, with any edits of the booster's file. */
  BoosterRace(
      List<String> edits, Conditions conditions, DoubleUnaryOperator inPumps, double durationS) {
    // The suction is stated, so that the plant, the rivals and the hull all have the same lift.
    double suctionPa =
        Fluid.WATER.pressurePa(
            new Circuit(Examples.station("booster", Examples.edits(edits))).usualSuctionM());
    station =
        Examples.station(
            "booster",
            Examples.edits(
                edits, "[system]", "[system]\nsuction_pressure = \"" + suctionPa / 1e5 + " bar\""));
    this.conditions = conditions;
    this.inPumps = inPumps;
    this.durationS = durationS;
    Circuit circuit = new Circuit(station);
    liftM = circuit.liftM(circuit.nominalHeadM(), circuit.usualSuctionM());
    truth = new Truth(station, conditions.wear());
    onePumpM3s = new Truth(station, 0).flowM3s(1, liftM);
    leastJPerM3 = leastJPerM3();
  }

  /**
   * By the lower convex hull of power over flow at the setpoint, which pulsing without limit would
   * reach.
   */
  private double leastJPerM3() {
    double stepM3s = station.pumps().size() * onePumpM3s / HULL_POINTS;
    double[] powersW =
        IntStream.rangeClosed(0, HULL_POINTS)
            .mapToDouble(i -> truth.leastW(i * stepM3s, liftM))
            .toArray();
    double[] hullW = powersW.clone();
    for (int left = 0; left < HULL_POINTS; left++) {
      for (int right = left + 2; right <= HULL_POINTS; right++) {
        for (int i = left + 1; i < right && Double.isFinite(powersW[left] + powersW[right]); i++) {
          hullW[i] =
              Math.min(
                  hullW[i],
                  powersW[left] + (powersW[right] - powersW[left]) * (i - left) / (right - left));
        }
      }
    }
    double energyJ = 0;
    double volumeM3 = 0;
    for (double timeS = 0.5; timeS < durationS; timeS++) {
      double at = demandM3s(timeS) / stepM3s;
      energyJ += hullW[(int) at] + at % 1 * (hullW[(int) at + 1] - hullW[(int) at]);
      volumeM3 += demandM3s(timeS);
    }
    return energyJ / volumeM3;
  }

  private double demandM3s(double timeS) {
    return onePumpM3s
        * inPumps.applyAsDouble(Math.max(0, timeS))
        * Math.min(1, 2 + 2 * timeS / LEAD_IN_S);
  }

  Score run(PlantController controller) {
    Rig rig = new Rig(station, conditions, Quirks.NONE, t -> demandM3s(t - LEAD_IN_S), controller);
    Plant plant = rig.plant;
    long lead = Math.round(LEAD_IN_S / station.scanS());
    long scans = Math.round(durationS / station.scanS());
    Ledger before = plant.ledger();
    double errorPa = 0;
    double sumPa = 0;
    for (long i = 0; i < lead + scans; i++) {
      rig.scan();
      if (i < lead) {
        before = plant.ledger();
      } else {
        errorPa += Math.abs(plant.value() - station.control().setpoint());
        sumPa += plant.value();
      }
    }
    Ledger after = plant.ledger();
    return new Score(
        errorPa * station.scanS() / 1e5,
        (after.energyJ() - before.energyJ()) / (after.pumpedM3() - before.pumpedM3()) / leastJPerM3,
        sumPa / scans / 1e5);
  }
}
