package org.pumpctl.sim.demand;

import java.util.SplittableRandom;
import org.pumpctl.model.station.InstallationKind;

/**
 * How the flow of each kind of installation moves through a week. The shapes are synthetic, and
 * have no unit. Monday morning is as hard as any, so that a short run meets the worst.
 */
final class WeekShapes {
  /** Two minutes of a town's or a building's flow differ by up to this share from the next two. */
  private static final double SCATTER = 0.06;

  // Each row has a value for every second hour, from midnight.
  private static final double[] SEWAGE = {18, 10, 10, 55, 100, 72, 64, 55, 58, 80, 74, 42};
  private static final double[] FARM = {8, 6, 10, 80, 100, 45, 55, 40, 70, 85, 35, 12};
  private static final double[] TOWN = {28, 20, 22, 70, 100, 76, 72, 64, 70, 90, 80, 48};
  private static final double[] FLATS = {8, 0, 0, 50, 100, 52, 48, 40, 48, 80, 68, 32};

  /** Two days of a storm, and of the ground draining after it. */
  private static final double[] STORM = {
    3, 8, 35, 80, 100, 70, 48, 34, 25, 19, 15, 12, 10, 9, 8, 7, 6, 5, 5, 4, 4, 3, 3, 3
  };

  /** A day's draws in a house: the hour, the minutes and the flow in l/min. */
  private static final double[][] TAPS = {
    {2.7, 1, 8}, {6.2, 1, 8}, {6.4, 8, 9}, {6.8, 8, 9}, {6.85, 1, 8}, {7.1, 2, 5}, {7.4, 1, 8},
    {9.5, 4, 14}, {9.9, 4, 14}, {12.3, 3, 6}, {13, 1, 8}, {16.5, 1, 8}, {18.2, 4, 6}, {18.9, 2, 4},
    {19.5, 2, 4}, {20.5, 7, 18}, {21.7, 1, 8}, {22.2, 8, 9}, {22.7, 1, 8}
  };

  /** Irrigation zones in their turn: the minutes, and the flow. */
  private static final double[][] ZONES = {{40, 100}, {30, 92}, {30, 97}, {20, 86}};

  private final FlowTable week = new FlowTable();
  private final SplittableRandom random = new SplittableRandom(1);

  private WeekShapes() {}

  static FlowTable of(InstallationKind kind) {
    WeekShapes shapes = new WeekShapes();
    for (int day = 0; day < FlowTable.DAYS; day++) {
      shapes.day(kind, day);
    }
    return shapes.week;
  }

  private void day(InstallationKind kind, int day) {
    double weight = day == 0 ? 1 : random.nextDouble(0.85, 1);
    switch (kind) {
      case SUMP -> rain(day);
      case LIFT_STATION -> follow(SEWAGE, day, weight);
      case HOUSE_WELL -> house(day);
      case BOREHOLE -> follow(FARM, day, weight);
      case TOWER -> follow(TOWN, day, weight);
      case BOOSTER -> follow(FLATS, day, weight);
      case IRRIGATION -> zones(day);
    }
  }

  /** A storm on Monday, a shower on Friday, and seepage between them. */
  private void rain(int day) {
    if (day == 0 || day == 4) {
      follow(STORM, day, day == 0 ? 1 : 0.35);
    } else if (day != 1 && day != 5) {
      week.add(24 * day, 24 * 60, 1);
    }
  }

  private void follow(double[] twoHourly, int day, double weight) {
    for (int minute = 0; minute < 120 * twoHourly.length; minute += 2) {
      double from = twoHourly[minute / 120];
      double to = twoHourly[(minute / 120 + 1) % twoHourly.length];
      double flow = weight * (from + (to - from) * (minute % 120) / 120);
      week.add(24 * day + minute / 60.0, 2, flow * (1 + random.nextDouble(-SCATTER, SCATTER)));
    }
  }

  /** On Monday and Saturday a garden hose runs too. */
  private void house(int day) {
    double lateH = day == 0 ? 0 : random.nextDouble(0, day < 5 ? 0.3 : 1);
    for (double[] tap : TAPS) {
      week.add(24 * day + tap[0] + lateH, tap[1], tap[2]);
    }
    if (day == 0 || day == 5) {
      week.add(24 * day + 8 + lateH, 25, 15);
    }
  }

  /** Every zone at dawn, and on every second evening the first two again. */
  private void zones(int day) {
    water(24 * day + 5, ZONES.length);
    if (day % 2 == 0) {
      water(24 * day + 20, 2);
    }
  }

  private void water(double fromH, int zones) {
    double atH = fromH;
    for (int i = 0; i < zones; i++) {
      week.add(atH, ZONES[i][0], ZONES[i][1]);
      atH += ZONES[i][0] / 60;
    }
  }
}
