package org.pumpctl.box.hardware;

import java.nio.file.Path;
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
import org.pumpctl.hal.DeviceThread;
import org.pumpctl.hal.PumpOutput;
import org.pumpctl.hal.Sensor;
import org.pumpctl.hal.gpio.Heartbeat;
import org.pumpctl.hal.modbus.Bus;
import org.pumpctl.model.station.AlarmCode;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.Wiring;

/** A station's real devices, from claiming them to leaving them off. */
public final class Hardware implements DeviceBackend {
  /** Scans begin without a device that takes longer than this to answer for the first time. */
  private static final double FIRST_READINGS_S = 3;

  private final Drivers drivers;
  private final Outputs outputs;
  private final Devices devices;
  private final @Nullable Heartbeat heartbeat;
  private final ScanWatchdog watchdog;
  private Outputs.@Nullable NotOff notOff;
  private volatile boolean ending;

  /** Claims the pins, relays first and each at its off level. No bus is opened yet. */
  public Hardware(
      Station station, Map<Path, Profile> profiles, Drivers drivers, NetworkInputs network) {
    this.drivers = drivers;
    Driver.User user =
        new Driver.User(station, profiles, Math.min(station.scanS(), Driver.LONGEST_PERIOD_S));
    outputs = new Outputs(drivers, user);
    List<PumpOutput> pumps =
        station.pumps().stream()
            .map(pump -> naming("pump " + pump.name(), () -> outputs.add(pump)))
            .toList();
    List<PumpOutput> panelOutputs =
        station.panel().outputs().stream()
            .map(output -> naming("output " + output.name(), () -> outputs.add(output)))
            .toList();
    List<Sensor> sensors =
        station.sensors().stream()
            .map(
                spec ->
                    Scaling.of(
                        spec,
                        naming(
                            "sensor " + spec.name(),
                            () ->
                                spec.derived()
                                    ? Devices.DERIVED
                                    : spec.networked()
                                        ? network.open(spec)
                                        : drivers.open(user, spec))))
            .toList();
    Wiring.Gpio beat = station.wiring().heartbeat();
    heartbeat =
        beat == null
            ? null
            : naming(
                "the heartbeat",
                () ->
                    drivers.once(
                        Heartbeat.class,
                        user,
                        beat,
                        () -> new Heartbeat(drivers.header.pins(), beat.pin())));
    devices =
        new Devices(station, sensors, pumps, panelOutputs, ModbusDriver.slackS(station.wiring()));
    watchdog = new ScanWatchdog(station.scanS());
  }

  private static <T> T naming(String owner, Supplier<T> builder) {
    try {
      return builder.get();
    } catch (DeviceException e) {
      throw new DeviceException(owner + ": " + e.reason());
    }
  }

  @Override
  public long busErrors() {
    return drivers.modbus.threads.values().stream().mapToLong(Bus::errors).sum();
  }

  @Override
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
  @Override
  public void start(Consumer<DeviceException> onFailure) throws InterruptedException {
    Daemon.of("guard", () -> guard(onFailure)).start();
    drivers.start(FIRST_READINGS_S);
  }

  private void guard(Consumer<DeviceException> onFailure) {
    while (!ending) {
      Clock.SYSTEM.pause(ScanWatchdog.TICK_S);
      boolean frozen = watchdog.tick();
      boolean dead = drivers.threads().stream().anyMatch(DeviceThread::died);
      if ((frozen || dead) && !ending) {
        switchOff();
        onFailure.accept(
            new DeviceException(frozen ? "the scans have ceased" : "a device's thread has failed"));
      }
    }
  }

  @Override
  public void afterScan() {
    watchdog.scanned();
    if (heartbeat != null && !ending) {
      heartbeat.beat();
    }
  }

  @Override
  public synchronized void standDown() {
    ending = true;
    devices.stopAll();
    notOff = new Outputs.NotOff();
  }

  /** Any thread may call it, and more than once. */
  @Override
  public synchronized Outputs.NotOff switchOff() {
    ending = true;
    if (notOff == null) {
      notOff = outputs.switchOff();
    }
    return notOff;
  }
}
