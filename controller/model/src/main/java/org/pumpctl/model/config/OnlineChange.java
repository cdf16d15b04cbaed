package org.pumpctl.model.config;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pumpctl.model.key.SiteKeys;
import org.pumpctl.model.key.StationKeys;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.panel.PanelOutput;
import org.pumpctl.model.text.BadInput;

/**
 * The rules for an online change. It tells the changes that a running station can take from those
 * that need its pumps stopped.
 */
public final class OnlineChange {
  private OnlineChange() {}

  /** Throws {@link BadInput} unless the second can take over from the first between two scans. */
  public static void refuseRewiring(Station running, Station wanted) {
    List<String> parts = new ArrayList<>();
    if (!running.id().equals(wanted.id())) {
      parts.add(StationKeys.ID.path());
    }
    if (running.scanS() != wanted.scanS()) {
      parts.add(StationKeys.SCAN.path());
    }
    if (running.pipework().series() != wanted.pipework().series()) {
      parts.add(SiteKeys.ARRANGEMENT.path());
    }
    if (!running.wiring().equals(wanted.wiring())) {
      parts.add("a bus, a device or the heartbeat");
    }
    compare("pumps", running.pumps(), wanted.pumps(), Pump::name, Pump::outputs, parts);
    compare(
        "outputs",
        running.panel().outputs(),
        wanted.panel().outputs(),
        PanelOutput::name,
        output -> List.of(output.relay()),
        parts);
    compare(
        "sensors",
        running.sensors(),
        wanted.sensors(),
        SensorSpec::name,
        OnlineChange::wiring,
        parts);
    if (!parts.isEmpty()) {
      throw new BadInput(
          "this changes %s, which a running station cannot take; edit the station file and restart the controller"
              .formatted(String.join(" and ", parts)));
    }
    Control.Direction was = running.control().direction();
    if (was != null
        && wanted.control().direction() != null
        && was != wanted.control().direction()) {
      throw new BadInput(
          was == Control.Direction.FILL
              ? "this station fills, so control.start must stay below control.stop; to make it empty, edit the station file and restart"
              : "this station empties, so control.start must stay above control.stop; to make it fill, edit the station file and restart");
    }
  }

  private static <T> void compare(
      String table,
      List<T> before,
      List<T> after,
      Function<T, String> name,
      Function<T, List<?>> wiring,
      List<String> parts) {
    if (!before.stream().map(name).toList().equals(after.stream().map(name).toList())) {
      parts.add("the list of " + table);
      return;
    }
    IntStream.range(0, before.size())
        .filter(i -> !wiring.apply(before.get(i)).equals(wiring.apply(after.get(i))))
        .forEach(i -> parts.add("the wiring of " + table + "." + name.apply(before.get(i))));
  }

  static List<?> wiring(SensorSpec sensor) {
    // Undoing a calibration leaves a rounding error, which is no change of range.
    DoubleFunction<Long> stated = end -> Math.round(1e6 * sensor.calibration().undo(end));
    return Arrays.asList(
        sensor.measure(),
        sensor.signal(),
        sensor.input(),
        sensor.mountedAtM(),
        stated.apply(sensor.low()),
        stated.apply(sensor.high()));
  }
}
