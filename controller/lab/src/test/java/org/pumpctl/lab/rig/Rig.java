package org.pumpctl.lab.rig;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.Order;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.plant.Plant;
import org.pumpctl.sim.quirk.Quirks;

/** A simulated plant under any controller, scan by scan from time zero. */
public class Rig {
  public final Station station;
  public final Plant plant;

  /** The wall clock at time zero; null for none. */
  public Instant start;

  protected final PlantController controller;

  /** In m³/s, over the time in seconds. */
  protected DoubleUnaryOperator demand;

  private final List<Order> orders = new ArrayList<>();
  private DoubleFunction<Instant> clock =
      timeS -> start == null ? null : start.plusMillis(Math.round(timeS * 1e3));
  private UnaryOperator<Inputs> garble = UnaryOperator.identity();
  private long scans;

  /** The station is the one that the plant is built from, which the controller's need not be. */
  public Rig(
      Station station,
      Conditions conditions,
      Quirks quirks,
      DoubleUnaryOperator demandM3s,
      PlantController controller) {
    this.station = station;
    this.controller = controller;
    demand = demandM3s;
    plant = new Plant(station, conditions, quirks, timeS -> demand.applyAsDouble(timeS));
  }

  /** In the usual conditions, and with no quirks. */
  public Rig(Station station, DoubleUnaryOperator demandM3s, PlantController controller) {
    this(station, Conditions.USUAL, Quirks.NONE, demandM3s, controller);
  }

  /** Gives the controller a wall clock that need not run evenly from {@link #start}. */
  public Rig withClock(DoubleFunction<Instant> atTimeS) {
    clock = atTimeS;
    return this;
  }

  /** Changes what the controller reads from now on. */
  public Rig garbling(UnaryOperator<Inputs> change) {
    garble = change;
    return this;
  }

  /** The controller gets it with the next scan that it takes. */
  public void order(Order order) {
    orders.add(order);
  }

  /** Brings the plant to the coming scan, for whatever is to be done to it just then. */
  public void advance() {
    plant.advanceTo(timeS());
  }

  /** Gives what the controller read; null while it is down. */
  public Inputs scan() {
    double timeS = timeS();
    advance();
    Inputs inputs = null;
    if (controller.up(timeS, plant)) {
      inputs = garble.apply(controller.read(timeS, clock.apply(timeS), plant)).with(orders);
      orders.clear();
      controller.scan(inputs, plant);
    }
    scans++;
    return inputs;
  }

  /** Takes every scan before a time. */
  public Rig until(double endS) {
    while (timeS() < endS) {
      scan();
    }
    return this;
  }

  /** The time of the coming scan. */
  public double timeS() {
    return (double) scans * station.scanS();
  }

  /** The true controlled value, in bar or m. */
  public double value() {
    return plant.measure().dimension().toUsual(plant.value());
  }
}
