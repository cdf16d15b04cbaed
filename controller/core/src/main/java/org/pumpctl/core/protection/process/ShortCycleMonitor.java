package org.pumpctl.core.protection.process;

import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.protection.sensor.SensorSelector;
import org.pumpctl.core.signal.NoiseEstimate;
import org.pumpctl.core.support.Learned;
import org.pumpctl.model.hydraulics.Accumulator;

/**
 * Finds a storage that has lost its capacity, as a waterlogged vessel has. Whatever the demand, the
 * pumps must deliver at least the band's volume to take it from start to stop.
 */
@Learned({Learned.Of.READINGS, Learned.Of.PUMPS})
public final class ShortCycleMonitor extends ProtectionBlock {

  /**
   * A cycle is short if it took under this share of the band's volume, which no error in the curves
   * explains.
   */
  private static final double FAR_LESS = 0.25;

  /**
   * So many short cycles in a row, as one may come from a water hammer or a surge in the supply.
   */
  private static final int TIMES = 3;

  /** The edges are taken this far inside the band, as a drive turns back just short of them. */
  private static final double EDGE = 0.1;

  /** Between two pressure switches, a vessel usually takes in at least this share of its volume. */
  private static final double SWITCHED_SHARE = 0.15;

  /**
   * A drive that is kept turning is let sleep this often, to see whether the vessel has been
   * mended.
   */
  private static final double RETRY_S = 2 * 3600;

  private final SensorSelector selector;
  private final Lockout cycling;
  private final boolean vessel;

  private double pumpedM3 = Double.NaN;
  private double fromM3;
  private int shortCycles;
  private double sinceCycleS;

  public ShortCycleMonitor(ProtectionBlock owner, SensorSelector selector) {
    super(owner);
    this.selector = selector;
    vessel = station.storage() instanceof Accumulator.Vessel;
    cycling =
        annunciator.add(
            Precedence.SHORT_CYCLING,
            station.id(),
            "the pumps cycle far faster than the tank's size should allow; "
                + (vessel
                    ? "check the pressure tank's precharge and its bladder"
                    : "check the tank's area and the sensor's range"),
            Lockout.Policy.STANDING);
  }

  public void update() {
    // A switch shows no edge of its own until the pumps have stopped, or have cleared it.
    double position =
        model.sensor == null && model.place() < 0 && model.called() > 0
            ? 0.5
            : model.sensor != null && Double.isNaN(model.value()) ? Double.NaN : model.place();
    NoiseEstimate noise = selector.noise();
    sinceCycleS += model.stepS();
    if (sinceCycleS > 2 * RETRY_S) {
      cycling.clear();
    }
    pumpedM3 += model.flowM3s() * model.stepS();
    if (position <= EDGE) {
      pumpedM3 = 0;
      fromM3 = circuit.chargeM3(model.value());
    } else if (Double.isNaN(position)
        || (model.called() == 0 && position < 1 - EDGE && pumpedM3 > 0)) {
      pumpedM3 = Double.NaN;
    } else if (position >= 1 - EDGE && !Double.isNaN(pumpedM3)) {
      if (model.called() > 0 && (vessel || (noise != null && noise.continuous()))) {
        count(pumpedM3 < FAR_LESS * storedM3());
      }
      pumpedM3 = Double.NaN;
    }
  }

  /**
   * What the cycle has stored, by the file. A profile may have moved the band, and not the water.
   */
  private double storedM3() {
    return model.sensor != null
        ? (station.storage() == null ? 0 : circuit.chargeM3(model.value()) - fromM3)
        : station.storage() instanceof Accumulator.Vessel given
            ? SWITCHED_SHARE * given.totalM3()
            : 0;
  }

  private void count(boolean tooShort) {
    sinceCycleS = 0;
    shortCycles = tooShort ? shortCycles + 1 : 0;
    if (shortCycles >= TIMES || !tooShort) {
      cycling.follow(tooShort);
    }
  }

  /** Whether a drive is not to sleep. */
  public boolean keepTurning() {
    return cycling.inForce() && sinceCycleS < RETRY_S;
  }
}
