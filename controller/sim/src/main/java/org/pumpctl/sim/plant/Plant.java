package org.pumpctl.sim.plant;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.pumpctl.box.scan.Devices;
import org.pumpctl.hal.PumpOutput;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.key.MqttKeys;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.input.Networked;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.sim.quirk.Quirk;
import org.pumpctl.sim.quirk.Quirks;
import org.pumpctl.sim.quirk.SensorQuirk;

/** A whole simulated station, which a controller reaches only through its {@link Devices}. */
public final class Plant {
  /** No two pumps are alike: each one's head is off its catalogue by up to this share. */
  private static final double TOLERANCE = 0.005;

  private static final double QUICK_STEP_S = 0.05;
  private static final double SLOW_STEP_S = 0.5;

  private final Station station;
  private final DoubleUnaryOperator demandM3s;
  private final WaterNetwork water;
  private final List<SimulatedSensor> sensors = new ArrayList<>();
  private final List<SimulatedPump> pumps = new ArrayList<>();
  private final List<SimulatedRelay> relays = new ArrayList<>();
  private final List<Consumer<WaterNetwork>> watchers = new ArrayList<>();
  private final Devices devices;
  private final double stepS;
  private final List<Quirk.PowerCut> cuts;
  private long steps;
  private boolean mainsOn = true;
  private boolean controllerPowered = true;

  /** The demand is a function of the time in seconds. */
  public Plant(Station station, Conditions conditions, DoubleUnaryOperator demandM3s) {
    this(station, conditions, Quirks.NONE, demandM3s);
  }

  /** The same, with the quirks of a real installation. */
  public Plant(
      Station station, Conditions conditions, Quirks quirks, DoubleUnaryOperator demandM3s) {
    for (SensorQuirk quirk : quirks.every(SensorQuirk.class)) {
      if (station.sensors().stream().noneMatch(sensor -> sensor.name().equals(quirk.sensor()))) {
        throw new IllegalArgumentException("the station has no sensor for " + quirk);
      }
    }
    if (station.storage() == null && Double.isNaN(station.control().nominal())) {
      throw new BadInput(
          "the simulator needs the station's [storage], to know when its switches trip");
    }
    this.station = station;
    this.demandM3s = demandM3s;
    cuts = quirks.every(Quirk.PowerCut.class);
    Site site = new Site(station, quirks);
    SplittableRandom random = new SplittableRandom(conditions.seed());

    for (Pump pump : station.pumps()) {
      double strength = 1 - conditions.wear() + random.nextDouble(-TOLERANCE, TOLERANCE);
      pumps.add(new SimulatedPump(pump, station.pipework().fluid(), conditions, quirks, strength));
    }
    boolean quick = site.pressurised() || station.control().measures(Measure.FLOW);
    stepS =
        station.scanS() / Math.ceil(station.scanS() / (quick ? QUICK_STEP_S : SLOW_STEP_S) - 1e-9);
    station.panel().outputs().forEach(output -> relays.add(new SimulatedRelay()));
    water =
        new WaterNetwork(station, site, pumps, conditions.storageScale(), quirks, relays, stepS);
    SplittableRandom quirkRandom = new SplittableRandom(~conditions.seed());
    SensorPlacement placement = new SensorPlacement(station, site, water, pumps, this::mainsOn);
    double ratedM3s = station.pumps().stream().mapToDouble(Pump::ratedFlowM3s).sum();
    double headM = 2 * Math.max(1, site.nominalHeadM());
    for (SensorSpec sensor : station.sensors()) {
      double usualSpan =
          switch (sensor.measure()) {
            case FLOW -> 2 * ratedM3s;
            case POWER -> ratedM3s / pumps.size() * station.pipework().fluid().pressurePa(headM);
            case TEMPERATURE, CURRENT -> 100;
            default -> station.pipework().reading(sensor, headM);
          };
      Distortion distortion =
          new Distortion(
              quirks.ofSensor(sensor.name()), water, stepS, station.scanS(), quirkRandom.split());
      sensors.add(
          new SimulatedSensor(
                  sensor,
                  placement.signal(sensor, distortion),
                  usualSpan,
                  conditions,
                  stepS,
                  random.split())
              .coarsened(
                  distortion.resolution(), Math.max(distortion.holdS(), messagesApartS(sensor))));
    }
    devices = new Devices(station, sensors, pumps, relays, 0);
  }

  /**
   * A device sends a few times within its {@code max_age}, and at least every five minutes. A
   * switch sends as it changes.
   */
  private static double messagesApartS(SensorSpec sensor) {
    return sensor.input() instanceof Networked input && sensor.measure() != Measure.SWITCH
        ? Math.min(
            input.maxAgeS() / 3,
            input instanceof Networked.Topic ? 300 : MqttKeys.INTERVAL.absent())
        : 0;
  }

  void afterEachStep(Consumer<WaterNetwork> watcher) {
    watchers.add(watcher);
  }

  /** Has a sensor read another plant's tank, which the pumps may draw from. */
  void shareTank(SensorSpec sensor, DoubleSupplier levelM, boolean drawn) {
    sensors
        .get(sensor.index())
        .follow(() -> station.pipework().reading(sensor, levelM.getAsDouble()));
    if (drawn) {
      water.source().drawFrom(levelM, sensor.equals(station.pipework().suctionSensor()));
    }
  }

  public void afflict(Pump pump, PumpFault fault) {
    pumps.get(pump.index()).afflict(fault);
  }

  /** Loads a pump's balance disc until its chamber needs this share of the pump's pressure. */
  public void setThrust(Pump pump, double share) {
    pumps.get(pump.index()).setThrustShare(share);
  }

  /** The true flow through one pump. */
  public double flowM3s(Pump pump) {
    return pumps.get(pump.index()).flowM3s();
  }

  /** The pumps draw air, the suction falls to nothing, and a dry-run switch is active. */
  public void setDry(boolean dry) {
    water.source().setFailed(dry);
  }

  /** The same for one pump that has a source of its own. */
  public void setDry(Pump pump, boolean dry) {
    pumps.get(pump.index()).setOwnSourceDry(dry);
  }

  /** Whether a pump that ran now would draw air. */
  public boolean intakeDry() {
    return water.source().givesAir();
  }

  /** Whether a pump's motor is switched on and has its supply. */
  public boolean energised(Pump pump) {
    return pumps.get(pump.index()).energised();
  }

  /** Whether a sound pump would move water on the command that this one has. */
  public boolean shouldDeliver(Pump pump) {
    return !intakeDry() && pumps.get(pump.index()).toldToLift(water.pumpHeadM());
  }

  public boolean mainsOn() {
    return mainsOn;
  }

  /** False during a power cut with no battery. Whoever runs the controller must then end it. */
  public boolean controllerPowered() {
    return controllerPowered;
  }

  /** Gives a vessel this share of its stated size, as when it is waterlogged. */
  public void resizeVessel(double scale) {
    water.resizeVessel(scale);
  }

  /** For a controller that is not pumpctl's. */
  public PumpOutput output(Pump pump) {
    return pumps.get(pump.index());
  }

  /** One of the panel's relays, by its place among the outputs. */
  public PumpOutput panelOutput(int index) {
    return relays.get(index);
  }

  public Devices devices() {
    return devices;
  }

  /** Steps as near to a time as whole steps come. */
  public void advanceTo(double timeS) {
    for (; (steps + 0.5) * stepS < timeS; steps++) {
      double middleS = (steps + 0.5) * stepS;
      if (!cuts.isEmpty()) {
        switchMains(middleS);
      }
      water.step(middleS, demandM3s.applyAsDouble(middleS));
      for (SimulatedSensor sensor : sensors) {
        sensor.sample();
      }
      for (int i = 0; i < watchers.size(); i++) {
        watchers.get(i).accept(water);
      }
    }
  }

  private void switchMains(double timeS) {
    mainsOn = true;
    controllerPowered = true;
    for (Quirk.PowerCut cut : cuts) {
      if (timeS >= cut.fromS() && timeS < cut.toS()) {
        mainsOn = false;
        controllerPowered &= cut.battery();
      }
    }
    for (Pump pump : station.pumps()) {
      pumps.get(pump.index()).setPowered(mainsOn || station.panel().duty().onBattery(pump));
    }
  }

  /** What is controlled: with switches alone, the storage's pressure or level. */
  public Measure measure() {
    SensorSpec sensor = station.control().sensor();
    if (sensor != null) {
      return sensor.measure();
    }
    return station.storage() instanceof Accumulator.Vessel ? Measure.PRESSURE : Measure.LEVEL;
  }

  /** The true controlled value in SI, free of noise and delay. */
  public double value() {
    return switch (measure()) {
      case FLOW -> water.flowM3s();
      case PRESSURE -> station.pipework().fluid().pressurePa(water.storageHeadM());
      case LEVEL, POWER, SWITCH, TEMPERATURE, CURRENT -> water.storageHeadM();
    };
  }

  public Ledger ledger() {
    return water.ledger();
  }
}
