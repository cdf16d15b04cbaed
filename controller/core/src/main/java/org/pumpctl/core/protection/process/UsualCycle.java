package org.pumpctl.core.protection.process;

import java.util.List;
import java.util.Map;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.support.Learned;
import org.pumpctl.core.support.LearnedParameters;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.SensorSpec;

/**
 * Learns the station's usual cycle, and reports a run that has lasted far longer. With no history,
 * it goes by the file.
 */
@Learned({Learned.Of.READINGS, Learned.Of.PUMPS})
public final class UsualCycle extends ProtectionBlock {
  /** Sprinklers or a storm may match a pump for an hour and more, so no shorter run is long. */
  private static final double LEAST_LONG_S = 6000;

  /** The same for a sump's floats that call for every pump that there is, with no level alarm. */
  private static final double LEAST_CALLING_S = 1800;

  /** The same for irrigation, and for a tank to fill whose size nothing gives. */
  private static final double UNKNOWN_LONG_S = 12 * 3600;

  /** A run is long after this many times what one pump needs for the band with no demand. */
  private static final double CROSSINGS = 6;

  /** It must also be this many times the longest that has lately ended well. */
  private static final double MARGIN = 1.5;

  /**
   * In a tank with a sensor, each gain of this share of the band shows that the run makes sense.
   */
  private static final double PROGRESS = 0.25;

  /** A pump may take this long to prime, until the station has shown that it needs longer. */
  private static final double PRIMING_S = 300;

  /** The same for refilling a main that has drained back from a tank. */
  private static final double REFILL_S = 540;

  /** What is left of the longest run, and of the longest priming, after each further one. */
  private static final double KEPT = 0.98;

  private final Lockout longRun;

  /** The water between the floats, by the pumps' catalogue; NaN while it is not known. */
  private double betweenFloatsM3;

  private double longestS;
  private double primedS;
  private double runS;
  private double callingS;
  private double lowest;
  private int called;

  /** Of the present cycle on floats, and of the pause before it. */
  private double pumpedM3;

  private double cycleS;
  private double pauseS;
  private double lastPumpedM3 = Double.NaN;

  public UsualCycle(ProtectionBlock owner) {
    super(owner);
    longRun =
        annunciator.add(
            Precedence.LONG_RUN,
            station.id(),
            "the pumps have run far longer than this station's cycles take, and still do; look for a leak, a blockage, a worn pump or a stuck float");
    Control.Switches floats = control.switches();
    SensorSpec stop = floats == null ? null : floats.stop();
    betweenFloatsM3 =
        floats == null || stop == null || station.storage() == null
            ? Double.NaN
            : Math.abs(volumeM3(floats.start()) - volumeM3(stop));
  }

  private double volumeM3(SensorSpec contact) {
    double atM = contact.contact().tripsAt();
    return Double.isNaN(atM) ? atM : circuit.storage().volumeM3(atM);
  }

  /**
   * Follows one scan.
   *
   * @param timed whether a failed float leaves the cycles to be ended by time, which teaches
   *     nothing
   * @param explained whether a level alarm or a stop by protection already says what is wrong
   */
  public void update(boolean timed, boolean explained) {
    double place = model.place();
    boolean tank = !circuit.isPressurised();
    boolean atStop = place >= 1 || (model.called() < called && place > 0.9);
    boolean progress = tank && model.sensor != null && place > lowest + PROGRESS;
    called = model.called();
    lowest = place >= lowest ? lowest : place;
    // Pumps that carry a base load, with more in hand, are meant to run on, and so is a jockey.
    boolean well =
        atStop
            || progress
            || model.modulating(0)
            || (called > 1 && group.any(Motor::ready))
            || (dutyRules.jockeys() != 0
                && group.any(m -> m.staged() && group.roster.standsBack(m)));
    if (well
        || explained
        || Double.isNaN(place)
        || control.measures(Measure.FLOW)
        || !group.cycle.open()) {
      longestS = well && runS > 0 && !timed ? Math.max(KEPT * longestS, runS) : longestS;
      runS = 0;
      lowest = place;
    } else if (group.any(motor -> motor.staged() && motor.account.running())) {
      runS += model.stepS();
    }
    boolean calling =
        control.direction() == Control.Direction.EMPTY && model.sensor == null && place < 0;
    callingS = calling && runS > 0 && !group.any(Motor::ready) ? callingS + model.stepS() : 0;
    longRun.follow(runS > 0 && (longRun.inForce() || runS > longS()));
    if (control.switches() != null) {
      measure(timed || model.sensor != null);
    }
  }

  private double longS() {
    if (longestS == 0
        && model.sensor != null
        && !circuit.isPressurised()
        && group.any(m -> m.account.movesWater())) {
      // With no cycle to compare, a pump that is seen to move water is taken to meet a real demand.
      return Double.POSITIVE_INFINITY;
    }
    boolean sump = control.direction() == Control.Direction.EMPTY;
    double crossingS = mostBandM3() / model.unitM3s;
    double byFileS =
        crossingS > 0
            ? CROSSINGS * crossingS
            : sump || circuit.isPressurised() || longestS > 0 ? 0 : UNKNOWN_LONG_S;
    double leastS =
        faultResponses.irrigates() ? UNKNOWN_LONG_S : callingS > LEAST_CALLING_S ? 0 : LEAST_LONG_S;
    return Math.max(Math.max(leastS, byFileS), MARGIN * longestS);
  }

  /** Over a pause and a pulse, the demand equals what was pumped. The pause alone took the band. */
  private void measure(boolean timed) {
    if (group.cycle.open()) {
      cycleS += model.stepS();
      pumpedM3 += model.flowM3s() * model.stepS();
    } else if (cycleS == 0) {
      pauseS += model.stepS();
    } else {
      double bandM3 = pumpedM3 * pauseS / (pauseS + cycleS);
      // The first pause did not begin at the stop float.
      if (!timed && bandM3 > 0 && (lastPumpedM3 > 0 || !(betweenFloatsM3 > 0))) {
        // One storm, or one blocked pump, may not teach much.
        double within = Math.max(betweenFloatsM3 / 2, Math.min(1.5 * betweenFloatsM3, bandM3));
        betweenFloatsM3 =
            betweenFloatsM3 > 0 ? betweenFloatsM3 + 0.3 * (within - betweenFloatsM3) : bandM3;
      }
      lastPumpedM3 = pumpedM3;
      pumpedM3 = 0;
      cycleS = 0;
      pauseS = 0;
    }
  }

  /** The water of one cycle with no demand; NaN while that is not known. */
  public double bandM3() {
    return model.sensor == null || (Double.isNaN(model.value()) && betweenFloatsM3 > 0)
        ? betweenFloatsM3
        : model.bandM3();
  }

  /** The same, or else the whole tank's; NaN where its size is not known either. */
  public double mostBandM3() {
    return bandM3() > 0
            || !(station.storage() instanceof Accumulator.Tank tank)
            || Double.isInfinite(tank.heightM())
        ? bandM3()
        : tank.volumeM3(tank.heightM());
  }

  /**
   * On floats, the most that the demand was in the last pause, or is in the present one. It took no
   * more than the band, and no more than the cycle before had left room for.
   */
  public double demandM3s() {
    double byBand = pauseS > 0 ? betweenFloatsM3 / pauseS : Double.NaN;
    double byCycle = lastPumpedM3 / (pauseS + lastPumpedM3 / model.unitM3s);
    return byCycle < byBand || Double.isNaN(byBand) ? byCycle : byBand;
  }

  /** How long a start may take to move the water. */
  public double primingS() {
    return Math.max(
        seenPrimingS(), control.sign() > 0 && !circuit.isPressurised() ? REFILL_S : PRIMING_S);
  }

  /** The same, by what has been seen here alone. */
  public double seenPrimingS() {
    return MARGIN * primedS;
  }

  /** Notes for how long a pump that then proved sound had moved nothing. */
  public void notePriming(double tookS) {
    primedS = Math.max(KEPT * primedS, Math.min(2 * REFILL_S, tookS));
  }

  public void save(Map<String, List<Double>> numbers) {
    numbers.put("usual cycle", List.of(betweenFloatsM3, longestS, primedS));
  }

  public void restore(LearnedParameters saved) {
    double[] kept = new double[3];
    if (saved.into("usual cycle", kept) && kept[1] >= 0 && kept[2] >= 0) {
      betweenFloatsM3 = kept[0] > 0 ? kept[0] : betweenFloatsM3;
      longestS = kept[1];
      primedS = kept[2];
    }
  }
}
