package org.pumpctl.core.signal;

/**
 * A switch after its delays. Its first reading counts at once, and a lost one leaves it as it was.
 */
public final class DebouncedSwitch {
  private final EvidenceCounter state;
  private boolean read;

  public DebouncedSwitch(double onDelayS, double offDelayS) {
    state = new EvidenceCounter(onDelayS, offDelayS);
  }

  /** Takes a reading of 1, 0 or NaN, and gives whether the switch is active. */
  public boolean update(double stepS, double reading) {
    if (!read && !Double.isNaN(reading)) {
      state.set(reading == 1);
      read = true;
    }
    return state.update(stepS, reading, reading == 1);
  }

  public boolean active() {
    return state.tripped();
  }

  /** Whether it has been read, and is not active. */
  public boolean released() {
    return read && !active();
  }
}
