package org.pumpctl.box.socket;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.history.DayLog;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Limits;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.reporting.Mqtt;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.model.units.Unit;

/**
 * What a display needs beside the state: the station file's units, and what to draw. The same
 * station always gives the same text.
 */
public final class StationInfo {
  private static final List<Dimension> SHOWN =
      List.of(
          Dimension.PRESSURE,
          Dimension.LENGTH,
          Dimension.FLOW,
          Dimension.POWER,
          Dimension.TEMPERATURE,
          Dimension.LOAD_CURRENT);

  private StationInfo() {}

  public static Json of(Station station) {
    Json measures = new Json();
    station.sensors().forEach(sensor -> measures.put(sensor.name(), sensor.measure().word()));
    Json units = new Json().putObject(Dimension.VOLUME.name(), of(station.units().bulk()));
    SHOWN.forEach(kind -> units.putObject(kind.name(), of(station.units().get(kind))));
    Mqtt mqtt = station.mqtt();
    return new Json()
        .putObject("measures", measures)
        .putObject("units", units)
        .put("zone", DayLog.zone(station).getId())
        .put("interval_s", mqtt == null ? Double.NaN : mqtt.intervalS(), 3)
        .put("scan_s", station.scanS(), 3)
        .putObject("mimic", mimic(station));
  }

  private static Json of(Unit unit) {
    return new Json()
        .put("name", unit.name())
        .put("size", unit.size())
        .put("zero", unit.zero())
        .put("decimals", unit.decimals());
  }

  private static Json mimic(Station station) {
    Control.Direction direction = station.control().direction();
    Accumulator storage = station.storage();
    SensorSpec sensor = station.control().sensor();
    Json mimic =
        new Json()
            .put(
                "storage",
                storage == null ? null : storage instanceof Accumulator.Tank ? "tank" : "vessel")
            .put("direction", direction == null ? null : direction.word())
            .put("series", station.pipework().series())
            .put("drives", station.pumps().stream().filter(Pump::hasDrive).map(Pump::name).toList())
            .putList("switches", switches(station));
    return sensor == null ? mimic : mimic.putAll(scale(station, sensor));
  }

  /** The controlled sensor's range, and the limits that apply to it. */
  private static Json scale(Station station, SensorSpec sensor) {
    Limits limits = station.limits();
    Dimension kind = sensor.measure().dimension();
    double top = sensor.high();
    if (sensor.measure() == Measure.LEVEL
        && station.storage() instanceof Accumulator.Tank tank
        && Double.isFinite(tank.heightM())) {
      top = tank.heightM();
    }
    Json scale = new Json().put("bottom", kind, sensor.low()).put("top", kind, top);
    if (sensor.equals(limits.levelSensor())) {
      scale
          .put("low", kind, limits.lowLevelM())
          .put("high", kind, limits.highLevelM())
          .put("overflow", kind, station.panel().sewage().overflowM());
    } else if (sensor.equals(limits.pressureSensor())) {
      scale.put("low", kind, limits.minPressurePa()).put("high", kind, limits.maxPressurePa());
    }
    return scale.terse();
  }

  /** The floats or pressure switches on the storage, each with what it is for. */
  private static Stream<Json> switches(Station station) {
    Control.Switches control = station.control().switches();
    return Stream.of(
            role("low", station.limits().lowLevelSwitch()),
            role("stop", control == null ? null : control.stop()),
            role("start", control == null ? null : control.start()),
            station.panel().duty().lagSwitches().stream().flatMap(lag -> role("lag", lag)),
            role("high", station.limits().highLevelSwitch()),
            role("overflow", station.panel().sewage().overflowSwitch()))
        .flatMap(each -> each);
  }

  private static Stream<Json> role(String role, @Nullable SensorSpec sensor) {
    return Stream.ofNullable(sensor)
        .map(each -> new Json().put("sensor", each.name()).put("role", role));
  }
}
