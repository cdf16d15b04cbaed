package org.pumpctl.model.key;

import java.util.Map;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.units.Dimension;

/** The keys of what switches a pump: its relay, or its drive. */
public final class DriveKeys {
  static final Keys KEYS = new Keys();
  private static final String SPEED = "pumps.NAME.drive.speed";

  static {
    KEYS.port(
            "pumps.NAME.relay",
            PortKeys.GPIO,
            "The BCM number of its [relay's](wiring.md#relays) pin. A pump has a `relay` or a `drive`.")
        .custom();
    PortKeys.relay(KEYS, "pumps.NAME.relay", "normally open");
  }

  public static final Key.Text PROFILE =
      KEYS.atRestart(
              "pumps.NAME.drive.profile",
              "The [drive's make](drives.md), or the path of a profile.")
          .needed("the drive's make, as in \"delta-ms300\"")
          .usually("needed on Modbus")
          .terms("VFD")
          .text();

  static {
    KEYS.port("pumps.NAME.drive", PortKeys.BUS, "The name of its bus.")
        .usually("needed on Modbus")
        .terms("VFD")
        .custom();
    KEYS.port("pumps.NAME.drive", PortKeys.UNIT, "Its address on that bus.")
        .usually("needed on Modbus")
        .terms("VFD", "RS-485")
        .custom();
    KEYS.port(
            "pumps.NAME.drive.run",
            PortKeys.GPIO,
            "The pin of the run contact of a [drive with no Modbus](drives.md#a-drive-with-no-modbus).")
        .terms("VFD")
        .custom();
    PortKeys.relay(KEYS, "pumps.NAME.drive.run");
  }

  public static final Key.Choice<SensorSpec.Signal> SIGNAL =
      KEYS.atRestart(
              "pumps.NAME.drive.speed.signal",
              "`\"0-10 V\"` or `\"4-20 mA\"`. Its top is rated speed.")
          .needed("\"0-10 V\" or \"4-20 mA\"")
          .usually("needed with `run`")
          .terms("VFD")
          .choice(
              Map.of(
                  "0-10 V",
                  SensorSpec.Signal.VOLTAGE_0_10,
                  "4-20 mA",
                  SensorSpec.Signal.CURRENT_4_20));

  static {
    KEYS.port(SPEED, PortKeys.DEVICE, "The name of the analog output that gives it.").custom();
    KEYS.port(SPEED, PortKeys.CHANNEL, "That output's channel, from 0.")
        .usually("needed with `device`, but for an MCP4725")
        .custom();
  }

  public static final Key RANGE =
      KEYS.atRestart(
              "pumps.NAME.drive.speed.range",
              "What that output's board gives at its lowest and highest, as in `[\"0 mA\", \"25 mA\"]`.")
          .usually("the signal's")
          .custom();

  static {
    KEYS.port(SPEED, PortKeys.BUS, "For a Modbus analog module, the name of its bus.").custom();
    KEYS.port(SPEED, PortKeys.UNIT, "The module's address.").usually("needed with `bus`").custom();
    KEYS.port(SPEED, PortKeys.HOLDING_REGISTER, "The output's address, from 0.")
        .usually("needed with `bus`")
        .custom();
    KEYS.port(SPEED, PortKeys.SCALE, "The size of a count, as in `\"1 mV\"`.")
        .usually("needed with `bus`")
        .custom();
    KEYS.port(SPEED, PortKeys.OFFSET, "The signal at a count of zero.").usually("0").custom();
    KEYS.port(SPEED, PortKeys.FORMAT, "As for a sensor's register.")
        .usually("`\"uint16\"`")
        .custom();
    KEYS.port(SPEED, PortKeys.WORD_ORDER, "Likewise.").usually("`\"high-first\"`").custom();
  }

  public static final Key.Quantity RATED_FREQUENCY =
      KEYS.atRestart(
              "pumps.NAME.drive.rated_frequency",
              "At which the pump turns at the speed of its curve.")
          .terms("VFD", "hertz")
          .quantity(Dimension.FREQUENCY, "10 Hz", "600 Hz", "50 Hz");

  private DriveKeys() {}
}
