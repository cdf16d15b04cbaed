package org.pumpctl.model.units;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/**
 * The unit that a station file uses for each kind of quantity, so that it is answered in its own.
 */
public record Units(Map<Dimension, Unit> chosen) {
  /** Where a file mixes units, those of the thresholds count first. */
  private static final List<String> TABLES =
      List.of(
          "control",
          "protection",
          "sensors",
          "system",
          "storage",
          "pump_defaults",
          "pumps",
          "alarms");

  private static final Set<String> AMERICAN = Set.of("psi", "ft", "in", "gal", "gpm", "gph");

  /** From the top tables of a station file, by name. */
  public static Units of(Function<String, @Nullable Object> tables) {
    Map<Dimension, Unit> chosen = new EnumMap<>(Dimension.class);
    TABLES.forEach(table -> gather(tables.apply(table), chosen));
    return completing(chosen);
  }

  /** Those that were written, and where any is American, the others to match. */
  public static Units completing(Map<Dimension, Unit> written) {
    Map<Dimension, Unit> chosen = new EnumMap<>(Dimension.class);
    chosen.putAll(written);
    if (chosen.values().stream().anyMatch(unit -> AMERICAN.contains(unit.name()))) {
      chosen.putIfAbsent(Dimension.FLOW, Dimension.FLOW.unit("gpm"));
      chosen.putIfAbsent(Dimension.LENGTH, Dimension.LENGTH.unit("ft"));
      chosen.putIfAbsent(Dimension.TEMPERATURE, Dimension.TEMPERATURE.unit("F"));
      chosen.putIfAbsent(Dimension.PRESSURE, Dimension.PRESSURE.unit("psi"));
      chosen.putIfAbsent(Dimension.VOLUME, Dimension.VOLUME.unit("gal"));
    }
    return new Units(Map.copyOf(chosen));
  }

  private static void gather(@Nullable Object value, Map<Dimension, Unit> chosen) {
    if (value instanceof TomlTable table) {
      // An input's units are those of a register or a pulse, and not of the technician.
      table.keySet().stream()
          .filter(key -> !key.equals("input"))
          .forEach(key -> gather(table.get(List.of(key)), chosen));
    } else if (value instanceof TomlArray array) {
      array.toList().forEach(element -> gather(element, chosen));
    } else if (value instanceof String text) {
      Dimension.of(text).ifPresent(kind -> chosen.putIfAbsent(kind, kind.unitOf(text)));
    }
  }

  public Unit get(Dimension kind) {
    return chosen.getOrDefault(kind, kind.usual());
  }

  public String format(Dimension kind, double value) {
    return get(kind).format(value);
  }

  /** For a day's water, which is too much to give in litres. */
  public Unit bulk() {
    return AMERICAN.contains(get(Dimension.FLOW).name())
        ? Dimension.VOLUME.unit("gal")
        : new Unit("m³", 1, 1);
  }
}
