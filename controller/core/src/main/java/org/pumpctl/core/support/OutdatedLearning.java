package org.pumpctl.core.support;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;

/** Finds what a change of settings makes untrue of all that a controller has learned. */
public final class OutdatedLearning {
  private OutdatedLearning() {}

  /** What a controller has learned of the first that no longer holds for the second. */
  public static Set<Learned.Of> between(Station running, Station wanted) {
    Set<Learned.Of> outdated = EnumSet.noneOf(Learned.Of.class);
    if (!readings(running).equals(readings(wanted))) {
      outdated.add(Learned.Of.READINGS);
    }
    if (!pumps(running).equals(pumps(wanted)) || !powers(running).equals(powers(wanted))) {
      outdated.add(Learned.Of.PUMPS);
    }
    return outdated;
  }

  private static List<?> readings(Station station) {
    Control control = station.control();
    return Arrays.asList(
        Stream.of(control.sensor(), control.backup())
            .map(s -> s == null ? null : List.of(s.name(), s.calibration()))
            .toList(),
        station.storage(),
        station.pipework().fluid());
  }

  private static List<?> powers(Station station) {
    return station.pumps().stream()
        .map(pump -> pump.curve() == null ? pump.ratedPowerW() : pump.curve().powers())
        .toList();
  }

  private static List<?> pumps(Station station) {
    return Arrays.asList(
        station.pumps().stream()
            .map(pump -> pump.curve() == null ? pump.ratedFlowM3s() : pump.curve().heads())
            .toList(),
        station.pumps().stream().map(pump -> pump.source().extraHeadM()).toList(),
        station.pipework().pipeline(),
        station.pipework().suctionPa(),
        // A chain's curve is that at its links' highest speeds.
        station.pipework().series() ? station.pumps().stream().map(Pump::maxSpeed).toList() : null);
  }
}
