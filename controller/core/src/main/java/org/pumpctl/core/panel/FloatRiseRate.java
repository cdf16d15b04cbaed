package org.pumpctl.core.panel;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.panel.SewageRules;

/**
 * Finds a sump's inflow from the time that the water takes to rise from one float to the next. It
 * needs their {@code trips_at}.
 */
final class FloatRiseRate {
  private final @Nullable Accumulator storage;
  private final List<SensorSpec> floats;
  private double lastM = Double.NaN;
  private double sinceS;
  private double pumpedM3;
  private double inflowM3s = Double.NaN;

  FloatRiseRate(Station station) {
    storage = station.storage();
    Control.Switches switches = station.control().switches();
    SewageRules sewage = station.panel().sewage();
    floats =
        Stream.concat(
                station.panel().duty().lagSwitches().stream(),
                Stream.of(
                    switches == null ? null : switches.start(),
                    station.limits().highLevelSwitch(),
                    sewage.overflowSwitch()))
            .filter(Objects::nonNull)
            .filter(
                contact ->
                    sewage.overflowSwitch() != null
                        && station.control().sign() < 0
                        && !Double.isNaN(contact.contact().tripsAt()))
            .toList();
  }

  /** NaN until the water has passed two floats. */
  double update(Inputs inputs, double stepS, double pumpedM3s) {
    double highestM = Double.NEGATIVE_INFINITY;
    for (SensorSpec contact : floats) {
      highestM =
          inputs.active(contact) ? Math.max(highestM, contact.contact().tripsAt()) : highestM;
    }
    sinceS += stepS;
    pumpedM3 += pumpedM3s * stepS;
    // A float that bobs on a wave has not seen the water fall, so only the release of all begins
    // anew.
    if (highestM == Double.NEGATIVE_INFINITY) {
      lastM = Double.NaN;
      inflowM3s = Double.NaN;
    } else if (storage != null && !(highestM <= lastM)) {
      inflowM3s = (storage.volumeM3(highestM) - storage.volumeM3(lastM) + pumpedM3) / sinceS;
      lastM = highestM;
      sinceS = 0;
      pumpedM3 = 0;
    }
    return inflowM3s;
  }
}
