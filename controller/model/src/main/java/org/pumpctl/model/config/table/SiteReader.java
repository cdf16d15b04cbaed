package org.pumpctl.model.config.table;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.hydraulics.Pipeline;
import org.pumpctl.model.key.ProtectionKeys;
import org.pumpctl.model.key.PumpKeys;
import org.pumpctl.model.key.SiteKeys;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.FaultResponses;
import org.pumpctl.model.station.Limits;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pipework;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.toml.Section;
import org.pumpctl.model.toml.Value;
import org.pumpctl.model.units.Dimension;

/** Reads the tables that describe the site: [system] and [protection]. */
public final class SiteReader {

  private SiteReader() {}

  public static Pipework pipework(Section root, SensorReader sensors) {
    Section system = root.table("system");
    List<Section> pumps =
        root.table("pumps").names().stream().map(name -> root.table("pumps", name)).toList();
    boolean series = system.get(SiteKeys.ARRANGEMENT);
    SensorSpec meter = sensors.named(system, SiteKeys.FLOW_SENSOR);
    // A pump's own meter sees only part of the flow, and one on the network may be anywhere.
    List<SensorSpec> meters =
        sensors.measuring(Measure.FLOW, null).stream()
            .filter(
                each ->
                    !each.networked()
                        && pumps.stream()
                            .noneMatch(
                                pump -> each.name().equals(pump.peek(PumpKeys.FLOW_SENSOR.name()))))
            .toList();
    if (!system.has(SiteKeys.FLOW_SENSOR) && meters.size() == 1) {
      meter = meters.get(0);
    } else if (!system.has(SiteKeys.FLOW_SENSOR) && meters.size() > 1) {
      system.warn(
          SiteKeys.FLOW_SENSOR,
          "there are several flow meters; name the one that carries the whole flow, or none is used for demand");
    }
    boolean atConsumers = system.get(SiteKeys.FLOW_SENSOR_AT);
    double density = system.get(SiteKeys.DENSITY);
    return new Pipework(
        Double.isNaN(density) ? Fluid.WATER : new Fluid(density),
        pipeline(system, pumps),
        sensors.named(system, SiteKeys.SUCTION_SENSOR),
        system.get(SiteKeys.SUCTION_PRESSURE),
        meter,
        atConsumers,
        series,
        well(system.table("well")),
        breakTank(system.table("break_tank")));
  }

  private static @Nullable Pipeline pipeline(Section system, List<Section> pumps) {
    // Where each pump states its own lift, the least of them is the station's.
    Value lift = system.value(SiteKeys.STATIC_HEAD);
    double staticM = system.get(SiteKeys.STATIC_HEAD);
    if (lift.raw() == null && pumps.stream().allMatch(pump -> pump.hasOwn(PumpKeys.STATIC_HEAD))) {
      for (Section pump : pumps) {
        if (!(staticM <= pump.get(PumpKeys.STATIC_HEAD))) {
          lift = pump.value(PumpKeys.STATIC_HEAD);
          staticM = pump.get(PumpKeys.STATIC_HEAD);
        }
      }
    }
    double flowM3s = system.get(SiteKeys.DESIGN_FLOW);
    double headM = system.get(SiteKeys.DESIGN_HEAD);
    if (!system.has(SiteKeys.DESIGN_FLOW) && !system.has(SiteKeys.DESIGN_HEAD)) {
      return lift.raw() != null ? new Pipeline(staticM, 0) : null;
    }
    lift.need("the lift, as in \"12 m\"");
    system.need(SiteKeys.DESIGN_FLOW, "the flow at design_head, as in \"45 m3/h\"");
    system.need(SiteKeys.DESIGN_HEAD, "the head at design_flow, as in \"17 m\"");
    if (headM < staticM) {
      system.error(
          SiteKeys.DESIGN_HEAD,
          "must be at least static_head (%s), as it adds the friction to it".formatted(lift.raw()));
      headM = Double.NaN;
    }
    return Pipeline.through(staticM, flowM3s, headM);
  }

  private static Pipework.@Nullable Well well(Section well) {
    if (well.exists()) {
      well.need(
          SiteKeys.WELL_DEPTH, "the height of the resting water over the pump, as in \"20 m\"");
      well.need(
          SiteKeys.WELL_YIELD, "the inflow with the water down at the pump, as in \"1.5 m3/h\"");
    }
    double boreM = well.get(SiteKeys.WELL_DIAMETER);
    double restingM = well.get(SiteKeys.WELL_DEPTH);
    double yieldM3s = well.get(SiteKeys.WELL_YIELD);
    return well.exists()
        ? new Pipework.Well(restingM, yieldM3s, Math.PI * boreM * boreM / 4)
        : null;
  }

  private static Pipework.@Nullable BreakTank breakTank(Section tank) {
    if (tank.exists()) {
      tank.need(SiteKeys.BREAK_TANK_AREA, "its floor area, as in \"4 m2\"");
      tank.need(SiteKeys.BREAK_TANK_HEIGHT, "the level at which it spills, as in \"2 m\"");
      tank.need(
          SiteKeys.BREAK_TANK_INFLOW, "the flow through its open fill valve, as in \"15 m3/h\"");
    }
    Pipework.BreakTank read =
        new Pipework.BreakTank(
            tank.get(SiteKeys.BREAK_TANK_AREA),
            tank.get(SiteKeys.BREAK_TANK_HEIGHT),
            tank.get(SiteKeys.BREAK_TANK_INFLOW));
    return tank.exists() ? read : null;
  }

  public static Limits limits(
      Section root,
      SensorReader sensors,
      Control control,
      Pipework pipework,
      FaultResponses responses) {
    SensorSpec suction = pipework.suctionSensor();
    Dimension suctionKind = suction == null ? Dimension.PRESSURE : suction.measure().dimension();
    return new Limits(
        watched(Measure.PRESSURE, sensors, control, suction),
        root.get(ProtectionKeys.MAX_PRESSURE),
        root.value(ProtectionKeys.MIN_SUCTION).quantity(suctionKind, Double.NEGATIVE_INFINITY),
        watched(Measure.LEVEL, sensors, control, suction),
        root.get(ProtectionKeys.HIGH_LEVEL),
        root.get(ProtectionKeys.LOW_LEVEL),
        sensors.named(root, ProtectionKeys.HIGH_LEVEL_SWITCH),
        sensors.named(root, ProtectionKeys.LOW_LEVEL_SWITCH),
        sensors.named(root, ProtectionKeys.DRY_RUN_SWITCH),
        responses,
        root.get(ProtectionKeys.MIN_PRESSURE),
        root.value(ProtectionKeys.RESUME_SUCTION).quantity(suctionKind, Double.NEGATIVE_INFINITY));
  }

  /** A limit watches the controlled sensor, or else the only other one of its kind. */
  private static @Nullable SensorSpec watched(
      Measure measure, SensorReader sensors, Control control, @Nullable SensorSpec suction) {
    if (control.measures(measure)) {
      return control.sensor();
    }
    List<SensorSpec> others = sensors.measuring(measure, suction);
    return others.size() == 1 ? others.get(0) : null;
  }
}
