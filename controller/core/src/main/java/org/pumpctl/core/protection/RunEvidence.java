package org.pumpctl.core.protection;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.scan.Feedback;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;

/**
 * The best evidence of which pumps run: a pump's contact, its drive or its power, and the command
 * only where it has none of those.
 */
public final class RunEvidence {
  /** What was last seen outlasts a gap of this long, unless the command changes. */
  private static final double GAP_S = 10;

  /** A motor with no load still draws more than this share of its usual power at that speed. */
  private static final double UNLOADED = 0.1;

  /** A drive that stands, or a meter's offset, shows less than this share of the full power. */
  private static final double STANDING = 0.02;

  /** Stands in for the full power of a pump whose curve and nameplate give none. */
  private static final double SMALL_PUMP_W = 750;

  private final List<Pump> pumps;
  private final double[] holdS;
  private int running;
  private int wasTold;

  public RunEvidence(List<Pump> pumps) {
    this.pumps = pumps;
    holdS = new double[pumps.size()];
  }

  /** Whether its contact, its drive or its power shows a pump running; null if none can be read. */
  public static @Nullable Boolean seen(Pump pump, Inputs inputs) {
    double contact = inputs.value(pump.monitors().running());
    if (!Double.isNaN(contact)) {
      return contact == 1;
    }
    Boolean drive = pump.hasModbusDrive() ? reported(pump, inputs) : null;
    double powerW = inputs.value(pump.monitors().power());
    if (drive != null || Double.isNaN(powerW)) {
      return drive;
    }
    double fullW = pump.powerW(1, pump.ratedFlowM3s(), 0);
    double slowest = pump.minSpeed();
    return powerW
        > Math.max(STANDING, UNLOADED * slowest * slowest * slowest)
            * (fullW > 0 ? fullW : SMALL_PUMP_W);
  }

  private static @Nullable Boolean reported(Pump pump, Inputs inputs) {
    Feedback feedback = inputs.feedback(pump);
    return feedback == null ? null : feedback.running();
  }

  /** Whether a sensor is the first evidence that a pump with no Modbus drive runs. */
  public static boolean restsOn(Pump pump, SensorSpec sensor) {
    Pump.Monitors monitors = pump.monitors();
    return !pump.hasModbusDrive()
        && sensor.equals(monitors.running() == null ? monitors.power() : monitors.running());
  }

  /**
   * Gives a bit for each pump that runs, from a bit for each that is {@code told} to. One whose
   * evidence is lost does not count, as a chemical may be dosed on the strength of it.
   */
  public int running(Inputs inputs, double stepS, int told) {
    for (Pump pump : pumps) {
      int at = pump.index();
      Boolean runs = seen(pump, inputs);
      boolean switched = ((told ^ wasTold) & pump.bit()) != 0;
      holdS[at] = runs != null ? GAP_S : switched ? 0 : Math.max(0, holdS[at] - stepS);
      if (runs == null && isWatched(pump)) {
        runs = holdS[at] > 0 && (running & pump.bit()) != 0;
      } else if (runs == null) {
        // A relay module shows only its own coil, so it can refute the command but prove no run.
        runs = (told & pump.bit()) != 0 && !Objects.equals(reported(pump, inputs), false);
      }
      running = runs ? running | pump.bit() : running & ~pump.bit();
    }
    wasTold = told;
    return running;
  }

  private static boolean isWatched(Pump pump) {
    return pump.hasModbusDrive()
        || pump.monitors().running() != null
        || pump.monitors().power() != null;
  }
}
