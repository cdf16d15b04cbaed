package org.pumpctl.lab;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.Simulation;
import org.pumpctl.sim.plant.Plant;

/** Holds the start limits from the outside, seeing nothing but the commands. */
public final class StartChecker implements Simulation.Observer {
  private final Station station;
  private final List<List<Double>> starts = new ArrayList<>();
  private final double[] switchedS;
  private State before;

  public StartChecker(Station station) {
    this.station = station;
    station.pumps().forEach(pump -> starts.add(new ArrayList<>()));
    switchedS = new double[starts.size()];
    Arrays.fill(switchedS, Double.NEGATIVE_INFINITY);
  }

  @Override
  public void scanned(double timeS, State state, Plant plant) {
    int started = 0;
    for (Pump pump : station.pumps()) {
      int i = pump.index();
      State.PumpState now = state.pumps().get(i);
      assertTrue(
          now.run()
              ? now.speed() >= pump.minSpeed() && now.speed() <= pump.maxSpeed()
              : now.speed() == 0,
          "speed");
      if (before == null || now.run() == before.pumps().get(i).run()) {
        continue;
      }
      double heldS = timeS - switchedS[i] + 1e-6;
      switchedS[i] = timeS;
      if (now.run()) {
        started++;
        starts.get(i).add(timeS);
        assertTrue(heldS >= pump.limits().minRestS(), "rest cut at " + timeS);
        assertTrue(since(i, timeS - 3600) <= pump.limits().perHour(), "hourly limit at " + timeS);
        assertTrue(
            pump.limits().perDay() == 0 || since(i, timeS - 86_400) <= pump.limits().perDay(),
            "daily limit at " + timeS);
      } else {
        assertTrue(
            heldS >= pump.limits().minRunS() || !state.alarms().isEmpty(), "run cut at " + timeS);
      }
    }
    assertTrue(started <= 1, "two starts in one scan");
    before = state;
  }

  private long since(int pump, double timeS) {
    return starts.get(pump).stream().filter(start -> start >= timeS).count();
  }
}
