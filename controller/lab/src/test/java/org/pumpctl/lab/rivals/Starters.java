package org.pumpctl.lab.rivals;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.plant.Plant;

/** A rival's pumps: they take turns, and keep the same start limits as pumpctl's. */
final class Starters {
  private final Station station;
  private final List<Deque<Double>> startsS = new ArrayList<>();
  private final double[] switchedS;
  private final boolean[] on;
  private double lastStartS = Double.NEGATIVE_INFINITY;
  private int running;

  Starters(Station station) {
    this.station = station;
    on = new boolean[station.pumps().size()];
    switchedS = new double[on.length];
    Arrays.fill(switchedS, Double.NEGATIVE_INFINITY);
    station.pumps().forEach(pump -> startsS.add(new ArrayDeque<>()));
  }

  int running() {
    return running;
  }

  boolean start(double timeS) {
    int next = timeS - lastStartS < station.control().startGapS() ? -1 : longest(timeS, false);
    if (next >= 0) {
      startsS.get(next).add(timeS);
      lastStartS = timeS;
    }
    return flip(next, timeS);
  }

  boolean stop(double timeS) {
    return flip(longest(timeS, true), timeS);
  }

  private boolean flip(int index, double timeS) {
    if (index >= 0) {
      on[index] = !on[index];
      switchedS[index] = timeS;
      running += on[index] ? 1 : -1;
    }
    return index >= 0;
  }

  /** Of the pumps that may switch, the one that has been on, or off, the longest; or −1. */
  private int longest(double timeS, boolean state) {
    int best = -1;
    for (int i = 0; i < on.length; i++) {
      Pump.StartLimits limits = station.pumps().get(i).limits();
      Deque<Double> recent = startsS.get(i);
      while (!recent.isEmpty() && recent.peek() < timeS - 3600) {
        recent.poll();
      }
      boolean may =
          timeS - switchedS[i] >= (state ? limits.minRunS() : limits.minRestS())
              && (state || recent.size() < limits.perHour());
      best = on[i] == state && may && (best < 0 || switchedS[i] < switchedS[best]) ? i : best;
    }
    return best;
  }

  void drive(Plant plant, double speed) {
    for (Pump pump : station.pumps()) {
      if (on[pump.index()]) {
        plant.output(pump).run(Math.max(pump.minSpeed(), Math.min(pump.maxSpeed(), speed)));
      } else {
        plant.output(pump).stop();
      }
    }
  }
}
