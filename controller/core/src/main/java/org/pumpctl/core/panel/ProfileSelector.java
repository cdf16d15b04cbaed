package org.pumpctl.core.panel;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.signal.DebouncedSwitch;
import org.pumpctl.core.signal.WallClockCheck;
import org.pumpctl.core.support.Keyed;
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
    final DebouncedSwitch contact = new DebouncedSwitch(0, 0);
    boolean inWindow;

    Condition(OperatingProfile profile) {
      this.profile = profile;
    }

    @Override
    public String key() {
      return profile.name();
    }
  }

  private final Tariff calendar;
  private final List<Condition> conditions;
  private final WallClockCheck clock = new WallClockCheck(CLOCK_PROOF_S);
  private double provingS;
  private String active = "";

  public ProfileSelector(Station station) {
    calendar = station.tariff();
    conditions = station.panel().profiles().stream().map(Condition::new).toList();
  }

  /** Gives whether another profile applies now, or none does any more. */
  public boolean update(Inputs inputs, double stepS) {
    clock.update(stepS, inputs.epochS());
    provingS = clock.proving() ? provingS + stepS : 0;
    String first = "";
    for (Condition condition : conditions) {
      first = holds(condition, inputs, stepS) && first.isEmpty() ? condition.key() : first;
    }
    boolean changed = !first.equals(active);
    active = first;
    return changed;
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

  /** Null while none applies. */
  public @Nullable OperatingProfile active() {
    for (Condition condition : conditions) {
      if (condition.key().equals(active)) {
        return condition.profile;
      }
    }
    return null;
  }
}
