package org.pumpctl.model.station;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.hydraulics.PowerCurve;
import org.pumpctl.model.hydraulics.PumpCurve;

/**
 * A pump and its motor. Speeds are fractions of rated, and both limits are 1 on a relay.
 *
 * @param index its place in {@link Station#pumps}
 * @param curve null for a pump known by its nameplate, which is taken to give a constant flow
 * @param catalogued whether the curve is the maker's, and not a guess from the nameplate
 * @param ratedFlowM3s the nameplate's, or the curve's flow of best efficiency
 * @param ratedPowerW the nameplate's; NaN where there is none
 * @param rampS from standstill to rated speed
 * @param output null only while a faulty file is being reported
 */
public record Pump(
    int index,
    String name,
    @Nullable PumpCurve curve,
    boolean catalogued,
    double ratedFlowM3s,
    double ratedPowerW,
    double minSpeed,
    double maxSpeed,
    double rampS,
    StartLimits limits,
    Monitors monitors,
    Source source,
    PumpOptions options,
    Wiring.@Nullable Output output) {
  /** The most that a station may have. */
  public static final int MAX_COUNT = 16;

  /**
   * What the motor can bear. {@code perDay} is 0, and {@code maxRunS} infinite, for no limit.
   *
   * @param hourlyGivesWay whether a pump that is needed starts although {@code perHour} is reached
   * @param dailyGivesWay the same for {@code perDay}
   */
  public record StartLimits(
      int perHour,
      int perDay,
      double minRunS,
      double minRestS,
      double maxRunS,
      boolean hourlyGivesWay,
      boolean dailyGivesWay) {
    /** Limits that always hold. */
    public StartLimits(int perHour, int perDay, double minRunS, double minRestS, double maxRunS) {
      this(perHour, perDay, minRunS, minRestS, maxRunS, false, false);
    }

    /** The rate of starts that can go on for ever. */
    public double sustainedPerHour() {
      return perDay > 0 ? Math.min(perHour, perDay / 24.0) : perHour;
    }
  }

  /**
   * The sensors that watch it: a contactor's auxiliary contact, an overload's, and a power meter.
   *
   * @param auto active while its hand-off-auto switch is at auto
   * @param thermal active while its motor is too hot
   * @param leak active while there is water behind its seal
   * @param minPowerW at rated speed; NaN unless the file states it, as for {@code maxPowerW}
   */
  public record Monitors(
      @Nullable SensorSpec running,
      @Nullable SensorSpec overload,
      @Nullable SensorSpec power,
      @Nullable SensorSpec auto,
      @Nullable SensorSpec thermal,
      @Nullable SensorSpec leak,
      double minPowerW,
      double maxPowerW) {
    /** Whether any of the first three adds to the pump's feedback. */
    public boolean any() {
      return running != null || overload != null || power != null;
    }
  }

  /**
   * What a pump has that draws from a source of its own.
   *
   * @param extraHeadM its static head less the station's
   */
  public record Source(
      @Nullable SensorSpec dryRunSwitch, @Nullable SensorSpec meter, double extraHeadM) {
    public static final Source SHARED = new Source(null, null, 0);
  }

  /** Its bit in a set of pumps. */
  public int bit() {
    return 1 << index;
  }

  /**
   * Its relay, its drive or that drive's contact and signal, and its unloading valve if it has one.
   */
  public List<Wiring.Output> outputs() {
    PumpOptions.Unloader unloader = options.unloader();
    return Stream.of(output, unloader == null ? null : unloader.valve())
        .filter(Objects::nonNull)
        .flatMap(each -> each.parts().stream())
        .toList();
  }

  /** The same, with other outputs. */
  public Pump wiredTo(Wiring.@Nullable Output motor, PumpOptions.@Nullable Unloader unloader) {
    return new Pump(
        index,
        name,
        curve,
        catalogued,
        ratedFlowM3s,
        ratedPowerW,
        minSpeed,
        maxSpeed,
        rampS,
        limits,
        monitors,
        source,
        new PumpOptions(
            options.skipBands(),
            options.maxIdleS(),
            unloader,
            options.disc(),
            options.submersible()),
        motor);
  }

  public boolean isHumped() {
    return curve != null && curve.surgeFlowM3s() > 0;
  }

  public boolean hasDrive() {
    return hasModbusDrive() || output instanceof Wiring.AnalogDrive;
  }

  /** Whether its drive reports its own state, and can be reset from here. */
  public boolean hasModbusDrive() {
    return output instanceof Wiring.Drive;
  }

  /** Whether a meter or its drive gives its own power. */
  public boolean hasPowerReading() {
    return monitors.power() != null || hasModbusDrive();
  }

  /** Its drive's frequency at rated speed; NaN on a relay. */
  public double ratedHz() {
    return output == null ? Double.NaN : output.ratedHz();
  }

  /** The head that it must make, where the station's pipeline needs {@code headM}. */
  public double ownHeadM(double headM) {
    return headM + source.extraHeadM();
  }

  /** The flow by the catalogue or the nameplate, against the head of the station's pipeline. */
  public double flowM3s(double speed, double headM) {
    return flowM3s(speed, headM, 1);
  }

  /** The same for a pump that makes this share of the catalogue's head, or the nameplate's flow. */
  public double flowM3s(double speed, double headM, double strength) {
    return curve == null
        ? strength * (ratedFlowM3s * speed)
        : curve.working().flowM3s(speed, ownHeadM(headM) / strength);
  }

  /** The power by the catalogue or the nameplate; NaN where neither gives it. */
  public double powerW(double speed, double flowM3s, double hydraulicW) {
    if (speed <= 0) {
      return 0;
    }
    PowerCurve power = curve == null ? null : curve.power();
    return power == null
        ? ratedPowerW * speed * speed * speed
        : PowerCurve.withLowSpeedLoss(power.powerW(speed, flowM3s), hydraulicW, speed);
  }
}
