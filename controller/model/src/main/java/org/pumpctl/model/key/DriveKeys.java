package org.pumpctl.model.key;

import java.util.Map;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.units.Dimension;

/** The keys of what switches a pump: its relay, or its drive. */
public final class DriveKeys {
  static final Keys KEYS = new Keys("pumps.NAME.");
  private static final String SPEED = "drive.speed";

  static {
    KEYS.key(
            "The BCM number of its [relay's](wiring.md#relays) pin. A pump has a `relay` or a `drive`.")
        .port("relay", PortKeys.GPIO);
    PortKeys.relay(KEYS, "relay", "normally open");
  }

  public static final Key.Text PROFILE =
      KEYS.atRestart("The [drive's make](drives.md), or the path of a profile.")
          .needed("the drive's make, as in \"delta-ms300\"")
          .usually("needed on Modbus")
          .terms("VFD")
          .text("drive.profile");

  static {
    KEYS.key("The name of its bus.")
        .usually("needed on Modbus")
        .terms("VFD")
        .port("drive", PortKeys.BUS);
    KEYS.key("Its address on that bus.")
        .usually("needed on Modbus")
        .terms("VFD", "RS-485")
        .port("drive", PortKeys.UNIT);
    KEYS.key(
            "The pin of the run contact of a [drive with no Modbus](drives.md#a-drive-with-no-modbus).")
        .terms("VFD")
        .port("drive.run", PortKeys.GPIO);
    PortKeys.relay(KEYS, "drive.run");
  }

  public static final Key.Choice<SensorSpec.Signal> SIGNAL =
      KEYS.atRestart("`\"0-10 V\"` or `\"4-20 mA\"`. Its top is rated speed.")
          .needed("\"0-10 V\" or \"4-20 mA\"")
          .usually("needed with `run`")
          .terms("VFD")
          .choice(
              "drive.speed.signal",
              Map.of(
                  "0-10 V", SensorSpec.Signal.VOLTAGE_0_10,
                  "4-20 mA", SensorSpec.Signal.CURRENT_4_20));

  static {
    KEYS.key("The name of the analog output that gives it.").port(SPEED, PortKeys.DEVICE);
    KEYS.key("That output's channel, from 0.")
        .usually("needed with `device`, but for an MCP4725")
        .port(SPEED, PortKeys.CHANNEL);
  }

  public static final Key RANGE =
      KEYS.atRestart(
              "What that output's board gives at its lowest and highest, as in `[\"0 mA\", \"25 mA\"]`.")
          .usually("the signal's")
          .custom("drive.speed.range");

  static {
    KEYS.key("For a Modbus analog module, the name of its bus.").port(SPEED, PortKeys.BUS);
    KEYS.key("The module's address.").usually("needed with `bus`").port(SPEED, PortKeys.UNIT);
    KEYS.key("The output's address, from 0.")
        .usually("needed with `bus`")
        .port(SPEED, PortKeys.HOLDING_REGISTER);
    KEYS.key("The size of a count, as in `\"1 mV\"`.")
        .usually("needed with `bus`")
        .port(SPEED, PortKeys.SCALE);
    KEYS.key("The signal at a count of zero.").usually("0").port(SPEED, PortKeys.OFFSET);
    KEYS.key("As for a sensor's register.").usually("`\"uint16\"`").port(SPEED, PortKeys.FORMAT);
    KEYS.key("Likewise.").usually("`\"high-first\"`").port(SPEED, PortKeys.WORD_ORDER);
  }

  public static final Key.Quantity RATED_FREQUENCY =
      KEYS.atRestart("At which the pump turns at the speed of its curve.")
          .terms("VFD", "hertz")
          .quantity("drive.rated_frequency", Dimension.FREQUENCY, "10 Hz", "600 Hz", "50 Hz");

  private DriveKeys() {}
}
