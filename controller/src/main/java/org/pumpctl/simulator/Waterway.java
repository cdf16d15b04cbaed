package org.pumpctl.simulator;

import java.util.ArrayList;
import java.util.List;
import org.pumpctl.hydraulics.Accumulator;
import org.pumpctl.station.Circuit;
import org.pumpctl.station.Measure;
import org.pumpctl.station.Station;

/**
 * The simulated hydraulics: pumps in parallel or in series, one pipeline with friction and inertia,
 * a storage and its consumers. A step is linearly implicit, so stiff pipes and small vessels stay
 * stable.
 */
final class Waterway {
  /** A main's inertia, l·v/g, is about five seconds' worth of its friction head. */
  private static final double MAIN_INERTIA_S = 5;

  /** Taps give all that is asked down to this share of the nominal head, and less below it. */
  private static final double SERVICE_HEAD = 0.5;

  private final Circuit circuit;
  private final List<SimulatedPump> pumps;
  private final List<Branch> branches;
  private Store store;
  private boolean dry;
  private double swappedM3;
  private final boolean outfall;
  private final int sign;
  private final double mainInertia;
  private final double serviceM;
  private double flowM3s;
  private double drawnM3s;
  private double pumpedM3;
  private double demandM3;
  private double unmetM3;
  private double spilledM3;
  private double energyJ;

  Waterway(Station station, Circuit circuit, List<SimulatedPump> pumps, double storageScale) {
    this.circuit = circuit;
    this.pumps = pumps;
    branches =
        new ArrayList<>(
            station.pipework().series()
                ? List.of(new Branch(pumps))
                : pumps.stream().map(pump -> new Branch(List.of(pump))).toList());
    sign = circuit.sign();
    outfall = station.storage() == null && station.control().measures(Measure.FLOW);
    if (circuit.storage() instanceof Accumulator.Vessel vessel) {
      store = new GasVessel(vessel, storageScale, circuit.nominalHeadM());
    } else {
      Accumulator.Tank tank = (Accumulator.Tank) circuit.storage();
      double levelM =
          station.control().measures(Measure.FLOW) && Double.isFinite(tank.heightM())
              ? tank.heightM() / 2
              : circuit.nominalHeadM();
      store = new OpenTank(tank.areaM2() * storageScale, tank.heightM(), levelM);
    }
    mainInertia = MAIN_INERTIA_S * circuit.pipeline().resistance() * circuit.capacityM3s();
    serviceM = circuit.isPressurised() ? SERVICE_HEAD * circuit.nominalHeadM() : 0;
  }

  /**
   * The demand is an outflow from a storage that is filled, and an inflow to one that is emptied.
   */
  void step(double stepS, double askedM3s) {
    double headM = store.headM();
    double headerM = pumpHeadM();
    double freeM3s = 0;
    double yieldM2s = 0;
    for (Branch branch : branches) {
      branch.prepare(stepS, headerM);
      freeM3s += branch.freeM3s();
      yieldM2s += branch.yieldM2s();
    }
    boolean starved = serviceM > 0 && headM < serviceM;
    double takenM3s = starved ? askedM3s * Math.max(0, headM) / serviceM : askedM3s;
    double tapsM2s = starved ? askedM3s / serviceM : 0;
    // The header rises by pipe × (change of flow) + storage × (surplus of flow).
    double pipe = 2 * circuit.pipeline().resistance() * flowM3s + mainInertia / stepS;
    double storage = outfall ? 0 : stepS / (store.capacityM2() + stepS * tapsM2s);
    double riseM =
        (pipe * (freeM3s - flowM3s) + storage * (freeM3s - takenM3s))
            / (1 + yieldM2s * (pipe + storage));
    flowM3s = 0;
    for (Branch branch : branches) {
      energyJ += branch.settle(riseM) * stepS;
      flowM3s += branch.flowM3s();
    }
    takenM3s = Math.max(0, Math.min(askedM3s, takenM3s + tapsM2s * storage * (flowM3s - takenM3s)));
    account(stepS, outfall ? flowM3s : askedM3s, outfall ? flowM3s : takenM3s);
  }

  /** Nobody draws what is not there: neither the consumers, nor pumps from a dry sump. */
  private void account(double stepS, double askedM3s, double takenM3s) {
    double availableM3s = store.availableM3() / stepS;
    drawnM3s = sign > 0 ? Math.min(takenM3s, flowM3s + availableM3s) : takenM3s;
    double movedM3s = sign > 0 ? flowM3s : Math.min(flowM3s, drawnM3s + availableM3s);
    spilledM3 += store.add(sign * (movedM3s - drawnM3s) * stepS, stepS);
    pumpedM3 += movedM3s * stepS;
    demandM3 += askedM3s * stepS;
    unmetM3 += (askedM3s - drawnM3s) * stepS;
  }

  double pumpHeadM() {
    return circuit.liftM(store.headM(), circuit.usualSuctionM()) + circuit.frictionM(flowM3s);
  }

  double storageHeadM() {
    return store.headM();
  }

  double flowM3s() {
    return flowM3s;
  }

  double drawnM3s() {
    return drawnM3s;
  }

  Ledger ledger() {
    return new Ledger(
        pumpedM3, demandM3, unmetM3, spilledM3, store.volumeM3() + swappedM3, energyJ);
  }

  void setDry(boolean dry) {
    this.dry = dry;
    pumps.forEach(pump -> pump.setDry(dry));
  }

  boolean dry() {
    return dry;
  }

  /** Changes a vessel's gas, at the pressure that it has. */
  void resizeVessel(double scale) {
    if (circuit.storage() instanceof Accumulator.Vessel vessel) {
      Store resized = new GasVessel(vessel, scale, store.headM());
      swappedM3 += store.volumeM3() - resized.volumeM3();
      store = resized;
    }
  }
}
