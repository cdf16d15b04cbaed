package org.pumpctl.lab.faults;

import java.util.List;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.panel.DutyRules;
import org.pumpctl.model.station.panel.PanelOutput;
import org.pumpctl.sim.plant.Plant;

/**
 * Holds the invariants of a site's parts on every scan, from the inputs and the plant's own water.
 */
final class SiteChecker {
  /** A reading and a debounce take this long to show that the flow has ceased. */
  private static final double SENSING_S = 1.5;

  private final Station station;
  private final Timers timers;
  private final double scanS;
  private double flowedS;
  private double valveOpenedS = Double.POSITIVE_INFINITY;
  private double ranUntilS = Double.NEGATIVE_INFINITY;
  private boolean disabled;

  SiteChecker(Station station) {
    this.station = station;
    scanS = station.scanS();
    timers = new Timers(scanS);
  }

  /** The controller has gone, its outputs are off, and nobody sees when the flow ceases. */
  void down() {
    flowedS = Double.NaN;

    ranUntilS = Double.NEGATIVE_INFINITY;
    valveOpenedS = Double.POSITIVE_INFINITY;
    timers.clear();
  }

  /**
   * With {@code proofIsFalse}, the switch or the meter that proves the flow has been made to lie.
   */
  void scan(double timeS, State state, Plant plant, boolean proofIsFalse) {
    timers.advance(timeS);
    if (station.sensor("flowing").isEmpty()) {
      return;
    }
    boolean flows = station.pumps().stream().anyMatch(pump -> plant.flowM3s(pump) > 0);
    flowedS = flows || proofIsFalse || Double.isNaN(flowedS) ? timeS : flowedS;
    timers.require(
        !on(state, "dosing") || timeS - flowedS <= SENSING_S + 2 * scanS,
        "the dosing pump runs with no water moving");
    valve(timeS, state);
    double air = station.sensor("air").map(state.inputs()::value).orElse(Double.NaN);
    timers.require(
        !on(state, "heater") || air < 6, "the heater is on with no frost, or with no reading");
    timers.require(
        on(state, "heater") || !(air < 3) || Checker.alarmed(state, "heater", "max-run"),
        "the heater is off in a frost");
    for (Order order : state.inputs().orders()) {
      disabled = order instanceof Order.Enable given ? !given.enabled() : disabled;
    }
    pumps(state);
  }

  private boolean on(State state, String name) {
    List<String> names = station.panel().outputs().stream().map(PanelOutput::name).toList();
    return names.contains(name) && state.panel().outputs().get(names.indexOf(name));
  }

  private void valve(double timeS, State state) {
    PanelOutput valve =
        station.panel().outputs().stream()
            .filter(output -> output.name().equals("valve"))
            .findFirst()
            .orElse(null);
    if (valve == null) {
      return;
    }
    boolean open = on(state, "valve");
    valveOpenedS = open ? Math.min(valveOpenedS, timeS) : Double.POSITIVE_INFINITY;
    for (State.PumpState pump : state.pumps()) {
      timers.require(
          !pump.run() || timeS - valveOpenedS >= valve.timing().beforeS() - 1e-6,
          "a pump runs before its valve is open");
      ranUntilS = pump.run() ? timeS : ranUntilS;
    }
    timers.require(
        open || !(timeS - ranUntilS < valve.timing().afterS() - scanS), "the valve shuts too soon");
  }

  private void pumps(State state) {
    DutyRules duty = station.panel().duty();
    boolean others =
        state.pumps().stream()
            .anyMatch(
                pump ->
                    pump.run()
                        && pump.mode() == Motor.Mode.AUTO
                        && !pump.idling()
                        && !duty.isJockey(pump.pump()));
    for (State.PumpState pump : state.pumps()) {
      String name = pump.pump().name();
      timers.require(!(disabled && pump.run()), "a pump runs after disable");
      boolean dry =
          state.inputs().active(pump.pump().source().dryRunSwitch())
              && !Checker.alarmed(state, null, "power-lost");
      timers.require(
          !timers.lasted("dry " + name, dry && pump.run(), 5, 3),
          "a pump runs on its own dry source");
      boolean beside =
          duty.isJockey(pump.pump())
              && pump.run()
              && pump.mode() == Motor.Mode.AUTO
              && others
              && state.alarms().isEmpty();
      timers.require(
          !timers.lasted("beside " + name, beside, 40, 3),
          "the jockey runs beside the other pumps");
    }
  }
}
