package org.pumpctl.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.file.Sources;
import picocli.CommandLine;

class HelpTest {
  private static final Terminal NOWHERE =
      new Terminal(
          InputStream.nullInputStream(),
          OutputStream.nullOutputStream(),
          OutputStream.nullOutputStream(),
          Map.of());

  private static Stream<CommandLine> all(CommandLine command) {
    return Stream.concat(
        Stream.of(command), command.getSubcommands().values().stream().flatMap(HelpTest::all));
  }

  @Test
  void everyCommandHasAnExampleThatParsesAndHelpThatFits() {
    for (CommandLine command : all(Main.commands(NOWHERE, "")).toList()) {
      String help = command.getUsageMessage(CommandLine.Help.Ansi.OFF);
      assertTrue(help.lines().allMatch(line -> line.length() <= 80), help);
      List<String> examples =
          Pattern.compile("pumpctl ([^>)\n]*)")
              .matcher(help.substring(help.indexOf("Examples:")).replace("\\\n", ""))
              .results()
              .map(found -> found.group(1))
              .toList();
      assertFalse(examples.isEmpty(), help);
      examples.forEach(example -> Main.commands(NOWHERE, "").parseArgs(Shell.words(example)));
    }
  }

  @Test
  void bashCompletesCommandsOptionsAndKeys() throws Exception {
    Path script =
        Examples.temporary(
            ".bash", new Shell().run("completion").ok().getBytes(StandardCharsets.UTF_8));
    for (Map.Entry<String, String> each :
        Map.of("stat", "status", "set --dr", "--dry-run", "get control.setp", "control.setpoint")
            .entrySet()) {
      String ask =
          "source \"$0\"; COMP_LINE=\"pumpctl $1\"; COMP_WORDS=($COMP_LINE); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _complete_pumpctl; echo \"${COMPREPLY[@]}\"";
      Process bash =
          new ProcessBuilder("bash", "-c", ask, script.toString(), each.getKey()).start();
      assertEquals(each.getValue(), bash.inputReader(StandardCharsets.UTF_8).readLine().strip());
    }
  }

  private static Set<String> documented() {
    return KeyReference.all().stream()
        .map(KeyReference.Row::name)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  @Test
  void theReferenceHasJustTheKeysThatTheReadersAskFor() {
    String rest =
        """
        [devices.spi]
        type = "mcp3008"
        [sensors.meter]
        measures = "flow"
        input = { gpio = 4, per_pulse = "1 l" }
        [pumps.p1]""";
    List<Path> files =
        new ArrayList<>(
            Stream.of("booster", "sump", "tower", "waterworks").map(Examples::file).toList());
    files.add(Examples.file("sump", Examples.FLOATS.toArray(String[]::new)));
    files.add(
        Examples.file(
            "booster",
            Examples.edits(
                Examples.DISC,
                "[pumps.p2]",
                "[pumps.p2]\nunloader = { gpio = 5, active = \"high\" }",
                "[pumps.p3]",
                "[pumps.p3]\nunloader = { bus = \"rs485\", unit = 9, coil = 0 }")));
    files.add(
        Examples.file(
            "well",
            "[pumps.p1]",
            rest,
            "[protection]",
            "[protection]\non_sensor_fault = \"fixed-speed\"",
            "[station]",
            "[station]\nheartbeat = { gpio = 21 }"));
    files.add(Examples.file("borehole"));
    files.add(
        Examples.file(
            "sump",
            "[station]",
            "[notify]\nurl = 'https://hook.example'\n[scada]\nlisten = '127.0.0.1:1502'\n[station]"));
    files.add(
        Examples.file(
            "irrigation", "gpio = 22, active = \"high\"", "bus = \"rs485\", unit = 9, coil = 0"));
    Stream.of("lift-station", "village-wells", "battery-sump")
        .forEach(name -> files.add(Examples.file(name)));
    files.add(
        Examples.file(
            "solar-well",
            "[mqtt]",
            "[tariff]\n'00:00' = 0.3\n[tariff.weekend]\ndays = ['sat']\n'00:00' = 0.2\n[mqtt]"));
    files.add(
        Examples.file(
            "booster",
            Examples.edits(
                Examples.ANALOG_DRIVES,
                "device = \"dac\", channel = 1",
                "bus = \"rs485\", unit = 9, holding_register = 0, scale = \"1 mV\"",
                "gpio = 23, active = \"high\"",
                "bus = \"rs485\", unit = 9, coil = 0",
                "gpio = 24",
                "device = \"card\", pin = 0",
                "[pumps.p1]",
                """
        [devices.card]
        type = "mcp23017"
        [sensors.door]
        measures = "switch"
        input = { device = "card", pin = 1 }
        [outputs.lamp]
        shows = "running"
        relay = { device = "card", pin = 2, active = "low" }
        [pumps.p4]
        relay = { device = "card", pin = 3, active = "low" }
        unloader = { device = "card", pin = 4, active = "low" }
        [pumps.p1]
        """)));
    Set<String> read =
        files.stream()
            .flatMap(file -> StationReader.configuration(file, Sources.disk()).settings().stream())
            .map(
                setting ->
                    setting
                        .key()
                        .replaceFirst("^pump_defaults", "pumps.any")
                        .replaceFirst(
                            "^(pumps|sensors|buses|devices|profiles|alarms|outputs|tariff(?=\\.[a-z]))\\.[^.]+",
                            "$1.NAME")
                        .replaceFirst("^(tariff.*?)\\.\"?\\d.*", "$1.TIME")
                        .replaceFirst("^tariff$", "tariff.TIME"))
            .filter(
                key ->
                    !key.matches(
                        "pumps.NAME.(relay|drive|drive.run|drive.speed|unloader|balance_disc)"))
            .collect(Collectors.toCollection(TreeSet::new));
    assertEquals(
        List.of(),
        read.stream().filter(key -> !documented().contains(key)).toList(),
        "not declared");
    assertEquals(
        List.of(), documented().stream().filter(key -> !read.contains(key)).toList(), "not read");
  }

  /** A key that is read by its plain name, with no declaration, shows in the readers' source. */
  @Test
  void noReaderNamesAKeyThatTheReferenceLacks() throws IOException {
    Set<String> words =
        documented().stream()
            .flatMap(key -> Stream.of(key.split("\\.")))
            .collect(Collectors.toSet());
    // The files of the services' message formats have their own table.
    Pattern.compile("(?m)^\\| `([a-z]+)` \\|")
        .matcher(Files.readString(Examples.ROOT.resolve("docs/notifications.md")))
        .results()
        .forEach(row -> words.add(row.group(1)));
    Pattern asking = Pattern.compile("\\.(?:value|has|hasOwn|ignore|table)\\(\\s*\"([a-z_0-9]+)\"");
    Set<String> named = new TreeSet<>();
    try (Stream<Path> sources =
        Files.walk(Path.of("../model/src/main/java")).filter(Files::isRegularFile)) {
      for (Path source : sources.toList()) {
        asking
            .matcher(Files.readString(source))
            .results()
            .forEach(found -> named.add(found.group(1)));
      }
    }
    assertTrue(named.containsAll(List.of("control", "relay", "hosts")), named.toString());
    named.removeAll(words);
    named.remove("pump_defaults");
    assertEquals(Set.of(), named);
  }
}
