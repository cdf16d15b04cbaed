package org.pumpctl.cli.setup;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.hardware.ProfileReader;
import org.pumpctl.cli.StationPaths;
import org.pumpctl.cli.Subcommand;
import org.pumpctl.cli.Terminal;
import org.pumpctl.cli.run.OutcomeView;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.config.SiteChecks;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.PumpOptions;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.SeriesChain;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.Tariff;
import org.pumpctl.model.station.price.PriceSchedule;
import org.pumpctl.model.station.price.PriceSeries;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Problem;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.Dimension;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = "Validate a station file, and warn of poor choices.",
    footer = {"  pumpctl check station.toml", "  pumpctl check wells.toml booster.toml"})
public final class CheckCommand extends Subcommand {
  @Parameters(paramLabel = "STATION", arity = "1..*", description = StationPaths.DESCRIPTION)
  private List<String> arguments = new ArrayList<>();

  public CheckCommand() {}

  public CheckCommand(String file) {
    arguments.add(file);
  }

  /** Several files are also checked against each other, as the stations of one process. */
  @Override
  public Integer call() {
    List<Path> files = StationPaths.of(arguments);
    Map<Path, Configuration> read = new LinkedHashMap<>();
    Map<Path, List<Problem>> errors = new HashMap<>();
    for (Path file : files) {
      try {
        Configuration configuration = StationReader.configuration(file, Sources.disk());
        ProfileReader.readAll(configuration.station());
        errors.put(
            file,
            read.values().stream()
                .flatMap(other -> SiteChecks.conflicts(configuration, other).stream())
                .toList());
        read.put(file, configuration);
      } catch (BadInput e) {
        errors.put(file, e.problems());
      }
    }
    int code = ExitCode.OK;
    for (Path file : files) {
      Configuration own = read.get(file);
      List<Problem> found = new ArrayList<>(errors.getOrDefault(file, List.of()));
      if (own != null) {
        read.values().forEach(other -> found.addAll(SiteChecks.missingSensors(own, other)));
      }
      code = Math.max(code, tell(found.isEmpty() ? own : null, found));
    }
    return code;
  }

  /** The configuration is null if there are errors. */
  private int tell(@Nullable Configuration valid, List<Problem> errors) {
    List<Problem> warnings = valid == null ? List.of() : valid.warnings();
    warnings.forEach(terminal()::warn);
    if (json) {
      terminal()
          .out()
          .println(verdict(valid == null ? null : valid.station().id(), errors, warnings));
    } else if (valid != null) {
      describe(valid.station(), warnings.size());
    }
    return valid == null ? terminal().report(new BadInput(errors)) : ExitCode.OK;
  }

  private static Json verdict(@Nullable String id, List<Problem> errors, List<Problem> warnings) {
    return new Json()
        .put("ok", errors.isEmpty())
        .put("station", id)
        .putList("errors", errors.stream().map(Json::of))
        .putList("warnings", warnings.stream().map(Json::of));
  }

  /** Says back what was understood, so that a slip of a unit shows. */
  private void describe(Station station, int warnings) {
    Terminal terminal = terminal();
    Control control = station.control();
    Circuit circuit = new Circuit(station);
    terminal
        .out()
        .println(
            "Station "
                + station.id()
                + " is valid"
                + (warnings > 0 ? ", with " + Text.count(warnings, "warning") : "")
                + ".");
    SensorSpec sensor = control.sensor();
    Control.Band band = control.band();
    Control.Switches switches = control.switches();
    if (sensor != null && control.mode() == Control.Mode.SPEED) {
      terminal.row("speed", "holds " + sensor.name() + " at " + sensor.format(control.setpoint()));
    }
    if (sensor != null && band != null) {
      terminal.row(
          control.mode() == Control.Mode.SPEED ? "low demand" : "pulse",
          (control.sign() > 0 ? "fills" : "empties")
              + " from "
              + sensor.format(band.start())
              + " to "
              + sensor.format(band.stop())
              + ", which is "
              + station.units().format(Dimension.VOLUME, circuit.bandM3()));
    }
    if (switches != null) {
      SensorSpec stop = switches.stop();
      terminal.row(
          "switches",
          "start on "
              + switches.start().name()
              + ", stop "
              + (stop == null ? "when it releases" : "on " + stop.name()));
    }
    boolean series = station.pipework().series();
    if (series) {
      terminal.row(
          "series",
          station.pumps().stream().map(Pump::name).collect(Collectors.joining(", then "))
              + "; "
              + station.units().format(Dimension.FLOW, circuit.capacityM3s())
              + " together");
    }
    for (Pump pump : station.pumps()) {
      terminal.row(
          pump.name(),
          Objects.requireNonNull(pump.output()).kind()
              + ", "
              + (series
                  ? ""
                  : station.units().format(Dimension.FLOW, circuit.nominalFlowM3s(List.of(pump)))
                      + " alone, ")
              + "up to "
              + Text.count(pump.limits().perHour(), "start")
              + " an hour");
      options(station, pump).forEach(text -> terminal.row("", text));
    }
    new PanelSummary(terminal, station).print();
    prices(station.tariff()).ifPresent(text -> terminal.row("prices", text));
    OutcomeView.assumedSuction(station).ifPresent(text -> terminal.row("suction", text));
  }

  private static Optional<String> prices(Tariff tariff) {
    PriceSchedule prices = PriceSchedule.of(tariff);
    PriceSeries filed = prices.dated();
    if (filed.isEmpty()) {
      return Optional.empty();
    }
    DoubleSummaryStatistics range =
        filed.rows().keySet().stream()
            .filter(prices::isDated)
            .mapToDouble(prices::perKwh)
            .summaryStatistics();
    return Optional.of(
        Text.number(range.getMin(), 4)
            + " to "
            + Text.number(range.getMax(), 4)
            + " a kWh with fees, from "
            + prices.format(filed.beginS())
            + " to "
            + prices.format(filed.endS()));
  }

  private static List<String> options(Station station, Pump pump) {
    List<String> lines = new ArrayList<>();
    PumpOptions options = pump.options();
    if (station.panel().duty().isStandby(pump)) {
      lines.add(
          station.panel().duty().onBattery(pump) ? "on standby, and needs no mains" : "on standby");
    }
    if (station.panel().duty().isJockey(pump)) {
      lines.add("a jockey, which carries small demand alone");
    }
    SensorSpec dry = pump.source().dryRunSwitch();
    if (dry != null) {
      lines.add("stands while " + dry.name() + " is active");
    }
    if (pump.isHumped()) {
      lines.add(
          "humped curve, with its peak at "
              + station.units().format(Dimension.FLOW, SeriesChain.curveOf(pump).surgeFlowM3s())
              + " at rated speed");
    }
    options
        .skipBands()
        .bands()
        .forEach(
            band ->
                lines.add(
                    "skips "
                        + Text.number(100 * band.low(), 1)
                        + " % to "
                        + Text.number(100 * band.high(), 1)
                        + " %"));
    if (options.unloader() != null) {
      lines.add("idles on its unloader for up to " + Text.duration(options.maxIdleS()));
    }
    PumpOptions.Disc disc = options.disc();
    if (disc != null) {
      lines.add(
          "balance disc: warns at "
              + Text.number(1e3 * disc.warnGapM(), 3)
              + " mm, trips at "
              + Text.number(1e3 * disc.tripGapM(), 3)
              + " mm");
    }
    return lines;
  }
}
