package org.pumpctl.lab.comparison;

import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pumpctl.lab.stations.Installation;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.data.demand.Demand;
import org.pumpctl.model.data.demand.DemandReader;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.quirk.Quirks;

/** Runs pumpctl and a plain switch on one station and one demand. See scripts/against-switch. */
public final class AgainstSwitch {
  private static final Pattern TIME = Pattern.compile("(\\d+(?:\\.\\d+)?) ?(s|min|h|d)");
  private static final Map<String, Integer> SECONDS =
      Map.of("s", 1, "min", 60, "h", 3600, "d", 86_400);

  private AgainstSwitch() {}

  /** With no time, it lasts as long as the demand file. */
  static Match match(Path station, Path demandFile, String time) {
    Configuration file = StationReader.configuration(station, Sources.disk());
    Demand demand = DemandReader.read(demandFile).value();
    return Match.on(
        new Installation(
            file,
            Conditions.USUAL,
            Quirks.NONE,
            demand::flowM3s,
            time == null ? demand.spanS() : seconds(time),
            demand.start(Objects.requireNonNullElse(file.station().timezone(), ZoneOffset.UTC))));
  }

  private static double seconds(String time) {
    Matcher parts = TIME.matcher(time);
    if (!parts.matches()) {
      throw new BadInput("write the time as in 90min, 12h or 14d");
    }
    return Double.parseDouble(parts.group(1)) * SECONDS.get(parts.group(2));
  }

  /** The arguments are the station file, the demand file and perhaps a time. */
  public static void main(String[] args) {
    try {
      Match match = match(Path.of(args[0]), Path.of(args[1]), args.length > 2 ? args[2] : null);
      Match.Verdict verdict = match.playPumpctl(null);
      System.out.println(match.report(verdict));
      System.exit(verdict.faults().isEmpty() ? 0 : 1);
    } catch (BadInput e) {
      System.err.println(e.getMessage());
      System.exit(2);
    }
  }
}
