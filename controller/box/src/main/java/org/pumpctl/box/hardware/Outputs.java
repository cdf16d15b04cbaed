package org.pumpctl.box.hardware;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.DeviceException;
import org.pumpctl.hal.PumpOutput;
import org.pumpctl.hal.drive.AnalogDrive;
import org.pumpctl.hal.drive.Drive;
import org.pumpctl.hal.gpio.GpioRelay;
import org.pumpctl.hal.modbus.AnalogRegister;
import org.pumpctl.hal.modbus.CoilRelay;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.PumpOptions;
import org.pumpctl.model.station.Wiring;
import org.pumpctl.model.station.panel.PanelOutput;

/**
 * The relays and drives of some pumps, and the panel's own relays, each of which is off until it is
 * told otherwise.
 */
public final class Outputs {
  /**
   * Why, for each pump and for each of the panel's outputs by name, that is not known to be off.
   */
  public record NotOff(Map<Pump, String> pumps, Map<String, String> signals) {
    public NotOff() {
      this(new LinkedHashMap<>(), new LinkedHashMap<>());
    }

    public boolean isEmpty() {
      return pumps.isEmpty() && signals.isEmpty();
    }
  }

  private final Buses buses;
  private final Chips chips;
  private final PiHeader header;
  private final Map<Path, Profile> profiles;
  private final NotOff notOff = new NotOff();

  private final List<Connection> connections = new ArrayList<>();
  private final Map<String, Drive> drives = new LinkedHashMap<>();

  /** One relay, signal or drive, with the place where its failure is noted. */
  private record Connection(Wiring.Output wiring, PumpOutput output, Consumer<String> onFailure) {}

  Outputs(Buses buses, Chips chips, PiHeader header, Map<Path, Profile> profiles) {
    this.chips = chips;
    this.buses = buses;
    this.header = header;
    this.profiles = profiles;
  }

  /** Turns off the outputs of a controller that is not running, and touches nothing else. */
  public static NotOff safeOff(
      Wiring wiring,
      List<Pump> pumps,
      List<PanelOutput> signals,
      Map<Path, Profile> profiles,
      PiHeader header) {
    Outputs outputs =
        new Outputs(
            new Buses(wiring, Buses.LONGEST_PERIOD_S),
            new Chips(wiring, header, Buses.LONGEST_PERIOD_S),
            header,
            profiles);
    for (Pump pump : pumps) {
      Consumer<String> onFailure = outputs.failureOf(pump);
      pump.outputs().forEach(part -> attempt(() -> outputs.connect(part, onFailure), onFailure));
    }
    signals.forEach(signal -> attempt(() -> outputs.add(signal), outputs.failureOf(signal)));
    return outputs.switchOff();
  }

  private static void attempt(Runnable task, Consumer<String> onFailure) {
    try {
      task.run();
    } catch (DeviceException e) {
      onFailure.accept(e.reason());
    }
  }

  private Consumer<String> failureOf(Pump pump) {
    return why -> notOff.pumps().put(pump, why);
  }

  private Consumer<String> failureOf(PanelOutput signal) {
    return why -> notOff.signals().put(signal.name(), why);
  }

  PumpOutput add(PanelOutput signal) {
    return connect(signal.relay(), failureOf(signal));
  }

  PumpOutput add(Pump pump) {
    PumpOutput motor = connect(Objects.requireNonNull(pump.output()), failureOf(pump));
    if (motor instanceof Drive drive) {
      drives.put(pump.name(), drive);
    }
    PumpOptions.Unloader unloader = pump.options().unloader();
    return unloader == null
        ? motor
        : new UnloadedPump(motor, connect(unloader.valve(), failureOf(pump)));
  }

  /** The Modbus drives, by the names of their pumps. */
  Map<String, Drive> drives() {
    return drives;
  }

  private PumpOutput connect(Wiring.Output wiring, Consumer<String> onFailure) {
    if (wiring instanceof Wiring.AnalogDrive drive) {
      return new AnalogDrive(connect(drive.run(), onFailure), connect(drive.speed(), onFailure));
    }
    PumpOutput output = build(wiring);
    connections.add(new Connection(wiring, output, onFailure));
    return output;
  }

  private PumpOutput build(Wiring.Output output) {
    if (output instanceof Wiring.ExpanderRelay relay) {
      return chips.expander(relay.device()).relay(relay.line().pin(), relay.line().activeHigh());
    }
    if (output instanceof Wiring.DacSignal signal) {
      return chips.dac(signal.device()).channel(signal.channel(), signal.zero(), signal.rated());
    }
    if (output instanceof Wiring.RegisterSignal signal) {
      return buses
          .get(signal.bus())
          .attach(
              signal.register().unit(),
              wake ->
                  new AnalogRegister(
                      Fields.of(signal.register()),
                      signal.zero(),
                      signal.rated(),
                      Clock.SYSTEM,
                      wake));
    }
    if (output instanceof Wiring.PinRelay relay) {
      return new GpioRelay(header.pins(), relay.line().pin(), relay.line().activeHigh());
    }
    if (output instanceof Wiring.CoilRelay relay) {
      Wiring.Bit coil = relay.coil();
      return buses
          .get(coil.bus())
          .attach(
              coil.unit(),
              wake -> new CoilRelay(coil.address(), coil.activeHigh(), Clock.SYSTEM, wake));
    }
    Wiring.Drive drive = (Wiring.Drive) output;
    Profile profile = profiles.get(drive.profile());
    if (profile == null) {
      throw new DeviceException("its drive's profile has errors");
    }
    buses.get(drive.bus()).declareDrive(drive.unit(), profile.exceptions());
    return buses
        .get(drive.bus())
        .attach(
            drive.unit(),
            wake -> new Drive(profile.protocol(), drive.ratedFrequencyHz(), Clock.SYSTEM, wake));
  }

  /** Turns every one off for good, even if some fail. */
  NotOff switchOff() {
    for (Connection each : connections) {
      if (each.output() instanceof GpioRelay relay) {
        Optional.ofNullable(relay.retire()).ifPresent(each.onFailure());
      }
    }
    chips.close();
    buses.close();
    for (Connection each : connections) {
      Optional.ofNullable(each.wiring().device()).map(chips::notOff).ifPresent(each.onFailure());
      buses
          .all()
          .forEach(
              bus -> Optional.ofNullable(bus.notOff(each.output())).ifPresent(each.onFailure()));
    }
    return notOff;
  }
}
