package org.pumpctl.lab.faults;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.Order;
import org.pumpctl.lab.stations.PanelFitter;
import org.pumpctl.model.station.Limits;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.plant.Plant;
import org.pumpctl.sim.plant.PumpFault;

/**
 * Carries out a story's episodes on the plant, and on the readings on their way to the controller.
 */
final class FaultInjector {
  private static final Map<Episode.Kind, PumpFault> AILMENTS =
      Map.of(
          Episode.Kind.PUMP_TRIPPED, PumpFault.TRIPPED,
          Episode.Kind.PUMP_OUT_OF_REACH, PumpFault.OUT_OF_REACH,
          Episode.Kind.PUMP_ISOLATED, PumpFault.ISOLATED,
          Episode.Kind.PUMP_WELDED, PumpFault.WELDED,
          Episode.Kind.PUMP_BLOCKED, PumpFault.BLOCKED,
          Episode.Kind.SELECTOR_OFF, PumpFault.SWITCHED_OFF,
          Episode.Kind.SELECTOR_ON_HAND, PumpFault.ON_HAND,
          Episode.Kind.MOTOR_HOT, PumpFault.OVERHEATED,
          Episode.Kind.SEAL_LEAKS, PumpFault.SEAL_LEAKS);

  private final Station station;
  private final List<Episode> episodes;
  private final SplittableRandom random;
  private final double[] held;
  private final double[] changesS;
  private int changes;
  private List<Episode> active = List.of();

  FaultInjector(Station station, List<Episode> episodes, SplittableRandom random) {
    this.station = station;
    this.episodes = episodes;
    this.random = random;
    held = new double[station.sensors().size()];
    changesS =
        episodes.stream()
            .flatMapToDouble(episode -> DoubleStream.of(episode.fromS(), episode.toS()))
            .sorted()
            .toArray();
  }

  boolean has(Episode.Kind kind) {
    return !active.isEmpty() && active.stream().anyMatch(episode -> episode.kind() == kind);
  }

  /** Moves on to a time, and gives the orders that are then due. */
  List<Order> advance(double timeS, Plant plant, Consumer<Episode> onRestart) {
    if (changes == changesS.length || timeS < changesS[changes]) {
      return List.of();
    }
    while (changes < changesS.length && changesS[changes] <= timeS) {
      changes++;
    }
    List<Episode> before = active;
    active = episodes.stream().filter(episode -> episode.covers(timeS)).toList();
    for (Pump pump : station.pumps()) {
      plant.afflict(
          pump,
          active.stream()
              .filter(episode -> AILMENTS.containsKey(episode.kind()) && pump(episode).equals(pump))
              .map(episode -> AILMENTS.get(episode.kind()))
              .findFirst()
              .orElse(PumpFault.NONE));
      plant.setDry(
          pump,
          pump.source().dryRunSwitch() != null
              && active.stream()
                  .anyMatch(
                      episode ->
                          episode.kind() == Episode.Kind.OWN_SOURCE_DRY
                              && pump(episode).equals(pump)));
    }
    plant.setDry(has(Episode.Kind.SOURCE_DRY));
    if (has(Episode.Kind.VESSEL_WATERLOGGED)
        != before.stream().anyMatch(episode -> episode.kind() == Episode.Kind.VESSEL_WATERLOGGED)) {
      plant.resizeVessel(has(Episode.Kind.VESSEL_WATERLOGGED) ? 0.05 : 1);
    }
    List<Order> orders = new ArrayList<>();
    for (Episode episode : active.stream().filter(episode -> !before.contains(episode)).toList()) {
      Pump pump = pump(episode);
      switch (episode.kind()) {
        case CRASH, POWER_CUT, RESTART -> onRestart.accept(episode);
        case OFF -> orders.add(new Order.Off(pump));
        case HAND ->
            orders.add(
                new Order.Hand(
                    pump,
                    pump.minSpeed() + episode.size() * (pump.maxSpeed() - pump.minSpeed()),
                    episode.toS() - episode.fromS()));
        default -> {}
      }
    }
    before.stream()
        .filter(episode -> episode.kind() == Episode.Kind.OFF && !active.contains(episode))
        .forEach(episode -> orders.add(new Order.Auto(pump(episode))));
    boolean disabled = has(Episode.Kind.DISABLED_BY_COMMAND);
    if (disabled
        != before.stream()
            .anyMatch(episode -> episode.kind() == Episode.Kind.DISABLED_BY_COMMAND)) {
      orders.add(new Order.Enable(!disabled));
    }
    return orders;
  }

  private Pump pump(Episode episode) {
    return station.pumps().get(episode.target() % station.pumps().size());
  }

  Instant clock(double timeS) {
    return has(Episode.Kind.CLOCK_JUMPS)
        ? Instant.ofEpochSecond(random.nextLong(4_000_000_000L))
        : PanelFitter.START.plusSeconds((long) timeS);
  }

  Inputs garble(Inputs truth) {
    Inputs inputs = truth;
    for (Episode episode : active) {
      if (episode.kind() == Episode.Kind.FAULT_FLICKERS) {
        inputs = flicker(episode, inputs);
        continue;
      }
      inputs = workThePanel(episode, inputs);
      SensorSpec sensor = sensor(episode);
      inputs = inputs.with(sensor, garble(episode, sensor, inputs.value(sensor)));
    }
    for (SensorSpec sensor : station.sensors()) {
      held[sensor.index()] =
          Double.isNaN(inputs.value(sensor)) ? held[sensor.index()] : inputs.value(sensor);
    }
    return inputs;
  }

  /** The first target, which half of all episodes have, is the controlled sensor. */
  private SensorSpec sensor(Episode episode) {
    SensorSpec controlled = station.control().sensor();
    return (episode.target() == 0 || episode.kind() == Episode.Kind.LINK_LOST) && controlled != null
        ? controlled
        : station.sensors().get(episode.target() % held.length);
  }

  /** Whether a sensor is being made to give a value that is not true. */
  boolean falsifies(SensorSpec sensor) {
    return active.stream()
        .anyMatch(
            episode ->
                sensor(episode).equals(sensor)
                    && List.of(
                            Episode.Kind.SENSOR_SPIKES,
                            Episode.Kind.SENSOR_FROZEN,
                            Episode.Kind.SWITCH_STUCK_ON)
                        .contains(episode.kind()));
  }

  private Inputs workThePanel(Episode episode, Inputs inputs) {
    List<String> names =
        switch (episode.kind()) {
          case DISABLED -> List.of("enable");
          case ROOM_HOT -> List.of("room");
          case SWITCH_WORKED -> List.of("quiet", "generator", "zone", "silence", "test", "reset");
          default -> List.of();
        };
    List<SensorSpec> fitted =
        station.sensors().stream().filter(sensor -> names.contains(sensor.name())).toList();
    return fitted.isEmpty()
        ? inputs
        : inputs.with(
            fitted.get((int) (episode.size() * fitted.size())),
            episode.kind() == Episode.Kind.DISABLED
                ? 0
                : episode.kind() == Episode.Kind.ROOM_HOT ? 60 : 1);
  }

  private Inputs flicker(Episode episode, Inputs inputs) {
    Limits limits = station.limits();
    SensorSpec suction = station.pipework().suctionSensor();
    boolean over =
        Double.isFinite(limits.maxPressurePa()) && (episode.target() == 0 || suction == null);
    SensorSpec sensor =
        over ? limits.pressureSensor() : suction != null ? suction : limits.dryRunSwitch();
    if (sensor == null) {
      return inputs;
    }
    double bad =
        over
            ? (limits.maxPressurePa() + sensor.high()) / 2
            : sensor.equals(suction) ? limits.minSuction() / 2 : 1;
    double roll = random.nextDouble();
    return roll < episode.size() / 3
        ? inputs.with(sensor, Double.NaN)
        : random.nextDouble() < 0.75 ? inputs.with(sensor, bad) : inputs;
  }

  private double garble(Episode episode, SensorSpec sensor, double value) {
    boolean analog = Double.isFinite(sensor.high());
    double span = sensor.high() - sensor.low();
    return switch (episode.kind()) {
      case LINK_LOST -> sensor.networked() ? Double.NaN : value;
      case SENSOR_DEAD -> Double.NaN;
      case SENSOR_FLICKERS -> random.nextDouble() < episode.size() ? Double.NaN : value;
      case SENSOR_SPIKES ->
          analog && random.nextInt(50) == 0
              ? random.nextDouble(sensor.low(), sensor.high())
              : value;
      case SENSOR_FROZEN -> held[sensor.index()];
      case SENSOR_LEAPS ->
          sensor.measure() == Measure.LEVEL
              ? Math.max(
                  sensor.low(),
                  Math.min(sensor.high(), value + (episode.size() < 0.5 ? -span : span) / 3))
              : value;
      case SWITCH_STUCK_ON -> sensor.measure() == Measure.SWITCH ? 1 : value;
      default -> value;
    };
  }
}
