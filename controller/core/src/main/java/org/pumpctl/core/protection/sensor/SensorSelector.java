package org.pumpctl.core.protection.sensor;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.protection.ProtectionBlock;
import org.pumpctl.core.protection.process.UsualCycle;
import org.pumpctl.core.protection.proof.SensorTest;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.signal.NoiseEstimate;
import org.pumpctl.core.support.Bulkhead;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.FaultResponses;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.SensorSpec;

/**
 * Chooses what the station is controlled by: the best reading, the switches, or for a while
 * neither.
 */
public final class SensorSelector extends ProtectionBlock {
  /** From the best down. */
  private enum Source {
    SENSOR,
    BACKUP,
    RIDE_THROUGH,
    SWITCHES,
    NONE
  }

  /** A vessel's air is this much stiffer in a quick rise than in a slow one. */
  private static final double QUICKER = 1.2;

  /** A pump goes on delivering for this long after it is told to stop. */
  private static final double STOPPING_S = 0.7;

  private final List<DropoutMonitor> dropouts;
  private final List<SensorValidator> validators;
  private final FloatCheck floats;
  private final Bulkhead checking = new Bulkhead("sensor checks");

  /**
   * Whether {@code on_sensor_fault}, or a float that calls for pumps, does better than a stuck
   * reading.
   */
  private final boolean hasFallback;

  private Source source = Source.SENSOR;
  private boolean checked = true;
  private boolean overruled;
  private double highestM;

  public SensorSelector(ProtectionBlock owner, SensorTest test, UsualCycle usual) {
    super(owner);
    dropouts = station.sensors().stream().map(sensor -> new DropoutMonitor(this, sensor)).toList();
    validators =
        Stream.of(model.sensor, control.backup())
            .filter(sensor -> sensor != null && model.sensor != null)
            .map(sensor -> new SensorValidator(this, Objects.requireNonNull(sensor), test, usual))
            .toList();
    int sign = control.sign();
    boolean tank = !circuit.isPressurised() && !control.measures(Measure.FLOW);
    floats = new FloatCheck(this, usual);
    hasFallback =
        faultResponses.stated().onSensorFault()
            || holdsPressure()
            || (tank && (sign > 0 ? limits.lowLevelSwitch() : limits.highLevelSwitch()) != null);
  }

  /** A speed loop on a stuck reading would drift to full speed or to none. */
  private boolean holdsPressure() {
    return !model.pulsed() && circuit.isPressurised();
  }

  /**
   * The inputs, with the best value that there is for the controlled sensor, and no wrong float.
   */
  public Inputs validate(Inputs raw) {
    boolean unsafe = mayBePastALimit(raw);
    for (SensorSpec sensor : station.sensors()) {
      dropouts.get(sensor.index()).update(raw, unsafe && sensor.equals(model.sensor));
    }
    checked = checking.run(model.stepS(), () -> check(raw));
    source = choose(raw);
    rank();
    for (SensorValidator each : validators) {
      each.flatline.askForTest(checked && !unread() && each.equals(inUse()) && !each.stuck());
    }
    // With nothing else left, a hung float is the only information.
    Inputs inputs = checked && !blind() ? floats.correct(raw, source == Source.SWITCHES) : raw;
    return model.sensor == null
        ? inputs
        : inputs.with(
            model.sensor,
            source == Source.SENSOR
                ? raw.value(model.sensor)
                : source == Source.BACKUP ? raw.value(control.backup()) : Double.NaN);
  }

  /** In a gap the demand may have ceased, so all that is pumped could be going into the storage. */
  private boolean mayBePastALimit(Inputs raw) {
    if (source != Source.RIDE_THROUGH
        || control.sign() < 0
        || control.measures(Measure.FLOW)
        || raw.reads(model.sensor)) {
      highestM = model.storageHeadM();
      return false;
    }
    double capacityM2 = circuit.storage().capacityM2(highestM);
    double risePerS =
        QUICKER
            * model.flowM3s(highestM)
            / (capacityM2 > 0 ? capacityM2 : circuit.nominalCapacityM2());
    highestM += risePerS * model.stepS();
    return !faultResponses.stated().sensorFaultDelay()
        && model.called() > 0
        && highestM + risePerS * (STOPPING_S + model.stepS())
            > circuit.storageHeadM(model.limits().pastStop());
  }

  private void check(Inputs raw) {
    validators.forEach(
        each -> each.update(raw.value(each.sensor), dropouts.get(each.sensor.index()).intervalS()));
    floats.update(
        raw,
        validators.isEmpty() ? null : validators.get(source == Source.BACKUP ? 1 : 0),
        source == Source.SWITCHES && !overruled);
    // Until one of them proves wrong, a switch that shows high water controls the cycle.
    overruled = floats.warnsOfFlood() || (overruled && model.called() > 0 && !floats.anyHung());
  }

  private Source choose(Inputs raw) {
    Source trusted =
        reading(raw, each -> !checked || !(each.suspect() || overruled || floats.sensorIsOff()));
    Control.Switches switches = control.switches();
    if (trusted != Source.NONE
        || (switches != null && !lost(switches.start()) && !lost(switches.stop()))) {
      return trusted != Source.NONE ? trusted : Source.SWITCHES;
    }
    // A suspected reading still controls when there is nothing better.
    return reading(raw, each -> !(hasFallback && (each.stuck() || floats.sensorIsOff())));
  }

  private Source reading(Inputs raw, Predicate<SensorValidator> usable) {
    Source best = Source.NONE;
    for (int i = 0; i < validators.size(); i++) {
      SensorValidator each = validators.get(i);
      if (usable.test(each) && !lost(each.sensor)) {
        if (raw.reads(each.sensor)) {
          return i == 0 ? Source.SENSOR : Source.BACKUP;
        }
        best = Source.RIDE_THROUGH;
      }
    }
    return best;
  }

  private void rank() {
    Control.Switches switches = control.switches();
    for (SensorSpec sensor : station.sensors()) {
      dropouts
          .get(sensor.index())
          .rank(
              blind()
                  && (sensor.equals(model.sensor)
                      || (switches != null
                          && (sensor.equals(switches.start()) || sensor.equals(switches.stop())))));
    }
    Precedence unused = blind() ? Precedence.STUCK_AND_SET_ASIDE : Precedence.STUCK;
    boolean reads = source.compareTo(Source.SWITCHES) < 0;
    validators.forEach(
        each -> each.rank(reads && each.equals(inUse()) ? Precedence.STUCK_IN_USE : unused));
    floats.rank(reads ? Precedence.STUCK_IN_USE : unused);
  }

  /** Whether a sensor has given nothing for longer than may be ridden through. */
  public boolean lost(@Nullable SensorSpec sensor) {
    return sensor != null && dropouts.get(sensor.index()).lost();
  }

  /** Whether the validated inputs have no value for a sensor, and that is more than a gap. */
  public boolean gone(@Nullable SensorSpec sensor, Inputs inputs) {
    return !inputs.reads(sensor)
        && ((sensor != null && sensor.equals(model.sensor)) ? unread() : lost(sensor));
  }

  /** Whether neither a sensor nor the switches are left to control by. */
  public boolean blind() {
    return source == Source.NONE;
  }

  public boolean ridingThrough() {
    return source == Source.RIDE_THROUGH;
  }

  /** Whether the reading in use is that of an earlier message. */
  public boolean held() {
    SensorValidator validator = inUse();
    return source.compareTo(Source.RIDE_THROUGH) < 0
        && validator != null
        && dropouts.get(validator.sensor.index()).held();
  }

  /** Whether the controlled value is neither read nor estimated. */
  public boolean unread() {
    return source.compareTo(Source.SWITCHES) >= 0;
  }

  /**
   * Whether the pumps stop while it is {@link #blind}. Unless the file says so, a suspicion stops
   * no booster.
   */
  public boolean fallbackStops() {
    return faultResponses.onSensorFault() == FaultResponses.Blind.STOP
        && (faultResponses.stated().onSensorFault() || !holdsPressure() || lost(model.sensor));
  }

  private @Nullable SensorValidator inUse() {
    boolean backup =
        source == Source.BACKUP
            || (ridingThrough()
                && validators.size() > 1
                && (validators.get(0).suspect() || lost(model.sensor)));
    return validators.isEmpty() ? null : validators.get(backup ? 1 : 0);
  }

  /** Of the sensor in use; null with switches alone. */
  public @Nullable NoiseEstimate noise() {
    SensorValidator validator = inUse();
    return validator == null ? null : validator.noise;
  }

  /**
   * Whether the reading in use has ceased to change, so that nothing else should be judged by it.
   */
  public boolean frozen() {
    SensorValidator validator = inUse();
    return checked && validator != null && (validator.flatline.frozen() || validator.stuck());
  }

  /** Whether it has stuck, or has frozen although it was jittering until then. */
  public boolean doubted() {
    SensorValidator validator = inUse();
    return validator != null && frozen() && (validator.stuck() || validator.noise.wasJittering());
  }

  /** Whether time stands in for a stop float that has failed. */
  public boolean stopsByTime() {
    return floats.timed();
  }

  public void report(List<Alarm> diagnostics) {
    checking.report(diagnostics);
  }
}
