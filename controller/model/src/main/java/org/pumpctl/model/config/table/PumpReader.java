package org.pumpctl.model.config.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.config.check.Submersible;
import org.pumpctl.model.data.DataFile;
import org.pumpctl.model.data.curve.CurveReader;
import org.pumpctl.model.file.Findings;
import org.pumpctl.model.file.Loaded;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.hydraulics.Pipeline;
import org.pumpctl.model.hydraulics.Point;
import org.pumpctl.model.hydraulics.PumpCurve;
import org.pumpctl.model.key.Key;
import org.pumpctl.model.key.ProtectionKeys;
import org.pumpctl.model.key.PumpKeys;
import org.pumpctl.model.station.Pipework;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Wiring;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Problem;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.toml.Section;

/** Reads [pumps], each on top of [pump_defaults]. */
public final class PumpReader {
  private static final double ASSUMED_EFFICIENCY = 0.65;

  private static final int STARTS_PER_HOUR = 20;

  /**
   * A drive starts its motor with no inrush. One that holds a pressure wakes for each draw, and
   * would turn with no flow between them if it had to save starts.
   */
  private static final int SOFT_STARTS_PER_HOUR = 60;

  /** A motor switched straight onto the mains is up to speed in about this time. */
  private static final double DIRECT_START_S = 0.5;

  private final Findings findings;
  private final WiringReader wiring;
  private final SensorReader sensors;
  private final ResourceClaims claims;
  private final Pipework pipework;
  private final Fluid fluid;
  private final boolean speedMode;
  private final boolean needsCurves;
  private final PumpOptionsReader options;
  private final Map<Path, PumpCurve> curves = new HashMap<>();
  private double stationMaxRunS;

  /** What {@code on_start_limit} says; null where the file does not. */
  private @Nullable Boolean runsAtLimit;

  public PumpReader(
      Findings findings,
      WiringReader wiring,
      SensorReader sensors,
      ResourceClaims claims,
      Pipework pipework,
      boolean speedMode) {
    this.sensors = sensors;
    this.claims = claims;
    this.findings = findings;
    this.wiring = wiring;
    this.pipework = pipework;
    fluid = pipework.fluid();
    this.speedMode = speedMode;
    needsCurves = speedMode || pipework.series();
    options = new PumpOptionsReader(wiring, sensors, claims, pipework);
  }

  public List<Pump> read(Section root) {
    stationMaxRunS = root.get(ProtectionKeys.MAX_RUN);
    runsAtLimit = root.get(ProtectionKeys.ON_START_LIMIT);
    Section table = root.table("pumps");
    Section defaults = root.table("pump_defaults");
    List<String> names = table.names();
    if (names.isEmpty() || names.size() > Pump.MAX_COUNT) {
      root.error(
          "pumps",
          "a station has 1 to %s pumps, each a table such as [pumps.p1], and this has %s"
              .formatted(Pump.MAX_COUNT, names.size()));
    }
    // A default is checked even where every pump overrides it.
    pump(0, "", defaults, null);
    defaults.ignore("relay", "drive");
    List<Pump> pumps = new ArrayList<>();
    for (String name : names) {
      table.checkName(name, name);
      Section pump = table.table(name);
      pump.inherit(defaults);
      if (!usesCurveFile(pump)
          && !(pump.has(PumpKeys.RATED_FLOW) && pump.has(PumpKeys.RATED_POWER))) {
        table.error(
            name,
            "needs a curve, or both rated_flow and rated_power; a pump with its own rated_flow takes no curve from the defaults");
      }
      pumps.add(pump(pumps.size(), name, pump, output(table, name, pump)));
    }
    return List.copyOf(pumps);
  }

  private Wiring.@Nullable Output output(Section pumps, String name, Section pump) {
    boolean own = pump.hasOwn("relay") || pump.hasOwn("drive");
    boolean relay = own ? pump.hasOwn("relay") : pump.has("relay");
    boolean drive = own ? pump.hasOwn("drive") : pump.has("drive");
    if (relay == drive) {
      pumps.error(
          name,
          relay
              ? "has both a relay and a drive; keep one"
              : "needs a relay or a drive, as in relay = { gpio = 17, active = \"high\" }");
      return null;
    }
    Section output = pump.table(relay ? "relay" : "drive");
    if (!output.exists()) {
      return null;
    }
    return relay ? wiring.relay(output) : wiring.drive(output);
  }

  private Pump.Monitors monitors(Section pump) {
    return new Pump.Monitors(
        own(pump, PumpKeys.RUN_SWITCH),
        sensors.named(pump, PumpKeys.OVERLOAD_SWITCH),
        own(pump, PumpKeys.POWER_SENSOR),
        sensors.named(pump, PumpKeys.AUTO_SWITCH),
        sensors.named(pump, PumpKeys.THERMAL_SWITCH),
        sensors.named(pump, PumpKeys.LEAK_SWITCH),
        pump.get(PumpKeys.MIN_POWER),
        pump.get(PumpKeys.MAX_POWER));
  }

  private Pump.Source source(Section pump, boolean defaults) {
    double staticM = pump.get(PumpKeys.STATIC_HEAD);
    if (pipework.series()) {
      pump.forbid(
          "has no meaning for pumps in series, which share one source; give it in [system] or [protection]",
          PumpKeys.DRY_RUN_SWITCH,
          PumpKeys.FLOW_SENSOR,
          PumpKeys.STATIC_HEAD);
      return Pump.Source.SHARED;
    }
    Pipeline pipeline = pipework.pipeline();
    if (pipeline == null && !defaults && pump.has(PumpKeys.STATIC_HEAD)) {
      pump.error(
          PumpKeys.STATIC_HEAD,
          "must be given for every pump, or in system.static_head for the others");
    }
    return new Pump.Source(
        sensors.named(pump, PumpKeys.DRY_RUN_SWITCH),
        own(pump, PumpKeys.FLOW_SENSOR),
        pipeline == null || !pump.has(PumpKeys.STATIC_HEAD) ? 0 : staticM - pipeline.staticHeadM());
  }

  /** A sensor that can speak for one pump only. */
  private @Nullable SensorSpec own(Section pump, Key.Sensor key) {
    SensorSpec sensor = sensors.named(pump, key);
    if (sensor != null) {
      claims.claim(pump, key, "sensor " + sensor.name());
    }
    return sensor;
  }

  private Pump pump(int index, String name, Section pump, Wiring.@Nullable Output output) {
    Pump.Monitors monitors = monitors(pump);
    double flowM3s = pump.get(PumpKeys.RATED_FLOW);
    double powerW = pump.get(PumpKeys.RATED_POWER);
    double headM = pump.get(PumpKeys.RATED_HEAD);
    boolean submersible = pump.get(PumpKeys.MOTOR);
    double ratedHz = output == null ? Double.NaN : output.ratedHz();
    boolean submersibleDrive = submersible && ratedHz > 0;
    SpeedRange speeds =
        SpeedRange.read(pump, output, submersibleDrive ? Submersible.leastSpeed(ratedHz) : 0.3);
    double rampS =
        pump.get(PumpKeys.RAMP, submersibleDrive ? Submersible.longestRampS(ratedHz) : 5);
    PumpCurve curve = usesCurveFile(pump) ? curve(pump) : null;
    boolean catalogued = curve != null;
    if (curve != null) {
      flowM3s = Double.isNaN(flowM3s) ? curve.bestFlowM3s() : flowM3s;
      if (curve.power() == null && powerW > 0) {
        curve = new PumpCurve(curve.heads(), List.of(new Point(flowM3s, powerW)));
      }
    } else if ((needsCurves || headM > 0) && flowM3s > 0 && powerW > 0) {
      double impliedM = fluid.headM(ASSUMED_EFFICIENCY * powerW / flowM3s);
      curve = PumpCurve.typical(flowM3s, headM > 0 ? headM : impliedM, powerW);
    }
    int usualStarts = speedMode && ratedHz > 0 ? SOFT_STARTS_PER_HOUR : STARTS_PER_HOUR;
    Pump.StartLimits limits =
        new Pump.StartLimits(
            pump.get(PumpKeys.MAX_STARTS_PER_HOUR, usualStarts),
            pump.get(PumpKeys.MAX_STARTS_PER_DAY),
            pump.get(PumpKeys.MIN_RUN, submersible ? Submersible.LEAST_RUN_S : 5),
            pump.get(PumpKeys.MIN_REST),
            pump.get(PumpKeys.MAX_RUN, stationMaxRunS),
            Objects.requireNonNullElse(runsAtLimit, !pump.has(PumpKeys.MAX_STARTS_PER_HOUR)),
            Objects.requireNonNullElse(runsAtLimit, false));
    if (limits.maxRunS() < limits.minRunS()) {
      pump.error(
          PumpKeys.MIN_RUN,
          "must not be longer than max_run (" + Text.duration(limits.maxRunS()) + ")");
    }
    return new Pump(
        index,
        name,
        curve,
        catalogued,
        flowM3s,
        powerW,
        speeds.least(),
        speeds.most(),
        output instanceof Wiring.Drive || output instanceof Wiring.AnalogDrive
            ? Math.max(0.1, rampS)
            : DIRECT_START_S,
        limits,
        monitors,
        source(pump, name.isEmpty()),
        options.read(pump, speeds.skipBands(), submersible, !name.isEmpty()),
        output);
  }

  /** A pump's own nameplate wins over a default curve. */
  private static boolean usesCurveFile(Section pump) {
    return pump.hasOwn(PumpKeys.CURVE)
        || (pump.has(PumpKeys.CURVE) && !pump.hasOwn(PumpKeys.RATED_FLOW));
  }

  private @Nullable PumpCurve curve(Section pump) {
    Path named = pump.get(PumpKeys.CURVE);
    boolean hasChoice = named != null && DataFile.of(named, findings.sources()).hasChoices();
    Path file = hasChoice ? named : pump.value(PumpKeys.CURVE).file();
    try {
      return file == null ? null : curves.computeIfAbsent(file, this::curveIn);
    } catch (BadInput e) {
      pump.error(PumpKeys.CURVE, "names a file that has errors");
      e.problems().forEach(findings::add);
      return null;
    }
  }

  private PumpCurve curveIn(Path file) {
    Loaded<CurveReader.Catalogue> loaded = CurveReader.load(file, fluid, findings.sources());
    for (Problem warning : loaded.warnings()) {
      String key = warning.key().isEmpty() ? PumpKeys.CURVE.name() : warning.key();
      findings.warn(new Problem(warning.file(), warning.line(), key, warning.message()));
    }
    return loaded.value().curve();
  }
}
