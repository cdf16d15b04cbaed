package org.pumpctl.sim.plant;

/**
 * Where the water and the energy went.
 *
 * @param demandM3 what consumers asked for, or what flowed into a sump
 * @param energyJ NaN where a pump's power is not known
 */
public record Ledger(
    double pumpedM3,
    double demandM3,
    double unmetM3,
    double spilledM3,
    double storedM3,
    double energyJ) {
  public Ledger since(Ledger earlier) {
    return new Ledger(
        pumpedM3 - earlier.pumpedM3,
        demandM3 - earlier.demandM3,
        unmetM3 - earlier.unmetM3,
        spilledM3 - earlier.spilledM3,
        storedM3 - earlier.storedM3,
        energyJ - earlier.energyJ);
  }
}
