package org.pumpctl.field;

import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pumpctl.simulator.Conditions;
import org.pumpctl.simulator.Quirks;
import org.pumpctl.station.BadInput;
import org.pumpctl.station.Demand;
import org.pumpctl.station.DemandReader;
import org.pumpctl.station.Edition;
import org.pumpctl.station.Sources;
import org.pumpctl.station.StationReader;

/** Runs pumpctl and a plain switch on one station and one demand. See scripts/against-switch. */
public final class AgainstSwitch {
  private static final Pattern TIME = Pattern.compile("(\\d+(?:\\.\\d+)?) ?(s|min|h|d)");
  private static final Map<String, Integer> SECONDS =
      Map.of("s", 1, "min", 60, "h", 3600, "d", 86_400);

  private AgainstSwitch() {}

  /** With no time, it lasts as long as the demand file. */
  static Match match(Path station, Path demandFile, String time) {
    Edition file = StationReader.edition(station, Sources.disk());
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
