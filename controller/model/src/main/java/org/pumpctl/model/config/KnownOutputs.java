package org.pumpctl.model.config;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.pumpctl.model.config.table.ResourceClaims;
import org.pumpctl.model.file.Findings;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.PumpOptions;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.Wiring;
import org.pumpctl.model.station.panel.PanelOutput;
import org.pumpctl.model.text.Problem;
import org.pumpctl.model.toml.Section;

/**
 * The outputs that a station file describes beyond doubt, even if it has errors elsewhere. A typing
 * slip in a setpoint must not keep a relay from being opened, but a slip in the wiring could turn
 * "off" into "on": one make's stop word is another's start.
 *
 * @param station as far as it could be read, so any part of it may be wrong
 * @param sound the pumps whose output can be trusted
 * @param doubtful the others
 * @param spoilt the keys and tables that have errors
 */
public record KnownOutputs(
    Station station,
    List<Pump> sound,
    List<Pump> doubtful,
    List<Problem> errors,
    List<PanelOutput> soundOutputs,
    List<PanelOutput> doubtfulOutputs,
    List<String> spoilt) {
  static KnownOutputs of(Station station, Section root, Findings findings) {
    List<Problem> errors = findings.errors();
    List<String> spoilt =
        errors.stream()
            .filter(error -> error.file().equals(root.source().toString()))
            .map(error -> error.key().isEmpty() ? tableAround(root, error.line()) : error.key())
            .toList();
    Doubts doubts = new Doubts(station.wiring(), spoilt, errors, findings.complete());
    Map<Boolean, List<Pump>> pumps =
        station.pumps().stream().collect(Collectors.partitioningBy(doubts::canBeStopped));
    Map<Boolean, List<PanelOutput>> outputs =
        station.panel().outputs().stream().collect(Collectors.partitioningBy(doubts::isSound));
    return new KnownOutputs(
        station,
        pumps.getOrDefault(true, List.of()).stream().map(doubts::withSoundParts).toList(),
        pumps.getOrDefault(false, List.of()),
        errors,
        outputs.getOrDefault(true, List.of()),
        outputs.getOrDefault(false, List.of()),
        spoilt);
  }

  /** Whether a table or a key has no error. */
  public boolean trusts(String path) {
    return trusts(path, spoilt);
  }

  private static boolean trusts(String path, List<String> spoilt) {
    return spoilt.stream().noneMatch(key -> within(key, path) || within(path, key));
  }

  /**
   * Whether the wiring that can be read shows that an earlier file's no longer holds. Something
   * that is only added or renamed leaves it as it was.
   */
  public boolean rewiredSince(KnownOutputs earlier) {
    Map<String, List<?>> was = earlier.connections();
    Map<String, List<?>> now = connections();
    Set<String> gone = new HashSet<>(was.keySet());
    gone.removeAll(now.keySet());
    return now.entrySet().stream()
        .anyMatch(
            each -> {
              String table = each.getKey().substring(0, each.getKey().indexOf('.') + 1);
              Predicate<String> same =
                  name ->
                      name.startsWith(table)
                          && was.getOrDefault(name, List.of()).containsAll(each.getValue());
              return was.containsKey(each.getKey())
                  ? !same.test(each.getKey())
                  : !gone.isEmpty() && !each.getValue().isEmpty() && gone.stream().noneMatch(same);
            });
  }

  /** How each thing is connected, by its table. The list is empty where that is in doubt. */
  private Map<String, List<?>> connections() {
    Map<String, List<?>> all = new HashMap<>();
    BiConsumer<String, Object> add =
        (table, how) -> all.put(table, trusts(table) ? List.of(how) : List.of());
    station.wiring().buses().forEach((name, bus) -> add.accept("buses." + name, bus.line()));
    station.wiring().converters().forEach((name, chip) -> add.accept("devices." + name, chip));
    station
        .sensors()
        .forEach(each -> add.accept("sensors." + each.name(), OnlineChange.wiring(each)));
    sound.forEach(pump -> all.put("pumps." + pump.name(), pump.outputs()));
    doubtful.forEach(pump -> all.put("pumps." + pump.name(), List.of()));
    soundOutputs.forEach(each -> all.put("outputs." + each.name(), List.of(each.relay())));
    doubtfulOutputs.forEach(each -> all.put("outputs." + each.name(), List.of()));
    return all;
  }

  /** What casts doubt on an output. Nothing is sound unless the reading was {@code complete}. */
  private record Doubts(
      Wiring wiring, List<String> spoilt, List<Problem> errors, boolean complete) {
    boolean canBeStopped(Pump pump) {
      Wiring.Output output = pump.output();
      String table = pump.hasModbusDrive() ? ".drive" : pump.hasDrive() ? ".drive.run" : ".relay";
      return output != null && isSound(pump, output.run(), table);
    }

    /**
     * A valve or a speed signal that is in doubt is left alone, and its motor is stopped all the
     * same.
     */
    Pump withSoundParts(Pump pump) {
      Wiring.Output output = Objects.requireNonNull(pump.output());
      Wiring.Output speed = output.speed();
      PumpOptions.Unloader unloader = pump.options().unloader();
      return pump.wiredTo(
          speed == null || isSound(pump, speed, ".drive.speed") ? output : output.run(),
          unloader != null && isSound(pump, unloader.valve(), ".unloader") ? unloader : null);
    }

    boolean isSound(PanelOutput output) {
      return isSound(output.relay(), List.of("outputs." + output.name() + ".relay"));
    }

    private boolean isSound(Pump pump, Wiring.Output part, String table) {
      return isSound(part, List.of("pumps." + pump.name() + table, "pump_defaults" + table));
    }

    /** The tables are those that describe the part, with its own first. */
    private boolean isSound(Wiring.Output part, List<String> tables) {
      String bus = part.bus();
      String device = part.device();
      // Of two things that claim one pin or address, only the second gets the error.
      String contest = ResourceClaims.USED_BY + tables.get(0) + ".";
      return complete
          && (bus == null || (wiring.buses().containsKey(bus) && trusts("buses." + bus, spoilt)))
          && (device == null
              || (wiring.converters().containsKey(device) && trusts("devices." + device, spoilt)))
          && errors.stream().noneMatch(error -> error.message().contains(contest))
          && tables.stream().allMatch(path -> trusts(path, spoilt));
    }
  }

  private static boolean within(String key, String table) {
    return (key + ".").startsWith(table + ".");
  }

  /** A line that is not TOML has no key, so it casts doubt on the whole table that it stands in. */
  private static String tableAround(Section root, int line) {
    TreeMap<Integer, String> starts = new TreeMap<>(Map.of(0, "format"));
    for (String name : root.names()) {
      starts.put(root.lineOf(name), name);
      if (List.of("pumps", "buses", "devices", "outputs", "sensors").contains(name)) {
        Section table = root.table(name);
        table.names().forEach(child -> starts.put(table.lineOf(child), table.pathOf(child)));
      }
    }
    return Objects.requireNonNull(starts.floorEntry(line)).getValue();
  }
}
