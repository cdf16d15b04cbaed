package org.pumpctl.lab.faults;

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
    FAULT_FLICKERS,
    DISABLED,
    /** With the controller on a battery. */
    MAINS_LOST,
    SELECTOR_OFF,
    SELECTOR_ON_HAND,
    MOTOR_HOT,
    SEAL_LEAKS,
    /** A profile's switch or a button is active. */
    SWITCH_WORKED,
    ROOM_HOT,
    DISABLED_BY_COMMAND,
    OWN_SOURCE_DRY,
    LINK_LOST
  }

  private static final List<Kind> STEADY_KINDS =
      Stream.of(Kind.values()).filter(kind -> kind.compareTo(Kind.FAULT_FLICKERS) < 0).toList();
  private static final List<Kind> PANEL_KINDS =
      Stream.of(Kind.values())
          .filter(
              kind -> kind.compareTo(Kind.FAULT_FLICKERS) > 0 && kind.compareTo(Kind.ROOM_HOT) <= 0)
          .toList();
  private static final List<Kind> SITE_KINDS =
      List.of(Kind.DISABLED_BY_COMMAND, Kind.OWN_SOURCE_DRY, Kind.LINK_LOST);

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
    return draw(STEADY_KINDS, random, fromS, toS);
  }

  /** The same, of what happens at a panel. */
  static List<Episode> drawAtThePanel(SplittableRandom random, double fromS, double toS) {
    return draw(PANEL_KINDS, random, fromS, toS);
  }

  /** A few of what happens to a site's parts. */
  static List<Episode> drawAtTheSite(SplittableRandom random, double fromS, double toS) {
    return draw(SITE_KINDS, random, fromS, toS).stream().limit(8).toList();
  }

  private static List<Episode> draw(
      List<Kind> kinds, SplittableRandom random, double fromS, double toS) {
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
                kinds.get(random.nextInt(kinds.size())),
                random.nextBoolean() ? 0 : random.nextInt(16),
                random.nextDouble(),
                beginS,
                Math.min(toS, beginS + lengthS)));
      }
    }
    return episodes;
  }
}
