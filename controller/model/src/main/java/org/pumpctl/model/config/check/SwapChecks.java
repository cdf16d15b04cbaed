package org.pumpctl.model.config.check;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.key.ControlKeys;
import org.pumpctl.model.key.Key;
import org.pumpctl.model.key.ProtectionKeys;
import org.pumpctl.model.key.StationKeys;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.InstallationKind;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.Problem;
import org.pumpctl.model.toml.Section;

/**
 * Finds thresholds and floats that are the wrong way round for what the file says of the station.
 * Such a file is consistent in itself, and stops the pumps just when they are needed.
 */
public final class SwapChecks {
  private final Station station;
  private final Control control;
  private final Section root;
  private final List<Problem> found = new ArrayList<>();

  private SwapChecks(Station station, Section root) {
    this.station = station;
    this.root = root;
    control = station.control();
  }

  public static List<Problem> of(Station station, Section root) {
    SwapChecks checks = new SwapChecks(station, root);
    InstallationKind kind = root.get(StationKeys.KIND);
    Control.Direction direction = station.control().direction();
    if (kind != null && direction != null && direction != kind.direction()) {
      checks.against(kind);
    }
    checks.floats(direction == null && kind != null ? kind.direction() : direction);
    return List.copyOf(checks.found);
  }

  /** A pump that supplies water may draw it from the tank that it watches, if the file says so. */
  private void against(InstallationKind kind) {
    boolean empties = kind.direction() == Control.Direction.EMPTY;
    boolean stated = root.has(ControlKeys.DIRECTION);
    Control.Band band = control.band();
    if ((stated && !empties) || (band != null && !(Math.abs(band.start() - band.stop()) > 0))) {
      return;
    }
    String why = "as station.kind is \"" + kind.word() + "\", whose pumps ";
    if (band == null) {
      add(ControlKeys.DIRECTION, "must be \"empty\", " + why + "lower the level");
    } else if (empties) {
      add(ControlKeys.START, "must be above stop, " + why + "lower the level; swap the two");
    } else {
      add(
          ControlKeys.START,
          "must be below stop, " + why + "fill; swap the two, or state direction = \"empty\"");
    }
  }

  private void floats(Control.@Nullable Direction direction) {
    Control.Switches switches = control.switches();
    if (switches == null) {
      return;
    }
    if (direction != null) {
      int side = direction == Control.Direction.EMPTY ? 1 : -1;
      order(ControlKeys.START_SWITCH, switches.start(), side, switches.stop());
      for (SensorSpec lag : station.panel().duty().lagSwitches()) {
        order(ControlKeys.LAG_SWITCHES, lag, side, switches.start());
      }
    }
    // With a vessel, the level floats hang in the source.
    if (!(station.storage() instanceof Accumulator.Vessel)) {
      for (SensorSpec other : new @Nullable SensorSpec[] {switches.start(), switches.stop()}) {
        order(ProtectionKeys.HIGH_LEVEL_SWITCH, station.limits().highLevelSwitch(), 1, other);
        order(ProtectionKeys.LOW_LEVEL_SWITCH, station.limits().lowLevelSwitch(), -1, other);
      }
    }
  }

  /** The side is 1 if the first must trip above the other, and −1 if below. */
  private void order(Key key, @Nullable SensorSpec named, int side, @Nullable SensorSpec other) {
    if (named != null
        && other != null
        && side * (named.contact().tripsAt() - other.contact().tripsAt()) < 0) {
      add(
          key,
          "%s must trip %s %s, and their trips_at say the opposite; swap the two switches, or mend trips_at"
              .formatted(named.name(), side > 0 ? "above" : "below", other.name()));
    }
  }

  private void add(Key key, String message) {
    found.add(root.value(key).problem(message));
  }
}
