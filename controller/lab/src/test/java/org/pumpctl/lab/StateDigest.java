package org.pumpctl.lab;

import java.util.function.Consumer;
import org.pumpctl.box.json.StateJson;
import org.pumpctl.core.state.State;

/** A hash of a run's states, which changes with any bit of a command or an estimate. */
public final class StateDigest implements Consumer<State> {
  /** JSON is slow to make, so a steady station's reason is read only on every so many scans. */
  private static final int SCANS_PER_TEXT = 97;

  private long hash;
  private long scans;
  private State before;

  @Override
  public void accept(State state) {
    add(state.demandM3s());
    add(state.energyJ());
    add(state.volumeM3());
    add(state.decision().nextStartS());
    add(state.decision().nextStopS());
    add(state.estimates().storage());
    add(state.estimates().resistance());
    state.estimates().strengths().forEach(this::add);
    state.pumps().forEach(pump -> add(pump.speed()));
    if (scans++ % SCANS_PER_TEXT == 0 || state.differsFrom(before)) {
      add(StateJson.of(state).hashCode());
    }
    before = state;
  }

  private void add(double value) {
    hash = Long.rotateLeft((hash ^ Double.doubleToLongBits(value)) * 0x9E3779B97F4A7C15L, 29);
  }

  @Override
  public String toString() {
    return Long.toHexString(hash) + " over " + scans + " scans";
  }
}
