package org.pumpctl.protection;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.station.Fittings;
import org.pumpctl.station.Inputs;
import org.pumpctl.station.Motion;
import org.pumpctl.station.Pump;
import org.pumpctl.station.Series;
import org.pumpctl.station.Station;

/** Everything that watches the pumps one by one, and says which of them may not run. */
final class PumpWatches {
  private static final int ALL = -1;

  private record OfMotor(
      Motion motor, PumpWatch feedback, @Nullable ThrustWatch thrust, List<Lockout> lockouts) {}

  /** A unit is what delivers: a pump, or a whole chain in series. */
  private record OfUnit(PowerWatch power, List<Lockout> lockouts) {}

  private final Station station;
  private final boolean chained;
  private final List<OfMotor> motors = new ArrayList<>();
  private final List<OfUnit> units = new ArrayList<>();

  PumpWatches(Station station, Scene scene, List<? extends Motion> motions, List<Lockout> noFlow) {
    this.station = station;
    chained = scene.motors.size() < motions.size();
    for (Motion motor : motions) {
      PumpWatch feedback = new PumpWatch(scene, motor);
      Fittings.Disc disc = motor.pump().fittings().disc();
      ThrustWatch thrust = disc == null ? null : new ThrustWatch(scene, motions, motor, disc);
      motors.add(
          new OfMotor(
              motor,
              feedback,
              thrust,
              Stream.concat(
                      feedback.lockouts().stream(),
                      Stream.ofNullable(thrust).map(ThrustWatch::lockout))
                  .toList()));
    }
    for (Motion unit : scene.motors) {
      Lockout ineffective = noFlow.get(unit.pump().index());
      PowerWatch power = new PowerWatch(scene, unit, ineffective);
      units.add(new OfUnit(power, List.of(power.lockout(), ineffective)));
    }
  }

  List<Lockout> lockouts() {
    return Stream.concat(
            motors.stream().map(OfMotor::lockouts), units.stream().map(OfUnit::lockouts))
        .flatMap(List::stream)
        .toList();
  }

  /** Null resets every pump. */
  void reset(@Nullable Pump pump) {
    for (OfMotor each : pump == null ? motors : List.of(motors.get(pump.index()))) {
      each.feedback().askReset();
      each.lockouts().forEach(Lockout::reset);
      units.get(chained ? 0 : each.motor().pump().index()).lockouts().forEach(Lockout::reset);
    }
  }

  /**
   * Gives a bit for each pump that may not run, or not start just now. A chain fails with any link.
   */
  int update(Inputs inputs, boolean sourceSeen, boolean mayBeDry, boolean headKnown) {
    int barred = 0;
    for (OfMotor each : motors) {
      each.feedback().update(inputs);
      if (each.thrust() != null) {
        each.thrust().update(inputs);
      }
      boolean out =
          blocked(each.lockouts())
              || (!each.motor().powered() && (mayBeDry || each.feedback().inDoubt()));
      barred |= out ? each.motor().pump().bit() : 0;
    }
    Inputs ofUnits = chained ? Series.asOne(station, inputs, 1) : inputs;
    for (int i = 0; i < units.size(); i++) {
      units.get(i).power().update(ofUnits, sourceSeen, headKnown);
      barred |= blocked(units.get(i).lockouts()) ? 1 << i : 0;
    }
    return chained && barred != 0 ? ALL : barred;
  }

  private static boolean blocked(List<Lockout> lockouts) {
    for (int i = 0; i < lockouts.size(); i++) {
      if (lockouts.get(i).blocks()) {
        return true;
      }
    }
    return false;
  }

  /** Adds the warnings that stop no pump. */
  void report(List<Alarm> raised) {
    for (OfMotor each : motors) {
      if (each.thrust() != null) {
        each.thrust().report(raised);
      }
    }
  }

  /** A bit for each pump whose drive is to be reset on this scan. */
  int resets() {
    int resets = 0;
    for (OfMotor each : motors) {
      resets |= each.feedback().resetsNow() ? each.motor().pump().bit() : 0;
    }
    return resets;
  }

  double discGapM(Pump pump) {
    ThrustWatch thrust = motors.get(pump.index()).thrust();
    return thrust == null ? Double.NaN : thrust.gapM();
  }
}
