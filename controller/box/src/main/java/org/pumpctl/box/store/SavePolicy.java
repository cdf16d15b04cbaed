package org.pumpctl.box.store;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.support.TokenBucket;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;

/**
 * Decides when to save: at each start, stop, alarm and order, when a contact that limits the pumps
 * changes, and for the counters' sake every ten minutes. A station that switches too often for the
 * card is saved less often, and the file says so.
 */
public final class SavePolicy {
  /** A save takes a block for its content and about three for the file system's own records. */
  public static final int BLOCK = 4096;

  public static final int OVERHEAD = 3 * BLOCK;

  /** What a write of up to one block costs the card. */
  public static final double LEAST_WEAR = OVERHEAD + BLOCK;

  private static final double BYTES_PER_DAY = 6e6;
  private static final int BURST = 40;
  private static final double INTERVAL_S = 600;

  /**
   * Contacts may have this many saves a day beyond that, so one that chatters wears out no card.
   */
  private static final double CONTACT_SAVES_PER_DAY = 48;

  private final TokenBucket budget;
  private final TokenBucket contactSaves = new TokenBucket(CONTACT_SAVES_PER_DAY, BURST);
  private @Nullable State before;
  private @Nullable State saved;
  private double savedS = Double.NEGATIVE_INFINITY;
  private boolean changed = true;
  private boolean counted;
  private double changedS;

  public SavePolicy(Station station) {
    budget = new TokenBucket(BYTES_PER_DAY, BURST * cost(station, 0));
  }

  private static double cost(Station station, int prices) {
    double bytes =
        1500
            + (station.tariff().varies() || prices > 0 ? 2000 + 13 * prices : 0)
            + station.pumps().stream()
                .map(Pump::limits)
                .mapToDouble(limits -> 550 + 10.0 * Math.max(limits.perHour(), limits.perDay()))
                .sum();
    return wear(bytes);
  }

  /** What a file of so many bytes costs the card. */
  public static double wear(double bytes) {
    return OVERHEAD + BLOCK * Math.ceil(bytes / BLOCK);
  }

  /**
   * A crash costs a pump the starts that may have gone unsaved, so those are at most a fifth of its
   * limit.
   */
  static int mostUnsaved(Pump.StartLimits limits) {
    return Math.max(1, limits.perHour() / 5);
  }

  private static int starts(State state) {
    int sum = 0;
    for (State.PumpState pump : state.pumps()) {
      sum += pump.starts();
    }
    return sum;
  }

  private boolean tooManyUnsaved(State state) {
    for (State.PumpState pump : state.pumps()) {
      if (saved != null
          && pump.starts() - saved.pumps().get(pump.pump().index()).starts()
              > mostUnsaved(pump.pump().limits())) {
        return true;
      }
    }
    return false;
  }

  /** The {@link Saved#unsavedS} of a save that is due after this scan; empty if none is. */
  public OptionalDouble due(State state) {
    double timeS = state.inputs().timeS();
    if (before != null && state.differsFrom(before)) {
      changed = true;
      changedS = timeS;
    }
    // A pump that restarts as the mains returns changes only its count.
    changed |=
        before != null
            && timeS - changedS > state.station().limits().faultResponses().feedbackS()
            && starts(state) != starts(before);
    counted |= state.activity() == State.Activity.RUNNING || !state.alarms().isEmpty();
    before = state;
    boolean ordered = !state.inputs().orders().isEmpty() || tooManyUnsaved(state);
    boolean switched = saved != null && !state.panel().contacts().equals(saved.panel().contacts());
    // Even an idle station's times need renewing now and then, or a reboot would lose them.
    boolean wanted = changed || switched || timeS - savedS >= (counted ? 1 : 6) * INTERVAL_S;
    double left = budget.left(timeS);
    double cost =
        ordered || wanted
            ? cost(state.station(), state.energyCost().dated().size())
            : Double.POSITIVE_INFINITY;
    if (ordered || left >= cost) {
      budget.spend(cost);
    } else if (switched && contactSaves.left(timeS) >= 1) {
      contactSaves.spend(1);
    } else {
      return OptionalDouble.empty();
    }
    saved = state;
    savedS = timeS;
    changed = false;
    counted = false;
    return OptionalDouble.of(Math.ceil(Math.max(0, 2 * cost - left) * 86_400 / BYTES_PER_DAY));
  }

  /** Asks for a save as soon as the budget allows, after one that failed. */
  void retry() {
    changed = true;
  }
}
