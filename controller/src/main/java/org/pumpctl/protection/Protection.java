package org.pumpctl.protection;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.pumpctl.station.Control;
import org.pumpctl.station.Inputs;
import org.pumpctl.station.Limits;
import org.pumpctl.station.Pump;
import org.pumpctl.station.SensorSpec;
import org.pumpctl.station.Station;

/** Watches the sensors and the pumps, and says what may and must run. */
public final class Protection {
  /** By this time after a stop, the water moves of its own accord. */
  private static final double STOOD_S = 10;

  private final Station station;
  private final List<Interlock> interlocks;
  private final List<PumpWatch> watches;
  private final Map<Alarm, Interlock.Effect> inferred = new HashMap<>();
  private double pumpedAtS = Double.NaN;

  public Protection(Station station) {
    this.station = station;
    interlocks = Interlocks.of(station);
    watches = station.pumps().stream().map(PumpWatch::new).toList();
  }

  /**
   * Judges one scan.
   *
   * @param commanded the pumps that the scan before told to run
   */
  public Verdict assess(Inputs inputs, Predicate<Pump> commanded) {
    List<Alarm> alarms = new ArrayList<>();
    Alarm stopsAll = null;
    Alarm callsAll = null;
    for (Interlock interlock : interlocks) {
      Alarm alarm = interlock.alarm();
      if (!interlock.update(inputs)) {
        if (!inferred.isEmpty()) {
          inferred.remove(alarm);
        }
        continue;
      }
      Interlock.Effect effect = interlock.effect();
      if (effect == Interlock.Effect.BY_DIRECTION) {
        effect = inferred.computeIfAbsent(alarm, raised -> infer(inputs));
      }
      if (!alarms.contains(alarm)) {
        alarms.add(alarm);
      }
      // A blind controller stops, but a float that sees the flood coming still gets its pumps.
      boolean outranks = stopsAll == null || isBlindness(stopsAll);
      stopsAll = effect == Interlock.Effect.STOP_ALL && outranks ? alarm : stopsAll;
      callsAll = effect == Interlock.Effect.CALL_ALL && callsAll == null ? alarm : callsAll;
    }
    if (callsAll != null && stopsAll != null && isBlindness(stopsAll)) {
      stopsAll = null;
    }
    int blocked = 0;
    for (Pump pump : station.pumps()) {
      PumpWatch watch = watches.get(pump.index());
      boolean running = commanded.test(pump);
      pumpedAtS = running || Double.isNaN(pumpedAtS) ? inputs.timeS() : pumpedAtS;
      watch.update(inputs, running);
      Alarm alarm = watch.alarm();
      if (alarm != null) {
        alarms.add(alarm);
      }
      blocked |= watch.usable() && (running || !mayBeDry(inputs)) ? 0 : 1 << pump.index();
    }
    return new Verdict(List.copyOf(alarms), stopsAll, stopsAll == null ? callsAll : null, blocked);
  }

  /** No pump starts while a dry run is still being confirmed. */
  private boolean mayBeDry(Inputs inputs) {
    Limits limits = station.limits();
    return (limits.dryRunSwitch() != null && inputs.value(limits.dryRunSwitch()) != 0)
        || inputs.value(station.pipework().suctionSensor()) < limits.minSuction();
  }

  private boolean isBlindness(Alarm alarm) {
    SensorSpec dryRun = station.limits().dryRunSwitch();
    return alarm.code() == Alarm.Code.SENSOR_FAULT
        && (dryRun == null || !dryRun.name().equals(alarm.subject()));
  }

  /**
   * A level limit calls for pumps if it lies beyond the start switch, or if the water went there
   * while they stood. Otherwise pumping took it there.
   */
  private Interlock.Effect infer(Inputs inputs) {
    Control.Switches switches = Objects.requireNonNull(station.control().switches());
    boolean pastStart = inputs.active(switches.start()) || inputs.timeS() - pumpedAtS > STOOD_S;
    return pastStart && !inputs.active(switches.stop())
        ? Interlock.Effect.CALL_ALL
        : Interlock.Effect.STOP_ALL;
  }
}
