package org.pumpctl.cli.calc;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.cli.design.CombinedCurve;
import org.pumpctl.cli.design.CurveStudy;
import org.pumpctl.cli.design.DutyStudy;
import org.pumpctl.cli.design.FillStudy;
import org.pumpctl.cli.design.Report;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.hydraulics.Pipeline;
import org.pumpctl.model.hydraulics.PumpCurve;
import org.pumpctl.model.hydraulics.VolumeTable;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.Dimension;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The calculators that work on a pump's curve. */
final class PumpCalculators {
  private PumpCalculators() {}

  @Command(
      name = "curve",
      description = "A curve's fits, best point, specific speed and surge limit.",
      footer = {"  pumpctl calc curve --curve pump.csv --rated-speed \"2900 rpm\""})
  static final class Curve extends Calculator {
    @Option(names = "--curve", paramLabel = "CSV", description = "The pump's catalogue curve.")
    private @Nullable Path curve;

    @Option(names = "--rated-speed", paramLabel = "RPM", description = "The pump's rated speed.")
    private @Nullable String ratedSpeed;

    @Option(names = "--stages", paramLabel = "N", description = "Default: 1.")
    private @Nullable Integer stages;

    @Override
    Report work(CalculatorInputs given) {
      return CurveStudy.of(
          given.curve(curve),
          given.rotation(ratedSpeed),
          CalculatorInputs.count("--stages", stages, 1, 500, 1),
          given.units());
    }
  }

  @Command(
      name = "operating-point",
      description = "Where pumps run on a pipeline, and what each way to a duty costs.",
      footer = {
        "  pumpctl calc operating-point --curve pump.csv --static-head \"18 m\" \\",
        "      --flow \"8.69 l/s\" --head \"40.73 m\"",
        "  pumpctl calc operating-point station.toml --flow \"60 m3/h\" --pumps 2"
      })
  static final class OperatingPoint extends Calculator {
    @Option(
        names = "--curve",
        paramLabel = "CSV",
        description = "The pump's curve. Repeat it for unequal pumps.")
    private List<Path> curve = new ArrayList<>();

    @Mixin private PipelineOptions system = new PipelineOptions();

    @Option(names = "--rated-speed", paramLabel = "RPM", description = "The pump's rated speed.")
    private @Nullable String ratedSpeed;

    @Option(names = "--pumps", paramLabel = "N", description = "So many of each curve. Default: 1.")
    private @Nullable Integer pumps;

    @Option(names = "--series", description = "They are in series, and not in parallel.")
    private boolean series;

    @Option(
        names = "--max-speed",
        paramLabel = "PERCENT",
        description = "The pump's limit. Default: 100 %%.")
    private @Nullable String maxSpeed;

    @Option(
        names = "--impeller",
        paramLabel = "LENGTH",
        description = "The impeller's diameter, to have it trimmed.")
    private @Nullable String impeller;

    @Option(
        names = "--running",
        paramLabel = "TIME",
        description = "Run time in a year. Default: 8760h.")
    private @Nullable String running;

    @Override
    Report work(CalculatorInputs given) {
      int each = CalculatorInputs.count("--pumps", pumps, 1, Pump.MAX_COUNT, 1);
      int links = curve.isEmpty() && pumps == null ? given.joinSeries() : 1;
      List<PumpCurve> team =
          (curve.isEmpty() ? Stream.of(given.curve(null)) : curve.stream().map(given::curve))
              .flatMap(one -> Collections.nCopies(each, one).stream())
              .toList();
      int all = links * team.size();
      PipelineOptions.Duty duty = system.duty(given, false);
      double yearS = given.needed("--running", running, Dimension.TIME, 8760 * 3600);
      if (yearS > 8784 * 3600) {
        throw BadInput.ofOption("--running", "must be at most a year");
      }
      return new DutyStudy(
              CombinedCurve.of(team, series),
              duty.pipeline(),
              duty.flowM3s(),
              given.needed(
                  "--max-speed", maxSpeed, Dimension.FRACTION, given.ofPump(Pump::maxSpeed), 1),
              given.rotation(ratedSpeed),
              given.optional("--impeller", impeller, Dimension.LENGTH),
              yearS)
          .report(
              Text.count(all, "pump")
                  + (all == 1 ? "" : series || links > 1 ? " in series" : " in parallel"),
              given.units());
    }
  }

  @Command(
      name = "fill-cycle",
      description = "The time, energy and true efficiency of filling a tank.",
      footer = {
        "  pumpctl calc fill-cycle --curve pump.csv --static-head \"18 m\" \\",
        "      --flow \"8.69 l/s\" --head \"40.73 m\" --area \"2 m2\" --rise \"6 m\"",
        "  pumpctl calc fill-cycle station.toml"
      })
  static final class FillCycle extends Calculator {
    @Option(names = "--curve", paramLabel = "CSV", description = "The pump's catalogue curve.")
    private @Nullable Path curve;

    @Mixin private PipelineOptions system = new PipelineOptions();

    @Option(names = "--area", paramLabel = "AREA", description = "The tank's floor area.")
    private @Nullable String area;

    @Option(
        names = "--rise",
        paramLabel = "LENGTH",
        description = "From the start level to the stop level.")
    private @Nullable String rise;

    @Override
    Report work(CalculatorInputs given) {
      given.joinSeries();
      PumpCurve pump = given.curve(curve);
      Pipeline pipeline = system.duty(given, true).pipeline();
      Accumulator.Tank tank = given.tank();
      double areaM2 =
          given.needed("--area", area, Dimension.AREA, tank == null ? Double.NaN : tank.areaM2());
      double startM = given.bandEndM(Control.Band::start);
      double stopM = given.bandEndM(Control.Band::stop);
      double riseM =
          given.needed(
              "--rise",
              rise,
              Dimension.LENGTH,
              tank == null ? Double.NaN : Math.abs(stopM - startM));
      VolumeTable shape = tank == null || area != null ? null : tank.shape();
      double fromM = Double.isNaN(startM) ? 0 : Math.min(startM, stopM);
      if (shape != null && fromM + riseM > shape.topM()) {
        throw BadInput.ofOption(
            "--rise",
            "goes over the top of the tank; it must be at most "
                + given.units().format(Dimension.LENGTH, shape.topM() - fromM));
      }
      return new FillStudy(pump, pipeline, areaM2, riseM, shape, fromM).report(given.units());
    }
  }
}
