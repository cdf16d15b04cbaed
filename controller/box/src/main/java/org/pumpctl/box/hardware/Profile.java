package org.pumpctl.box.hardware;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pumpctl.hal.drive.DriveProfile;
import org.pumpctl.hal.modbus.Field;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.Wiring;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Problem;

/**
 * A drive profile's file: what the engine needs, and what the technician does.
 *
 * @param unconfirmed what no source bears out, or was left out for that reason
 */
public record Profile(
    String name,
    DriveProfile protocol,
    List<Setting> settings,
    List<String> unconfirmed,
    Map<Integer, String> exceptions) {
  /** For a drive whose exception codes are the standard's. */
  public Profile(
      String name, DriveProfile protocol, List<Setting> settings, List<String> unconfirmed) {
    this(name, protocol, settings, unconfirmed, Map.of());
  }

  /** A parameter to set on the drive. A comm-loss one stops the motor when the controller dies. */
  public record Setting(
      String parameter, String value, String why, boolean commLoss, @Nullable Safe safe) {}

  /**
   * Where a parameter is read, and the counts that stop the motor: those listed, or else 1 to
   * {@code most}.
   */
  public record Safe(Field field, List<Long> values, int most) {
    public boolean holds(double count) {
      return values.isEmpty() ? count >= 1 && count <= most : values.contains((long) count);
    }
  }

  /** Reads the profile of each drive among some pumps. A faulty one is told to {@code faulty}. */
  public static Map<Path, Profile> of(List<Pump> pumps, Sources sources, Consumer<Problem> faulty) {
    Map<Path, Profile> profiles = new HashMap<>();
    Set<Path> seen = new HashSet<>();
    for (Pump pump : pumps) {
      if (pump.output() instanceof Wiring.Drive drive && seen.add(drive.profile())) {
        try {
          profiles.put(drive.profile(), ProfileReader.read(drive.profile(), sources));
        } catch (BadInput e) {
          e.problems().forEach(faulty);
        }
      }
    }
    return profiles;
  }

  /** Reads a station's profiles, and throws {@link BadInput} with all of their errors. */
  public static Map<Path, Profile> of(Station station) {
    return of(station, Sources.disk());
  }

  public static Map<Path, Profile> of(Station station, Sources sources) {
    List<Problem> errors = new ArrayList<>();
    Map<Path, Profile> profiles = of(station.pumps(), sources, errors::add);
    if (!errors.isEmpty()) {
      throw new BadInput(errors);
    }
    return profiles;
  }
}
