package org.pumpctl.core.panel;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.signal.DebouncedSwitch;
import org.pumpctl.core.support.Keyed;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.panel.LimitingContact;

/** Keeps the last state of each contact that limits the pumps, for when it cannot be read. */
public final class LimitingContacts {
  private static final class Kept implements Keyed {
    final SensorSpec sensor;
    final boolean dropsOutWithMains;
    final DebouncedSwitch state = new DebouncedSwitch(0, 0);

    /** As it was saved; null if it was not. It counts until the first reading. */
    @Nullable Boolean saved;

    Kept(LimitingContact contact) {
      sensor = contact.sensor();
      dropsOutWithMains = contact.dropsOutWithMains();
    }

    @Override
    public String key() {
      return sensor.name();
    }
  }

  private final @Nullable SensorSpec mains;
  private final List<Kept> contacts;

  /** The states are those that {@link #states} gave before a restart. */
  public LimitingContacts(Station station, Map<String, Boolean> saved) {
    mains = station.panel().interlocks().power();
    contacts = LimitingContact.of(station).stream().map(Kept::new).toList();
    contacts.forEach(contact -> contact.saved = saved.get(contact.key()));
  }

  public void update(Inputs inputs, double stepS) {
    for (Kept contact : contacts) {
      if (!(contact.dropsOutWithMains && inputs.value(mains) == 0)) {
        contact.state.update(stepS, inputs.value(contact.sensor));
      }
    }
  }

  /** Whether each was last active, by its name. One that has never been read is left out. */
  public Map<String, Boolean> states() {
    Map<String, Boolean> states = new LinkedHashMap<>();
    for (Kept contact : contacts) {
      if (contact.state.active() || contact.state.released()) {
        states.put(contact.key(), contact.state.active());
      } else if (contact.saved != null) {
        states.put(contact.key(), contact.saved);
      }
    }
    return Collections.unmodifiableMap(states);
  }
}
