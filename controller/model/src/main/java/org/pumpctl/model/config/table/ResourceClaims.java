package org.pumpctl.model.config.table;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.pumpctl.model.key.Key;
import org.pumpctl.model.toml.Section;

/** Sees that no two things share a pin, a channel, an address or a contact. */
public final class ResourceClaims {
  public static final String USED_BY = " is already used by ";

  /** A key, or one of the Pi's own buses, which is {@code shared}. */
  public record Owner(String name, boolean shared) {}

  private final Map<String, Owner> owners = new HashMap<>();

  /** A negative number stands for one that could not be read. */
  void claim(Section table, Key key, String kind, int number) {
    if (number >= 0) {
      claim(table, key, kind + " " + number);
    }
  }

  void claim(Section table, Key key, String connection) {
    Owner owner = owners.putIfAbsent(connection, new Owner(table.pathOf(key.name()), false));
    if (owner != null) {
      table.error(key, connection + USED_BY + owner.name() + "; give each its own");
    }
  }

  /** Sets aside the pins of one of the Pi's own buses, which several devices may share. */
  void reserve(String owner, int... pins) {
    Arrays.stream(pins).forEach(pin -> owners.putIfAbsent("GPIO " + pin, new Owner(owner, true)));
  }

  /** The Pi's own pins that are in use, such as "GPIO 17". */
  public Map<String, Owner> pins() {
    Map<String, Owner> pins = new TreeMap<>(owners);
    pins.keySet().removeIf(name -> !name.startsWith("GPIO "));
    return Collections.unmodifiableMap(pins);
  }
}
