package org.pumpctl.model.config.check;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.hydraulics.PowerCurve;
import org.pumpctl.model.hydraulics.PulseCycle;
import org.pumpctl.model.hydraulics.PumpCurve;
import org.pumpctl.model.key.BusKeys;
import org.pumpctl.model.key.ControlKeys;
import org.pumpctl.model.key.PanelKeys;
import org.pumpctl.model.key.PumpKeys;
import org.pumpctl.model.key.SiteKeys;
import org.pumpctl.model.key.StationKeys;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.SeriesChain;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.Wiring;
import org.pumpctl.model.station.panel.DutyRules;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.toml.Section;
import org.pumpctl.model.units.Dimension;

/** Warns of choices in a valid file that will serve the station badly. */
public final class Advice {
  /** A short request and its reply, with the silence after each. */
  private static final double BITS_PER_EXCHANGE = 24 * 11;

  private static final double TURNAROUND_S = 0.01;

  private final Station station;

  /** The pumps as they deliver: in series, the chain. */
  private final List<Pump> units;

  private final Control control;
  private final Circuit circuit;
  private final Section root;

  public Advice(Station station, Section root) {
    this.station = station;
    units = SeriesChain.asOne(station).pumps();
    this.control = station.control();
    this.circuit = new Circuit(station);
    this.root = root;
  }

  public void give() {
    SensorSpec sensor = control.sensor();
    Control.Band band = control.band();
    if (sensor != null && band != null) {
      if (control.mode() == Control.Mode.PULSE
          && units.stream().anyMatch(pump -> pump.options().unloader() == null)) {
        bandAgainstLimits(root);
      }
      if (station.storage() instanceof Accumulator.Vessel vessel
          && vessel.prechargePa() >= band.start()) {
        root.warn(
            SiteKeys.PRECHARGE,
            "is not below start, so the vessel runs empty before a pump starts; set it to about "
                + sensor.format(0.9 * band.start()));
      }
    }
    if (control.mode() == Control.Mode.SPEED && circuit.isPressurised()) {
      if (band == null) {
        root.warn(
            ControlKeys.SETPOINT,
            "with no start and stop, a pump keeps turning when nobody draws water; add both to let the station sleep");
      }
      if (station.scanS() > 1) {
        root.warn(StationKeys.SCAN, "is slow for holding a pressure; use 500 ms or less");
      }
    }
    if (control.direction() == null) {
      root.warn(
          ControlKeys.START_SWITCH,
          "switches do not show whether pumping fills or empties; add direction = \"fill\" or \"empty\"");
    }
    pipeline();
    new PowerLimitChecks(station, root).advise();
    station.pumps().forEach(this::pump);
    units.stream().filter(Pump::isHumped).findFirst().ifPresent(this::hump);
    station.wiring().buses().forEach(this::traffic);
  }

  /** For a station with a profile's thresholds, and that profile's table. */
  void ofProfile(Section table) {
    Control.Band band = control.band();
    if (band != null && control.mode() == Control.Mode.PULSE) {
      bandAgainstLimits(table);
    }
    if (band != null
        && station.storage() instanceof Accumulator.Vessel vessel
        && vessel.prechargePa() >= band.start()) {
      table.warn(
          table.has(PanelKeys.START) ? PanelKeys.START : PanelKeys.SETPOINT,
          "puts start at or under storage.precharge, so the vessel runs empty before a pump starts; lower the precharge");
    }
  }

  /** A drive takes about four requests in each poll, a relay two and a sensor one. */
  private void traffic(String name, Wiring.Bus bus) {
    if (!(bus instanceof Wiring.SerialBus line)) {
      return;
    }
    long requests =
        station
                .outputs()
                .filter(output -> name.equals(output.bus()))
                .mapToInt(output -> output instanceof Wiring.Drive ? 4 : 2)
                .sum()
            + station.inputs().filter(port -> name.equals(port.bus())).count();
    double roundS = requests * (BITS_PER_EXCHANGE / line.baud() + TURNAROUND_S);
    if (roundS > (control.mode() == Control.Mode.SPEED ? 0.5 : 1.5)) {
      root.table("buses", name)
          .warn(
              BusKeys.BAUD,
              "one poll of this line takes about %s, which is too slow to control by; raise the baud rate, or split the line"
                  .formatted(Text.duration(roundS)));
    }
  }

  private void bandAgainstLimits(Section table) {
    double workingM3 = circuit.bandM3();
    double supplyM3s = circuit.largestFlowM3s();
    double starts = PulseCycle.peakStartsPerHour(workingM3, supplyM3s);
    DutyRules duty = station.panel().duty();
    double allowed = duty.dutyPumps(units).mapToDouble(p -> p.limits().sustainedPerHour()).sum();
    if (starts > allowed) {
      table.warn(
          ControlKeys.STOP,
          "the band is too narrow for the start limit: at worst it needs %s starts an hour, and the pumps allow %s; widen it or enlarge the storage, from %s to %s between start and stop"
              .formatted(
                  Text.number(starts, 1),
                  Text.number(allowed, 1),
                  station.units().format(Dimension.VOLUME, workingM3),
                  station.units().format(Dimension.VOLUME, workingM3 * starts / allowed)));
    }
    double minRunS = units.stream().mapToDouble(p -> p.limits().minRunS()).max().orElseThrow();
    if (minRunS * supplyM3s > workingM3) {
      table.warn(
          ControlKeys.STOP,
          "at low demand a pump crosses the band in %s and its min_run carries it past stop; widen the band or shorten min_run"
              .formatted(Text.duration(workingM3 / supplyM3s)));
    }
  }

  private void pipeline() {
    boolean given = station.pipework().pipeline() != null;
    if (given && circuit.measuresPumpHead()) {
      root.warn(
          SiteKeys.STATIC_HEAD, "is not used, as the two pressure sensors give the pumps' head");
    }
    if (!given
        && !circuit.isPressurised()
        && station.pumps().stream().anyMatch(p -> p.curve() != null)) {
      root.warn(
          SiteKeys.STATIC_HEAD,
          "is not given, so the pumps are taken to work at their best point; add static_head, design_flow and design_head for true flows");
    }
  }

  private void pump(Pump pump) {
    Section pumps = root.table("pumps");
    Section table = pumps.table(pump.name());
    PumpCurve curve = pump.curve();
    if (curve == null) {
      return;
    }
    if (!pump.catalogued()
        && control.mode() == Control.Mode.SPEED
        && !station.panel().duty().isJockey(pump)) {
      table.warn(
          PumpKeys.RATED_FLOW,
          "speed mode assumes a typical curve for a nameplate; give the pump's own curve for steadier control");
    }
    if (curve.power() == null) {
      table.warn(
          PumpKeys.CURVE,
          "has no power or efficiency, so energy is unknown unless a drive reports it; add a column, or rated_power");
    }
    PowerCurve power = curve.power();
    if (pump.options().unloader() != null
        && power != null
        && power.powerW(1, 0) > 1.1 * power.powerW(1, pump.ratedFlowM3s())) {
      table.warn(
          "unloader",
          "this pump takes most power at no flow, as an axial one does; its valve must open a bypass, and never shut the outlet");
    }
    if (!station.pipework().series() && circuit.nominalFlowM3s(List.of(pump)) <= 0) {
      pumps.warn(pump.name(), "cannot open its check valve at the usual head, so it adds no flow");
    }
  }

  /** Its check valve opens only under the shut-off head, and its flow breaks down at the peak. */
  private void hump(Pump pump) {
    if (!circuit.knowsHead() || control.sensor() == null || control.measures(Measure.FLOW)) {
      return;
    }
    PumpCurve curve = SeriesChain.curveOf(pump);
    Control.Band band = control.effectiveBand();
    DoubleUnaryOperator liftM =
        value ->
            circuit.liftM(circuit.storageHeadM(value), circuit.usualSuctionM())
                / (pump.maxSpeed() * pump.maxSpeed());
    if (liftM.applyAsDouble(band.start()) >= curve.shape().headM(0)) {
      root.warn(
          ControlKeys.START,
          "is above the shut-off head of %s, whose curve is humped, so it delivers only once the value has fallen further; lower it"
              .formatted(pump.name()));
    }
    if (liftM.applyAsDouble(band.stop()) + circuit.frictionM(curve.surgeFlowM3s())
        >= 0.98 * curve.shape().peakHeadM()) {
      root.warn(
          ControlKeys.STOP,
          "takes %s to the peak of its humped curve, where it may surge; lower it"
              .formatted(pump.name()));
    }
  }
}
