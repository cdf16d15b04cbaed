package org.pumpctl.hal.i2c;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.Latest;
import org.pumpctl.hal.PumpOutput;
import org.pumpctl.hal.PumpStatus;
import org.pumpctl.hal.Reading;
import org.pumpctl.hal.Sensor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The relays and switches on one pin expander, which is set up again whenever it has been reset.
 */
public final class Expander extends OutputChip {
  private static final Logger LOG = LoggerFactory.getLogger(Expander.class);

  /**
   * A contactor that resets the chip as it closes would chatter. So after this many resets, each
   * within a minute of the last, the relays stay open until a minute has passed without one.
   */
  private static final int MOST_RESETS = 3;

  private static final double CALM_S = 60;
  private static final String UNSTABLE =
      "its expander keeps resetting itself; check its supply, and fit a snubber to each contactor";

  private record Relay(int bit, boolean activeHigh, ChipOutput output) {}

  private record Input(int bit, Latest level) {}

  private final String name;
  private final ExpanderChip chip;
  private final List<Relay> relays = new ArrayList<>();
  private final List<Input> inputs = new ArrayList<>();
  private int outputs;
  private int pullUps;

  /** What was last written; null while the chip is to be set up. */
  private @Nullable Integer levels;

  private int resets;
  private double resetS = Double.NEGATIVE_INFINITY;

  public Expander(String name, ExpanderChip chip, double periodS, Clock clock) {
    super(name, periodS, clock);
    this.name = name;
    this.chip = chip;
  }

  public PumpOutput relay(int pin, boolean activeHigh) {
    ChipOutput output = new ChipOutput(this, clock);
    relays.add(new Relay(1 << pin, activeHigh, output));
    outputs |= 1 << pin;
    levels = null;
    return output;
  }

  /** A pin's level, as 1 or 0. */
  public Sensor input(int pin, boolean pullUp) {
    Latest level = new Latest(clock);
    inputs.add(new Input(1 << pin, level));
    pullUps |= pullUp ? 1 << pin : 0;
    levels = null;
    return level;
  }

  @Override
  void exchange(boolean off) {
    double askedS = clock.nowS();
    if (relays.isEmpty()) {
      // With no relay of ours on it, its other pins are left as they are.
      chip.pullUp(pullUps);
    } else {
      drive(off, askedS);
    }
    int seen = inputs.isEmpty() ? 0 : chip.read();
    inputs.forEach(
        input -> input.level().set(Reading.good((seen & input.bit()) == 0 ? 0 : 1, 0), askedS));
  }

  private void drive(boolean off, double askedS) {
    if (levels != null && !chip.holds(outputs, levels, pullUps)) {
      resets = askedS - resetS < CALM_S ? Math.min(MOST_RESETS + 1, resets + 1) : 1;
      resetS = askedS;
      levels = null;
    }
    boolean unstable = resets >= MOST_RESETS && askedS - resetS < CALM_S;
    int closed = 0;
    int wanted = 0;
    for (Relay relay : relays) {
      boolean on = !off && !unstable && relay.output().speed() > 0;
      closed |= on ? relay.bit() : 0;
      wanted |= on == relay.activeHigh() ? relay.bit() : 0;
    }
    if (off || levels == null || levels != wanted) {
      chip.write(outputs, wanted, pullUps);
      levels = wanted;
    }
    for (Relay relay : relays) {
      relay
          .output()
          .status
          .set(
              unstable
                  ? PumpStatus.lost(UNSTABLE)
                  : PumpStatus.healthy((closed & relay.bit()) != 0),
              askedS);
    }
    // The log may block, so it comes last.
    if (resetS == askedS && resets <= MOST_RESETS && !off) {
      LOG.warn("Expander {} had reset itself, and is set up again", name);
    }
  }

  @Override
  void lose(String cause) {
    relays.forEach(relay -> relay.output().status.lose(cause));
    inputs.forEach(input -> input.level().set(Reading.disconnected(cause), 0));
  }
}
