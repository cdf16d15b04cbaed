package org.pumpctl.cli.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pumpctl.Internal;
import org.pumpctl.cli.Main;
import org.pumpctl.cli.Subcommand;
import org.pumpctl.runtime.Json;
import org.pumpctl.runtime.hardware.Header;
import org.pumpctl.runtime.hardware.Outputs;
import org.pumpctl.runtime.hardware.Profile;
import org.pumpctl.runtime.store.LastGood;
import org.pumpctl.station.BadInput;
import org.pumpctl.station.Problem;
import org.pumpctl.station.Pump;
import org.pumpctl.station.Salvage;
import org.pumpctl.station.Sources;
import org.pumpctl.station.StationReader;
import org.pumpctl.station.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "safe-off",
    description = "Turn every relay and drive off, after a controller has ended or been killed.",
    footer = {"  pumpctl safe-off /etc/pumpctl/station.toml"})
@Internal
public final class SafeOffCommand extends Subcommand {
  @Parameters(paramLabel = "STATION", description = "The station file.")
  private Path file = Path.of("");

  @Override
  public Integer call() {
    Salvage salvage = salvage();
    List<Problem> errors = new ArrayList<>(salvage.errors());
    Map<Path, Profile> profiles = Profile.of(salvage.sound(), errors::add);
    Map<Pump, String> notOff =
        Outputs.safeOff(salvage.wiring(), salvage.sound(), profiles, Header.ofThisPi());
    salvage
        .doubtful()
        .forEach(
            pump -> notOff.put(pump, "the file leaves its wiring in doubt, so nothing was sent"));
    List<Pump> pumps =
        Stream.concat(salvage.sound().stream(), salvage.doubtful().stream())
            .sorted(Comparator.comparingInt(Pump::index))
            .toList();
    if (json) {
      Json outcomes = new Json();
      pumps.forEach(
          pump ->
              outcomes.putObject(
                  pump.name(),
                  new Json().put("off", !notOff.containsKey(pump)).put("cause", notOff.get(pump))));
      terminal()
          .out()
          .println(
              new Json()
                  .put("ok", notOff.isEmpty() && errors.isEmpty())
                  .putObject("pumps", outcomes));
    } else {
      pumps.forEach(
          pump ->
              terminal()
                  .out()
                  .println(
                      Text.printable(pump.name())
                          + (notOff.containsKey(pump) ? " is not known to be off" : " is off")));
    }
    pumps.stream()
        .filter(notOff::containsKey)
        .forEach(pump -> terminal().error("pump " + pump.name() + ": " + notOff.get(pump)));
    if (!errors.isEmpty()) {
      throw new BadInput(errors);
    }
    return notOff.isEmpty() ? Main.OK : Main.FAILED;
  }

  /** A destroyed file is replaced as it is for a run. */
  private Salvage salvage() {
    Sources standIn = new LastGood(terminal().stateFolder(), file).standIn();
    try {
      Salvage salvage = StationReader.salvage(file, Sources.disk());
      if (salvage.errors().isEmpty() || standIn == null) {
        return salvage;
      }
    } catch (BadInput e) {
      if (standIn == null) {
        throw e;
      }
    }
    terminal()
        .warn(new Problem(file.toString(), 0, "", "is damaged, so its last good copy is used"));
    return StationReader.salvage(file, standIn);
  }
}
