package org.pumpctl.model.key;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Every key that a station file may have. */
public final class KnownKeys {
  private static final List<Key> ALL =
      join(
          StationKeys.KEYS,
          ControlKeys.KEYS,
          SiteKeys.KEYS,
          PumpKeys.KEYS,
          DriveKeys.KEYS,
          PumpOptionKeys.KEYS,
          ProtectionKeys.KEYS,
          PanelKeys.KEYS,
          SensorKeys.KEYS,
          PortKeys.KEYS,
          BusKeys.KEYS,
          MqttKeys.KEYS,
          ReportingKeys.KEYS,
          TariffKeys.KEYS);

  private KnownKeys() {}

  private static List<Key> join(Keys... groups) {
    List<Key> all = new ArrayList<>();
    for (Keys group : groups) {
      all.addAll(group.declared());
    }
    return List.copyOf(all);
  }

  /** In the manual's order. */
  public static List<Key> all() {
    return ALL;
  }

  /** The paths of the keys with that kind of secret. */
  public static Set<String> secret(Key.Secrecy secrecy) {
    Set<String> paths = new HashSet<>();
    for (Key key : ALL) {
      if (key.about().secrecy() == secrecy) {
        paths.add(key.path());
      }
    }
    return paths;
  }

  public static boolean has(List<String> path) {
    return find(path).isPresent();
  }

  /** The declaration for a path in a file, which has the user's own names in it. */
  static Optional<Key> find(List<String> path) {
    List<String> general = new ArrayList<>(path);
    if (path.get(0).equals("pump_defaults")) {
      general.set(0, "pumps.NAME");
    } else if (path.size() > 1 && declared(path).isEmpty()) {
      general.set(1, "NAME");
    }
    if (path.size() > 1 && path.get(0).equals("tariff") && declared(general).isEmpty()) {
      general.set(path.size() - 1, "TIME");
    }
    return declared(general);
  }

  private static Optional<Key> declared(List<String> path) {
    String dotted = String.join(".", path);
    return ALL.stream().filter(key -> key.path().equals(dotted)).findFirst();
  }
}
