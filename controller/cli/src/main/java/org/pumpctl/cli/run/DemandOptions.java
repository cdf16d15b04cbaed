package org.pumpctl.cli.run;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.cli.Subcommand;
import org.pumpctl.cli.Terminal;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.data.TimeStamp;
import org.pumpctl.model.data.demand.Demand;
import org.pumpctl.model.data.demand.DemandReader;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.station.InstallationKind;
import org.pumpctl.model.station.price.PriceSeries;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Problem;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.sim.demand.TypicalDemand;
import org.pumpctl.sim.plant.SharedTanks;
import picocli.CommandLine.Option;

/** The options that choose a simulation's demand: a file, or a typical week. */
final class DemandOptions {
  private static final double MOST_SCALE = 1e4;

  /**
   * The demand and its span.
   *
   * @param story where it comes from, in sentences
   */
  record Chosen(
      DoubleUnaryOperator flowM3s, Instant start, double durationS, String story, Json json) {}

  @Option(
      names = "--demand",
      paramLabel = "CSV",
      description = "Flow over time. Default: a typical week, sized to the pumps.")
  private @Nullable Path file;

  @Option(
      names = {"--kind", "--pattern"},
      paramLabel = "KIND",
      description =
          "Whose typical week: sump, lift-station, house-well, borehole, tower, booster or irrigation. Default: the station's.")
  private @Nullable String kind;

  @Option(
      names = "--scale",
      paramLabel = "FACTOR",
      description = "Multiplies the demand, as in 1.5 or \"150 %%\".")
  private @Nullable String scale;

  @Option(
      names = "--peak",
      paramLabel = "FLOW",
      description = "Scales a typical week to this peak.")
  private @Nullable String peak;

  @Option(
      names = "--daily",
      paramLabel = "VOLUME",
      description = "Scales a typical week to this much a day.")
  private @Nullable String daily;

  /**
   * One for each station, all with the same span. The duration is NaN where the user has given
   * none. The options do not apply to a station whose demand is another's pumps.
   */
  List<Chosen> choose(
      List<Configuration> site, SharedTanks tanks, double durationS, Terminal terminal) {
    List<Configuration> ends =
        site.stream().filter(file -> tanks.usersOf(file.station()).isEmpty()).toList();
    Chosen lead = choose(ends.isEmpty() ? site.get(0) : ends.get(0), durationS, terminal);
    List<Chosen> all = new ArrayList<>();
    for (Configuration file : site) {
      List<String> users = tanks.usersOf(file.station());
      Chosen own =
          tanks
              .demandM3s(file.station())
              .map(
                  flow ->
                      new Chosen(
                          flow,
                          lead.start(),
                          lead.durationS(),
                          "The demand is what " + String.join(" and ", users) + " pumps.",
                          new Json().put("stations", users)))
              .orElseGet(
                  () -> file.equals(ends.get(0)) ? lead : choose(file, lead.durationS(), terminal));
      all.add(new Chosen(own.flowM3s(), lead.start(), lead.durationS(), own.story(), own.json()));
    }
    return all;
  }

  private Chosen choose(Configuration station, double durationS, Terminal terminal) {
    if (Stream.of(scale, peak, daily).filter(Objects::nonNull).count() > 1) {
      throw new BadInput("--scale, --peak and --daily each set the demand's size; give only one");
    }
    return file == null ? typical(station, durationS) : read(file, station, durationS, terminal);
  }

  private Chosen read(Path csv, Configuration station, double askedS, Terminal terminal) {
    if (kind != null || peak != null || daily != null) {
      throw new BadInput(
          "--kind, --peak and --daily shape a typical week, so they do not go with --demand; --scale does");
    }
    double factor = factor();
    Demand demand = terminal.accept(DemandReader.read(csv));
    double durationS = Double.isNaN(askedS) ? demand.spanS() : askedS;
    if (!demand.covers(durationS)) {
      String end = "ends after " + Text.duration(demand.spanS());
      terminal.warn(
          new Problem(csv.toString(), 0, "", end + ", and its last flow holds from there"));
    }
    return new Chosen(
        timeS -> factor * demand.flowM3s(timeS),
        demand.dated() ? demand.start(station.station().tariff().zone()) : start(station),
        durationS,
        "The demand is from "
            + csv
            + (scale == null ? "." : ", times " + Text.number(factor, 3) + "."),
        new Json().put("file", csv.toString()).put("kind", null).put("scale", factor, 4));
  }

  private Chosen typical(Configuration station, double askedS) {
    TypicalDemand usual = TypicalDemand.of(kind(station), station.station());
    double factor =
        factor()
            * Subcommand.positive("--peak", peak, Dimension.FLOW, usual.peakM3s())
            / usual.peakM3s()
            * Subcommand.positive("--daily", daily, Dimension.VOLUME, usual.dailyM3())
            / usual.dailyM3();
    if (factor > MOST_SCALE) {
      throw new BadInput("that demand is over 10000 times what these pumps suit; check its unit");
    }
    TypicalDemand demand = usual.times(factor);
    boolean sized = scale != null || peak != null || daily != null;
    return new Chosen(
        demand,
        start(station),
        Double.isNaN(askedS) ? TimeStamp.DAY_S : askedS,
        demand.describe(station.station().units())
            + (sized
                ? " That is " + Text.number(factor, 2) + " times the usual for these pumps."
                : " Its size is a guess from the pumps; --peak, --daily or --scale sets it."),
        new Json()
            .put("file", null)
            .put("kind", demand.kind().word())
            .put("scale", factor, 4)
            .put("peak_m3h", Dimension.FLOW, demand.peakM3s())
            .put("daily_m3", demand.dailyM3(), 4));
  }

  /** A demand with no dates begins at the first midnight of the price file, or else on a Monday. */
  private static Instant start(Configuration station) {
    ZoneId zone = station.station().tariff().zone();
    PriceSeries prices = station.station().tariff().filed();
    return prices.isEmpty()
        ? TypicalDemand.start(zone)
        : LocalDate.ofInstant(Instant.ofEpochSecond(prices.beginS() - 1), zone)
            .plusDays(1)
            .atStartOfDay(zone)
            .toInstant();
  }

  private InstallationKind kind(Configuration station) {
    if (kind == null) {
      return TypicalDemand.kindOf(station);
    }
    InstallationKind named =
        InstallationKind.byWord().get(kind.strip().toLowerCase(Locale.ROOT).replace(' ', '-'));
    if (named == null) {
      throw BadInput.ofOption(
          "--kind",
          "%s is not known; %s"
              .formatted(Text.quote(kind), Text.suggest(kind, InstallationKind.byWord().keySet())));
    }
    return named;
  }

  private double factor() {
    if (scale == null) {
      return 1;
    }
    String text = scale.strip();
    double factor =
        text.matches("\\d*\\.?\\d+|\\d+,\\d{1,2}")
            ? Double.parseDouble(text.replace(',', '.'))
            : text.endsWith("%") ? Subcommand.quantity("--scale", text, Dimension.FRACTION) : 0;
    if (!(factor > 0 && factor <= MOST_SCALE)) {
      throw BadInput.ofOption(
          "--scale", "must be above zero and at most 10000, such as 1.5 or \"150 %\"");
    }
    return factor;
  }
}
