package org.pumpctl.model.station;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.Dimension;

/**
 * The buses and converters of a station, by name, and the places where things connect.
 *
 * @param heartbeat the pin for an external watchdog relay
 */
public record Wiring(
    Map<String, Bus> buses, Map<String, Converter> converters, @Nullable Gpio heartbeat) {

  /** A bus, a chip, an input or an output, with what it needs of the box. */
  public interface Element {
    /** The serial port that it has to itself, if any. */
    default @Nullable SerialBus serialLine() {
      return null;
    }

    /** The file through which the box reaches it, unless that is its bus's or its chip's. */
    default @Nullable DeviceFile deviceFile() {
      SerialBus line = serialLine();
      return line == null
          ? null
          : new DeviceFile(
              line.port(), "plug the adapter in, and take its name from ls /dev/serial/by-id");
    }
  }

  /** A file that must be there to be read and written, with what to do if it is not. */
  public record DeviceFile(String path, String fix) {
    /** The header's pins. The path lacks the chip's number, which differs between boxes. */
    public static final DeviceFile GPIO =
        new DeviceFile("/dev/gpiochip", "run this on the Raspberry Pi itself");
  }

  /** A Modbus line. */
  public sealed interface Bus extends Element {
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

    @Override
    public SerialBus serialLine() {
      return this;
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
  public record Converter(Chip chip, int bus, int address, double supplyV) implements Element {
    @Override
    public DeviceFile deviceFile() {
      return new DeviceFile(
          chip.onI2c() ? "/dev/i2c-" + bus : "/dev/spidev" + bus + "." + address,
          "turn " + (chip.onI2c() ? "I2C" : "SPI") + " on in sudo raspi-config, and reboot");
    }
  }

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

  /** An input or an output. Each kind is a record here, and a driver in the box opens it. */
  public interface Connection extends Element {
    /** The name of its bus, if it is on one. */
    default @Nullable String bus() {
      return null;
    }

    /** The name of its chip, if it is on one. */
    default @Nullable String device() {
      return null;
    }
  }

  /** Where a sensor or a relay is connected. */
  public interface Port extends Connection {
    /** How old its reading may be, where it does not come with every scan. */
    default double maxAgeS() {
      return 0;
    }

    /** What a meter or the device's own display would show, for a value that it gives. */
    String rawText(double value);
  }

  /** A port that is either high or low. */
  public sealed interface Discrete extends Port {
    boolean activeHigh();

    @Override
    default String rawText(double active) {
      return (active == 1) == activeHigh() ? "high" : "low";
    }
  }

  public record Gpio(int pin, boolean activeHigh, Pull pull) implements Discrete {
    @Override
    public DeviceFile deviceFile() {
      return DeviceFile.GPIO;
    }
  }

  public record ExpanderPin(String device, int pin, boolean activeHigh, boolean pullUp)
      implements Discrete {}

  /** A flow meter that gives a pulse for each {@code volumeM3}. */
  public record Pulses(int pin, Pull pull, double volumeM3, double debounceS) implements Port {
    @Override
    public DeviceFile deviceFile() {
      return DeviceFile.GPIO;
    }

    @Override
    public String rawText(double flowM3s) {
      return Text.number(flowM3s / volumeM3, 2) + " pulses a second";
    }
  }

  public enum Pull {
    NONE,
    UP,
    DOWN
  }

  /** A converter's input, at which each ampere or volt of the signal gives {@code gain} volts. */
  public record Channel(String device, int channel, double gain) implements Port {
    @Override
    public String rawText(double signal) {
      return Dimension.VOLTAGE.format(signal * gain);
    }
  }

  /** A Modbus coil or discrete input. */
  public record Bit(String bus, int unit, boolean coil, int address, boolean activeHigh)
      implements Discrete {}

  /** A Modbus register. It carries {@code offset + scale × count}, in the SI unit of its kind. */
  public record Register(
      String bus,
      int unit,
      boolean holding,
      int address,
      Encoding encoding,
      double scale,
      double offset)
      implements Port {
    @Override
    public String rawText(double value) {
      return Text.number((value - offset) / scale, 2) + " counts";
    }
  }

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

  /** What switches a pump, a valve or one of the panel's outputs. */
  public sealed interface Output extends Connection {
    /** What it is called as a pump's output. */
    default String kind() {
      return "relay";
    }

    /**
     * What tells it from the others on its header, its bus or its chip, so that it can be claimed
     * alone.
     */
    default String address() {
      return "";
    }

    /** The part of it that starts and stops the motor. */
    default Output run() {
      return this;
    }

    /** Its speed signal, if that is connected apart. */
    default @Nullable Output speed() {
      return null;
    }

    /** The connections that it is made of. */
    default List<Output> parts() {
      Output speed = speed();
      return speed == null ? List.of(this) : List.of(run(), speed);
    }

    /** The frequency at rated speed; NaN for what is not a drive. */
    default double ratedHz() {
      return Double.NaN;
    }
  }

  public record PinRelay(Gpio line) implements Output {
    @Override
    public DeviceFile deviceFile() {
      return DeviceFile.GPIO;
    }

    @Override
    public String address() {
      return "GPIO " + line.pin();
    }
  }

  public record CoilRelay(Bit coil) implements Output {
    @Override
    public String bus() {
      return coil.bus();
    }

    @Override
    public String address() {
      return coil.unit() + " coil " + coil.address();
    }
  }

  /** The profile is the file that says how to speak to its make. */
  public record Drive(Path profile, String bus, int unit, double ratedHz) implements Output {
    @Override
    public String kind() {
      return "drive";
    }

    @Override
    public String address() {
      return unit + " drive";
    }
  }

  public record ExpanderRelay(ExpanderPin line) implements Output {
    @Override
    public String device() {
      return line.device();
    }

    @Override
    public String address() {
      return "pin " + line.pin();
    }
  }

  /**
   * A speed signal from a chip. Its levels at standstill and rated speed are shares of the chip's
   * range.
   */
  public record DacSignal(String device, int channel, double zero, double rated) implements Output {
    @Override
    public String address() {
      return "channel " + channel;
    }
  }

  /** A speed signal from a Modbus module, with its counts at standstill and at rated speed. */
  public record RegisterSignal(Register register, double zero, double rated) implements Output {
    @Override
    public String bus() {
      return register.bus();
    }

    @Override
    public String address() {
      return register.unit() + " register " + register.address();
    }
  }

  /** A drive with no Modbus. It has no bus or chip of its own: each of its {@link #parts} has. */
  public record AnalogDrive(Output run, Output speed, double ratedHz) implements Output {
    @Override
    public String kind() {
      return "analog drive";
    }
  }
}
