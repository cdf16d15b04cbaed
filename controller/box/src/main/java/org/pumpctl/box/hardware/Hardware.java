package org.pumpctl.box.hardware;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.scan.Devices;
import org.pumpctl.box.support.Daemon;
import org.pumpctl.core.state.RetainedState;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.DeviceException;
import org.pumpctl.hal.PumpOutput;
import org.pumpctl.hal.Sensor;
import org.pumpctl.hal.adc.Sampler;
import org.pumpctl.hal.gpio.Heartbeat;
import org.pumpctl.hal.i2c.OutputChip;
import org.pumpctl.hal.modbus.Bus;
import org.pumpctl.model.station.AlarmCode;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.Wiring;

/** A station's real devices, from claiming them to leaving them off. */
public final class Hardware {
  /** Scans begin without a device that takes longer than this to answer for the first time. */
  private static final double FIRST_READINGS_S = 3;

  private final Buses buses;
  private final Chips chips;
  private final Outputs outputs;
  private final Collection<Sampler> samplers;
  private final Devices devices;
  private final @Nullable Heartbeat heartbeat;
  private final ScanWatchdog watchdog;
  private Outputs.@Nullable NotOff notOff;
  private volatile boolean ending;

  /** Claims the pins, relays first and each at its off level. No bus is opened yet. */
  public Hardware(Station station, Map<Path, Profile> profiles, PiHeader header) {
    buses = new Buses(station.wiring(), station.scanS());
    chips = new Chips(station.wiring(), header, station.scanS());
    outputs = new Outputs(buses, chips, header, profiles);
    Instruments instruments = new Instruments(station, buses, chips, header);
    List<PumpOutput> pumps =
        station.pumps().stream()
            .map(pump -> naming("pump " + pump.name(), () -> outputs.add(pump)))
            .toList();
    List<PumpOutput> signals =
        station.panel().outputs().stream()
            .map(output -> naming("output " + output.name(), () -> outputs.add(output)))
            .toList();
    List<Sensor> sensors =
        station.sensors().stream()
            .map(sensor -> naming("sensor " + sensor.name(), () -> instruments.build(sensor)))
            .toList();
    Wiring.Gpio beat = station.wiring().heartbeat();
    heartbeat =
        beat == null
            ? null
            : naming("the heartbeat", () -> new Heartbeat(header.pins(), beat.pin()));
    samplers = instruments.samplers();
    devices = new Devices(station, sensors, pumps, signals, buses.slackS());
    watchdog = new ScanWatchdog(station.scanS());
  }

  private static <T> T naming(String owner, Supplier<T> builder) {
    try {
      return builder.get();
    } catch (DeviceException e) {
      throw new DeviceException(owner + ": " + e.reason());
    }
  }

  public long busErrors() {
    return buses.all().stream().mapToLong(Bus::errors).sum();
  }

  public Devices devices() {
    return devices;
  }

  /**
   * Has each drive that tripped for want of a master reset as soon as it answers. A drive that had
   * tripped before the controller stopped is left to protection, so that a restart undoes no latch.
   */
  public void expectCommLossTrips(RetainedState memory) {
    outputs
        .drives()
        .forEach(
            (pump, drive) -> {
              if (memory.alarms().stream()
                  .noneMatch(
                      alarm ->
                          alarm.code().equals(AlarmCode.DRIVE_FAULT.word())
                              && alarm.subject().equals(pump)
                              && !alarm.message().isEmpty())) {
                drive.expectCommLossTrip();
              }
            });
  }

  /**
   * Starts the devices' threads, and waits briefly for their first readings.
   *
   * @param onFailure told, once every output is off, that a thread has died or the scans have
   *     ceased
   */
  public void start(Consumer<DeviceException> onFailure) throws InterruptedException {
    Daemon.of("guard", () -> guard(onFailure)).start();
    startAndAwait(buses, chips, samplers, FIRST_READINGS_S);
  }

  static void startAndAwait(
      Buses buses, Chips chips, Collection<Sampler> samplers, double patienceS)
      throws InterruptedException {
    chips.all().forEach(OutputChip::start);
    buses.all().forEach(Bus::start);
    samplers.forEach(Sampler::start);
    double deadlineS = Clock.SYSTEM.nowS() + patienceS;
    for (Bus bus : buses.all()) {
      bus.awaitFirstRound(deadlineS);
    }
    for (OutputChip chip : chips.all()) {
      chip.awaitFirstRound(deadlineS);
    }
    for (Sampler sampler : samplers) {
      sampler.awaitFirstRound(deadlineS);
    }
  }

  private void guard(Consumer<DeviceException> onFailure) {
    while (!ending) {
      Clock.SYSTEM.pause(ScanWatchdog.TICK_S);
      boolean frozen = watchdog.tick();
      boolean dead =
          buses.all().stream().anyMatch(Bus::died)
              || chips.all().stream().anyMatch(OutputChip::died)
              || samplers.stream().anyMatch(Sampler::died);
      if ((frozen || dead) && !ending) {
        switchOff();
        onFailure.accept(
            new DeviceException(frozen ? "the scans have ceased" : "a device's thread has failed"));
      }
    }
  }

  /** Called after each scan whose outputs were written. */
  public void scanned() {
    watchdog.scanned();
    if (heartbeat != null && !ending) {
      heartbeat.beat();
    }
  }

  /**
   * Turns every output off for good. Any thread may call it, and more than once.
   *
   * @return why, for each pump that is not known to be off
   */
  public synchronized Map<Pump, String> switchOff() {
    return switchAllOff().pumps();
  }

  /** The same, with the answer for the panel's own outputs too. */
  public synchronized Outputs.NotOff switchAllOff() {
    ending = true;
    if (notOff == null) {
      notOff = outputs.switchOff();
      samplers.forEach(Sampler::stop);
    }
    return notOff;
  }
}
