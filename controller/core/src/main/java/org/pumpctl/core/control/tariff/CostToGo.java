package org.pumpctl.core.control.tariff;

/**
 * One Bellman step of the planner's dynamic programme, backwards in time. A table holds the least
 * cost from some time on, for each level in the band, with the pumps resting and then with them
 * running. Costs are in the tariff's money.
 *
 * @param efficient the point for a run that takes only a part of a slot
 * @param bandM3 in real water
 * @param reserve a position in the band
 */
record CostToGo(
    OperatingPointTable points,
    int efficient,
    double bandM3,
    double reserve,
    double startCost,
    double dearPerM3) {

  /** The grid of levels. Costs are interpolated, so steps of 2.5 % of the band are fine enough. */
  static final int LEVELS = 41;

  /**
   * Water that demand takes from under start is priced at so many times the dearest, so that no
   * plan saves money that way.
   */
  private static final double SHORTAGE = 10;

  /** Water missing from the reserve is priced at so many times the dearest, in each slot. */
  private static final double UNDER_RESERVE = 5;

  /**
   * What holds for a stretch of time.
   *
   * @param perJ the price of energy
   * @param paused whether no pump may run
   */
  record Slot(double lengthS, double perJ, double demandM3s, boolean paused) {}

  /** Fills the table for a slot's beginning from that for its end. */
  void stepBack(Slot slot, double[] end, double[] beginning) {
    for (int level = 0; level < LEVELS; level++) {
      double position = level / (LEVELS - 1.0);
      double resting = slot.paused() ? ofPause(position, slot, end) : of(0, position, slot, end);
      double running = Double.POSITIVE_INFINITY;
      for (int point = 1; point < points.count() && !slot.paused(); point++) {
        running = Math.min(running, of(point, position, slot, end));
      }
      double penalty = UNDER_RESERVE * dearPerM3 * bandM3 * Math.max(0, reserve - position);
      beginning[level] = penalty + Math.min(resting, running + startCost);
      beginning[LEVELS + level] = penalty + Math.min(resting, running);
    }
  }

  private double ofPause(double position, Slot slot, double[] end) {
    double reached = position - slot.demandM3s() * slot.lengthS() / bandM3;
    return at(end, Math.max(0, reached), false)
        + SHORTAGE * dearPerM3 * bandM3 * Math.max(0, -reached);
  }

  /** The least cost if a slot begins at an operating point; infinite if that cannot be kept. */
  double of(int point, double position, Slot slot, double[] end) {
    if (point == 0) {
      return Math.min(
          ofWhole(0, position, slot, end), startCost + ofPart(position, slot, end, true));
    }
    // At a negative price, an infinite power would seem the best of all.
    if (!Double.isFinite(points.powerW(point, 0.5))) {
      return Double.POSITIVE_INFINITY;
    }
    double whole = ofWhole(point, position, slot, end);
    return point == efficient ? Math.min(whole, ofPart(position, slot, end, false)) : whole;
  }

  /**
   * The least cost of running for just the first or the last part of a slot. A plan in whole slots
   * would take the water that each overshoots by for a real cost, and make starts to trim it.
   */
  private double ofPart(double position, Slot slot, double[] end, boolean last) {
    double fall = slot.demandM3s() * slot.lengthS() / bandM3;
    double gain = points.flowM3s(efficient, position) * slot.lengthS() / bandM3;
    double wholeCost = slot.lengthS() * slot.perJ() * points.powerW(efficient, position);
    double least = Double.POSITIVE_INFINITY;
    for (int level = Math.max(0, (int) Math.ceil((position - fall) * (LEVELS - 1)));
        level < LEVELS && level <= (position - fall + gain) * (LEVELS - 1);
        level++) {
      double reached = level / (LEVELS - 1.0);
      double share = (reached - position + fall) / gain;
      double atSwitch = last ? position - (1 - share) * fall : reached + (1 - share) * fall;
      if (atSwitch >= 0 && atSwitch <= 1) {
        least = Math.min(least, share * wholeCost + end[level + (last ? LEVELS : 0)]);
      }
    }
    return least;
  }

  /**
   * The cost of keeping an operating point through a slot and doing the best after it. At stop the
   * pumps rest, and at start they keep up with demand.
   */
  private double ofWhole(int point, double position, Slot slot, double[] end) {
    double move = (points.flowM3s(point, position) - slot.demandM3s()) * slot.lengthS() / bandM3;
    double reached = position + move;
    double edge = Math.max(0, Math.min(1, reached));
    double kept = reached == edge ? 1 : (edge - position) / move;
    double cost = kept * slot.lengthS() * slot.perJ() * points.powerW(point, (position + edge) / 2);
    double leftS = (1 - kept) * slot.lengthS();
    if (reached > 1) {
      return cost + at(end, Math.max(0, 1 - slot.demandM3s() * leftS / bandM3), false);
    }
    return reached >= 0
        ? cost + at(end, reached, point > 0)
        : cost + (point == 0 ? startCost : 0) + atStart(slot, leftS) + at(end, 0, true);
  }

  /**
   * The cost of holding the level at start. That leaves no reserve, so it is priced a little over
   * its power.
   */
  private double atStart(Slot slot, double lengthS) {
    double mostM3s = 0;
    double costPerS = 0;
    for (int point = 1; point < points.count() && mostM3s < slot.demandM3s(); point++) {
      if (Double.isFinite(points.powerW(point, 0))) {
        mostM3s = points.flowM3s(point, 0);
        costPerS = slot.perJ() * points.powerW(point, 0);
      }
    }
    return lengthS
        * (costPerS
            + dearPerM3 * (0.02 * mostM3s + SHORTAGE * Math.max(0, slot.demandM3s() - mostM3s)));
  }

  private static double at(double[] table, double position, boolean running) {
    double index = position * (LEVELS - 1);
    int below = Math.min(LEVELS - 2, (int) index);
    int cell = below + (running ? LEVELS : 0);
    return table[cell] + (index - below) * (table[cell + 1] - table[cell]);
  }
}
