package org.pumpctl.sim.plant;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pipework;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.quirk.Quirk;
import org.pumpctl.sim.quirk.Quirks;

/**
 * The simulated hydraulics: a source, pumps in parallel or in series, one pipeline with friction
 * and inertia, a storage and its consumers. A step is linearly implicit, so stiff pipes and small
 * vessels stay stable.
 */
final class WaterNetwork {
  /** A main's inertia, l·v/g, is about five seconds' worth of its friction head. */
  private static final double MAIN_INERTIA_S = 5;

  private final Site site;
  private final List<SimulatedPump> pumps;
  private final List<Branch> branches;
  private final Source source;
  private final @Nullable BreakTank breakTank;
  private final Delivery delivery;
  private final Consumers taps;
  private final @Nullable LongMain longMain;
  private final Accumulator storage;
  private final boolean outfall;
  private final double mainInertia;
  private final double stepS;
  private SimulatedStorage store;
  private double timeS;
  private double swappedM3;
  private double flowM3s;
  private double askedM3s;
  private double drawnM3s;
  private double pumpedM3;
  private double demandM3;
  private double unmetM3;
  private double spilledM3;
  private double energyJ;

  WaterNetwork(
      Station station,
      Site site,
      List<SimulatedPump> pumps,
      double storageScale,
      Quirks quirks,
      List<SimulatedRelay> relays,
      double stepS) {
    this.site = site;
    this.pumps = pumps;
    this.stepS = stepS;
    branches =
        new ArrayList<>(
            station.pipework().series()
                ? List.of(new Branch(pumps))
                : pumps.stream().map(pump -> new Branch(List.of(pump))).toList());
    source = new Source(site, quirks, station.pipework().well());
    Pipework.BreakTank feed = station.pipework().breakTank();
    breakTank = feed == null ? null : new BreakTank(station, feed, site.suctionM(), relays);
    if (breakTank != null) {
      source.drawFrom(breakTank::levelM, station.pipework().suctionSensor() != null);
    }
    delivery = new Delivery(site, quirks);
    taps = new Consumers(site, quirks);
    outfall = station.storage() == null && station.control().measures(Measure.FLOW);
    storage = trueStorage(site.storage(), quirks.find(Quirk.LostAir.class));
    if (storage instanceof Accumulator.Vessel vessel) {
      store = new GasVessel(vessel, storageScale, site.nominalHeadM());
    } else {
      Accumulator.Tank tank = (Accumulator.Tank) storage;
      double levelM =
          station.control().measures(Measure.FLOW) && Double.isFinite(tank.heightM())
              ? tank.heightM() / 2
              : site.nominalHeadM();
      store =
          new OpenTank(tank, storageScale, site.rimM(), levelM, quirks.find(Quirk.Benching.class));
    }
    Quirk.ElasticMain elastic = quirks.find(Quirk.ElasticMain.class);
    if (elastic != null && !site.pressurised()) {
      throw new IllegalArgumentException("an elastic main needs a pressurised station");
    }
    longMain = elastic == null ? null : new LongMain(elastic, stepS, store.headM());
    mainInertia = MAIN_INERTIA_S * site.resistance() * site.capacityM3s();
  }

  private static Accumulator trueStorage(Accumulator stated, Quirk.@Nullable LostAir lost) {
    return lost != null && stated instanceof Accumulator.Vessel vessel
        ? new Accumulator.Vessel(
            vessel.totalM3(),
            vessel.prechargePa() * lost.prechargeShare(),
            vessel.exponent(),
            vessel.fluid())
        : stated;
  }

  /**
   * The demand is an outflow from a storage that is filled, and an inflow to one that is emptied.
   */
  void step(double atS, double demandM3s) {
    timeS = atS;
    askedM3s = demandM3s;
    double headM = store.headM();
    double wantedM3s =
        taps.wantedM3s(demandM3s, timeS, longMain == null ? headM : longMain.farHeadM());
    double takenM3s = wantedM3s;
    double tapsM2s = 0;
    if (longMain != null) {
      takenM3s = longMain.inflowM3s(headM);
      tapsM2s = longMain.admittanceM2s();
    } else if (taps.serviceM() > 0 && headM < taps.serviceM()) {
      takenM3s = wantedM3s * Math.max(0, headM) / taps.serviceM();
      tapsM2s = wantedM3s / taps.serviceM();
    }
    double stiffness = outfall ? 0 : stepS / (store.capacityM2() + stepS * tapsM2s);
    pump(takenM3s, stiffness);
    double netM3s = delivery.netM3s(stepS, flowM3s);
    takenM3s += tapsM2s * stiffness * (netM3s - takenM3s);
    if (longMain == null) {
      takenM3s = Math.max(0, Math.min(wantedM3s, takenM3s));
    }
    account(netM3s, outfall ? netM3s : wantedM3s, outfall ? netM3s : takenM3s);
    spilledM3 += breakTank == null ? 0 : breakTank.step(stepS, flowM3s);
    source.step(stepS, timeS, flowM3s, store.headM());
  }

  /** Finds the pumps' flow, where the storage rises by its stiffness times the surplus of flow. */
  private void pump(double takenM3s, double stiffness) {
    for (SimulatedPump pump : pumps) {
      pump.setDry(source.givesAir());
    }
    double headerM = pumpHeadM();
    double freeM3s = 0;
    double yieldM2s = 0;
    for (Branch branch : branches) {
      branch.prepare(stepS, headerM);
      freeM3s += branch.freeM3s();
      yieldM2s += branch.yieldM2s();
    }
    // The header rises by pipe × (change of flow) + stiffness × (surplus of flow).
    double pipe = 2 * (site.resistance() + source.resistance()) * flowM3s + mainInertia / stepS;
    double riseM =
        (pipe * (freeM3s - flowM3s) + stiffness * (freeM3s - takenM3s))
            / (1 + yieldM2s * (pipe + stiffness));
    double openM3s = freeM3s - yieldM2s * riseM;
    double limitM3s = delivery.limitM3s(store, takenM3s);
    double passed = openM3s > limitM3s ? limitM3s / openM3s : 1;
    flowM3s = 0;
    for (Branch branch : branches) {
      energyJ += branch.settle(riseM, passed) * stepS;
      flowM3s += branch.flowM3s();
    }
  }

  /** Nobody draws what is not there: neither the consumers, nor pumps from a dry sump. */
  private void account(double netM3s, double wantedM3s, double takenM3s) {
    double availableM3s = store.availableM3() / stepS;
    boolean fills = site.sign() > 0;
    double movedM3s =
        fills ? Math.max(netM3s, -availableM3s) : Math.min(netM3s, takenM3s + availableM3s);
    drawnM3s = fills ? Math.min(takenM3s, movedM3s + availableM3s) : takenM3s;
    spilledM3 += store.add(site.sign() * (movedM3s - drawnM3s) * stepS, stepS);
    double givenM3s =
        longMain == null ? drawnM3s : longMain.step(stepS, drawnM3s, wantedM3s, taps.serviceM());
    pumpedM3 += movedM3s * stepS;
    demandM3 += wantedM3s * stepS;
    unmetM3 += (wantedM3s - givenM3s) * stepS;
  }

  double pumpHeadM() {
    return site.systemHeadM(store.headM(), flowM3s)
        + delivery.backPressureM(timeS)
        - source.headM(flowM3s);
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

  /** The demand, whether it is met or not. */
  double askedM3s() {
    return askedM3s;
  }

  double timeS() {
    return timeS;
  }

  Source source() {
    return source;
  }

  Ledger ledger() {
    double storedM3 = store.volumeM3() + swappedM3 + (longMain == null ? 0 : longMain.packedM3());
    return new Ledger(pumpedM3, demandM3, unmetM3, spilledM3, storedM3, energyJ);
  }

  /** Changes a vessel's gas, at the pressure that it has. */
  void resizeVessel(double scale) {
    if (storage instanceof Accumulator.Vessel vessel) {
      SimulatedStorage resized = new GasVessel(vessel, scale, store.headM());
      swappedM3 += store.volumeM3() - resized.volumeM3();
      store = resized;
    }
  }
}
