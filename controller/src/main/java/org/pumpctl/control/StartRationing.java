package org.pumpctl.control;

import java.util.List;
import org.pumpctl.signal.EvidenceCounter;
import org.pumpctl.station.Circuit;
import org.pumpctl.station.Concern;
import org.pumpctl.station.Control;
import org.pumpctl.station.Measure;
import org.pumpctl.station.Reach;

/**
 * Makes the allowed starts last. When they run short, the band widens towards the limits of the
 * level or the pressure. A limit that then holds back a needed pump, or gives way to it, is
 * reported.
 */
final class StartRationing {
  /**
   * The share of the way to a stated limit by which the band widens, and to one that is assumed.
   */
  private static final double TO_STATED = 0.55;

  private static final double TO_ASSUMED = 0.3;

  /** The net flow for so long is kept in hand: for a pump to take effect, and for one to stop. */
  private static final double STARTING_S = 30;

  private static final double STOPPING_S = 3;

  /** A pump that gains less than this share of its flow may never reach a higher stop. */
  private static final double GAINING = 0.15;

  private static final double CLEAR_S = 600;

  private final Fleet fleet;
  private final Estimator estimator;
  private final Aim aim;
  private final Control control;
  private final String advice;
  private final double unitM3s;
  private final double belowM3;
  private final double aboveM3;
  private final EvidenceCounter held = new EvidenceCounter(1, CLEAR_S);
  private boolean scarce;
  private boolean called;
  private int heldIndex;

  StartRationing(Parts parts) {
    fleet = parts.fleet();
    estimator = parts.estimator();
    aim = parts.aim();
    control = parts.station().control();
    unitM3s = parts.tuning().unitFlowM3s();
    Circuit circuit = parts.circuit();
    advice =
        "; widen the band, or check the storage's size"
            + (circuit.isPressurised() ? " and the vessel's precharge" : "");
    Reach reach = Reach.of(parts.station(), circuit);
    Control.Band band = control.effectiveBand();
    boolean widens = control.mode() == Control.Mode.PULSE && control.band() != null;
    belowM3 =
        widens
            ? (reach.startStated() ? TO_STATED : TO_ASSUMED)
                * (circuit.chargeM3(band.start()) - circuit.chargeM3(reach.pastStart()))
            : 0;
    // Past stop, a sump's pumps may draw air and a tank may spill, unless a limit says where.
    aboveM3 =
        widens && reach.stopStated()
            ? TO_STATED * (circuit.chargeM3(reach.pastStop()) - circuit.chargeM3(band.stop()))
            : 0;
  }

  /**
   * Tells the pumps whether they are needed, before a regulator runs.
   *
   * @param sensed whether there is a value to go by
   * @param demanded whether something else calls for pumps
   */
  void update(boolean sensed, boolean demanded) {
    scarce = fleet.count(m -> m.inService() && !m.runningShort()) == 0;
    boolean flow = control.measures(Measure.FLOW);
    double shortM3 = sensed && !flow ? aim.startM3() - estimator.chargeM3() : Double.NaN;
    called = demanded || shortM3 >= 0 || (flow && estimator.value() < aim.start());
    boolean needed = called && (demanded || !(shortM3 < marginM3()));
    fleet.all().forEach(motor -> motor.setNeeded(needed));
  }

  private double marginM3() {
    return scarce
        ? Math.max(
            0, belowM3 - STARTING_S * Math.max(0, estimator.loadM3s()) * estimator.stiffness())
        : 0;
  }

  /** How far past start the next pump waits. With no start in hand, the limit does that itself. */
  double startMarginM3() {
    return scarce && fleet.count(Motor::ready) > 0 ? marginM3() : 0;
  }

  /** How far past stop the pumps go on. */
  double stopMarginM3() {
    return scarce && estimator.netM3s() > GAINING * unitM3s
        ? Math.max(0, aboveM3 - STOPPING_S * estimator.netM3s() * estimator.stiffness())
        : 0;
  }

  /** Looks at what the regulator has asked for. */
  void review(double stepS) {
    Motor waiting = called ? fleet.heldBack() : null;
    heldIndex = waiting == null || held.tripped() ? heldIndex : waiting.pump().index();
    held.update(stepS, waiting != null);
  }

  void report(List<Concern> concerns) {

    if (held.tripped()) {
      concerns.add(
          new Concern(
              Concern.Kind.START_LIMIT,
              fleet.all().get(heldIndex).pump().name(),
              "is needed, but has used up the starts that it is allowed"
                  + advice
                  + ", or set protection.on_start_limit to run"));
    }
    for (Motor motor : fleet.all()) {
      if (motor.sincePassedS() < StartRecord.HOUR_S) {
        concerns.add(
            new Concern(
                Concern.Kind.START_LIMIT_PASSED,
                motor.pump().name(),
                "has been started more often than its start limit allows, as it was needed"
                    + advice
                    + ", or set max_starts_per_hour from the motor's data sheet"));
      }
    }
  }
}
