package org.pumpctl.core.protection.process;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.signal.EvidenceCounter;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;

/** Watches for a pressure that is too high, too low, or as low as only a burst main leaves it. */
public final class PressureLimits extends ProtectionBlock {

  /** Longer than a swing of water hammer, so that an alarm does not flicker. */
  private static final double CLEAR_S = 5;

  /**
   * How long the pressure may be under {@code min_pressure}: longer than a drive takes to start.
   */
  private static final double LOW_S = 10;

  /**
   * With no stated limit, the pressure is low under this share of the lift at {@code start}. A step
   * in demand dips it less.
   */
  private static final double FAR_UNDER = 0.65;

  /** A supply that has this share of start by itself still serves the taps. */
  private static final double SERVING = 0.85;

  /** It must stay there for this long, in which a second pump could have started. */
  private static final double FAR_UNDER_S = 20;

  /** Under this share of the lift, with every pump off the end of its curve, the main has burst. */
  private static final double BURST = 0.8;

  /** With no curve to go by, the pressure must be further short. */
  private static final double BURST_NAMEPLATE = 0.5;

  private final boolean statedLow;
  private final Lockout over;
  private final Lockout low;
  private final Lockout burst;
  private final EvidenceCounter isOver = new EvidenceCounter(0, CLEAR_S);
  private final EvidenceCounter isLow;
  private final EvidenceCounter isBurst;

  public PressureLimits(ProtectionBlock owner) {
    super(owner);
    SensorSpec gauge = limits.pressureSensor();
    String name = gauge == null ? station.id() : gauge.name();
    statedLow = Double.isFinite(limits.minPressurePa());
    isLow = new EvidenceCounter(statedLow ? LOW_S : FAR_UNDER_S, CLEAR_S);
    isBurst = new EvidenceCounter(faultResponses.burstS(), faultResponses.burstS() / 3);
    over =
        annunciator.add(
            Precedence.OVERPRESSURE,
            name,
            "pressure is above "
                + format(gauge, limits.maxPressurePa())
                + "; look for a shut valve or a waterlogged pressure tank");
    low =
        annunciator.add(
            Precedence.LOW_PRESSURE,
            name,
            "pressure is "
                + (statedLow
                    ? "below " + format(gauge, limits.minPressurePa())
                    : "far below cut-in")
                + "; check the source, that the pumps run and keep up, and look for a leak");
    boolean stops = faultResponses.stopOnBurst();
    burst =
        annunciator.add(
            stops ? Precedence.BURST_STOP : Precedence.BURST,
            model.sensor == null ? station.id() : model.sensor.name(),
            "every pump is at full speed and the pressure stays far too low; look for a burst main or an open hydrant",
            stops ? Lockout.Policy.LATCHING : Lockout.Policy.STANDING);
  }

  private static String format(@Nullable SensorSpec gauge, double limitPa) {
    return gauge == null || !Double.isFinite(limitPa) ? "its limit" : gauge.format(limitPa);
  }

  /**
   * Judges one scan.
   *
   * @param raw the readings as they came, since even a suspected sensor may stop the pumps
   * @param barred the pumps that cannot help
   * @param filling whether an empty main is being filled softly
   * @param stopped whether the station is disabled or has no mains, which explains a low pressure
   */
  public void update(Inputs raw, Inputs validated, int barred, boolean filling, boolean stopped) {
    double stepS = model.stepS();
    SensorSpec gauge = limits.pressureSensor();
    double mainPa = raw.value(gauge);
    double backupPa =
        gauge != null && gauge.equals(model.sensor) ? raw.value(control.backup()) : Double.NaN;
    double highestPa = Double.isNaN(mainPa) || backupPa > mainPa ? backupPa : mainPa;
    over.follow(isOver.update(stepS, highestPa, highestPa > limits.maxPressurePa()));

    double share = circuit.isPressurised() ? model.liftShare() : Double.NaN;
    double lowPa = validated.value(gauge);
    boolean under =
        statedLow
            ? lowPa < limits.minPressurePa()
            : share < (isLow.tripped() ? BURST : FAR_UNDER)
                && model.value() < SERVING * model.band().start();
    low.follow(
        isLow.update(
            stepS, statedLow ? lowPa : share, under && !stopped && (isLow.tripped() || !filling)));

    boolean signs =
        share < BURST
            && flatOut(barred, share)
            && (faultResponses.stopOnBurst() || !model.pressureCollapsed(validated));
    if (isBurst.update(stepS, share, signs) && signs && !burst.inForce()) {
      burst.strike("");
    } else if (!isBurst.tripped() && share > BURST) {
      burst.clear();
    }
  }

  /** Whether the pressure is too low. */
  public boolean low() {
    return low.inForce();
  }

  /** With most pumps out, a short pressure says nothing of the main. */
  private boolean flatOut(int barred, double share) {
    boolean all = 2 * model.called() >= group.all().size();
    for (Motor motor : group.all()) {
      all &=
          motor.energised() ? offTheCurve(motor, share) : !motor.automatic() || motor.isIn(barred);
    }
    return all;
  }

  private boolean offTheCurve(Motor motor, double share) {
    Pump pump = motor.pump();
    if (motor.speed() < 0.95 * pump.maxSpeed()) {
      return false;
    }
    if (!pump.catalogued()) {
      return share < BURST_NAMEPLATE;
    }
    double endM3s = Objects.requireNonNull(pump.curve()).lastFlowM3s();
    return pump.flowM3s(motor.speed(), model.liftM() + circuit.frictionM(model.flowM3s()))
        > endM3s * motor.speed();
  }
}
