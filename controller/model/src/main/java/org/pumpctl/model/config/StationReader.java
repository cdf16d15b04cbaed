package org.pumpctl.model.config;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.config.check.Advice;
import org.pumpctl.model.config.check.Contradictions;
import org.pumpctl.model.config.check.DutyChecks;
import org.pumpctl.model.config.check.InputChecks;
import org.pumpctl.model.config.check.PanelAdvice;
import org.pumpctl.model.config.check.PanelContradictions;
import org.pumpctl.model.config.check.SwapChecks;
import org.pumpctl.model.config.table.ControlReader;
import org.pumpctl.model.config.table.FaultResponsesReader;
import org.pumpctl.model.config.table.MqttReader;
import org.pumpctl.model.config.table.PanelReader;
import org.pumpctl.model.config.table.PumpReader;
import org.pumpctl.model.config.table.ReportingReader;
import org.pumpctl.model.config.table.ResourceClaims;
import org.pumpctl.model.config.table.SensorReader;
import org.pumpctl.model.config.table.SiteReader;
import org.pumpctl.model.config.table.StorageReader;
import org.pumpctl.model.config.table.TariffReader;
import org.pumpctl.model.config.table.WiringReader;
import org.pumpctl.model.file.Findings;
import org.pumpctl.model.file.Loaded;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.key.StationKeys;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Pipework;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Problem;
import org.pumpctl.model.toml.Section;
import org.pumpctl.model.toml.Setting;
import org.pumpctl.model.toml.TomlFile;
import org.pumpctl.model.units.Units;

/** Reads a station file, and reports every error in it at once. */
public final class StationReader {
  private static final int FORMAT = 1;

  private StationReader() {}

  public static Loaded<Station> read(Path file) {
    return read(file, Sources.disk());
  }

  public static Loaded<Station> read(Path file, Sources sources) {
    Configuration configuration = configuration(file, sources);
    return new Loaded<>(configuration.station(), configuration.warnings());
  }

  public static Configuration configuration(Path file, Sources sources) {
    TomlFile toml = new TomlFile(file, FORMAT, sources);
    ResourceClaims claims = new ResourceClaims();
    Station station = checked(toml, claims, sources.onDisk());
    List<Problem> hazards = SwapChecks.of(station, toml.root());
    if (!sources.tolerant()) {
      hazards.forEach(toml.findings()::add);
    }
    toml.finish();
    List<Setting> settings = toml.root().settings();
    new Advice(station, toml.root()).give();
    new PanelAdvice(station, toml.root()).give();
    new InputChecks(station, toml.root()).advise();
    return new Configuration(
        file,
        sources.texts(),
        station,
        settings,
        toml.findings().warnings(),
        hazards,
        claims.pins());
  }

  /**
   * Another text of the file, with the same curves. Throws {@link BadInput} with all its errors.
   */
  public static Configuration edited(Configuration old, String text) {
    Map<String, String> given = new HashMap<>(old.texts());
    given.put(old.file().toString(), text);
    return configuration(old.file(), Sources.replacing(given));
  }

  /** Reads as much of the outputs' wiring as can be trusted, whatever else is wrong. */
  public static KnownOutputs knownOutputs(Path file, Sources sources) {
    TomlFile toml = new TomlFile(file, FORMAT, sources);
    return KnownOutputs.of(
        checked(toml, new ResourceClaims(), false), toml.root(), toml.findings());
  }

  private static Station checked(TomlFile toml, ResourceClaims claims, boolean withPrices) {
    Station station = station(toml.root(), toml.findings(), claims, withPrices);
    toml.root().rejectUnknown();
    new Contradictions(station, toml.root()).report();
    new PanelContradictions(station, toml.root()).report();
    new DutyChecks(station, toml.root()).report();
    new InputChecks(station, toml.root()).report();
    return station;
  }

  private static Station station(
      Section root, Findings findings, ResourceClaims claims, boolean withPrices) {
    WiringReader wiring = new WiringReader(root, claims);
    Units units = Units.of(root::peek);
    findings.setUnits(units);
    SensorReader sensors = new SensorReader(root.table("sensors"), wiring, units);
    Pipework pipework = SiteReader.pipework(root, sensors);
    Accumulator storage = StorageReader.read(root.table("storage"), pipework.fluid());
    ControlReader controlReader = new ControlReader(root.table("control"), sensors);
    boolean speedMode = controlReader.speedMode();
    List<Pump> pumps =
        new PumpReader(findings, wiring, sensors, claims, pipework, speedMode).read(root);
    Control control = controlReader.read(storage, pumps);

    ZoneId zone = timezone(root);
    ZoneId local = Objects.requireNonNullElseGet(zone, ZoneId::systemDefault);
    Station station =
        new Station(
            id(root.table("station")),
            root.get(StationKeys.SCAN, speedMode ? 0.1 : 0.5),
            zone,
            control,
            pipework,
            storage,
            SiteReader.limits(
                root, sensors, control, pipework, FaultResponsesReader.read(root, ratedHz(pumps))),
            sensors.sensors(),
            pumps,
            wiring.wiring(),
            MqttReader.read(root.table("mqtt")),
            TariffReader.read(root, local, control, withPrices),
            units,
            new PanelReader(root, sensors, wiring, control, pumps).read(),
            ReportingReader.read(root));
    sensors.warnOfUnused(root.table("sensors"), station);
    return station;
  }

  private static double ratedHz(List<Pump> pumps) {
    double[] stated =
        pumps.stream().mapToDouble(Pump::ratedHz).filter(hz -> hz > 0).distinct().toArray();
    return stated.length == 1 ? stated[0] : Double.NaN;
  }

  private static String id(Section header) {
    String id = header.get(StationKeys.ID);
    if (id == null) {
      return "";
    }
    header.checkName(StationKeys.ID.name(), id);
    if (id.chars().anyMatch(c -> "/+#".indexOf(c) >= 0)) {
      header.error(StationKeys.ID, "becomes part of MQTT topics, so it cannot hold /, + or #");
    }
    return id;
  }

  private static @Nullable ZoneId timezone(Section root) {
    String name = root.get(StationKeys.TIMEZONE);
    try {
      return name == null ? null : ZoneId.of(name);
    } catch (DateTimeException e) {
      root.error(
          StationKeys.TIMEZONE, "is not a known time zone; write one such as \"Europe/Rome\"");
      return null;
    }
  }
}
