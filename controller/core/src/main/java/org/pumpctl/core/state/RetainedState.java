package org.pumpctl.core.state;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import org.pumpctl.core.control.Fallback;
import org.pumpctl.core.dispatch.PumpMemory;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.support.LearnedParameters;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;

/**
 * What a controller keeps over a restart. Pumps are known by name, so a station file may change.
 *
 * @param inCycle whether the pumps were on their way from start to stop
 * @param sincePumpDownS the time since a wet well's last cleaning run
 * @param contacts whether each contact that limits the pumps was last active, by its name
 * @param disabled whether a command has disabled the station
 */
public record RetainedState(
    double energyJ,
    double volumeM3,
    Map<String, PumpMemory> pumps,
    List<Lockout.Memory> alarms,
    Fallback.Duty duty,
    LearnedParameters learned,
    boolean inCycle,
    double sincePumpDownS,
    EnergyCost energyCost,
    Map<String, Boolean> contacts,
    boolean disabled) {
  public static final RetainedState NONE =
      new RetainedState(
          0,
          0,
          Map.of(),
          List.of(),
          Fallback.Duty.NONE,
          LearnedParameters.NONE,
          false,
          0,
          EnergyCost.NONE,
          Map.of(),
          false);

  /**
   * The same after a time without a controller.
   *
   * @param passedS the least time that can have passed since it was taken
   * @param stoodS the least time for which a pump that was then running has since stood
   */
  public RetainedState after(double passedS, double stoodS) {
    return withPumps(
        (name, pump) ->
            new PumpMemory(
                pump.starts(),
                pump.runS(),
                pump.startsAgoS().stream().map(agoS -> Math.max(0, agoS + passedS)).toList(),
                pump.restedS() == 0 ? stoodS : pump.restedS() + passedS,
                pump.idleS() + passedS,
                pump.mode(),
                pump.handSpeed(),
                pump.handLeftS() - passedS));
  }

  /** The same, where no more starts than a function of its limits gives can have gone unsaved. */
  public RetainedState assumingTheWorst(
      Station station, double unsavedS, ToIntFunction<Pump.StartLimits> most) {
    return withPumps(
        (name, pump) -> {
          List<Double> agoS = new ArrayList<>(pump.startsAgoS());
          station.pumps().stream()
              .filter(spec -> spec.name().equals(name))
              .map(Pump::limits)
              .forEach(
                  limits ->
                      agoS.addAll(
                          Collections.nCopies(
                              Math.min(most.applyAsInt(limits), mostStarts(limits, unsavedS)),
                              -unsavedS)));
          return new PumpMemory(
              pump.starts(),
              pump.runS(),
              agoS,
              0,
              pump.idleS(),
              pump.mode(),
              pump.handSpeed(),
              pump.handLeftS());
        });
  }

  /** Only the rest is sure to lie between two starts, as protection may cut a run short. */
  private static int mostStarts(Pump.StartLimits limits, double withinS) {
    return (int) Math.min(limits.perHour(), 1 + withinS / Math.max(1e-3, limits.minRestS()));
  }

  private RetainedState withPumps(BiFunction<String, PumpMemory, PumpMemory> change) {
    Map<String, PumpMemory> changed = new LinkedHashMap<>(pumps);
    changed.replaceAll(change);
    return new RetainedState(
        energyJ,
        volumeM3,
        changed,
        alarms,
        duty,
        learned,
        inCycle,
        sincePumpDownS,
        energyCost,
        contacts,
        disabled);
  }
}
