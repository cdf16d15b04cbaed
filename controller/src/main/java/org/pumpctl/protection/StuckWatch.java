package org.pumpctl.protection;

import org.pumpctl.station.Measure;
import org.pumpctl.station.Permit;
import org.pumpctl.station.SensorSpec;

/**
 * Finds a reading that stands still although the pumps have changed the flow. Where they have not,
 * and the stillness is suspect, it has them change it: a balance of supply and demand looks the
 * same.
 */
final class StuckWatch {
  /** The share of {@code stuck_delay} after which an unchanging reading is tested. */
  private static final double TEST_AT = 0.6;

  /**
   * A reading that jitters about one value is far more often healthy, so it waits this much longer.
   */
  private static final double JITTER_PATIENCE = 20;

  private static final double IDLE_TEST_S = 6 * 3600;
  private static final double LONGEST_TEST_S = 300;
  private static final double MOST_BACKOFF = 64;

  /** The pumps must have shifted the water by this many of the sensor's steps. */
  private static final double STEPS = 6;

  private final Scene scene;
  private final SensorSpec sensor;
  private final Grain grain;
  private final Lockout stuck;
  private final Stillness exact = new Stillness();
  private final Stillness rough = new Stillness();
  private final Nudge nudge;
  private boolean testsExact;
  private double exactBackoff = 1;
  private double roughBackoff = 1;
  private double sinceTestS = Double.POSITIVE_INFINITY;
  private double changingS;

  StuckWatch(Scene scene, SensorSpec sensor, Grain grain, Lockout stuck) {
    this.scene = scene;
    this.sensor = sensor;
    this.grain = grain;
    this.stuck = stuck;
    nudge = new Nudge(scene, sensor);
  }

  /** Whether the reading has not changed at all for a while, away from the ends of its range. */
  boolean frozen() {
    return exact.lengthS() > 5 + 5 * scene.stepS();
  }

  /** Whether it is frozen although it should not be. */
  boolean suspect() {
    return frozen() && (exact.pumped() || grain.wasLively());
  }

  void update(double value) {
    if (Double.isNaN(value)) {
      nudge.end();
      return;
    }
    double reading = scene.atAnEnd(sensor, value) ? Double.NaN : value;
    boolean same = exact.update(scene, reading, 0);
    boolean near =
        rough.update(scene, Double.isNaN(reading) ? reading : grain.smooth(), grain.wander());
    sinceTestS += scene.stepS();
    changingS = frozen() ? 0 : changingS + scene.stepS();
    exactBackoff = changingS > 2 * scene.responses.stuckS() ? 1 : exactBackoff;
    roughBackoff = sinceTestS > 86_400 ? 1 : roughBackoff;
    if (nudge.active() && (!(testsExact ? same : near) || nudge.elapsedS() > LONGEST_TEST_S)) {
      nudge.end();
      sinceTestS = 0;
      exactBackoff = Math.min(MOST_BACKOFF, exactBackoff * (testsExact ? 4 : 1));
      roughBackoff = Math.min(MOST_BACKOFF, roughBackoff * (testsExact ? 1 : 4));
    }
    // A speed loop follows a changing demand with hardly a change in the reading.
    if (!scene.pulsed()
        && !nudge.active()
        && scene.running() > 0
        && Math.abs(value - scene.setpoint()) < 3 * grain.wander() + 0.01 * scene.setpoint()) {
      exact.rebase(scene, LONGEST_TEST_S);
      rough.rebase(scene, LONGEST_TEST_S);
    }
    // So do drives that fill a tank at the pace of its demand.
    if (scene.pulsed()
        && !nudge.active()
        && scene.modulating(scene.responses.stuckS() + LONGEST_TEST_S)) {
      rough.rebase(scene, LONGEST_TEST_S);
    }
    if (proven(exact, grain.step()) || proven(rough, grain.wander())) {
      nudge.end();
      stuck.setMark(grain.smooth());
      stuck.hold(
          "it stays at " + sensor.format(value) + " although the pumps have changed the flow");
    }
  }

  private boolean proven(Stillness spell, double tolerance) {
    return !stuck.blocks()
        && convincing(spell, tolerance)
        && (spell.lengthS() >= scene.responses.stuckS()
            || (nudge.active() && nudge.elapsedS() > 30));
  }

  private boolean convincing(Stillness spell, double tolerance) {
    double visibleM3 =
        sensor.measure() == Measure.FLOW
            ? 0
            : STEPS
                * Math.abs(scene.circuit.storageHeadM(tolerance))
                * scene.circuit.nominalCapacityM2();
    return spell.evidenceM3() > Math.max(visibleM3, 2 * scene.unitM3s);
  }

  /** What it asks of the pumps, while nothing more pressing does. */
  Permit.Steer steer(int barred) {
    if (!nudge.active() && !stuck.blocks()) {
      double testS = TEST_AT * scene.responses.stuckS();

      double exactS = suspect() ? testS * exactBackoff : (grain.hasMoved() ? 1 : 5) * IDLE_TEST_S;
      double roughS = JITTER_PATIENCE * testS * roughBackoff;
      testsExact =
          Math.min(exact.lengthS(), sinceTestS) >= exactS && !convincing(exact, grain.step());
      boolean testsRough =
          scene.pulsed()
              && scene.running() > 0
              && Math.min(rough.lengthS(), sinceTestS) >= roughS
              && wouldShow(roughS);
      if (testsExact || testsRough) {
        nudge.begin(scene.position(grain.smooth()), barred);
      }
    }
    return nudge.active() ? nudge.steer() : Permit.Steer.NONE;
  }

  /** In a large enough reservoir, a level that hardly moves is only to be expected. */
  private boolean wouldShow(double inS) {
    return scene.unitM3s * Math.min(inS, LONGEST_TEST_S)
        > 2
            * STEPS
            * scene.circuit.storageHeadM(grain.wander())
            * scene.circuit.nominalCapacityM2();
  }

  void giveWay() {
    nudge.end();
  }
}
