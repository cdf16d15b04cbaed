package org.pumpctl.lab.stations;

import java.util.Locale;

/** The kinds of installation, which take the seeds in turn. */
public enum Kind {
  BASEMENT_SUMP,
  LIFT_STATION,
  HOUSE_WELL,
  BOREHOLE,
  TOWER,
  SPEED_BOOSTER,
  PULSE_BOOSTER;

  public static Kind of(long seed) {
    return values()[Math.floorMod(seed, values().length)];
  }

  public Installation draw(Draws random) {
    return switch (this) {
      case BASEMENT_SUMP -> Sumps.basement(random);
      case LIFT_STATION -> Sumps.liftStation(random);
      case HOUSE_WELL -> Vessels.houseWell(random);
      case BOREHOLE -> Tanks.borehole(random);
      case TOWER -> Tanks.tower(random);
      case SPEED_BOOSTER -> Vessels.speedBooster(random);
      case PULSE_BOOSTER -> Vessels.pulseBooster(random);
    };
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
