package org.pumpctl.box.hardware;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.pumpctl.hal.DeviceException;
import org.pumpctl.hal.PumpOutput;
import org.pumpctl.hal.drive.AnalogDrive;
import org.pumpctl.hal.drive.Drive;
import org.pumpctl.model.config.KnownOutputs;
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
  public record NotOff(Map<Pump, String> pumps, Map<String, String> panelOutputs) {
    public NotOff() {
      this(new LinkedHashMap<>(), new LinkedHashMap<>());
    }

    public boolean isEmpty() {
      return pumps.isEmpty() && panelOutputs.isEmpty();
    }
  }

  /** One relay, signal or drive, with the place where its failure is noted. */
  private record Connection(Driver.Opened opened, Consumer<String> onFailure) {}

  private final Drivers drivers;
  private final Driver.User user;
  private final NotOff notOff = new NotOff();
  private final List<Connection> connections = new ArrayList<>();
  private final Map<String, Drive> drives = new LinkedHashMap<>();

  Outputs(Drivers drivers, Driver.User user) {
    this.user = user;
    this.drivers = drivers;
  }

  /** Turns off the outputs of a controller that is not running, and touches nothing else. */
  public static NotOff safeOff(KnownOutputs known, Map<Path, Profile> profiles, PiHeader header) {
    Outputs outputs = new Outputs(new Drivers(header), new Driver.User(known.station(), profiles));
    for (Pump pump : known.sound()) {
      pump.outputs().forEach(part -> outputs.tryToOpen(part, outputs.failureOf(pump)));
    }
    known.soundOutputs().forEach(each -> outputs.tryToOpen(each.relay(), outputs.failureOf(each)));
    return outputs.switchOff();
  }

  private void tryToOpen(Wiring.Output part, Consumer<String> onFailure) {
    try {
      open(part, onFailure);
    } catch (DeviceException e) {
      onFailure.accept(e.reason());
    }
  }

  private Consumer<String> failureOf(Pump pump) {
    return why -> notOff.pumps().put(pump, why);
  }

  private Consumer<String> failureOf(PanelOutput output) {
    return why -> notOff.panelOutputs().put(output.name(), why);
  }

  PumpOutput add(PanelOutput output) {
    return open(output.relay(), failureOf(output));
  }

  PumpOutput add(Pump pump) {
    PumpOutput motor = open(Objects.requireNonNull(pump.output()), failureOf(pump));
    if (motor instanceof Drive drive) {
      drives.put(pump.name(), drive);
    }
    PumpOptions.Unloader unloader = pump.options().unloader();
    return unloader == null
        ? motor
        : new UnloadedPump(motor, open(unloader.valve(), failureOf(pump)));
  }

  /** The Modbus drives, by the names of their pumps. */
  Map<String, Drive> drives() {
    return drives;
  }

  private PumpOutput open(Wiring.Output wiring, Consumer<String> onFailure) {
    Wiring.Output speed = wiring.speed();
    if (speed != null) {
      return new AnalogDrive(open(wiring.run(), onFailure), open(speed, onFailure));
    }
    Driver.Opened opened = drivers.open(user, wiring);
    connections.add(new Connection(opened, onFailure));
    return opened.output();
  }

  /** Turns every one off for good, even if some fail, and with them those of any other station. */
  NotOff switchOff() {
    drivers.close();
    connections.forEach(
        each -> Optional.ofNullable(each.opened().notOff().get()).ifPresent(each.onFailure()));
    return notOff;
  }
}
