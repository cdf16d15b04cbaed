package org.pumpctl.model.config.table;

import java.util.Objects;
import java.util.function.Function;
import org.pumpctl.model.key.DriveKeys;
import org.pumpctl.model.key.PortKeys;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Wiring;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.toml.Section;
import org.pumpctl.model.units.Dimension;

/** Reads where the speed signal of a drive with no Modbus comes from. */
record SpeedSignalReader(
    Function<Dimension, Wiring.Register> holdingRegister, BusReader buses, ResourceClaims claims) {
  /** Fewer would be too coarse to regulate by. */
  private static final int LEAST_COUNTS = 100;

  Wiring.Output read(Section port) {
    SensorSpec.Signal signal =
        Objects.requireNonNullElse(port.get(DriveKeys.SIGNAL), SensorSpec.Signal.VOLTAGE_0_10);
    return port.has(PortKeys.BUS) ? registerSignal(port, signal) : dacSignal(port, signal);
  }

  private Wiring.DacSignal dacSignal(Section port, SensorSpec.Signal signal) {
    port.need(PortKeys.DEVICE, "the name of one of the [devices]");
    String name = buses.deviceName(port, Wiring.Role.ANALOG_OUTPUT);
    int channel = buses.channel(port, PortKeys.CHANNEL, name);
    if (!port.has(DriveKeys.RANGE)) {
      return new Wiring.DacSignal(name, channel, 0, 1);
    }
    double[] range = port.value(DriveKeys.RANGE).pair(signal.dimension());
    double zero = (signal.zero() - range[0]) / (range[1] - range[0]);
    double rated = (signal.full() - range[0]) / (range[1] - range[0]);
    if (range[0] > signal.zero() || range[1] < signal.full()) {
      port.error(DriveKeys.RANGE, "must cover the whole signal, from its lower end to its higher");
    }
    return new Wiring.DacSignal(name, channel, zero, rated);
  }

  private Wiring.RegisterSignal registerSignal(Section port, SensorSpec.Signal signal) {
    Wiring.Register register = holdingRegister.apply(signal.dimension());
    claims.claim(
        port,
        PortKeys.HOLDING_REGISTER,
        buses.device(register.bus(), register.unit()) + " holding register",
        register.address());
    double zero = (signal.zero() - register.offset()) / register.scale();
    double rated = (signal.full() - register.offset()) / register.scale();
    if (!register.encoding().holds(zero) || !register.encoding().holds(rated)) {
      port.error(
          PortKeys.SCALE,
          "makes the signal %s to %s counts, which the register cannot hold"
              .formatted(Text.number(zero, 0), Text.number(rated, 0)));
    } else if (Math.abs(rated - zero) < LEAST_COUNTS
        && register.encoding().format() != Wiring.Format.FLOAT32) {
      port.error(
          PortKeys.SCALE,
          "gives the speed fewer than " + LEAST_COUNTS + " steps; it is the size of one count");
    }
    return new Wiring.RegisterSignal(register, zero, rated);
  }
}
