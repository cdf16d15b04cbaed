package org.pumpctl.core.control.condition;

import java.util.Arrays;
import java.util.List;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.control.estimate.ParameterKalmanFilter;
import org.pumpctl.core.control.identify.ModelIdentifier;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.dispatch.Wear;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.support.Learned;
import org.pumpctl.model.station.Pump;

/**
 * Finds the pumps that have drifted from their curves. A pump's head is compared with its best
 * sibling's, or with its own best: pumps that all seem equally weak point at the station file or
 * the system. Power is compared with the least that a pump of its kind has needed, as the catalogue
 * may leave out the motor's losses.
 */
@Learned(Learned.Of.PUMPS)
public final class WearMonitor extends ControlBlock {

  /** The loss of head that counts. New pumps may be up to 5 % off their curves. */
  private static final double WEAK = 0.075;

  /** The same for the flow of a pump with no curve, which also changes with the head. */
  private static final double WEAK_NAMEPLATE = 0.2;

  /**
   * On a vessel, with neither power nor a meter, the same test can be wrong by this much each time.
   */
  private static final double UNMEASURED = 0.05;

  /** A lone pump's head comes from the file's lift, which may be off by this much more. */
  private static final double ASSUMED_LIFT = 0.025;

  /** A strength counts as measured once its standard deviation is under this. */
  private static final double MEASURED = 0.02;

  /**
   * The rise in power that counts. It lies above a new pump's tolerance and the meter's error
   * together.
   */
  private static final double EXCESS_POWER = 0.13;

  /** No pump that still turns draws this many times its curve's power. */
  private static final double IMPLAUSIBLE = 1.5;

  /** The share of each limit at which the alarm clears, for hysteresis. */
  private static final double CLEARS_AT = 0.6;

  /** Wear is slow, so it is judged only this often. */
  private static final double INTERVAL_S = 60;

  /**
   * A pump that goes last might never be measured again, and a wrong finding would stand for good.
   * So it is given one run of this length now and then.
   */
  private static final double RETRIAL_S = 600;

  /**
   * The standard deviation of its parameters as a retrial begins, wide enough to let them return to
   * sound. The finding stands until the retrial ends.
   */
  private static final double RETRIAL_SIGMA = 0.06;

  /** The wait before a retrial, which doubles each time, so that a really worn pump runs little. */
  private static final double FIRST_WAIT_S = 3600;

  /** A repaired pump is back in service within a week, even with no reset. */
  private static final double LONGEST_WAIT_S = 7 * 86_400;

  private final ModelIdentifier identifier;
  private final ParameterKalmanFilter parameters;
  private final double[] leastPowerRatios;
  private final double[] bestStrengths;
  private final double[] waitsS;

  /** The time left to wait and then, below zero, the time run on retrial. */
  private final double[] dueInS;

  private int weak;

  /** The pumps that are short of their curves, whatever their siblings do. */
  private int underCurve;

  private int overPower;

  /** The pumps whose power has been read. */
  private int metered;

  private double waitedS;

  public WearMonitor(ControlBlock owner, ModelIdentifier identifier) {
    super(owner);
    this.identifier = identifier;
    parameters = model.parameters();
    leastPowerRatios = new double[group.all().size()];
    Arrays.fill(leastPowerRatios, Double.POSITIVE_INFINITY);
    bestStrengths = new double[leastPowerRatios.length];
    waitsS = new double[leastPowerRatios.length];
    dueInS = new double[leastPowerRatios.length];
  }

  public void update(double stepS, Inputs inputs) {
    for (Order order : inputs.orders()) {
      if (order instanceof Order.Reset reset
          && reset.pump() != null
          && (reset.replaced() || ((weak | overPower | underCurve) & reset.pump().bit()) != 0)) {
        Pump pump = station.pumps().get(reset.pump().index());
        identifier.forget(pump);
        bestStrengths[pump.index()] = 0;
        waitsS[pump.index()] = 0;
        waitedS = INTERVAL_S;
        if (reset.replaced()) {
          acquit(pump);
        }
      }
    }
    waitedS += stepS;
    if (waitedS >= INTERVAL_S) {
      waitedS = 0;
      group.all().forEach(motor -> judge(motor, inputs.powerW(motor.pump())));
    }
  }

  /** A new pump is not judged before it has run, so the findings of the old one must go. */
  private void acquit(Pump pump) {
    leastPowerRatios[pump.index()] = Double.POSITIVE_INFINITY;
    weak &= ~pump.bit();
    underCurve &= ~pump.bit();
    overPower &= ~pump.bit();
    group.all().get(pump.index()).setWear(Wear.SOUND);
  }

  private void judge(Motor motor, double powerW) {
    Pump pump = motor.pump();
    int i = pump.index();
    metered |= powerW >= 0 ? pump.bit() : 0;
    // A pump that has never run has only its siblings' findings, and those may be the supply's.
    boolean untried =
        motor.starts.count() == 0 && circuit.isPressurised() && !circuit.measuresPumpHead();
    if (untried || (motor.wear() == Wear.ON_RETRIAL && onRetrial(motor))) {
      return;
    }
    int powerRatio = model.powerRatioOf(pump);

    int strength = model.strengthOf(pump);
    boolean lone = station.pumps().size() == 1;
    if (parameters.sigma(strength) < MEASURED) {
      bestStrengths[i] = Math.max(bestStrengths[i], confidenceBound(strength, -1));
    }
    double soundStrength = lone ? bestStrengths[0] : 0;
    double soundPowerRatio = Double.POSITIVE_INFINITY;
    for (Pump sibling : station.pumps()) {
      if (sibling.ratedFlowM3s() == pump.ratedFlowM3s()) {
        soundStrength = Math.max(soundStrength, confidenceBound(model.strengthOf(sibling), -1));
        soundPowerRatio = Math.min(soundPowerRatio, leastPowerRatios[sibling.index()]);
      }
    }
    boolean instrumented =
        !circuit.isPressurised() || !station.flowMeters().isEmpty() || powerW >= 0;
    // A supply's pressure that nothing measures may differ from one pump's turn to the next.
    boolean measured = circuit.measuresPumpHead();
    double supplyAllowance = measured || !circuit.isPressurised() ? 0 : 2 * UNMEASURED;
    double limit =
        (pump.catalogued() ? WEAK + (instrumented ? 0 : UNMEASURED) : WEAK_NAMEPLATE)
            + supplyAllowance;
    boolean charted = pump.catalogued() && circuit.knowsHead();
    double atMost = confidenceBound(strength, 1);
    double loss = 1 - atMost / (charted ? Math.min(1, soundStrength) : soundStrength);
    weak = marked(weak, motor, loss / limit);
    // A pump that was blocked for a while seems weak and thrifty, which is no standard to hold it
    // to.
    if (!(loss > WEAK)) {
      leastPowerRatios[i] = Math.min(leastPowerRatios[i], confidenceBound(powerRatio, 1));
    }
    // Several pumps on a pipeline may feed a network that the file does not describe.
    double shortfall = charted && (measured || lone) ? 1 - atMost : 0;
    underCurve = marked(underCurve, motor, shortfall / (limit + (measured ? 0 : ASSUMED_LIFT)));
    // A fall in such a supply passes for a loss of head, and so for power that moves no water.
    double seemingLoss =
        supplyAllowance > 0 ? Math.max(0, soundStrength - model.strength(pump)) : 0;
    double excess = confidenceBound(powerRatio, -1) / soundPowerRatio - 1;
    overPower = marked(overPower, motor, excess / (EXCESS_POWER + supplyAllowance + seemingLoss));
    if (Integer.bitCount(overPower) > 1 && (metered & ~overPower) == 0) {
      // All that are metered cannot have worn at once, so the least was learned in a fault.
      Arrays.fill(leastPowerRatios, Double.POSITIVE_INFINITY);
      overPower = 0;
    }
    boolean worn = motor.isIn(weak | overPower);
    waitsS[i] = worn ? waitsS[i] : 0;
    motor.setWear(!worn ? Wear.SOUND : onRetrial(motor) ? Wear.ON_RETRIAL : Wear.WORN);
    if (motor.wear() == Wear.ON_RETRIAL && parameters.value(powerRatio) > IMPLAUSIBLE) {
      // The filter has settled on a pump that delivers nothing and draws far too much. One duty
      // cannot undo that, so it begins afresh.
      identifier.forget(pump);
    } else if (motor.wear() == Wear.ON_RETRIAL) {
      parameters.inflate(strength, RETRIAL_SIGMA * RETRIAL_SIGMA, RETRIAL_SIGMA);
      parameters.inflate(powerRatio, RETRIAL_SIGMA * RETRIAL_SIGMA, RETRIAL_SIGMA);
    }
  }

  private boolean onRetrial(Motor motor) {
    int i = motor.index();
    if (waitsS[i] == 0 || dueInS[i] <= -RETRIAL_S || (dueInS[i] < 0 && !motor.staged())) {
      waitsS[i] = Math.max(FIRST_WAIT_S, Math.min(LONGEST_WAIT_S, 2 * waitsS[i]));
      dueInS[i] = waitsS[i];
    }
    dueInS[i] -= dueInS[i] > 0 || motor.staged() ? INTERVAL_S : 0;
    return dueInS[i] <= 0;
  }

  /**
   * The upper bound of a parameter for a side of 1, or the lower for −1: one standard deviation
   * beyond its trusted and its present value.
   */
  private double confidenceBound(int index, int side) {
    return side
        * (Math.max(side * identifier.trusted(index), side * parameters.value(index))
            + parameters.sigma(index));
  }

  private static int marked(int bits, Motor motor, double shareOfLimit) {
    boolean over = shareOfLimit > (motor.isIn(bits) ? CLEARS_AT : 1);
    return over ? bits | motor.bit() : bits & ~motor.bit();
  }

  public void report(List<Alarm> diagnostics) {
    if (weak == 0 && Integer.bitCount(underCurve) == station.pumps().size()) {
      diagnostics.add(
          Precedence.WEAR.alarm(
              station.id(),
              "no pump gives what its curve says; check the curve, the lift and the sensors in the station file, and then the inlet and the impellers"));
    }
    for (Motor motor : group.all()) {
      if (motor.isIn(weak | overPower)) {
        diagnostics.add(
            Precedence.WEAR.alarm(
                motor.pump().name(),
                motor.isIn(weak)
                    ? "it pumps clearly less than it should, so other pumps are used first; check its impeller, wear rings and strainer, and that the station file has the right curve and lift"
                    : "it draws clearly more power than it should for its flow, so other pumps are used first; check its bearings, its seal and its check valve"));
      }
    }
  }

  public double leastPowerRatio(Pump pump) {
    return leastPowerRatios[pump.index()];
  }

  public double bestStrength(Pump pump) {
    return bestStrengths[pump.index()];
  }

  public void restore(Pump pump, double leastPowerRatio, double bestStrength) {
    bestStrengths[pump.index()] = bestStrength;
    leastPowerRatios[pump.index()] = leastPowerRatio;
    waitedS = INTERVAL_S;
  }
}
