package org.pumpctl.lab.field;

import java.util.Locale;

/** The kinds of installation, which take the seeds in turn. */
enum Kind {
  BASEMENT_SUMP,
  LIFT_STATION,
  HOUSE_WELL,
  BOREHOLE,
  TOWER,
  SPEED_BOOSTER,
  PULSE_BOOSTER;

  static Kind of(long seed) {
    return values()[Math.floorMod(seed, values().length)];
  }

  Installation draw(Dice dice) {
    return switch (this) {
      case BASEMENT_SUMP -> Sumps.basement(dice);
      case LIFT_STATION -> Sumps.liftStation(dice);
      case HOUSE_WELL -> Vessels.houseWell(dice);
      case BOREHOLE -> Tanks.borehole(dice);
      case TOWER -> Tanks.tower(dice);
      case SPEED_BOOSTER -> Vessels.speedBooster(dice);
      case PULSE_BOOSTER -> Vessels.pulseBooster(dice);
    };
  }

  String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
