package org.pumpctl.core.panel;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.Thresholds;
import org.pumpctl.core.signal.DebouncedSwitch;
import org.pumpctl.core.signal.WallClockCheck;
import org.pumpctl.core.support.Keyed;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.Tariff;
import org.pumpctl.model.station.panel.OperatingProfile;
import org.pumpctl.model.station.panel.TimeWindow;

/** Finds the first profile that applies, by the wall clock and the switches. */
public final class ProfileSelector {
  /**
   * A clock that has jumped must run evenly for this long. It has most likely just been set right.
   */
  private static final double CLOCK_PROOF_S = 10;

  /** A time window stays as it is through a jump of the clock, for this long. */
  private static final double HOLD_S = 15;

  private static final class Condition implements Keyed {
    final OperatingProfile profile;
    final Thresholds thresholds;
    final DebouncedSwitch contact = new DebouncedSwitch(0, 0);
    boolean inWindow;

    Condition(Station station, OperatingProfile profile) {
      this.profile = profile;
      thresholds = Thresholds.of(station.with(profile.control()), new Circuit(station));
    }

    @Override
    public String key() {
      return profile.name();
    }
  }

  private final Thresholds usual;
  private final Tariff calendar;
  private final List<Condition> conditions;
  private final WallClockCheck clock = new WallClockCheck(CLOCK_PROOF_S);
  private double provingS;
  private transient @Nullable OperatingProfile active;

  public ProfileSelector(Station station) {
    calendar = station.tariff();
    conditions =
        station.panel().profiles().stream()
            .map(profile -> new Condition(station, profile))
            .toList();
    usual = Thresholds.of(station, new Circuit(station));
  }

  /** Gives the thresholds that apply on this scan. */
  public Thresholds update(Inputs inputs, double stepS) {
    clock.update(stepS, inputs.epochS());
    provingS = clock.proving() ? provingS + stepS : 0;
    Condition first = null;
    for (Condition condition : conditions) {
      first = holds(condition, inputs, stepS) && first == null ? condition : first;
    }
    active = first == null ? null : first.profile;
    return first == null ? usual : first.thresholds;
  }

  private boolean holds(Condition condition, Inputs inputs, double stepS) {
    TimeWindow window = condition.profile.window();
    if (window != null && (!clock.proving() || provingS > HOLD_S)) {
      condition.inWindow =
          !Double.isNaN(clock.epochS()) && window.covers(calendar.weekS(clock.epochS()));
    }
    SensorSpec contact = condition.profile.contact();
    boolean switched = condition.contact.update(stepS, inputs.lastKnown(contact));
    return (window == null || condition.inWindow) && (contact == null || switched);
  }

  /** As of this scan; null while none applies. */
  public @Nullable OperatingProfile active() {
    return active;
  }
}
