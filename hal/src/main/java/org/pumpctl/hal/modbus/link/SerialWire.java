package org.pumpctl.hal.modbus.link;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.hal.DeviceException;

/** A serial port. Its path is resolved afresh each time, as a USB adapter may come back renamed. */
public final class SerialWire implements Wire {
  /** The terminal driver counts its timeouts in tenths of a second. */
  private static final int TICK_MS = 100;

  private final SerialLine line;
  private @Nullable SerialPort port;

  public SerialWire(SerialLine line) {
    this.line = line;
  }

  /** The library closes all ports as the process ends, but runs these hooks first. */
  public static void beforePortsClose(Runnable hook) {
    try {
      SerialPort.addShutdownHook(new Thread(hook, "serial shutdown"));
    } catch (LinkageError e) {
      throw new DeviceException(
          "the serial library cannot be loaded; java.io.tmpdir must be a writable folder that allows execution",
          e);
    }
  }

  @Override
  public void open() throws IOException {
    SerialPort opened = find();
    setFormat(opened);
    opened.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, TICK_MS, 0);
    port = opened;
    if (line.direction() == SerialLine.Direction.ADAPTER) {
      // Otherwise opening clears an RS-485 mode that the device tree has set.
      opened.disableRs485ModeControl();
      claim(opened);
      return;
    }
    opened.setRs485ModeParameters(true, line.direction() == SerialLine.Direction.RTS, 0, 0);
    try (Rs485Mode mode = new Rs485Mode(line.path())) {
      claim(opened);
      if (!mode.isOn()) {
        throw new IOException(
            "the port cannot switch the direction by RTS; remove direction_control if its adapter switches itself");
      }
    }
  }

  private void claim(SerialPort opened) throws IOException {
    // Debian's C library reports a dropped parity bit only from a call that changes nothing else.
    if (!opened.openPort(0) || !setFormat(opened)) {
      throw new IOException(explain(opened.getLastErrorCode()));
    }
  }

  private boolean setFormat(SerialPort opened) {
    return opened.setComPortParameters(
        line.baud(),
        8,
        line.stopBits() == 2 ? SerialPort.TWO_STOP_BITS : SerialPort.ONE_STOP_BIT,
        switch (line.parity()) {
          case NONE -> SerialPort.NO_PARITY;
          case EVEN -> SerialPort.EVEN_PARITY;
          case ODD -> SerialPort.ODD_PARITY;
        });
  }

  private SerialPort find() throws IOException {
    try {
      // Given a missing path, the library would try a port of the same name under /dev.
      return SerialPort.getCommPort(Path.of(line.path()).toRealPath().toString());
    } catch (NoSuchFileException | InvalidPathException | SerialPortInvalidPortException e) {
      throw new IOException("there is no such port; is the adapter plugged in?", e);
    }
  }

  private String explain(int errno) {
    return switch (errno) {
      case 11, 16 -> "another program has the port open";
      case 13 -> "permission is denied; the user must be in the dialout group";
      case 21, 25 -> "it is not a serial port";
      case 22 ->
          line.parity() == SerialLine.Parity.NONE
              ? "the port does not take this baud rate"
              : "the port does not take this baud rate or parity; a Pi's mini UART has no parity, and pumpctl doctor says what to do";
      default -> "system error " + errno;
    };
  }

  @Override
  public void write(byte[] bytes, int count) throws IOException {
    if (checked(port().writeBytes(bytes, count)) < count) {
      throw new IOException("the port takes no more bytes");
    }
  }

  @Override
  public int read(byte[] into, int offset, int count, double waitS) throws IOException {
    return checked(port().readBytes(into, count, offset));
  }

  @Override
  public int available() throws IOException {
    return checked(port().bytesAvailable());
  }

  private static int checked(int count) throws IOException {
    if (count < 0) {
      throw new IOException("the port has gone; is the adapter plugged in?");
    }
    return count;
  }

  private SerialPort port() {
    return Objects.requireNonNull(port);
  }

  @Override
  public void close() {
    if (port != null) {
      port.closePort();
      port = null;
    }
  }

  @Override
  public double byteS() {
    return (9.0 + line.stopBits() + (line.parity() == SerialLine.Parity.NONE ? 0 : 1))
        / line.baud();
  }

  @Override
  public String toString() {
    return line.path();
  }
}
