package org.pumpctl.cli.design.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.hydraulics.PulseCycle;
import org.pumpctl.model.station.AlarmCode;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.SeriesChain;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.panel.OperatingProfile;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.DerivedUnits;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.sim.Summary;

/** Finds, in a station's sizes and settings, the causes of a run that lost water or alarmed. */
final class Diagnosis {
  /** Advised sizes have this much in hand. */
  private static final double MARGIN = 1.25;

  private static final double WEEK_S = 7 * 86_400;

  private final Station station;
  private final Summary summary;
  private final LossWatch run;
  private final double peakM3s;
  private final Circuit circuit;
  private final DerivedUnits units;
  private final List<Pump> duty;
  private final boolean fills;
  private final boolean lost;
  private final double startM;
  private final double stopM;
  private final double bandM3;
  private final List<String> advice = new ArrayList<>();

  Diagnosis(Station station, Summary summary, LossWatch run) {
    this.station = station;
    this.summary = summary;
    this.run = run;
    peakM3s = run.peakM3s();
    circuit = new Circuit(station);
    units = new DerivedUnits(station.units());
    duty = station.panel().duty().dutyPumps(SeriesChain.asOne(station).pumps()).toList();
    fills = station.control().sign() > 0;
    lost = LossWatch.lostM3(summary.ledger()) >= LossWatch.LEAST_M3;
    Control.Switches floats = station.control().switches();
    if (station.control().sensor() == null && floats != null) {
      SensorSpec stop = floats.stop();
      startM = floats.start().contact().tripsAt();
      stopM = stop == null ? Double.NaN : stop.contact().tripsAt();
    } else {
      startM = circuit.storageHeadM(station.control().effectiveBand().start());
      stopM = circuit.storageHeadM(station.control().effectiveBand().stop());
    }
    bandM3 =
        Double.isNaN(startM + stopM)
            ? Double.NaN
            : circuit.storage().workingVolumeM3(startM, stopM);
  }

  List<String> advice() {
    if (!outOfReach()) {
      capacity();
      startLimit();
      source();
      timers();
    }
    if (lost && advice.isEmpty()) {
      advice.add(
          station.panel().profiles().stream().anyMatch(OperatingProfile::pause)
              ? "The storage does not last through a pause. Shorten the pause, or add storage."
              : "The storage runs out before the pumps catch up. Start them earlier (control.start), or add storage.");
    }
    return List.copyOf(advice);
  }

  private boolean raised(AlarmCode code) {
    return summary.alarms().stream().anyMatch(raised -> raised.alarm().code() == code);
  }

  private double most(ToDoubleFunction<Pump> value) {
    return duty.stream().mapToDouble(value).max().orElseThrow();
  }

  private String flow(double m3s) {
    return station.units().format(Dimension.FLOW, m3s);
  }

  private String band() {
    return circuit.isPressurised() ? "cut-in and cut-out" : "the start and stop levels";
  }

  private boolean outOfReach() {
    double liftM = circuit.liftM(stopM, circuit.usualSuctionM());
    if (Double.isNaN(liftM) || most(pump -> pump.flowM3s(pump.maxSpeed(), liftM)) > 0) {
      return false;
    }
    advice.add(
        "No pump can reach the "
            + (circuit.isPressurised() ? "cut-out pressure" : "stop level")
            + ", which takes "
            + units.head().format(liftM)
            + " of head. Check system.static_head, move control.stop, or fit a pump with more head.");
    return true;
  }

  private void capacity() {
    int atOnce = Math.min(duty.size(), station.panel().duty().maxRunning());
    double capacityM3s = circuit.nominalFlowM3s(duty.subList(0, atOnce));
    if (peakM3s > capacityM3s
        && (lost
            || raised(AlarmCode.LOW_PRESSURE)
            || raised(fills ? AlarmCode.LOW_LEVEL : AlarmCode.HIGH_LEVEL))) {
      advice.add(
          (fills ? "The demand" : "The inflow")
              + " peaks at "
              + flow(peakM3s)
              + (atOnce == 1 ? ", but the pump gives " : ", but the pumps give ")
              + flow(capacityM3s)
              + " here. Fit a larger pump or one more, or add storage.");
    }
  }

  private void startLimit() {
    if (!raised(AlarmCode.START_LIMIT) || !(bandM3 > 0)) {
      return;
    }
    double needed = Math.max(neededStartsPerHour(), summary.busiestHourStarts());
    double hourly = duty.stream().mapToDouble(pump -> pump.limits().perHour()).sum();
    boolean daily = needed < hourly && most(pump -> pump.limits().perDay()) > 0;
    double allowed =
        daily ? duty.stream().mapToDouble(pump -> pump.limits().sustainedPerHour()).sum() : hourly;
    double growth = MARGIN * Math.max(1, needed / allowed);
    advice.add(
        "Only "
            + units.volume(bandM3)
            + " lies between "
            + band()
            + ". That takes up to "
            + Text.number(needed, 0)
            + " starts an hour, and the start limit allows "
            + Text.number(allowed, 0)
            + ". "
            + (station.storage() instanceof Accumulator.Vessel vessel
                ? "Fit a pressure tank of "
                    + units.volume(growth * vessel.totalM3())
                    + " or more, or set the two further apart."
                : "Set them at least "
                    + station.units().format(Dimension.LENGTH, growth * Math.abs(stopM - startM))
                    + " apart.")
            + " If the motor's data sheet allows more starts, raise max_starts_per_"
            + (daily ? "day." : "hour."));
  }

  /** In the busiest hour of the first week, if every cycle kept to the band. */
  private double neededStartsPerHour() {
    double supplyM3s = circuit.largestFlowM3s();
    double[] lastHour = new double[60];
    double most = 0;
    for (int minute = 0; 60.0 * minute < Math.min(summary.durationS(), WEEK_S); minute++) {
      // Whole pumps carry the base of the demand, and one cycles on the rest.
      double restM3s = run.demandM3s(60.0 * minute + 30) % supplyM3s;
      lastHour[minute % 60] = PulseCycle.balanced(bandM3, supplyM3s, restM3s).startsPerHour() / 60;
      most = Math.max(most, Arrays.stream(lastHour).sum());
    }
    return most;
  }

  private void source() {
    var well = station.pipework().well();
    if (well != null && raised(AlarmCode.DRY_RUN)) {
      advice.add(
          "The well yields "
              + flow(well.yieldM3s())
              + ", and the pump takes "
              + flow(circuit.largestFlowM3s())
              + ", so it is pumped dry and must rest. Fit a smaller pump, or a VFD and a level transmitter in the well.");
    }
    if (lost
        && station.storage() instanceof Accumulator.Vessel vessel
        && vessel.fluid().headM(vessel.prechargePa()) >= startM) {
      advice.add(
          "The pressure tank is empty before the pump cuts in. Let its air down to "
              + station.units().format(Dimension.PRESSURE, 0.9 * vessel.fluid().pressurePa(startM))
              + " (storage.precharge).");
    }
  }

  private void timers() {
    double crossingS = bandM3 / circuit.largestFlowM3s();
    boolean overshot =
        raised(AlarmCode.OVERPRESSURE)
            || raised(fills ? AlarmCode.HIGH_LEVEL : AlarmCode.LOW_LEVEL);
    if (overshot && most(pump -> pump.limits().minRunS()) > crossingS) {
      advice.add(
          "A pump moves the water between "
              + band()
              + " in "
              + Text.duration(crossingS)
              + ", and min_run keeps it on for longer. Add storage, or shorten min_run.");
    }
    if (lost && duty.size() * bandM3 / peakM3s < most(pump -> pump.limits().minRestS())) {
      advice.add(
          "At the peak a pump is needed again after "
              + Text.duration(bandM3 / peakM3s)
              + ", and min_rest keeps it off for longer. Add storage, or shorten min_rest.");
    }
  }
}
