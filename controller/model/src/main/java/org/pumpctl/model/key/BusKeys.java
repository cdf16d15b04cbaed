package org.pumpctl.model.key;

import java.util.Map;
import org.pumpctl.model.station.Wiring;
import org.pumpctl.model.units.Dimension;

/** The keys of [buses] and [devices]. */
public final class BusKeys {
  static final Keys KEYS = new Keys();

  public static final Key.Choice<Protocol> TYPE =
      KEYS.atRestart(
              "buses.NAME.type", "`\"modbus-rtu\"`, `\"modbus-tcp\"` or `\"modbus-rtu-over-tcp\"`.")
          .needed("\"modbus-rtu\" or \"modbus-tcp\"")
          .choice(
              Map.of(
                  "modbus-rtu",
                  Protocol.RTU,
                  "modbus-tcp",
                  Protocol.TCP,
                  "modbus-rtu-over-tcp",
                  Protocol.RTU_OVER_TCP));
  public static final Key.Whole PORT =
      KEYS.atRestart("buses.NAME.port", "The serial port's path, or the TCP port.")
          .usually("needed for RTU; 502 on a network")
          .whole(1, 65_535, 502);
  public static final Key.Text HOST =
      KEYS.atRestart("buses.NAME.host", "The device's name or address.")
          .needed("the device's name or address, in quotes")
          .usually("needed on a network")
          .text();
  public static final Key.Whole BAUD =
      KEYS.atRestart("buses.NAME.baud", "The serial line's speed.").whole(300, 1_000_000, 19_200);
  public static final Key.Option<Wiring.Parity> PARITY =
      KEYS.atRestart("buses.NAME.parity", "Or `\"odd\"` or `\"none\"`.")
          .option(Keys.words(Wiring.Parity.values()), "even");
  public static final Key.Whole STOP_BITS =
      KEYS.atRestart("buses.NAME.stop_bits", "Or 2.").whole(1, 2, 1);
  public static final Key.Flag ECHO =
      KEYS.atRestart("buses.NAME.echo", "True for an adapter that hears its own requests.")
          .flag(false);
  public static final Key.Option<Wiring.Direction> DIRECTION_CONTROL =
      KEYS.atRestart(
              "buses.NAME.direction_control",
              "`\"rts\"` or `\"rts_inverted\"`, for an RS-485 transceiver that RTS [switches](wiring.md#the-pis-own-uart).")
          .option(Keys.words(Wiring.Direction.values()), "adapter");
  public static final Key.Quantity TIMEOUT =
      KEYS.atRestart("buses.NAME.timeout", "How long a reply is waited for, up to {most}.")
          .quantity(Dimension.TIME, "50 ms", "1.5 s", "500 ms");
  public static final Key.Choice<Wiring.Chip> CHIP =
      KEYS.atRestart(
              "devices.NAME.type",
              "An analog input, `\"ads1115\"` or `\"mcp3008\"`; an analog output, `\"gp8403\"`, `\"mcp4725\"` or `\"mcp4728\"`; or an expander, `\"mcp23017\"` or `\"pcf8574\"`.")
          .needed("the chip, as in \"ads1115\"")
          .choice(Keys.words(Wiring.Chip.values()));
  public static final Key.Whole I2C_BUS =
      KEYS.atRestart("devices.NAME.i2c_bus", "Of any but an MCP3008.").whole(0, 99, 1);
  public static final Key ADDRESS =
      KEYS.atRestart(
              "devices.NAME.address",
              "On I2C: from 0x48 for an ADS1115, 0x58 for a GP8403, 0x60 for an MCP4725 or MCP4728, and 0x20 for an expander, or 0x38 for a PCF8574A.")
          .usually("the chip's lowest")
          .custom();
  public static final Key.Whole SPI_BUS =
      KEYS.atRestart("devices.NAME.spi_bus", "Of an MCP3008.").whole(0, 6, 0);
  public static final Key.Whole CHIP_SELECT =
      KEYS.atRestart("devices.NAME.chip_select", "Of an MCP3008.").whole(0, 2, 0);
  public static final Key.Quantity SUPPLY =
      KEYS.atRestart("devices.NAME.supply", "The converter's supply, which no signal may exceed.")
          .quantity(Dimension.VOLTAGE, "2 V", "5.5 V", "3.3 V");

  public enum Protocol {
    RTU,
    TCP,
    RTU_OVER_TCP
  }

  private BusKeys() {}
}
