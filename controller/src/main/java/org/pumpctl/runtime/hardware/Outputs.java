package org.pumpctl.runtime.hardware;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.DeviceException;
import org.pumpctl.hal.PumpOutput;
import org.pumpctl.hal.drive.Drive;
import org.pumpctl.hal.gpio.GpioRelay;
import org.pumpctl.hal.modbus.CoilRelay;
import org.pumpctl.station.Fittings;
import org.pumpctl.station.Pump;
import org.pumpctl.station.Wiring;

/** The relays and drives of some pumps, each of which is off until it is told otherwise. */
public final class Outputs {
  private final Buses buses;
  private final Header header;
  private final Map<Path, Profile> profiles;
  private final Map<PumpOutput, Pump> outputs = new LinkedHashMap<>();

  Outputs(Buses buses, Header header, Map<Path, Profile> profiles) {
    this.buses = buses;
    this.header = header;
    this.profiles = profiles;
  }

  /**
   * Turns off the outputs of a controller that is not running, and touches nothing else.
   *
   * @return why, for each pump that is not known to be off
   */
  public static Map<Pump, String> safeOff(
      Wiring wiring, List<Pump> pumps, Map<Path, Profile> profiles, Header header) {
    Buses buses = new Buses(wiring, Buses.LONGEST_PERIOD_S);
    Outputs outputs = new Outputs(buses, header, profiles);
    Map<Pump, String> failures = new HashMap<>();
    for (Pump pump : pumps) {
      try {
        outputs.add(pump);
      } catch (DeviceException e) {
        failures.put(pump, e.reason());
      }
    }
    failures.putAll(outputs.switchOff());
    return failures;
  }

  PumpOutput add(Pump pump) {
    PumpOutput motor = addMotor(pump);
    Fittings.Unloader unloader = pump.fittings().unloader();
    if (unloader == null) {
      return motor;
    }
    PumpOutput valve = build(unloader.valve());
    outputs.put(valve, pump);
    return new UnloadedPump(motor, valve);
  }

  private PumpOutput addMotor(Pump pump) {
    PumpOutput motor = build(Objects.requireNonNull(pump.output()));
    outputs.put(motor, pump);
    return motor;
  }

  private PumpOutput build(Wiring.Output output) {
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
    return buses
        .get(drive.bus())
        .attach(
            drive.unit(),
            wake -> new Drive(profile.protocol(), drive.ratedFrequencyHz(), Clock.SYSTEM, wake));
  }

  /** Turns every one off for good, even if some fail, and says why for each of those. */
  Map<Pump, String> switchOff() {
    Map<Pump, String> failures = new LinkedHashMap<>();
    outputs.forEach(
        (output, pump) -> {
          if (output instanceof GpioRelay relay) {
            Optional.ofNullable(relay.retire()).ifPresent(why -> failures.put(pump, why));
          }
        });
    buses.close();
    outputs.forEach(
        (output, pump) ->
            buses
                .all()
                .forEach(
                    bus ->
                        Optional.ofNullable(bus.notOff(output))
                            .ifPresent(why -> failures.put(pump, why))));
    return failures;
  }
}
