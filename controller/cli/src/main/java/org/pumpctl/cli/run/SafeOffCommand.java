package org.pumpctl.cli.run;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.hardware.OutputClaims;
import org.pumpctl.box.hardware.Outputs;
import org.pumpctl.box.hardware.PiHeader;
import org.pumpctl.box.hardware.Profile;
import org.pumpctl.box.hardware.ProfileReader;
import org.pumpctl.box.settings.SettingsChoice;
import org.pumpctl.box.store.Claim;
import org.pumpctl.box.store.ExitNote;
import org.pumpctl.cli.Failure;
import org.pumpctl.cli.StationPaths;
import org.pumpctl.cli.Subcommand;
import org.pumpctl.model.config.KnownOutputs;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Problem;
import org.pumpctl.model.text.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Parameters;

@Command(
    name = "safe-off",
    description = "Turn every relay and drive off, after a controller has ended or been killed.",
    footer = {"  pumpctl safe-off /etc/pumpctl/station.toml"})
public final class SafeOffCommand extends Subcommand {
  private static final String IN_DOUBT = "the file leaves its wiring in doubt, so nothing was sent";

  /** The cause is why it is not known to be off. */
  private record Result(String kind, String name, @Nullable String cause) {}

  @Parameters(paramLabel = "STATION", arity = "1..*", description = StationPaths.DESCRIPTION)
  private List<String> arguments = new ArrayList<>();

  @Override
  public Integer call() {
    PiHeader header = PiHeader.ofThisPi();
    int code = ExitCode.OK;
    // One file that fails must not leave another station's pumps running.
    for (Path file : StationPaths.of(arguments)) {
      try {
        code = Math.max(code, turnOff(file, header));
      } catch (RuntimeException e) {
        code = Math.max(code, terminal().report(e));
      }
    }
    return code;
  }

  private int turnOff(Path file, PiHeader header) {
    Optional<Map<String, String>> standIn =
        new SettingsChoice(file, terminal().stateFolder()).forSafeOff();
    if (standIn.isPresent()) {
      terminal()
          .warn(new Problem(file.toString(), 0, "", "is damaged, so its last good copy is used"));
    }
    Sources sources = Sources.forStartup(standIn.orElse(Map.of()));
    KnownOutputs known = StationReader.knownOutputs(file, sources);
    List<Problem> errors = new ArrayList<>(known.errors());
    Map<Path, Profile> profiles = ProfileReader.readAll(known.sound(), sources, errors::add);
    Outputs.NotOff notOff = switchOff(known, profiles, header);
    new ExitNote(terminal().stateFolder()).endAsSystemdSaw(terminal().environment(), Instant.now());
    known.doubtful().forEach(pump -> notOff.pumps().put(pump, IN_DOUBT));
    known.doubtfulOutputs().forEach(output -> notOff.panelOutputs().put(output.name(), IN_DOUBT));

    List<Result> pumps =
        Stream.concat(known.sound().stream(), known.doubtful().stream())
            .sorted(Comparator.comparingInt(Pump::index))
            .map(pump -> new Result("pump", pump.name(), notOff.pumps().get(pump)))
            .toList();
    List<Result> outputs =
        Stream.concat(known.soundOutputs().stream(), known.doubtfulOutputs().stream())
            .map(
                output ->
                    new Result("output", output.name(), notOff.panelOutputs().get(output.name())))
            .toList();
    List<Result> all = Stream.concat(pumps.stream(), outputs.stream()).toList();
    if (json) {
      terminal()
          .out()
          .println(
              new Json()
                  .put("ok", notOff.isEmpty() && errors.isEmpty())
                  .putObject("pumps", json(pumps))
                  .putObject("outputs", json(outputs)));
    } else {
      all.forEach(
          each ->
              terminal()
                  .out()
                  .println(
                      Text.printable(each.name())
                          + (each.cause() == null ? " is off" : " is not known to be off")));
    }
    all.stream()
        .filter(each -> each.cause() != null)
        .forEach(each -> terminal().error(each.kind() + " " + each.name() + ": " + each.cause()));
    if (!errors.isEmpty()) {
      throw new BadInput(errors);
    }
    return notOff.isEmpty() ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  private static Json json(List<Result> results) {
    Json outcomes = new Json();
    results.forEach(
        each ->
            outcomes.putObject(
                each.name(),
                new Json().put("off", each.cause() == null).put("cause", each.cause())));
    return outcomes;
  }

  private static Outputs.NotOff switchOff(
      KnownOutputs known, Map<Path, Profile> profiles, PiHeader header) {
    try (Claim claim = new OutputClaims(known).take()) {
      if (claim == null) {
        throw new Failure(
            "a running controller drives these outputs, and would switch them on again; keep a pump off with pumpctl off PUMP, or stop them all with sudo systemctl stop pumpctl");
      }
      return Outputs.safeOff(known, profiles, header);
    }
  }
}
