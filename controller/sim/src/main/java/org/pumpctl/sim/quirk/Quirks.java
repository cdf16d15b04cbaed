package org.pumpctl.sim.quirk;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The quirks of one installation. It has any number of power cuts, and one of any other kind for
 * the plant or for each sensor.
 */
public record Quirks(List<Quirk> all) {
  public static final Quirks NONE = new Quirks(List.of());

  public Quirks {
    all = List.copyOf(all);
  }

  public static Quirks of(Quirk... quirks) {
    return new Quirks(List.of(quirks));
  }

  public Quirks and(Quirk quirk) {
    return new Quirks(Stream.concat(all.stream(), Stream.of(quirk)).toList());
  }

  public <T extends Quirk> List<T> every(Class<T> kind) {
    return all.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  public <T extends Quirk> @Nullable T find(Class<T> kind) {
    List<T> found = every(kind);
    return found.isEmpty() ? null : found.get(found.size() - 1);
  }

  public Quirks ofSensor(String name) {
    return new Quirks(
        all.stream()
            .filter(quirk -> quirk instanceof SensorQuirk own && own.sensor().equals(name))
            .toList());
  }
}
