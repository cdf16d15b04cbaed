package org.pumpctl.lab;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.pumpctl.lab.campaign.Campaign;
import org.pumpctl.lab.field.SwitchCampaign;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.Simulation;
import org.pumpctl.sim.demand.DemandSweep;
import org.pumpctl.sim.plant.Conditions;

/** Prints a {@link StateDigest} for each of a fixed set of runs. See scripts/same-states. */
public final class StateDigests {
  private static final int FAULT_DAYS = 24;
  private static final int INSTALLATIONS = 105;

  private final Map<String, Consumer<StateDigest>> runs = new LinkedHashMap<>();

  private StateDigests() {
    for (String name : List.of("booster", "highlift", "sump", "tower", "waterworks", "well")) {
      Station station = Examples.station(name);
      simulate(name, station, 0, 200_000 * station.scanS());
      simulate(name + ", worn", station, 0.08, 100_000 * station.scanS());
    }
    simulate(
        "proportional pressure",
        Examples.station(
            "booster",
            "[system]",
            "friction_loss = \"0.6 bar\"\nfriction_flow = \"120 m3/h\"\n[system]"),
        0,
        3600);
    simulate(
        "tariff on relays",
        Examples.station(
            "well", "[protection]", "[tariff]\n\"07:00\" = 0.3\n\"23:00\" = 0.1\n[protection]"),
        0,
        2 * 86_400);
    retune("booster", 60, "control.setpoint", "3.8 bar", "storage.precharge", "2.9 bar");
    retune("booster", 3, "control.stop", "4.1 bar", "pump_defaults.max_starts_per_hour", "40");
    retune("tower", 30, "control.start", "2 m", "system.design_head", "18 m");
    for (long seed = 1; seed <= FAULT_DAYS; seed++) {
      long day = seed;
      runs.put("fault campaign " + seed, digest -> Campaign.watch(day, digest));
    }
    for (long seed = 1; seed <= INSTALLATIONS; seed++) {
      long installation = seed;
      runs.put("switch campaign " + seed, digest -> SwitchCampaign.watch(installation, digest));
    }
  }

  private void simulate(String name, Station station, double wear, double durationS) {
    DoubleUnaryOperator demand = new DemandSweep(station);
    runs.put(
        name,
        digest ->
            Simulation.run(
                station,
                Conditions.USUAL.with(1, wear),
                demand,
                durationS,
                (timeS, state, plant) -> digest.accept(state)));
  }

  /** Changes one setting after another on a running station. */
  private void retune(String name, double demandM3h, String... keysAndValues) {
    runs.put(
        name + " with " + List.of(keysAndValues),
        digest -> {
          Bench bench = new Bench(demandM3h, name);
          bench.listeners.add(digest);
          bench.run(9000 * bench.station().scanS());
          for (int i = 0; i < keysAndValues.length; i += 2) {
            try {
              bench.set(keysAndValues[i], keysAndValues[i + 1]);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
            bench.run(6000 * bench.station().scanS());
          }
        });
  }

  /** An argument selects the runs whose names begin with it. */
  public static void main(String[] args) {
    new StateDigests()
        .runs.entrySet().stream()
            .filter(run -> args.length == 0 || run.getKey().startsWith(args[0]))
            .toList()
            .parallelStream()
            .map(
                run -> {
                  StateDigest digest = new StateDigest();
                  run.getValue().accept(digest);
                  return run.getKey() + ": " + digest;
                })
            .forEachOrdered(System.out::println);
  }
}
