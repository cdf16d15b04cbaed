package org.pumpctl.model.station;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The buses and converters of a station, by name, and the places where things connect.
 *
 * @param heartbeat the pin for an external watchdog relay
 */
public record Wiring(
    Map<String, Bus> buses, Map<String, Converter> converters, @Nullable Gpio heartbeat) {

  /** A Modbus line. */
  public sealed interface Bus {
    /** How long a reply is waited for. */
    double timeoutS();

    /** Whether its frames are RTU, in which unit 0 means every device at once. */
    boolean rtuFraming();

    /** Which line it is: its port, or its host and port. */
    String line();
  }

  /** With {@code echo}, the adapter hears its own requests. */
  public record SerialBus(
      String port,
      int baud,
      Parity parity,
      int stopBits,
      boolean echo,
      double timeoutS,
      Direction direction)
      implements Bus {

    @Override
    public String line() {
      return port;
    }

    @Override
    public boolean rtuFraming() {
      return true;
    }
  }

  /** What turns the RS-485 transmitter on while a request is sent. */
  public enum Direction {
    ADAPTER,
    RTS,
    RTS_INVERTED
  }

  public record NetworkBus(String host, int port, boolean rtuFraming, double timeoutS)
      implements Bus {
    @Override
    public String line() {
      return host + ":" + port;
    }
  }

  public enum Parity {
    NONE,
    EVEN,
    ODD
  }

  /**
   * A chip on I2C or SPI: a converter to or from analog, or a pin expander.
   *
   * @param address the chip select on SPI
   * @param supplyV the most that its inputs can take, and an MCP3008's reference
   */
  public record Converter(Chip chip, int bus, int address, double supplyV) {}

  public enum Chip {
    ADS1115(Role.ANALOG_INPUT, 4),
    MCP3008(Role.ANALOG_INPUT, 8),
    GP8403(Role.ANALOG_OUTPUT, 2),
    MCP4725(Role.ANALOG_OUTPUT, 1),
    MCP4728(Role.ANALOG_OUTPUT, 4),
    MCP23017(Role.EXPANDER, 16),
    PCF8574(Role.EXPANDER, 8);

    private final Role role;
    private final int channels;

    Chip(Role role, int channels) {
      this.role = role;
      this.channels = channels;
    }

    public Role role() {
      return role;
    }

    /** How many channels or pins it has. */
    public int channels() {
      return channels;
    }

    /** The I2C addresses that it can have. The first is that with its address pins at ground. */
    public List<Integer> addresses() {
      IntStream all =
          switch (this) {
            case MCP3008 -> IntStream.empty();
            case ADS1115 -> IntStream.range(0x48, 0x4C);
            case GP8403 -> IntStream.range(0x58, 0x60);
            case MCP4725, MCP4728 -> IntStream.range(0x60, 0x68);
            case MCP23017 -> IntStream.range(0x20, 0x28);
            // The second range is the PCF8574A's, which differs in nothing else.
            case PCF8574 ->
                IntStream.concat(IntStream.range(0x20, 0x28), IntStream.range(0x38, 0x40));
          };
      return all.boxed().toList();
    }

    public boolean onI2c() {
      return this != MCP3008;
    }
  }

  public enum Role {
    ANALOG_INPUT,
    ANALOG_OUTPUT,
    EXPANDER
  }

  /** Where a sensor or a relay is connected. */
  public sealed interface Port {}

  public record Gpio(int pin, boolean activeHigh, Pull pull) implements Port {}

  public record ExpanderPin(String device, int pin, boolean activeHigh, boolean pullUp)
      implements Port {}

  /** A flow meter that gives a pulse for each {@code volumeM3}. */
  public record Pulses(int pin, Pull pull, double volumeM3, double debounceS) implements Port {}

  public enum Pull {
    NONE,
    UP,
    DOWN
  }

  /** A converter's input, at which each ampere or volt of the signal gives {@code gain} volts. */
  public record Channel(String converter, int channel, double gain) implements Port {}

  /** A Modbus coil or discrete input. */
  public record Bit(String bus, int unit, boolean coil, int address, boolean activeHigh)
      implements Port {}

  /** A Modbus register. It carries {@code offset + scale × count}, in the SI unit of its kind. */
  public record Register(
      String bus,
      int unit,
      boolean holding,
      int address,
      Encoding encoding,
      double scale,
      double offset)
      implements Port {}

  /** How a number lies in one register or two. */
  public record Encoding(Format format, boolean lowWordFirst) {

    /** False for a count that is out of its range. */
    public boolean holds(double count) {
      double most =
          switch (format) {
            case UINT16 -> 0xFFFF;
            case INT16 -> Short.MAX_VALUE;
            case UINT32 -> 0xFFFF_FFFFL;
            case INT32 -> Integer.MAX_VALUE;
            case FLOAT32 -> Float.MAX_VALUE;
          };
      double least = format == Format.UINT16 || format == Format.UINT32 ? 0 : -most;
      return !(count < least - 0.5 || count > most + 0.5);
    }

    /** The highest address at which it fits. */
    public int lastAddress() {
      return format == Format.UINT16 || format == Format.INT16 ? 0xFFFF : 0xFFFE;
    }
  }

  public enum Format {
    UINT16,
    INT16,
    UINT32,
    INT32,
    FLOAT32
  }

  /** What switches a pump. */
  public sealed interface Output {
    /** The name of its bus; null for a pin or a chip. */
    @Nullable String bus();

    /** The name of its chip; null for a pin or a bus. */
    default @Nullable String device() {
      return null;
    }

    /** The connections that it is made of. */
    default List<Output> parts() {
      return List.of(this);
    }

    /** The frequency at rated speed; NaN for what is not a drive. */
    default double ratedHz() {
      return Double.NaN;
    }
  }

  public record PinRelay(Gpio line) implements Output {
    @Override
    public @Nullable String bus() {
      return null;
    }
  }

  public record CoilRelay(Bit coil) implements Output {
    @Override
    public String bus() {
      return coil.bus();
    }
  }

  /** The profile is the file that says how to speak to its make. */
  public record Drive(Path profile, String bus, int unit, double ratedFrequencyHz)
      implements Output {
    @Override
    public double ratedHz() {
      return ratedFrequencyHz;
    }
  }

  public record ExpanderRelay(ExpanderPin line) implements Output {
    @Override
    public @Nullable String bus() {
      return null;
    }

    @Override
    public String device() {
      return line.device();
    }
  }

  /**
   * A speed signal from a chip. Its levels at standstill and rated speed are shares of the chip's
   * range.
   */
  public record DacSignal(String device, int channel, double zero, double rated) implements Output {
    @Override
    public @Nullable String bus() {
      return null;
    }
  }

  /** A speed signal from a Modbus module, with its counts at standstill and at rated speed. */
  public record RegisterSignal(Register register, double zero, double rated) implements Output {
    @Override
    public String bus() {
      return register.bus();
    }
  }

  /** A drive with no Modbus. Its bus and its device are those of its run contact. */
  public record AnalogDrive(Output run, Output speed, double ratedHz) implements Output {
    @Override
    public @Nullable String bus() {
      return run.bus();
    }

    @Override
    public @Nullable String device() {
      return run.device();
    }

    @Override
    public List<Output> parts() {
      return List.of(run, speed);
    }
  }
}
