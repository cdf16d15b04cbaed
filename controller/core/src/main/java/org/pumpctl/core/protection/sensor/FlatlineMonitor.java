package org.pumpctl.core.protection.sensor;

import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.protection.process.UsualCycle;
import org.pumpctl.core.protection.proof.SensorTest;
import org.pumpctl.core.signal.NoiseEstimate;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.SensorSpec;

/**
 * Finds a reading that stands still although the pumps have changed the flow. Where they have not,
 * it asks for a proof test, as a balance of supply and demand looks the same.
 */
final class FlatlineMonitor extends ProtectionBlock {
  /** The share of {@code stuck_delay} after which an unchanging reading is tested. */
  private static final double TEST_AT = 0.6;

  /**
   * A reading that jitters about one value is far more often healthy, so it waits this much longer.
   */
  private static final double JITTER_DELAY_FACTOR = 20;

  /**
   * A reading that stands still while the pumps rest is tested after this long. A quiet night is
   * about as long.
   */
  private static final double IDLE_TEST_S = 6 * 3600;

  /** The same where nothing else would find it: no float, and on a vessel no earlier change. */
  private static final double SHORT_IDLE_TEST_S = 2700;

  /** After so many changes, a hold of far longer than any so far is tested, as one in jitter is. */
  private static final int EXPERIENCE = 300;

  /** A test that has shown nothing by then is given up, as the demand has moved on. */
  private static final double LONGEST_TEST_S = 300;

  /** A sensor whose steps are unknown is taken to show this share of the band. */
  private static final double COARSEST = 0.15;

  private static final double DAY_S = 86_400;

  /** Each test that the sensor passes makes the next wait four times as long, up to this factor. */
  private static final double MOST_BACKOFF = 64;

  /** The pumps must have shifted the water by this many of the sensor's steps. */
  private static final double STEPS = 6;

  /** A pump may take this long to prime, so a shorter run proves nothing. */
  private static final double PRIMING_S = 20;

  /** A slow sensor must have missed this many of its updates. */
  private static final double UPDATES = 3;

  private final SensorSpec sensor;
  private final NoiseEstimate noise;
  private final FlatlineEvidence exact = new FlatlineEvidence();
  private final FlatlineEvidence rough = new FlatlineEvidence();
  private final SensorTest test;
  private final UsualCycle usual;
  private boolean asking;
  private boolean testsExact;
  private double backoff = 1;
  private double lastHoldS;
  private double longestHoldS;
  private int changes;

  /** The time between the updates of a slow sensor, as the last two have shown it. */
  private double usualHoldS;

  /** The same, as the messages of a sensor on the network show it. */
  private double intervalS;

  private double sinceTestS = Double.POSITIVE_INFINITY;

  FlatlineMonitor(
      ProtectionBlock owner,
      SensorSpec sensor,
      NoiseEstimate noise,
      SensorTest test,
      UsualCycle usual) {
    super(owner);
    this.usual = usual;
    this.sensor = sensor;
    this.noise = noise;
    this.test = test;
  }

  /** Whether the reading has not changed at all for a while, away from the ends of its range. */
  boolean frozen() {
    // A reading with any noise changes within a few scans.
    return exact.lengthS() > 5 + 5 * model.stepS() + 1.5 * intervalS;
  }

  /** For how long it has stayed within its noise. */
  double stillS() {
    return rough.lengthS();
  }

  /** Whether it is frozen although it should not be. */
  boolean suspect() {
    return frozen()
        && (noise.wasJittering()
            || (exact.pumpedS() > PRIMING_S && (model.called() > 0 || !model.pulsed())));
  }

  /** Gives whether the reading has now proved to be stuck. */
  boolean update(double value, double messagesApartS) {
    intervalS = messagesApartS;
    if (Double.isNaN(value)) {
      return false;
    }
    double reading = model.atAnEnd(sensor, value) ? Double.NaN : value;
    if (noise.change() != 0) {
      // A fine reading that creeps holds too, but then moves by a single step.
      double holdS =
          Math.abs(noise.change()) > 1.5 * noise.resolution()
              ? exact.lengthS()
              : Math.min(exact.lengthS(), usualHoldS);
      usualHoldS = Math.min(holdS, lastHoldS);
      lastHoldS = holdS;
      longestHoldS = Math.max(longestHoldS, exact.lengthS());
      changes = Math.min(EXPERIENCE, changes + 1);
    }
    boolean same = exact.update(model, reading, 0);
    boolean near =
        rough.update(model, Double.isNaN(reading) ? reading : noise.smooth(), noise.wander());
    sinceTestS += model.stepS();
    backoff = sinceTestS > DAY_S + backoff * IDLE_TEST_S / 4 && !frozen() ? 1 : backoff;
    // A reading that has just started a pump is alive, however slowly it got there.
    if (rough.pumpedS() > 0
        && rough.pumpedS() < rough.lengthS() - PRIMING_S
        && Math.abs(noise.smooth() - model.band().start()) < 3 * noise.wander()) {
      rough.rebase(model, 0);
    }
    // Drives follow a changing demand with hardly a change in the reading.
    if (!testing()
        && !model.pulsed()
        && (circuit.isPressurised()
            || Math.abs(value - model.setpoint()) < 3 * noise.wander() + 0.01 * model.setpoint())) {
      exact.rebase(model, LONGEST_TEST_S);
      rough.rebase(model, LONGEST_TEST_S);
    } else if (!testing()
        && model.pulsed()
        && model.modulating(faultResponses.stuckS() + LONGEST_TEST_S)) {
      rough.rebase(model, LONGEST_TEST_S);
    }
    // Where no test is safe, it is proof enough that the signal has lost all its jitter under a
    // running pump.
    boolean stuck =
        proven(exact, noise.resolution())
            || (proven(rough, noise.wander()) && (testing() || !stoppedInBand()))
            || (noise.wasJittering()
                && exact.pumpedS() > 1.5 * faultResponses.stuckS() + UPDATES * intervalS)
            || pumpedInVain()
            || (byVolume() && test.elapsedS() > startTestS());
    if (testing()
        && (stuck
            || !(testsExact ? same : near)
            || (test.elapsedS() > LONGEST_TEST_S + intervalS && !byVolume()))) {
      asking = false;
      sinceTestS = 0;
      backoff = stuck ? backoff : Math.min(MOST_BACKOFF, 4 * backoff);
    }
    return stuck;
  }

  /**
   * Whether a tank has taken much of its band with no change at all in the reading. The demand
   * would have had to equal the pumps' flow exactly, which a test has not shown lately.
   */
  private boolean pumpedInVain() {
    return !circuit.isPressurised()
        && backoff == 1
        && model.pulsed()
        && model.called() > 0
        && !model.modulating(0)
        && exact.pumpedS() > Math.max(3 * faultResponses.stuckS(), UPDATES * holdS())
        && exact.pumpedM3() > (noise.hasMoved() ? 2 : 0.3) * model.bandM3();
  }

  /** A plan may stop the pumps just as the demand falls, so only a test can then prove anything. */
  private boolean stoppedInBand() {
    return model.pulsed() && model.called() == 0 && model.position() > 0 && model.position() < 0.8;
  }

  /** Whether a pump has been started for a reading that shows no change at all. */
  private boolean byVolume() {
    return testing() && testsExact && test.addsAPump() && model.pulsed();
  }

  /** It is no longer than it must be, as the pump may be running dry or filling a full tank. */
  private double startTestS() {
    boolean refills =
        control.sign() > 0
            && !circuit.isPressurised()
            && !noise.wasJittering()
            && model.only(model.turning()) != null;
    double shownM3 = Math.min(COARSEST * model.bandM3(), visibleM3(noise.resolution()));
    return (refills ? usual.primingS() : Math.max(PRIMING_S / 2, usual.seenPrimingS()))
        + holdS()
        + shownM3 / model.unitM3s;
  }

  private double holdS() {
    return Math.max(usualHoldS, intervalS);
  }

  private boolean testing() {
    return asking && test.active();
  }

  private boolean proven(FlatlineEvidence flatline, double tolerance) {
    return testing()
        ? !byVolume()
            && test.elapsedS() > (circuit.isPressurised() ? 30 : 90) + intervalS
            && shows(flatline, tolerance, 2)
        : flatline.lengthS() >= Math.max(faultResponses.stuckS(), UPDATES * holdS())
            && flatline.pumpedS() > 0
            && shows(flatline, tolerance, 3 * PRIMING_S);
  }

  /** Whether the pumps have shifted enough water to be seen, and one pump's flow for a time. */
  private boolean shows(FlatlineEvidence flatline, double tolerance, double leastS) {
    return flatline.evidenceM3() > Math.max(visibleM3(tolerance), leastS * model.unitM3s);
  }

  private double visibleM3(double tolerance) {
    double stepsM3 =
        STEPS
            * Math.abs(circuit.storageHeadM(tolerance))
            * circuit.localCapacityM2(model.storageHeadM());
    return noise.hasMoved() || !(model.bandM3() > 0)
        ? stepsM3
        : Math.min(stepsM3, COARSEST * model.bandM3());
  }

  /** Asks for a test if one is due, and this is the sensor that is {@code relied} on. */
  void askForTest(boolean relied) {
    if (!testing()) {
      double testS = TEST_AT * faultResponses.stuckS() * backoff;
      // A coarse sensor holds each step for long, even when the flows differ by a twentieth.
      double stepS =
          noise.wasJittering() ? 0 : visibleM3(noise.resolution()) / STEPS / (0.05 * model.unitM3s);
      double exactS = suspect() ? Math.max(testS, stepS) : backoff * idleS();
      exactS =
          changes < EXPERIENCE
              ? exactS
              : Math.min(exactS, Math.max(testS, JITTER_DELAY_FACTOR * longestHoldS));
      testsExact =
          Math.min(exact.lengthS(), sinceTestS) >= Math.max(exactS, UPDATES * holdS())
              && !shows(exact, noise.resolution(), 3 * PRIMING_S);
      // In a large enough reservoir, a level that hardly moves is only to be expected.
      boolean testsRough =
          model.pulsed()
              && model.called() > 0
              && Math.min(rough.lengthS(), sinceTestS) >= JITTER_DELAY_FACTOR * testS
              && model.unitM3s * LONGEST_TEST_S > 2 * visibleM3(noise.wander());
      asking = testsExact || testsRough || (sinceTestS > testS && proven(rough, noise.wander()));
    }
    asking &= relied;
    if (asking) {
      test.ask(sensor, noise);
    }
  }

  /** In a tank, the test comes before a demand that the pump can meet could have done harm. */
  private double idleS() {
    boolean tank = !circuit.isPressurised();
    boolean guarded =
        control.switches() != null
            || (tank
                && (control.sign() > 0 ? limits.lowLevelSwitch() : limits.highLevelSwitch())
                    != null);
    if (guarded || control.measures(Measure.FLOW) || (!tank && noise.hasMoved())) {
      return (noise.hasMoved() ? 1 : 5) * IDLE_TEST_S;
    }
    double roomM3 = circuit.chargeM3(noise.smooth()) - circuit.chargeM3(model.limits().pastStart());
    return Math.max(SHORT_IDLE_TEST_S, Math.min(IDLE_TEST_S, roomM3 / model.unitM3s / 2));
  }
}
