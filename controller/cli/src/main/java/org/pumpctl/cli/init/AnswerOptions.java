package org.pumpctl.cli.init;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** An option for each of init's questions. An option's first name is its question's. */
final class AnswerOptions implements CommandLine.IModelTransformer {
  private static final List<List<String>> OPTIONS =
      List.of(
          List.of(
              "--kind",
              "KIND",
              "sump, lift-station, house-well, borehole, tower, booster or irrigation."),
          List.of("--name", "NAME", "Default: station."),
          List.of("--pumps", "N", "Default: 1, or 2 in a lift station."),
          List.of(
              "--drive",
              "MAKE",
              "relay, the default; a VFD from pumpctl drives; or analog, for a VFD on 0-10 V."),
          List.of("--vfd", "MAKE", "Which one, after --drive vfd."),
          List.of("--relay-active", "LEVEL", "high or low: the relay board's trigger."),
          List.of("--port", "PATH", "The serial port of the VFDs."),
          List.of("--mains", "HZ", "50 or 60. A VFD needs it."),
          List.of("--motor", "TYPE", "submersible, the default in a well, or surface."),
          List.of("--phases", "N", "Of a submersible: 1, the default, or 3."),
          List.of("--curve", "CSV", "The pump's curve, in place of its flow and head."),
          List.of("--flow", "FLOW", "One pump's rated flow."),
          List.of("--power", "POWER", "Its motor's power."),
          List.of("--head", "HEAD", "Its head at that flow. Default: an estimate."),
          List.of("--depth", "DEPTH", "From the ground down to the water, while pumping."),
          List.of("--lift", "HEIGHT", "Up to the tank's floor, or up to a pit's outfall."),
          List.of("--inlet", "PRESSURE", "At the pumps' inlet."),
          List.of("--dry-switch", "YES", "yes if a probe guards the supply. Default: no."),
          List.of("--sensor", "TYPE", "floats, the default in a pit, or transmitter."),
          List.of(
              "--level-station",
              "ID",
              "The station that has the level sensor, which it must call level."),
          List.of(
              "--level-topic", "TOPIC", "Or the MQTT topic on which the level comes, in metres."),
          List.of("--diameter", "SIZE", "Of a pit or a tank, or as in \"2 m x 3 m\"."),
          List.of("--area", "AREA", "Its floor area, instead."),
          List.of("--height", "LEVEL", "From its floor to where it overflows."),
          List.of("--start --cut-in", "VALUE", "Where a pump starts. A level has a default."),
          List.of("--stop --cut-out", "VALUE", "Where it stops. A level has a default."),
          List.of("--setpoint", "PRESSURE", "What VFDs hold, in place of those two."),
          List.of("--alarm", "LEVEL", "The high-level alarm. It has a default."),
          List.of("--range", "VALUE", "What the transmitter reads at 20 mA."),
          List.of("--volume", "VOLUME", "A pressure tank's total size."),
          List.of("--precharge", "PRESSURE", "Its air. Default: a little under the cut-in."),
          List.of("--broker", "URL", "For MQTT, such as tcp://host:1883. Default: none."),
          List.of(
              "--job",
              "JOB",
              "fill, empty or pressure: fewer questions than a kind, for a station on a transmitter."));

  @Override
  public CommandSpec transform(CommandSpec spec) {
    OPTIONS.forEach(
        option ->
            spec.addOption(
                OptionSpec.builder(option.get(0).split(" "))
                    .paramLabel(option.get(1))
                    .description(option.get(2))
                    .type(String.class)
                    .build()));
    return spec;
  }

  /** The answers that were given, by their questions' names. */
  static Map<String, String> given(CommandSpec spec) {
    Map<String, String> flags = new HashMap<>();
    for (OptionSpec option : spec.commandLine().getParseResult().matchedOptions()) {
      if (option.getValue() instanceof String value) {
        flags.put(option.names()[0].substring(2), value.strip());
      }
    }
    return flags;
  }
}
