package org.pumpctl.model.station.panel;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;

/**
 * A contact that limits the pumps, and so keeps its last state while it cannot be read.
 *
 * @param dropsOutWithMains whether a relay passes it on, so that it shows nothing in a power cut
 */
public record LimitingContact(SensorSpec sensor, boolean dropsOutWithMains) {
  /** Each once, even if it serves several pumps or profiles. */
  public static List<LimitingContact> of(Station station) {
    List<LimitingContact> all = new ArrayList<>();
    add(all, station.panel().interlocks().enable(), false);
    station.panel().profiles().forEach(profile -> add(all, profile.contact(), false));
    for (Pump pump : station.pumps()) {
      add(all, pump.monitors().auto(), false);
      add(all, pump.monitors().thermal(), true);
      add(all, pump.monitors().overload(), true);
    }
    return List.copyOf(all);
  }

  private static void add(
      List<LimitingContact> all, @Nullable SensorSpec sensor, boolean dropsOutWithMains) {
    if (sensor != null && all.stream().noneMatch(other -> other.sensor.equals(sensor))) {
      all.add(new LimitingContact(sensor, dropsOutWithMains));
    }
  }
}
