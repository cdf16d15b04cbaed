package org.pumpctl.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * One thing that goes wrong for a while, or that somebody does.
 *
 * @param target an index of a sensor or a pump, modulo their number
 * @param size from 0 to 1
 */
record Episode(Kind kind, int target, double size, double fromS, double toS) {
  enum Kind {
    SENSOR_DEAD,
    SENSOR_FLICKERS,
    SENSOR_SPIKES,
    SENSOR_FROZEN,
    SENSOR_LEAPS,
    SWITCH_STUCK_ON,
    PUMP_TRIPPED,
    PUMP_OUT_OF_REACH,
    PUMP_ISOLATED,
    PUMP_WELDED,
    PUMP_BLOCKED,
    SOURCE_DRY,
    VESSEL_WATERLOGGED,
    OVERLOAD,
    CLOCK_JUMPS,
    CRASH,
    POWER_CUT,
    RESTART,
    HAND,
    OFF,
    /** A dry source or an overpressure that shows in most samples, between good and lost ones. */
    FAULT_FLICKERS
  }

  private static final List<Kind> STEADY_KINDS =
      Stream.of(Kind.values()).filter(kind -> kind != Kind.FAULT_FLICKERS).toList();

  boolean covers(double timeS) {
    return timeS >= fromS && timeS < toS;
  }

  /** One or two flickering faults of some minutes. */
  static List<Episode> drawFlickers(SplittableRandom random, double fromS, double toS) {
    return random.doubles(random.nextInt(1, 3), fromS, toS - 600).boxed().toList().stream()
        .map(
            atS ->
                new Episode(
                    Kind.FAULT_FLICKERS,
                    random.nextInt(2),
                    random.nextDouble(),
                    atS,
                    atS + random.nextDouble(60, 600)))
        .toList();
  }

  /** Episodes of seconds to an hour, which may overlap, between two times. */
  static List<Episode> draw(SplittableRandom random, double fromS, double toS) {
    List<Episode> episodes = new ArrayList<>();
    for (int count = random.nextInt(5, 40); count > 0; count--) {
      double beginS = random.nextDouble(fromS, toS);
      // Trouble comes in clusters, as when a thunderstorm takes the power and a sensor with it.
      beginS =
          !episodes.isEmpty() && random.nextInt(3) == 0
              ? episodes.get(episodes.size() - 1).fromS() + random.nextDouble(120)
              : beginS;
      double lengthS = Math.exp(random.nextDouble(0, Math.log(3600)));
      if (beginS < toS) {
        episodes.add(
            new Episode(
                STEADY_KINDS.get(random.nextInt(STEADY_KINDS.size())),
                random.nextBoolean() ? 0 : random.nextInt(16),
                random.nextDouble(),
                beginS,
                Math.min(toS, beginS + lengthS)));
      }
    }
    return episodes;
  }
}
