package org.pumpctl.model.config.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.pumpctl.model.key.Key;
import org.pumpctl.model.toml.Section;

/** Sees that no two things share a pin, a channel, an address or a contact. */
public final class ResourceClaims {
  public static final String USED_BY = " is already used by ";

  private final Map<String, String> owners = new HashMap<>();

  /** A negative number stands for one that could not be read. */
  void claim(Section table, Key key, String kind, int number) {
    if (number >= 0) {
      claim(table, key, kind + " " + number);
    }
  }

  void claim(Section table, Key key, String connection) {
    String owner = owners.putIfAbsent(connection, table.pathOf(key.name()));
    if (owner != null) {
      table.error(key, connection + USED_BY + owner + "; give each its own");
    }
  }

  /** Sets aside the pins of one of the Pi's own buses, which several devices may share. */
  void reserve(String owner, int... pins) {
    Arrays.stream(pins).forEach(pin -> owners.putIfAbsent("GPIO " + pin, owner));
  }
}
