package org.pumpctl.core.panel;

import java.util.List;
import java.util.Map;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.support.Keyed;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;

/** Works the switches that follow a reading, each a Schmitt trigger. */
public final class DerivedSwitches {
  private static final class Trigger implements Keyed {
    final SensorSpec contact;
    final SensorSpec source;
    boolean active;

    Trigger(SensorSpec contact, SensorSpec source, boolean active) {
      this.contact = contact;
      this.source = source;
      this.active = active;
    }

    @Override
    public String key() {
      return contact.name();
    }
  }

  private final List<Trigger> triggers;

  /** One whose first reading lies between its thresholds is as it was saved, or else released. */
  public DerivedSwitches(Station station, Map<String, Boolean> saved) {
    triggers =
        station.sensors().stream()
            .filter(SensorSpec::derived)
            .map(
                each ->
                    new Trigger(
                        each, station.sourceOf(each), saved.getOrDefault(each.name(), false)))
            .toList();
  }

  /** The inputs, with those switches. Each is unknown while its source is. */
  public Inputs derive(Inputs given) {
    Inputs inputs = given;
    for (int i = 0; i < triggers.size(); i++) {
      Trigger each = triggers.get(i);
      boolean known = given.reads(each.source);
      if (known) {
        each.active = each.contact.contact().activeAt(given.value(each.source), each.active);
      }
      inputs = inputs.with(each.contact, !known ? Double.NaN : each.active ? 1 : 0);
    }
    return inputs;
  }
}
