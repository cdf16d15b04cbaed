package org.pumpctl.station;

import java.util.Map;

/** The buses and converters of a station, by name, and the places where things connect. */
public record Wiring(Map<String, Bus> buses, Map<String, Converter> converters) {

  /** A Modbus line. */
  public sealed interface Bus {}

  public record SerialBus(String port, int baud, Parity parity, int stopBits) implements Bus {}

  public record NetworkBus(String host, int port, boolean rtuFraming) implements Bus {}

  public enum Parity {
    NONE,
    EVEN,
    ODD
  }

  /** An analog-to-digital converter. {@code address} is the chip select on SPI. */
  public record Converter(Chip chip, int bus, int address) {}

  public enum Chip {
    ADS1115,
    MCP3008
  }

  /** Where a sensor or a relay is connected. */
  public sealed interface Port {}

  public record Gpio(int pin, boolean activeHigh, Pull pull) implements Port {}

  public enum Pull {
    NONE,
    UP,
    DOWN
  }

  /** A converter's input. {@code shuntOhm} is NaN for a voltage signal. */
  public record Channel(String converter, int channel, double shuntOhm, double divider)
      implements Port {}

  /** A Modbus register or bit. {@code scale} is one count in the SI unit of what it carries. */
  public record Register(
      String bus, int unit, Table table, int address, double scale, boolean activeHigh)
      implements Port {}

  public enum Table {
    INPUT_REGISTER,
    HOLDING_REGISTER,
    DISCRETE_INPUT,
    COIL
  }

  /** What switches a pump. */
  public sealed interface Output {}

  public record Relay(Port port) implements Output {}

  public record Drive(String profile, String bus, int unit, double ratedFrequencyHz)
      implements Output {}
}
