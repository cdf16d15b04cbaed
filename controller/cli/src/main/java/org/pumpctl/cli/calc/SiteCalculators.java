package org.pumpctl.cli.calc;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.cli.design.PipeStudy;
import org.pumpctl.cli.design.PulseStudy;
import org.pumpctl.cli.design.Report;
import org.pumpctl.model.data.demand.Demand;
import org.pumpctl.model.data.demand.DemandReader;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.hydraulics.PipeSection;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.Dimension;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The calculators that size the pipework and the storage. */
final class SiteCalculators {
  private SiteCalculators() {}

  @Command(
      name = "pipeline",
      description = "The head that a pipeline needs, from its sections.",
      footer = {
        "  pumpctl calc pipeline --static-head \"18 m\" --flow \"30 m3/h\" \\",
        "      --section \"8 m; 100 mm; 0.1 mm; 6\" --section \"400 m; 80 mm\""
      })
  static final class Pipes extends Calculator {
    private static final Pattern APART = Pattern.compile(";|,(?!\\d)|(?<=\\p{L}),");

    @Option(
        names = "--section",
        paramLabel = "PIPE",
        description =
            "Its length; its bore; its roughness (0.1 mm); and the sum of its fittings' loss factors (0). Repeat it for each.")
    private List<String> section = new ArrayList<>();

    @Option(names = "--static-head", paramLabel = "LENGTH", description = "The lift, with no flow.")
    private @Nullable String staticHead;

    @Option(names = "--flow", paramLabel = "FLOW", description = "The design flow.")
    private @Nullable String flow;

    @Option(
        names = "--viscosity",
        paramLabel = "VISCOSITY",
        description = "Default: 1 cSt, as for water at 20 °C.")
    private @Nullable String viscosity;

    @Override
    Report work(CalculatorInputs given) {
      if (section.isEmpty()) {
        throw given.missing("--section");
      }
      double liftM =
          given.signed(
              "--static-head",
              staticHead,
              Dimension.LENGTH,
              given.ofKey(Dimension.LENGTH, "system", "static_head"));
      double flowM3s =
          given.needed(
              "--flow", flow, Dimension.FLOW, given.ofKey(Dimension.FLOW, "system", "design_flow"));
      return new PipeStudy(
              liftM,
              section.stream().map(Pipes::parse).toList(),
              given.needed("--viscosity", viscosity, Dimension.VISCOSITY, 1e-6))
          .at(flowM3s, given.units());
    }

    private static PipeSection parse(String text) {
      String flag = "--section";
      String[] parts = APART.split(text, -1);
      if (parts.length < 2
          || parts.length > 4
          || (parts.length == 4 && !parts[3].strip().matches("\\d{1,6}([.,]\\d{1,6})?"))) {
        throw BadInput.ofOption(
            flag,
            Text.quote(text)
                + " is not a section; write one such as \"400 m; 80 mm; 0.1 mm; 3.5\"");
      }
      double boreM = positive(flag, parts[1], Dimension.LENGTH, Double.NaN);
      double roughnessM = parts.length > 2 ? quantity(flag, parts[2], Dimension.LENGTH) : 1e-4;
      if (roughnessM < 0 || roughnessM > boreM / 4) {
        throw BadInput.ofOption(
            flag,
            "its roughness must be from 0 to a quarter of its bore; the order is length, bore, roughness");
      }
      return new PipeSection(
          positive(flag, parts[0], Dimension.LENGTH, Double.NaN),
          boreM,
          roughnessM,
          parts.length > 3 ? Double.parseDouble(parts[3].replace(',', '.')) : 0);
    }
  }

  @Command(
      name = "pulse",
      description =
          "Pulses, starts and energy over a day, and the storage that a start limit needs.",
      footer = {
        "  pumpctl calc pulse --demand day.csv --pumps 10 --flow \"10 m3/min\" \\",
        "      --power \"62 kW\" --volume \"200 m3\" --ratio 1.1",
        "  pumpctl calc pulse station.toml --demand day.csv --count 8"
      })
  static final class Pulse extends Calculator {
    @Option(
        names = "--demand",
        required = true,
        paramLabel = "CSV",
        description = "Flow over time. Its first day is used.")
    private Path demand = Path.of("");

    @Option(names = "--pumps", paramLabel = "N", description = "How many there are. Default: 1.")
    private @Nullable Integer pumps;

    @Option(names = "--flow", paramLabel = "FLOW", description = "Of one pump.")
    private @Nullable String flow;

    @Option(names = "--power", paramLabel = "POWER", description = "Of one pump.")
    private @Nullable String power;

    @Option(
        names = "--volume",
        paramLabel = "VOLUME",
        description =
            "With --ratio, what a tank holds at its highest head. With --start, a vessel's whole volume. Alone, the working volume.")
    private @Nullable String volume;

    @Option(
        names = "--ratio",
        paramLabel = "R",
        description = "The highest head over the lowest, such as 1.1.")
    private @Nullable Double ratio;

    @Option(names = "--start", paramLabel = "PRESSURE", description = "A vessel's lowest pressure.")
    private @Nullable String start;

    @Option(names = "--stop", paramLabel = "PRESSURE", description = "Its highest.")
    private @Nullable String stop;

    @Option(
        names = "--precharge",
        paramLabel = "PRESSURE",
        description = "Its air. Default: a tenth under --start.")
    private @Nullable String precharge;

    @Option(
        names = "--area",
        paramLabel = "AREA",
        description = "A tank's, to have the band that it needs.")
    private @Nullable String area;

    @Option(
        names = "--starts",
        paramLabel = "N",
        description = "The limit of each motor in an hour. Default: 20.")
    private @Nullable Integer starts;

    @Option(
        names = "--idle",
        paramLabel = "PERCENT",
        description = "Of its power, while it idles. Default: 50 %%.")
    private @Nullable String idle;

    @Option(
        names = "--count",
        paramLabel = "N",
        description = "Show the day for so many pumps, or 0 for the fewest. Default: the best.")
    private @Nullable Integer count;

    @Override
    Report work(CalculatorInputs given) {
      given.joinSeries();
      Demand day = terminal().accept(DemandReader.read(demand));
      int all =
          CalculatorInputs.count(
              "--pumps",
              pumps,
              1,
              100,
              Math.max(1, (int) given.ofStation(station -> station.pumps().size())));
      double ownM3s =
          given.ofStation(
              station -> given.ofPump(pump -> new Circuit(station).nominalFlowM3s(List.of(pump))));
      double flowM3s =
          given.needed("--flow", flow, Dimension.FLOW, ownM3s > 0 ? ownM3s : Double.NaN);
      double powerW =
          given.optional(
              "--power", power, Dimension.POWER, given.ofPump(pump -> pump.powerW(1, ownM3s, 0)));
      double idleShare = given.needed("--idle", idle, Dimension.FRACTION, 0.5);
      double limit = given.ofPump(pump -> pump.limits().sustainedPerHour());
      CalculatorInputs.count("--count", count, 0, all, 0);
      return new PulseStudy(
              day,
              all,
              flowM3s,
              powerW,
              idleShare,
              starts == null && limit > 0
                  ? limit
                  : CalculatorInputs.count("--starts", starts, 1, 3600, 20),
              store(given))
          .report(count, given.units());
    }

    private PulseStudy.Store store(CalculatorInputs given) {
      double areaM2 = given.optional("--area", area, Dimension.AREA, meanAreaM2(given));
      if (Stream.of(volume, ratio, start, stop, precharge).allMatch(Objects::isNull)) {
        return ofStation(given, areaM2);
      }
      double volumeM3 =
          given.needed(
              "--volume",
              volume,
              Dimension.VOLUME,
              start == null ? Double.NaN : given.ofKey(Dimension.VOLUME, "storage", "volume"));
      if (ratio != null) {
        if (!(ratio > 1 && ratio <= 1000) || start != null || stop != null || precharge != null) {
          throw BadInput.ofOption(
              "--ratio",
              "must be above 1, and is for a tank, so it does not go with a vessel's pressures");
        }
        return new PulseStudy.Store(
            volumeM3 * (1 - 1 / ratio), volumeM3, ratio, areaM2, Double.NaN);
      }
      if (start == null && stop == null && precharge == null) {
        return new PulseStudy.Store(volumeM3, Double.NaN, Double.NaN, areaM2, Double.NaN);
      }
      double startPa = given.needed("--start", start, Dimension.PRESSURE);
      double stopPa = given.needed("--stop", stop, Dimension.PRESSURE);
      double airPa = given.needed("--precharge", precharge, Dimension.PRESSURE, 0.9 * startPa);
      if (stopPa <= Math.max(startPa, airPa)) {
        throw BadInput.ofOption(
            "--stop", "must be above --start and --precharge, or the vessel takes no water");
      }
      double share =
          new Accumulator.Vessel(1, airPa, 1.2, Fluid.WATER)
              .workingVolumeM3(Fluid.WATER.headM(startPa), Fluid.WATER.headM(stopPa));
      return new PulseStudy.Store(share * volumeM3, Double.NaN, Double.NaN, Double.NaN, share);
    }

    /** For a shaped tank, that is the mean across its band. */
    private static double meanAreaM2(CalculatorInputs given) {
      Accumulator.Tank tank = given.tank();
      double startM = given.bandEndM(Control.Band::start);
      double stopM = given.bandEndM(Control.Band::stop);
      return tank == null
          ? Double.NaN
          : tank.shape() == null || Double.isNaN(startM)
              ? tank.areaM2()
              : tank.workingVolumeM3(startM, stopM) / Math.abs(stopM - startM);
    }

    private static PulseStudy.Store ofStation(CalculatorInputs given, double areaM2) {
      double workingM3 =
          given.require(
              "--volume",
              given.ofStation(
                  station ->
                      station.control().band() == null || station.storage() == null
                          ? Double.NaN
                          : new Circuit(station).bandM3()));
      double fullM3 =
          given.ofStation(
              station -> new Circuit(station).chargeM3(station.control().effectiveBand().stop()));
      // The published forms are for an upright tank that is filled, whose head goes with its
      // content.
      Accumulator.Tank own = given.tank();
      boolean tank = own != null && own.shape() == null && fullM3 > workingM3;
      return new PulseStudy.Store(
          workingM3,
          tank ? fullM3 : Double.NaN,
          fullM3 / (fullM3 - workingM3),
          areaM2,
          workingM3 / given.ofKey(Dimension.VOLUME, "storage", "volume"));
    }
  }
}
