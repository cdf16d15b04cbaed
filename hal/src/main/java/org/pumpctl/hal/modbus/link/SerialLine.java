package org.pumpctl.hal.modbus.link;

/**
 * A serial port and its character format, always of eight data bits.
 *
 * @param echo whether the adapter hears its own requests, as some two-wire ones do
 */
public record SerialLine(
    String path, int baud, Parity parity, int stopBits, boolean echo, Direction direction) {

  /** What turns the RS-485 transmitter on while a request is sent. */
  public enum Direction {
    ADAPTER,
    RTS,
    RTS_INVERTED
  }

  public enum Parity {
    NONE,
    EVEN,
    ODD
  }
}
