package org.pumpctl.model.key;

import java.util.Map;
import org.pumpctl.model.station.Wiring;
import org.pumpctl.model.units.Dimension;

/** The keys of [buses] and [devices]. */
public final class BusKeys {
  static final Keys KEYS = new Keys("");

  public static final Key.Choice<Protocol> TYPE =
      KEYS.atRestart("`\"modbus-rtu\"`, `\"modbus-tcp\"` or `\"modbus-rtu-over-tcp\"`.")
          .needed("\"modbus-rtu\" or \"modbus-tcp\"")
          .choice("buses.NAME.type", Keys.words(Protocol.values()));
  public static final Key.Whole PORT =
      KEYS.atRestart("The serial port's path, or the TCP port.")
          .usually("needed for RTU; 502 on a network")
          .whole("buses.NAME.port", 1, 65_535, 502);
  public static final Key.Text HOST =
      KEYS.atRestart("The device's name or address.")
          .needed("the device's name or address, in quotes")
          .usually("needed on a network")
          .text("buses.NAME.host");
  public static final Key.Whole BAUD =
      KEYS.atRestart("The serial line's speed.").whole("buses.NAME.baud", 300, 1_000_000, 19_200);
  public static final Key.Option<Wiring.Parity> PARITY =
      KEYS.atRestart("Or `\"odd\"` or `\"none\"`.")
          .option("buses.NAME.parity", Keys.words(Wiring.Parity.values()), "even");
  public static final Key.Whole STOP_BITS =
      KEYS.atRestart("Or 2.").whole("buses.NAME.stop_bits", 1, 2, 1);
  public static final Key.Flag ECHO =
      KEYS.atRestart("True for an adapter that hears its own requests.")
          .flag("buses.NAME.echo", false);
  public static final Key.Option<Wiring.Direction> DIRECTION_CONTROL =
      KEYS.atRestart(
              "`\"rts\"` or `\"rts_inverted\"`, for an RS-485 transceiver that RTS [switches](wiring.md#the-pis-own-uart).")
          .option(
              "buses.NAME.direction_control",
              Map.of(
                  "adapter", Wiring.Direction.ADAPTER,
                  "rts", Wiring.Direction.RTS,
                  "rts_inverted", Wiring.Direction.RTS_INVERTED),
              "adapter");
  public static final Key.Quantity TIMEOUT =
      KEYS.atRestart("How long a reply is waited for, up to {most}.")
          .quantity("buses.NAME.timeout", Dimension.TIME, "50 ms", "1.5 s", "500 ms");
  public static final Key.Choice<Wiring.Chip> CHIP =
      KEYS.atRestart(
              "An analog input, `\"ads1115\"` or `\"mcp3008\"`; an analog output, `\"gp8403\"`, `\"mcp4725\"` or `\"mcp4728\"`; or an expander, `\"mcp23017\"` or `\"pcf8574\"`.")
          .needed("the chip, as in \"ads1115\"")
          .choice("devices.NAME.type", Keys.words(Wiring.Chip.values()));
  public static final Key.Whole I2C_BUS =
      KEYS.atRestart("Of any but an MCP3008.").whole("devices.NAME.i2c_bus", 0, 99, 1);
  public static final Key ADDRESS =
      KEYS.atRestart(
              "On I2C: from 0x48 for an ADS1115, 0x58 for a GP8403, 0x60 for an MCP4725 or MCP4728, and 0x20 for an expander, or 0x38 for a PCF8574A.")
          .usually("the chip's lowest")
          .custom("devices.NAME.address");
  public static final Key.Whole SPI_BUS =
      KEYS.atRestart("Of an MCP3008.").whole("devices.NAME.spi_bus", 0, 6, 0);
  public static final Key.Whole CHIP_SELECT =
      KEYS.atRestart("Of an MCP3008.").whole("devices.NAME.chip_select", 0, 2, 0);
  public static final Key.Quantity SUPPLY =
      KEYS.atRestart("The converter's supply, which no signal may exceed.")
          .quantity("devices.NAME.supply", Dimension.VOLTAGE, "2 V", "5.5 V", "3.3 V");

  public enum Protocol {
    MODBUS_RTU,
    MODBUS_TCP,
    MODBUS_RTU_OVER_TCP
  }

  private BusKeys() {}
}
