package org.pumpctl.model.key;

import java.util.Map;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.units.Dimension;

/** The keys of [system] and [storage]. */
public final class SiteKeys {
  static final Keys KEYS = new Keys();

  public static final Key.Quantity STATIC_HEAD =
      KEYS.key("system.static_head", "The lift with the storage empty: at level 0 m, or at 0 bar.")
          .usually("[assumed](station-file.md#what-is-assumed)")
          .terms("depth")
          .quantity(Dimension.LENGTH, "-5000 m", "5000 m");
  public static final Key.Quantity DESIGN_FLOW =
      KEYS.key("system.design_flow", "The flow at one point of the pipeline.")
          .usually("no friction")
          .terms("force main")
          .quantity(Dimension.FLOW, "1 l/h", "1000 m3/s");
  public static final Key.Quantity DESIGN_HEAD =
      KEYS.key("system.design_head", "The head at that flow, also with the storage empty.")
          .terms("depth", "force main")
          .quantity(Dimension.LENGTH, "-5000 m", "5000 m");
  public static final Key.Sensor SUCTION_SENSOR =
      KEYS.key(
              "system.suction_sensor",
              "A pressure or level at the inlet. With a pressure sensor on each side, the three keys of the pipeline are not used.")
          .terms("inlet pressure")
          .sensor(Measure.PRESSURE, Measure.LEVEL);
  public static final Key.Quantity SUCTION_PRESSURE =
      KEYS.key(
              "system.suction_pressure",
              "The usual pressure at the inlet. With a sensor, control uses the reading, and this serves `check`, the simulator and the time constants.")
          .usually("0 bar")
          .terms("inlet pressure")
          .quantity(Dimension.PRESSURE, "-1 bar", "500 bar");
  public static final Key.Sensor FLOW_SENSOR =
      KEYS.key("system.flow_sensor", "The meter that carries the whole flow.")
          .usually("the only flow sensor, if there is one")
          .terms("flow meter")
          .sensor(Measure.FLOW);
  public static final Key.Option<Boolean> FLOW_SENSOR_AT =
      KEYS.key(
              "system.flow_sensor_at",
              "Or `\"consumers\"`, for a meter on the far side of the storage.")
          .option(Map.of("pumps", false, "consumers", true), "pumps");
  public static final Key.Quantity DENSITY =
      KEYS.key("system.density", "Of the fluid.")
          .quantity(Dimension.DENSITY, "500 kg/m3", "2000 kg/m3", "1000 kg/m3");
  public static final Key.Option<Boolean> ARRANGEMENT =
      KEYS.atRestart(
              "system.arrangement",
              "Or `\"series\"`, where the water passes through the pumps [in the order of the file](special/series.md).")
          .option(Map.of("parallel", false, "series", true), "parallel");
  public static final Key.Quantity WELL_DEPTH =
      KEYS.key(
              "system.well.depth",
              "For the simulator: the height of a well's resting water over the pump.")
          .usually("needed for a well")
          .terms("depth")
          .quantity(Dimension.LENGTH, "0.1 m", "1000 m");
  public static final Key.Quantity WELL_YIELD =
      KEYS.key("system.well.yield", "Its inflow with the water down at the pump.")
          .usually("needed for a well")
          .quantity(Dimension.FLOW, "1 l/h", "10 m3/s");
  public static final Key.Quantity WELL_DIAMETER =
      KEYS.key("system.well.diameter", "Its bore.")
          .quantity(Dimension.LENGTH, "5 cm", "20 m", "15 cm");
  public static final Key.Choice<Boolean> TYPE =
      KEYS.key(
              "storage.type",
              "`\"tank\"` or `\"vessel\"`. Storage is needed for a band in pulse mode, for a level, and to simulate switches.")
          .needed("\"tank\" or \"vessel\"")
          .usually("")
          .terms("pressure tank", "wet well")
          .choice(Map.of("tank", false, "vessel", true));
  public static final Key.Quantity AREA =
      KEYS.key("storage.area", "Its floor area.")
          .needed("the tank's floor area, as in \"20 m2\", or give its diameter")
          .usually("needed for a tank, unless one of the next gives its size")
          .terms("wet well")
          .quantity(Dimension.AREA, "10 cm2", "10000000 m2");
  public static final Key.Quantity DIAMETER =
      KEYS.key("storage.diameter", "Of a round [tank](panel.md#tanks).")
          .terms("wet well")
          .quantity(Dimension.LENGTH, "1 cm", "1000 m");
  public static final Key.Option<Boolean> SHAPE =
      KEYS.key("storage.shape", "Or `\"lying-cylinder\"`.")
          .terms("wet well")
          .option(
              Map.of("upright", false, "upright-cylinder", false, "lying-cylinder", true),
              "upright");
  public static final Key.Quantity LENGTH =
      KEYS.key("storage.length", "Its length.")
          .needed("the tank's, as in \"3 m\"")
          .usually("needed for a lying cylinder")
          .quantity(Dimension.LENGTH, "1 cm", "1000 m");
  public static final Key VOLUMES =
      KEYS.key(
              "storage.volumes",
              "For any other shape, the water up to each level, as in `[[\"0 m\", \"0 l\"], [\"0.4 m\", \"300 l\"]]`.")
          .terms("wet well")
          .custom();
  public static final Key.Quantity HEIGHT =
      KEYS.key("storage.height", "A tank's height. No threshold may lie above it.")
          .usually("a lying cylinder's diameter, the last of `volumes`, or no limit")
          .terms("depth", "wet well")
          .quantity(Dimension.LENGTH, "1 cm", "1000 m");
  public static final Key.Quantity VOLUME =
      KEYS.key("storage.volume", "Its whole volume, air and water.")
          .usually("needed for a vessel")
          .terms("PID", "pressure tank")
          .quantity(Dimension.VOLUME, "1 l", "100000 m3");
  public static final Key.Quantity PRECHARGE =
      KEYS.key("storage.precharge", "Its air pressure when it holds no water.")
          .usually("needed for a vessel")
          .terms("PID", "pressure tank")
          .quantity(Dimension.PRESSURE, "0 bar", "500 bar");
  public static final Key.Real EXPONENT =
      KEYS.key(
              "storage.exponent",
              "Of the vessel's air, from {least} for slow changes to {most} for fast ones.")
          .real(1, 1.4, 1.2);

  private SiteKeys() {}
}
