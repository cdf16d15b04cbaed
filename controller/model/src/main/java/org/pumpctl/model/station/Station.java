package org.pumpctl.model.station;

import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.station.input.Derived;
import org.pumpctl.model.station.panel.Panel;
import org.pumpctl.model.station.panel.PanelOutput;
import org.pumpctl.model.station.reporting.Mqtt;
import org.pumpctl.model.station.reporting.Reporting;
import org.pumpctl.model.units.Units;

/**
 * Everything that a station file says, in SI units.
 *
 * @param storage null where the station has none, or switches make its size needless
 */
public record Station(
    String id,
    double scanS,
    @Nullable ZoneId timezone,
    Control control,
    Pipework pipework,
    @Nullable Accumulator storage,
    Limits limits,
    List<SensorSpec> sensors,
    List<Pump> pumps,
    Wiring wiring,
    @Nullable Mqtt mqtt,
    Tariff tariff,
    Units units,
    Panel panel,
    Reporting reporting) {

  /** The same station with other thresholds, as a profile gives them. */
  public Station with(Control other) {
    return with(other, pumps);
  }

  Station with(Control other, List<Pump> others) {
    return new Station(
        id, scanS, timezone, other, pipework, storage, limits, sensors, others, wiring, mqtt,
        tariff, units, panel, reporting);
  }

  /** Each relay, drive and speed signal: the pumps', and then the panel's. */
  public Stream<Wiring.Output> outputs() {
    return outputs(pumps, panel.outputs());
  }

  /** The same, of some pumps and some of a panel's outputs. */
  public static Stream<Wiring.Output> outputs(List<Pump> pumps, List<PanelOutput> panelOutputs) {
    return Stream.concat(
        pumps.stream().flatMap(pump -> pump.outputs().stream()),
        panelOutputs.stream().map(PanelOutput::relay));
  }

  /** Where each sensor is connected. */
  public Stream<Wiring.Port> inputs() {
    return sensors.stream().flatMap(sensor -> Stream.ofNullable(sensor.input()));
  }

  public Optional<SensorSpec> sensor(String name) {
    return sensors.stream().filter(sensor -> sensor.name().equals(name)).findFirst();
  }

  /** The sensor that a derived switch follows. Any other is its own source. */
  public SensorSpec sourceOf(SensorSpec sensor) {
    return sensor.input() instanceof Derived derived
        ? sensor(derived.sensor()).orElse(sensor)
        : sensor;
  }

  /**
   * The meters whose sum is the station's flow: its own, or one for each pump. There may be none.
   */
  public List<SensorSpec> flowMeters() {
    if (pipework.flowSensor() != null) {
      return List.of(pipework.flowSensor());
    }
    List<SensorSpec> own =
        pumps.stream().flatMap(pump -> Stream.ofNullable(pump.source().meter())).toList();
    return own.size() == pumps.size() ? own : List.of();
  }

  /** The pumps that a dry-run switch of their own guards, with a bit for each. */
  public int guardedBy(SensorSpec dryRunSwitch) {
    return pumps.stream()
        .filter(pump -> dryRunSwitch.equals(pump.source().dryRunSwitch()))
        .mapToInt(Pump::bit)
        .sum();
  }
}
