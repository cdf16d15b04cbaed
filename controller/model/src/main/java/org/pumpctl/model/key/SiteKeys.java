package org.pumpctl.model.key;

import java.util.Map;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.units.Dimension;

/** The keys of [system] and [storage]. */
public final class SiteKeys {
  static final Keys KEYS = new Keys("");

  public static final Key.Quantity STATIC_HEAD =
      KEYS.key("The lift with the storage empty: at level 0 m, or at 0 bar.")
          .usually("[assumed](station-file.md#what-is-assumed); needed with `design_flow`")
          .terms("depth")
          .quantity("system.static_head", Dimension.LENGTH, "-5000 m", "5000 m");
  public static final Key.Quantity DESIGN_FLOW =
      KEYS.key("The flow at one point of the pipeline.")
          .usually("no friction; needed with `design_head`")
          .terms("force main")
          .quantity("system.design_flow", Dimension.FLOW, "1 l/h", "1000 m3/s");
  public static final Key.Quantity DESIGN_HEAD =
      KEYS.key("The head at that flow, also with the storage empty.")
          .usually("needed with `design_flow`")
          .terms("depth", "force main")
          .quantity("system.design_head", Dimension.LENGTH, "-5000 m", "5000 m");
  public static final Key.Sensor SUCTION_SENSOR =
      KEYS.key(
              "A pressure or level at the inlet. With a pressure sensor on each side, the three keys of the pipeline are not used.")
          .terms("inlet pressure")
          .sensor("system.suction_sensor", Measure.PRESSURE, Measure.LEVEL);
  public static final Key.Quantity SUCTION_PRESSURE =
      KEYS.key(
              "The usual pressure at the inlet. With a sensor, control uses the reading, and this serves `check`, the simulator and the time constants.")
          .usually("0 bar")
          .terms("inlet pressure")
          .quantity("system.suction_pressure", Dimension.PRESSURE, "-1 bar", "500 bar");
  public static final Key.Sensor FLOW_SENSOR =
      KEYS.key("The meter that carries the whole flow.")
          .usually("the only flow sensor, if there is one")
          .terms("flow meter")
          .sensor("system.flow_sensor", Measure.FLOW);
  public static final Key.Option<Boolean> FLOW_SENSOR_AT =
      KEYS.key("Or `\"consumers\"`, for a meter on the far side of the storage.")
          .option("system.flow_sensor_at", Map.of("pumps", false, "consumers", true), "pumps");
  public static final Key.Quantity DENSITY =
      KEYS.key("Of the fluid.")
          .quantity("system.density", Dimension.DENSITY, "500 kg/m3", "2000 kg/m3", "1000 kg/m3");
  public static final Key.Option<Boolean> ARRANGEMENT =
      KEYS.atRestart(
              "Or `\"series\"`, where the water passes through the pumps [in the order of the file](special/series.md).")
          .option("system.arrangement", Map.of("parallel", false, "series", true), "parallel");
  public static final Key.Quantity WELL_DEPTH =
      KEYS.key("For the simulator: the height of a well's resting water over the pump.")
          .usually("needed for a well")
          .terms("depth")
          .quantity("system.well.depth", Dimension.LENGTH, "0.1 m", "1000 m");
  public static final Key.Quantity WELL_YIELD =
      KEYS.key("Its inflow with the water down at the pump.")
          .usually("needed for a well")
          .quantity("system.well.yield", Dimension.FLOW, "1 l/h", "10 m3/s");
  public static final Key.Quantity WELL_DIAMETER =
      KEYS.key("Its bore.")
          .quantity("system.well.diameter", Dimension.LENGTH, "5 cm", "20 m", "15 cm");
  public static final Key.Quantity BREAK_TANK_AREA =
      KEYS.key("For the simulator only: the floor area of a break tank that the pumps draw from.")
          .usually("no such tank")
          .terms("break tank")
          .quantity("system.break_tank.area", Dimension.AREA, "0.01 m2", "100000 m2");
  public static final Key.Quantity BREAK_TANK_HEIGHT =
      KEYS.key("The level at which it spills.")
          .usually("needed for a break tank")
          .quantity("system.break_tank.height", Dimension.LENGTH, "0.1 m", "100 m");
  public static final Key.Quantity BREAK_TANK_INFLOW =
      KEYS.key(
              "The flow through its fill valve: the output whose switch follows `suction_sensor`, or else a float valve.")
          .usually("needed for a break tank")
          .quantity("system.break_tank.inflow", Dimension.FLOW, "1 l/h", "10 m3/s");
  public static final Key.Choice<Boolean> TYPE =
      KEYS.key(
              "`\"tank\"` or `\"vessel\"`. Storage is needed for a band in pulse mode, for a level, and to simulate switches.")
          .needed("\"tank\" or \"vessel\"")
          .usually("")
          .terms("pressure tank", "wet well")
          .choice("storage.type", Map.of("tank", false, "vessel", true));
  public static final Key.Quantity AREA =
      KEYS.key("Its floor area.")
          .needed("the tank's floor area, as in \"20 m2\", or give its diameter")
          .usually("needed for a tank, unless one of the next gives its size")
          .terms("wet well")
          .quantity("storage.area", Dimension.AREA, "10 cm2", "10000000 m2");
  public static final Key.Quantity DIAMETER =
      KEYS.key("Of a round [tank](panel.md#tanks).")
          .terms("wet well")
          .quantity("storage.diameter", Dimension.LENGTH, "1 cm", "1000 m");
  public static final Key.Option<Boolean> SHAPE =
      KEYS.key("Or `\"lying-cylinder\"`. `\"upright-cylinder\"` means `\"upright\"`.")
          .terms("wet well")
          .option(
              "storage.shape",
              Map.of("upright", false, "upright-cylinder", false, "lying-cylinder", true),
              "upright");
  public static final Key.Quantity LENGTH =
      KEYS.key("Its length.")
          .needed("the tank's, as in \"3 m\"")
          .usually("needed for a lying cylinder")
          .quantity("storage.length", Dimension.LENGTH, "1 cm", "1000 m");
  public static final Key VOLUMES =
      KEYS.key(
              "For any other shape, the water up to each level, as in `[[\"0 m\", \"0 l\"], [\"0.4 m\", \"300 l\"]]`.")
          .terms("wet well")
          .custom("storage.volumes");
  public static final Key.Quantity HEIGHT =
      KEYS.key("A tank's height. No threshold may lie above it.")
          .usually("a lying cylinder's diameter, the last of `volumes`, or no limit")
          .terms("depth", "wet well")
          .quantity("storage.height", Dimension.LENGTH, "1 cm", "1000 m");
  public static final Key.Quantity VOLUME =
      KEYS.key("Its whole volume, air and water.")
          .usually("needed for a vessel")
          .terms("PID", "pressure tank")
          .quantity("storage.volume", Dimension.VOLUME, "1 l", "100000 m3");
  public static final Key.Quantity PRECHARGE =
      KEYS.key("Its air pressure when it holds no water.")
          .usually("needed for a vessel")
          .terms("PID", "pressure tank")
          .quantity("storage.precharge", Dimension.PRESSURE, "0 bar", "500 bar");
  public static final Key.Real EXPONENT =
      KEYS.key("Of the vessel's air, from {least} for slow changes to {most} for fast ones.")
          .real("storage.exponent", 1, 1.4, 1.2);

  private SiteKeys() {}
}
