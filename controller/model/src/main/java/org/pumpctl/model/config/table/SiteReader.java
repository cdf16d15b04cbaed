package org.pumpctl.model.config.table;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.hydraulics.Pipeline;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.FaultResponses;
import org.pumpctl.model.station.Limits;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pipework;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.toml.Section;
import org.pumpctl.model.units.Dimension;

/** Reads the tables that describe the site: [system] and [protection]. */
public final class SiteReader {
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  private SiteReader() {}

  public static Pipework pipework(Section system, SensorReader sensors) {
    Boolean series =
        system
            .usually("arrangement", "parallel")
            .choice("arrangement", Map.of("parallel", false, "series", true));
    SensorSpec meter = sensors.named(system, "flow_sensor", Measure.FLOW);
    List<SensorSpec> meters = sensors.measuring(Measure.FLOW, null);
    if (!system.has("flow_sensor") && meters.size() == 1) {
      meter = meters.get(0);
    } else if (!system.has("flow_sensor") && meters.size() > 1) {
      system.warn(
          "flow_sensor",
          "there are several flow meters; name the one that carries the whole flow, or none is used for demand");
    }
    Boolean atConsumers =
        system
            .usually("flow_sensor_at", "pumps")
            .choice("flow_sensor_at", Map.of("pumps", false, "consumers", true));
    double density = system.quantity("density", Dimension.DENSITY, "500 kg/m3", "2000 kg/m3", 1000);
    return new Pipework(
        Double.isNaN(density) ? Fluid.WATER : new Fluid(density),
        pipeline(system),
        sensors.named(system, "suction_sensor", Measure.PRESSURE, Measure.LEVEL),
        system.quantity("suction_pressure", Dimension.PRESSURE, "-1 bar", "500 bar", Double.NaN),
        meter,
        Objects.requireNonNullElse(atConsumers, false),
        Objects.requireNonNullElse(series, false),
        well(system.table("well")));
  }

  private static @Nullable Pipeline pipeline(Section system) {
    double staticM =
        system.quantity("static_head", Dimension.LENGTH, "-5000 m", "5000 m", Double.NaN);
    double flowM3s =
        system.quantity("design_flow", Dimension.FLOW, "1 l/h", "1000 m3/s", Double.NaN);
    double headM =
        system.quantity("design_head", Dimension.LENGTH, "-5000 m", "5000 m", Double.NaN);
    if (!system.has("design_flow") && !system.has("design_head")) {
      return system.has("static_head") ? new Pipeline(staticM, 0) : null;
    }
    system.need("static_head", "the lift, as in \"12 m\"");
    system.need("design_flow", "the flow at design_head, as in \"45 m3/h\"");
    system.need("design_head", "the head at design_flow, as in \"17 m\"");
    if (headM < staticM) {
      system.error(
          "design_head",
          "must be at least static_head ("
              + system.raw("static_head")
              + "), as it adds the friction to it");
      headM = Double.NaN;
    }
    return Pipeline.through(staticM, flowM3s, headM);
  }

  private static Pipework.@Nullable Well well(Section well) {
    if (well.exists()) {
      well.need("depth", "the height of the resting water over the pump, as in \"20 m\"");
      well.need("yield", "the inflow with the water down at the pump, as in \"1.5 m3/h\"");
    }
    double boreM = well.quantity("diameter", Dimension.LENGTH, "5 cm", "20 m", 0.15);
    double restingM = well.quantity("depth", Dimension.LENGTH, "0.1 m", "1000 m", Double.NaN);
    double yieldM3s = well.quantity("yield", Dimension.FLOW, "1 l/h", "10 m3/s", Double.NaN);
    return well.exists()
        ? new Pipework.Well(restingM, yieldM3s, Math.PI * boreM * boreM / 4)
        : null;
  }

  public static Limits limits(
      Section table,
      SensorReader sensors,
      Control control,
      Pipework pipework,
      FaultResponses responses) {
    SensorSpec suction = pipework.suctionSensor();
    Dimension suctionKind = suction == null ? Dimension.PRESSURE : suction.measure().dimension();
    return new Limits(
        watched(Measure.PRESSURE, sensors, control, suction),
        table.quantity("max_pressure", Dimension.PRESSURE, NO_LIMIT),
        table.quantity("min_suction", suctionKind, -NO_LIMIT),
        watched(Measure.LEVEL, sensors, control, suction),
        table.quantity("high_level", Dimension.LENGTH, NO_LIMIT),
        table.quantity("low_level", Dimension.LENGTH, -NO_LIMIT),
        sensors.named(table, "high_level_switch", Measure.SWITCH),
        sensors.named(table, "low_level_switch", Measure.SWITCH),
        sensors.named(table, "dry_run_switch", Measure.SWITCH),
        responses,
        table.quantity("min_pressure", Dimension.PRESSURE, -NO_LIMIT),
        table.quantity("resume_suction", suctionKind, -NO_LIMIT));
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
